//! Reading a text as classes of characters.

use core::hint::select_unpredictable;

use super::cells::Cells;

/// What an assertion can see on one side of a position.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Context {
    Other,
    AsciiWord,
    /// A word character beyond ASCII.
    Word,
    LineFeed,
    Return,
    /// The start or the end of the text.
    Edge,
    /// A byte that is not valid UTF-8.
    Invalid,
}

impl Context {
    pub const COUNT: usize = 7;
    pub const ALL: [Self; Self::COUNT] = [
        Self::Other,
        Self::AsciiWord,
        Self::Word,
        Self::LineFeed,
        Self::Return,
        Self::Edge,
        Self::Invalid,
    ];
}

/// The characters below this, those of one or two bytes, are found in one step.
pub const DIRECT: usize = 0x800;
/// The number of entries in each block of the trie.
pub const LEAF: usize = 64;

/// The class of every symbol.
pub struct Classes<L, I> {
    /// Each byte below this is a whole symbol: 128, or 256 if the symbols are bytes.
    pub single: usize,
    /// The class of all other symbols, if they have just one. Then there is no trie.
    pub uniform: Option<usize>,
    /// The class of a byte that is not valid UTF-8. It leads to the dead state.
    pub invalid: usize,
    /// The classes of the first symbols, and then the leaves of the trie.
    pub leaves: L,
    /// The block of this array for each 4,096 characters, and there the leaf for each 64.
    pub index: I,
    /// The context of each class.
    pub contexts: L,
}

/// Finds the classes and contexts in a text.
pub trait Classify {
    /// The class of a byte that is a whole symbol.
    fn of_single(&self, byte: u8) -> Option<usize>;
    /// The class and the width in bytes of the symbol at `at`, which is not the end.
    fn at(&self, text: &[u8], at: usize) -> (usize, usize);
    /// The same by a call, for paths that are not worth a copy of the decoder each.
    #[inline(never)]
    fn rarely_at(&self, text: &[u8], at: usize) -> (usize, usize) {
        self.at(text, at)
    }
    /// The same for a character of one or two bytes, with no branch on which it is.
    fn short_at(&self, text: &[u8], at: usize) -> Option<(usize, usize)>;
    /// The class and the width of the symbol before `at`, which is not the start.
    fn before(&self, text: &[u8], at: usize) -> (usize, usize);
    fn ahead(&self, text: &[u8], at: usize) -> Context;
    fn behind(&self, text: &[u8], at: usize) -> Context;
    /// `at`, or the end of the character that `at` is inside.
    fn boundary(&self, text: &[u8], at: usize) -> usize;
    /// The length of `text` without a character that its end cuts short.
    fn complete_len(&self, text: &[u8]) -> usize;
}

impl<L: Cells, I: Cells> Classify for Classes<L, I> {
    #[inline(always)]
    fn of_single(&self, byte: u8) -> Option<usize> {
        let byte = usize::from(byte);
        (byte < self.single).then(|| self.leaves.at(byte))
    }

    #[inline(always)]
    fn at(&self, text: &[u8], at: usize) -> (usize, usize) {
        if let Some(class) = self.of_single(text[at]) {
            return (class, 1);
        }
        match decode(text, at) {
            Some((code, width)) => (self.of_wide(code), width),
            None => (self.invalid, 1),
        }
    }

    #[inline(always)]
    fn short_at(&self, text: &[u8], at: usize) -> Option<(usize, usize)> {
        let [lead, tail] = text.get(at..)?.first_chunk()?.map(usize::from);
        let (is_wide, wide) = (lead >= 0x80, ((lead & 0x1F) << 6) | (tail & 0x3F));
        let is_pair = (lead.wrapping_sub(0xC2) < 0x1E) & (tail & 0xC0 == 0x80);
        // A comparison of numbers stays one branch, where `&` and `|` would become two.
        if lead >> 7 != usize::from(is_pair) {
            return None;
        }
        let class = match self.uniform {
            Some(class) => {
                select_unpredictable(is_wide, class, self.leaves.at(lead & 0x7F))
            }
            None => self.leaves.at(select_unpredictable(is_wide, wide, lead)),
        };
        Some((class, 1 + (lead >> 7)))
    }

    #[inline(always)]
    fn before(&self, text: &[u8], at: usize) -> (usize, usize) {
        if let Some(class) = self.of_single(text[at - 1]) {
            return (class, 1);
        }
        let start = lead_before(text, at);
        match decode(text, start) {
            Some((code, width)) if start + width == at => (self.of_wide(code), width),
            _ => (self.invalid, 1),
        }
    }

    #[inline(always)]
    fn ahead(&self, text: &[u8], at: usize) -> Context {
        if at >= text.len() {
            return Context::Edge;
        }
        self.context(self.at(text, at).0)
    }

    #[inline]
    fn behind(&self, text: &[u8], at: usize) -> Context {
        if at == 0 {
            return Context::Edge;
        }
        let (class, _) = self.before(text, at);
        if class != self.invalid {
            return self.context(class);
        }
        // As in the `regex` crate, a Unicode word boundary looks through stray
        // continuation bytes at the character before them.
        let (class, _) = self.at(&text[..at], lead_before(text, at));
        match self.context(class) {
            _ if class == self.invalid => Context::Invalid,
            Context::AsciiWord | Context::Word => Context::Word,
            _ => Context::Other,
        }
    }

    #[inline(always)]
    fn boundary(&self, text: &[u8], at: usize) -> usize {
        if self.single > 0x80 || at == 0 || !matches!(text.get(at), Some(0x80..=0xBF)) {
            return at;
        }
        let start = lead_before(text, at);
        decode(text, start).map_or(at, |(_, width)| at.max(start + width))
    }

    #[inline]
    fn complete_len(&self, text: &[u8]) -> usize {
        if self.single > 0x80 || !matches!(text.last(), Some(0x80..)) {
            return text.len();
        }
        let start = lead_before(text, text.len());
        match core::str::from_utf8(&text[start..]) {
            Err(error) if error.error_len().is_none() => start,
            _ => text.len(),
        }
    }
}

impl<L: Cells, I: Cells> Classes<L, I> {
    #[inline(always)]
    fn of_wide(&self, code: usize) -> usize {
        if let Some(class) = self.uniform {
            return class;
        } else if code < DIRECT {
            return self.leaves.at(code);
        }
        let block = self.index.at(code / LEAF / LEAF);
        let leaf = self.index.at(block * LEAF + code / LEAF % LEAF);
        self.leaves.at(leaf * LEAF + code % LEAF)
    }

    #[inline(always)]
    fn context(&self, class: usize) -> Context {
        Context::ALL[self.contexts.at(class)]
    }
}

/// The code and the width of the character of two to four bytes at `at`, if it is valid.
#[inline(always)]
pub fn decode(text: &[u8], at: usize) -> Option<(usize, usize)> {
    let tail = |offset: usize| {
        let bits = usize::from(*text.get(at + offset)? ^ 0x80);
        (bits < 0x40).then_some(bits)
    };
    let lead = usize::from(text[at]);
    if (0xC2..0xE0).contains(&lead) {
        Some((((lead & 0x1F) << 6) | tail(1)?, 2))
    } else if (0xE0..0xF0).contains(&lead) {
        let code = ((lead & 0x0F) << 12) | (tail(1)? << 6) | tail(2)?;
        (code >= 0x800 && code & 0xF800 != 0xD800).then_some((code, 3))
    } else {
        let high = (lead.checked_sub(0xF0)? << 18) | (tail(1)? << 12);
        let code = high | (tail(2)? << 6) | tail(3)?;
        (0x1_0000..0x11_0000).contains(&code).then_some((code, 4))
    }
}

/// Where the last character before `at` starts, if it is valid.
#[inline]
pub fn lead_before(text: &[u8], at: usize) -> usize {
    let mut start = at - 1;
    while start > 0 && at - start < 4 && text[start] & 0xC0 == 0x80 {
        start -= 1;
    }
    start
}
