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
use crate::lex::rules::{Item, Lexeme, Lexicon, Plain};
use crate::memo::Memo;
use crate::storage::Storage;

/// Where a lexer is. It holds no text, so it outlasts each piece of a stream.
pub struct Cursor<S: Storage, const DEPTH: usize> {
    /// Where the pending `more` text starts; `at` if there is none.
    pub start: usize,
    pub at: usize,
    pub modes: Modes<DEPTH>,
    pub memo: Memo<S::Words>,
    /// A scan that waits for more text.
    pub waiting: Option<Resumable>,
}

impl<S: Storage, const DEPTH: usize> Default for Cursor<S, DEPTH> {
    #[inline]
    fn default() -> Self {
        Self { start: 0, at: 0, modes: Modes::MAIN, memo: Memo::default(), waiting: None }
    }
}

impl<S: Storage, const DEPTH: usize> Clone for Cursor<S, DEPTH> {
    fn clone(&self) -> Self {
        Self { modes: self.modes.clone(), memo: self.memo.clone(), ..*self }
    }
}

impl<S: Storage, const DEPTH: usize> Cursor<S, DEPTH> {
    /// The next item, or `None` at the end or where more text could change the item.
    /// No scan may be waiting.
    #[inline(always)]
    pub fn next(&mut self, lexicon: &impl Lexicon<Storage = S>, input: Input<'_>) -> Option<Item> {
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

    /// Adjusts to a text whose first `len` bytes, all before `start`, are about to go.
    pub fn shift(&mut self, dfa: Dfa<'_, S>, text: &[u8], len: usize) {
        match &mut self.waiting {
            Some(scan) => scan.shift(len),
            None => self.memo.advance(dfa, text, self.at),
        }
        self.memo.shift(len);
        self.start -= len;
        self.at -= len;
    }
}
