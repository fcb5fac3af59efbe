//! The lexing loop: take the longest match at the cursor, again and again.
//!
//! Most matches are a plain token or skip, found by one scan. This loop handles only those, so that
//! it is small enough to inline, and leaves every other case to [`Cursor::apply`].
//!
//! Invariant: all the text before `start` has been reported or skipped, and `start..at` is pending.
//! Cost: linear in the text, by the [`Memo`]. Source: maximal munch, as in Lesk and Schmidt's Lex.

use crate::dfa::Dfa;
use crate::lex::apply::Applied;
use crate::lex::input::Input;
use crate::lex::modes::Modes;
use crate::lex::resumable::Resumable;
use crate::lex::rules::{Change, Item, Lexeme, Lexicon, Plain};
use crate::memo::Memo;
use crate::storage::{Storage, Words};

/// Where a lexer is. It holds no text, so it outlasts each piece of a stream.
#[derive(Clone)]
pub struct Cursor<W, const DEPTH: usize> {
    /// Where the pending `more` text starts; `at` if there is none.
    pub start: usize,
    pub at: usize,
    pub modes: Modes<DEPTH>,
    pub memo: Memo<W>,
    /// A scan that waits for more text.
    pub waiting: Option<Resumable>,
    /// Whether the rules have had their turn at the end of the input.
    pub has_ended: bool,
}

impl<W, const DEPTH: usize> Default for Cursor<W, DEPTH> {
    #[inline]
    fn default() -> Self {
        let (modes, memo) = (Modes::MAIN, Memo::default());
        Self { start: 0, at: 0, modes, memo, waiting: None, has_ended: false }
    }
}

impl<W: Words, const DEPTH: usize> Cursor<W, DEPTH> {
    /// The next item, or `None` at the end or where more text could change the item.
    /// No scan may be waiting.
    #[inline(always)]
    pub fn next<S: Storage<Words = W>>(
        &mut self,
        lexicon: &impl Lexicon<Storage = S>,
        input: Input<'_>,
    ) -> Option<Item> {
        let (program, text) = (lexicon.program(), input.text);
        loop {
            debug_assert!(self.start <= self.at && self.waiting.is_none());
            let mut complete = None;
            if self.memo.is_empty() {
                let scan = lexicon.scan(text, program.start_in(self.modes.current, text, self.at));
                if input.is_last || scan.stop < text.len() {
                    if let Some(plain) = program.plain(scan) {
                        let start = core::mem::replace(&mut self.start, scan.end);
                        self.at = scan.end;
                        match plain {
                            Plain::Token(kind) => {
                                return Some(Ok(Lexeme { kind, start, end: scan.end }));
                            }
                            Plain::Skip => continue,
                        }
                    }
                    complete = Some(scan);
                }
            }
            match self.apply(program, input, complete) {
                Applied::Item(item) => return Some(item),
                Applied::NoItem => {}
                Applied::OutOfText => return None,
            }
        }
    }

    /// Takes `len` bytes, and any pending text, by hand.
    pub fn bump(&mut self, len: usize) {
        self.at += len;
        self.start = self.at;
    }

    /// Changes the mode by hand, and tells whether that could be done.
    pub fn steer(&mut self, change: Change) -> bool {
        self.waiting = None;
        self.modes.change(change).is_ok()
    }

    /// Adjusts to a text whose first `len` bytes, all before `start`, are about to go.
    pub fn shift<S: Storage>(&mut self, dfa: Dfa<'_, S>, text: &[u8], len: usize) {
        match &mut self.waiting {
            Some(scan) => scan.shift(len),
            None => self.memo.advance(dfa, text, self.at),
        }
        self.memo.shift(len);
        self.start -= len;
        self.at -= len;
    }
}
