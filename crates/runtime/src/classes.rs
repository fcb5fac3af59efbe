//! Reading a text as classes of symbols.
//!
//! A symbol of one byte or two finds its class in one load, and a longer one goes through a trie.
//! The classes that hold wide characters are numbered first, so the arrays for those do not depend
//! on what a pattern does with ASCII: all the patterns of a file that use `\w` share them.
//!
//! ```text
//! one byte     ─► of_byte ─► class
//! two bytes    ─► of_pair ─► class
//! more: 9 bits ─► index ─► node, 6 bits ─► index ─► leaf, 6 bits ─► leaves ─► class
//! ```

use core::hint::select_unpredictable;

use crate::ids::{Class, Context};
use crate::storage::{Number, Storage};
use crate::utf8;

/// The characters below this have one byte or two.
pub const FIRST_TRIPLE: usize = 0x800;
/// The number of children of a node of the trie.
pub const FAN_OUT: usize = 64;

/// The arrays for wide characters hold each class xor this. They are long, and as digits they take a
/// quarter of the source text.
pub const DIGITS: usize = b'0' as usize;

/// The class of every symbol, and the context of every class.
pub struct Classes<S: Storage> {
    /// The last byte that is a symbol by itself: 0x7F, or 0xFF if the symbols are bytes.
    pub last_narrow: u8,
    pub of_byte: [S::Class; 256],
    /// By the code of a character below [`FIRST_TRIPLE`]. Empty if there is no trie.
    pub of_pair: S::Classes,
    /// Absent if all wide characters are in class 0.
    pub trie: Option<Trie<S>>,
    /// The class of a byte that is not valid UTF-8. It leads to the dead state.
    pub invalid: Class,
    /// The context of each class.
    pub contexts: S::Cells,
    /// The context behind a position, if stray continuation bytes lie between it and that class.
    pub contexts_past_strays: S::Cells,
    /// The context beyond either end of the text.
    pub edge: Context,
}

/// The class of each wide character.
pub struct Trie<S: Storage> {
    /// The root, with a node for each 4,096 characters, and then those nodes, with a leaf for each
    /// 64. Nodes and leaves are counted in units of [`FAN_OUT`] cells.
    pub index: S::Cells,
    pub leaves: S::Classes,
}

/// A symbol of a text.
#[derive(Clone, Copy, Debug)]
pub struct Symbol {
    pub class: Class,
    /// Its length in bytes.
    pub width: usize,
}

impl<S: Storage> Classes<S> {
    /// The class of a byte that is a symbol by itself.
    #[inline(always)]
    pub fn of_narrow(&self, byte: u8) -> Option<Class> {
        if byte <= self.last_narrow { Some(Class(self.of_byte[byte as usize].get())) } else { None }
    }

    /// The symbol at `at`, which is not the end.
    #[inline(always)]
    pub fn at(&self, text: &[u8], at: usize) -> Symbol {
        if let Some(class) = self.of_narrow(text[at]) {
            return Symbol { class, width: 1 };
        }
        match utf8::decode(text, at) {
            Some(wide) => Symbol { class: self.of_wide(wide.code), width: wide.width },
            None => Symbol { class: self.invalid, width: 1 },
        }
    }

    /// The same by a call, for paths that are not worth a copy of the decoder each.
    #[inline(never)]
    pub fn rarely_at(&self, text: &[u8], at: usize) -> Symbol {
        self.at(text, at)
    }

    /// The same for a character of one or two bytes, with no branch on which it is.
    /// `None` for any other, and for the last byte of the text.
    #[inline(always)]
    pub fn short_at(&self, text: &[u8], at: usize) -> Option<Symbol> {
        if at >= text.len().saturating_sub(1) {
            return None;
        }
        let (lead, tail) = (text[at], text[at + 1]);
        let is_pair = (lead.wrapping_sub(0xC2) < 0x1E) & (tail & 0xC0 == 0x80);
        // A comparison of numbers stays one branch, where `&` and `|` would become two.
        if lead >> 7 != u8::from(is_pair) {
            return None;
        }
        let narrow = Class(self.of_byte[usize::from(lead)].get());
        let code = (usize::from(lead & 0x1F) << 6) | usize::from(tail & 0x3F);
        let of_pair = self.of_pair.first_chunk::<FIRST_TRIPLE>();
        let wide = Class(of_pair.map_or(0, |classes| classes[code].get() ^ DIGITS));
        let class = select_unpredictable(lead >= 0x80, wide, narrow);
        Some(Symbol { class, width: 1 + usize::from(lead >> 7) })
    }

    /// The symbol before `at`, which is not the start.
    #[inline(always)]
    pub fn before(&self, text: &[u8], at: usize) -> Symbol {
        if let Some(class) = self.of_narrow(text[at - 1]) {
            return Symbol { class, width: 1 };
        }
        let start = utf8::lead_before(text, at);
        match utf8::decode(text, start) {
            Some(wide) if start + wide.width == at => {
                Symbol { class: self.of_wide(wide.code), width: wide.width }
            }
            _ => Symbol { class: self.invalid, width: 1 },
        }
    }

    /// What assertions see ahead of `at`.
    #[inline(always)]
    pub fn ahead(&self, text: &[u8], at: usize) -> Context {
        if at >= text.len() {
            return self.edge;
        }
        let class = self.of_narrow(text[at]).unwrap_or_else(|| self.rarely_at(text, at).class);
        Context(self.contexts[class.0].get())
    }

    /// What assertions see behind `at`.
    #[inline(always)]
    pub fn behind(&self, text: &[u8], at: usize) -> Context {
        if at == 0 {
            return self.edge;
        }
        match self.of_narrow(text[at - 1]) {
            Some(class) => Context(self.contexts[class.0].get()),
            None => self.behind_wide(text, at),
        }
    }

    #[inline(never)]
    fn behind_wide(&self, text: &[u8], at: usize) -> Context {
        let Symbol { class, .. } = self.before(text, at);
        if class.0 != self.invalid.0 {
            return Context(self.contexts[class.0].get());
        }
        let Symbol { class, .. } = self.rarely_at(&text[..at], utf8::lead_before(text, at));
        Context(self.contexts_past_strays[class.0].get())
    }

    /// `at`, or the end of the symbol that `at` is inside.
    #[inline(always)]
    pub fn boundary(&self, text: &[u8], at: usize) -> usize {
        if self.last_narrow == u8::MAX { at } else { utf8::boundary(text, at) }
    }

    /// The length of `text` without a symbol that its end cuts short.
    #[inline]
    pub fn complete_len(&self, text: &[u8]) -> usize {
        if self.last_narrow == u8::MAX { text.len() } else { utf8::complete_len(text) }
    }

    #[inline(always)]
    fn of_wide(&self, code: u32) -> Class {
        let code = code as usize;
        if code < self.of_pair.len() {
            return Class(self.of_pair[code].get() ^ DIGITS);
        }
        let Some(Trie { index, leaves }) = &self.trie else { return Class(0) };
        let node = index[code / FAN_OUT / FAN_OUT].get();
        let leaf = index[node * FAN_OUT + code / FAN_OUT % FAN_OUT].get();
        Class(leaves[leaf * FAN_OUT + code % FAN_OUT].get() ^ DIGITS)
    }
}
