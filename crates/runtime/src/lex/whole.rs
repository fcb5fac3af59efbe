//! Lexing a whole text in generated code: take each token from the fastest loop that can give it.
//!
//! Where tokens are short, they come from the [`TokenBuffer`]. Where that is off, they come from
//! direct code that is inlined into the caller's loop, with nothing else to check. All else is left
//! to the general loop of [`Cursor`], by a call.
//!
//! Invariant: from the cursor up to `direct_until`, the memo is empty and the buffer is off.
//! Cost: linear in the text, as each of those loops is. Their files name their sources.

use crate::lex::apply::Applied;
use crate::lex::buffer::TokenBuffer;
use crate::lex::cursor::Cursor;
use crate::lex::input::Input;
use crate::lex::rules::{Item, Lexeme, Lexicon, Mode, Plain};
use crate::storage::Storage;

/// A lexicon that may have an interleaved table.
pub trait Buffered: Lexicon {
    /// Calls [`TokenBuffer::fill`] with that table.
    fn fill(&self, buffer: &mut TokenBuffer, _text: &[u8], _at: usize) {
        buffer.turn_off();
    }
}

pub struct Whole<S: Storage, const DEPTH: usize> {
    /// No text is pending between the items of a whole text, so its `start` is not kept up.
    pub cursor: Cursor<S, DEPTH>,
    buffer: TokenBuffer,
    direct_until: usize,
}

/// Where the next item is.
enum Supply {
    Buffer,
    General(Option<Item>),
}

impl<S: Storage, const DEPTH: usize> Default for Whole<S, DEPTH> {
    #[inline]
    fn default() -> Self {
        Self { cursor: Cursor::default(), buffer: TokenBuffer::new(0), direct_until: 0 }
    }
}

impl<S: Storage, const DEPTH: usize> Clone for Whole<S, DEPTH> {
    /// Leaves out the buffer, which is large, so that a parser can clone its lexer to look ahead.
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), buffer: TokenBuffer::new(self.cursor.at), ..*self }
    }
}

impl<S: Storage, const DEPTH: usize> Whole<S, DEPTH> {
    #[inline(always)]
    pub fn next<L: Buffered<Storage = S>>(&mut self, lexicon: &L, text: &[u8]) -> Option<Item> {
        let (program, mut at) = (lexicon.program(), self.cursor.at);
        while L::IS_DIRECT && at < self.direct_until {
            debug_assert!(at > 0 && self.cursor.memo.is_empty() && self.buffer.is_empty());
            // `max` tells the compiler that this is not the start of the text.
            let mut from = program.start_in(self.cursor.modes.current, text, at.max(1));
            from.at = at;
            let scan = lexicon.scan(text, from);
            match program.plain(scan) {
                Some(Plain::Token(kind)) => {
                    self.cursor.at = scan.end;
                    return Some(Ok(Lexeme { kind, start: at, end: scan.end }));
                }
                Some(Plain::Skip) => at = scan.end,
                None => break,
            }
        }
        self.cursor.at = at;
        if self.buffer.is_empty() {
            match self.refill(lexicon, text) {
                Supply::General(item) => return item,
                Supply::Buffer => {}
            }
        }
        let lexeme = self.buffer.pop();
        self.cursor.at = lexeme.end;
        Some(Ok(lexeme))
    }

    /// Takes `len` bytes by hand.
    pub fn bump(&mut self, len: usize) {
        self.cursor.bump(len);
        self.buffer.clear();
    }

    #[inline(never)]
    fn refill(&mut self, lexicon: &impl Buffered<Storage = S>, text: &[u8]) -> Supply {
        let Cursor { at, modes, memo, .. } = &self.cursor;
        if *at >= self.buffer.off_until() && modes.current == Mode::MAIN && memo.is_empty() {
            lexicon.fill(&mut self.buffer, text, *at);
            if !self.buffer.is_empty() {
                self.direct_until = 0;
                return Supply::Buffer;
            }
        }
        Supply::General(self.next_in_general(lexicon, text))
    }

    #[inline(never)]
    fn next_in_general<L: Buffered<Storage = S>>(
        &mut self,
        lexicon: &L,
        text: &[u8],
    ) -> Option<Item> {
        let (cursor, input) = (&mut self.cursor, Input { text, is_last: true });
        cursor.start = cursor.at;
        let item = if L::IS_DIRECT && L::IS_ALL_PLAIN {
            // This is rare, so a second copy of the code would only slow the build.
            loop {
                match cursor.apply(lexicon.program(), input, None) {
                    Applied::Item(item) => break Some(item),
                    Applied::NoItem => {}
                    Applied::OutOfText => break None,
                }
            }
        } else {
            cursor.next(lexicon, input)
        };
        self.direct_until = match cursor.modes.current {
            _ if !cursor.memo.is_empty() || cursor.at == 0 => 0,
            Mode::MAIN => self.buffer.off_until(),
            _ => usize::MAX,
        };
        item
    }
}
