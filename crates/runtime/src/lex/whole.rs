//! Lexing a whole text in generated code: take each token from the fastest loop that can give it.
//!
//! Where tokens are short, they come from the [`TokenBuffer`]. Where that is off, they come from
//! direct code that is inlined into the caller's loop, with nothing else to check. All else is left
//! to the general loop of [`Cursor`], by a call.
//!
//! Invariant: from the cursor up to `direct_until`, the memo is empty and the buffer is off.
//! Cost: linear in the text, as each of those loops is. Their files name their sources.

use crate::lex::apply::Applied;
use crate::lex::buffer::{Block, TokenBuffer, first_rest_end};
use crate::lex::cursor::Cursor;
use crate::lex::input::Input;
use crate::lex::interleave::BLOCK;
use crate::lex::rules::{Change, Item, Lexeme, Lexicon, Mode, Plain};
use crate::storage::{Storage, Words};

/// A lexicon that may have an interleaved table.
pub trait Buffered: Lexicon {
    /// Calls [`TokenBuffer::fill`] with that table.
    fn fill(&self, buffer: &mut TokenBuffer<impl Block>, _text: &[u8], _at: usize) {
        buffer.turn_off();
    }
}

pub struct Whole<W, const DEPTH: usize, B = [u8; BLOCK]> {
    /// No text is pending between the items of a whole text, so its `start` is not kept up.
    pub cursor: Cursor<W, DEPTH>,
    buffer: TokenBuffer<B>,
    direct_until: usize,
}

/// Where the next item is.
enum Supply {
    Buffer,
    General(Option<Item>),
}

impl<W: Clone, const DEPTH: usize, B: Block> Clone for Whole<W, DEPTH, B> {
    /// Leaves out the buffer, which is large, so that a parser can clone its lexer to look ahead.
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), buffer: TokenBuffer::new(self.cursor.at), ..*self }
    }
}

impl<W: Words, const DEPTH: usize, B: Block> Whole<W, DEPTH, B> {
    /// A lexer that is at `at`.
    #[inline]
    pub fn new(at: usize) -> Self {
        // A variable for the buffer would be a second copy on the stack of a debug build.
        let (cursor, direct_until) = (Cursor { at, ..Cursor::default() }, first_rest_end(at));
        Self { cursor, direct_until, buffer: TokenBuffer::new(at) }
    }

    /// The next item. If `input` is not the last, `None` also means that more of it could change that.
    #[inline(always)]
    pub fn next<L>(&mut self, lexicon: &L, input: Input<'_>) -> Option<Item>
    where
        L: Buffered<Storage: Storage<Words = W>>,
    {
        let (program, text, mut at) = (lexicon.program(), input.text, self.cursor.at);
        // If the start of the text is special, it is left out, and `max` tells the compiler so.
        let first = usize::from(program.table.looks_behind_until > 0);
        while L::IS_DIRECT && at.wrapping_sub(first) < self.direct_until {
            debug_assert!(self.cursor.memo.is_empty() && self.buffer.is_empty());
            let mut from = program.start_in(self.cursor.modes.current, text, at.max(first));
            from.at = at;
            let scan = lexicon.scan(text, from);
            match program.plain(scan) {
                _ if !input.is_last && scan.stop >= text.len() => break,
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
            match self.refill(lexicon, input) {
                Supply::General(item) => return item,
                Supply::Buffer => {}
            }
        }
        let lexeme = self.buffer.pop();
        self.cursor.at = lexeme.end;
        Some(Ok(lexeme))
    }

    /// Takes `len` bytes by hand.
    #[inline]
    pub fn bump(&mut self, len: usize) {
        self.cursor.bump(len);
        self.buffer.clear();
    }

    /// Changes the mode by hand, and tells whether that could be done.
    pub fn steer(&mut self, change: Change) -> bool {
        self.buffer.clear();
        let is_done = self.cursor.steer(change);
        self.plan_direct();
        is_done
    }

    #[inline(never)]
    fn refill<L>(&mut self, lexicon: &L, input: Input<'_>) -> Supply
    where
        L: Buffered<Storage: Storage<Words = W>>,
    {
        let Cursor { at, modes, memo, .. } = &self.cursor;
        if L::IS_ALL_PLAIN && *at == input.text.len() {
            return Supply::General(None);
        } else if *at >= self.buffer.off_until() && modes.current == Mode::MAIN && memo.is_empty() {
            lexicon.fill(&mut self.buffer, input.text, *at);
            if !self.buffer.is_empty() {
                self.direct_until = 0;
                return Supply::Buffer;
            }
        }
        Supply::General(self.next_in_general(lexicon, input))
    }

    #[inline(never)]
    fn next_in_general<L>(&mut self, lexicon: &L, input: Input<'_>) -> Option<Item>
    where
        L: Buffered<Storage: Storage<Words = W>>,
    {
        let cursor = &mut self.cursor;
        (cursor.start, cursor.waiting) = (cursor.at, None);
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
        self.plan_direct();
        item
    }

    #[inline]
    fn plan_direct(&mut self) {
        self.direct_until = match self.cursor.modes.current {
            _ if !self.cursor.memo.is_empty() => 0,
            Mode::MAIN => self.buffer.off_until(),
            _ => usize::MAX,
        };
    }
}
