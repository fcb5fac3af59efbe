//! The resumable scan: a slow longest match that can stop at any symbol, and go on later.
//!
//! It takes over from the plain scan in three cases: at the end of a piece of a stream, where the
//! look-ahead of the longest match fails so that a shorter one must win, and where the memo holds
//! failed states. It decides each look-ahead as soon as a state accepts.
//!
//! Invariant: `outcome` and `end` are the longest match that ends before `head.at`.
//! Cost: one step a symbol however the text is cut, since a scan that waits reads nothing again,
//! and the look-aheads of each acceptance. Source: the storable state of re2c's push lexers.

use core::ops::Deref;

use crate::dfa::Head;
use crate::ids::Outcome;
use crate::lex::input::Input;
use crate::lex::look_ahead::{self, Decision, Undecided};
use crate::lex::rules::{Rule, Rules};
use crate::memo::Memo;
use crate::program::Program;
use crate::scan::Scan;
use crate::storage::Storage;

#[derive(Clone, Copy)]
pub struct Resumable {
    /// Whether this accepts is still to be decided.
    head: Head,
    outcome: Option<Outcome>,
    end: usize,
    look_ahead: Option<Undecided>,
}

impl Resumable {
    #[inline]
    pub fn new(head: Head) -> Self {
        Self { head, outcome: None, end: head.at, look_ahead: None }
    }

    /// Reads on. Returns `None` if more text could change the result.
    pub fn run<S: Storage, R: Deref<Target = [Rule]>>(
        &mut self,
        program: &Program<S, Rules<R>>,
        memo: &mut Memo<S::Words>,
        input: Input<'_>,
    ) -> Option<Scan> {
        let (dfa, text) = (program.dfa(), input.text);
        while !self.head.state.is_dead() {
            let Head { at, state } = self.head;
            debug_assert!(self.end <= at);
            if at >= text.len() && !input.is_last && !dfa.table.is_final(state) {
                return None;
            }
            let decision = match self.look_ahead.take() {
                Some(undecided) => look_ahead::resume(program, input, undecided, at),
                None if !dfa.table.is_special(state) => Decision::Fails,
                None => match dfa.outcome(text, self.head) {
                    Some(first) => look_ahead::decide(program, input, first, at),
                    None => Decision::Fails,
                },
            };
            match decision {
                Decision::Holds(outcome) => (self.outcome, self.end) = (Some(outcome), at),
                Decision::Fails => {}
                Decision::Waits(undecided) => {
                    self.look_ahead = Some(undecided);
                    return None;
                }
            }
            if at >= text.len() {
                break;
            }
            self.head = memo.step(dfa, text, self.head);
            count_steps!(Resumable, self.head.at - at);
        }
        Some(Scan { outcome: self.outcome, end: self.end, stop: self.head.at })
    }

    /// Adjusts to a text whose first `len` bytes are about to go.
    pub fn shift(&mut self, len: usize) {
        self.head.at -= len;
        self.end -= len;
        if let Some(undecided) = &mut self.look_ahead {
            undecided.head.at -= len;
        }
    }
}
