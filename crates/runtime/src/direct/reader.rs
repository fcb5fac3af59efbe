//! What direct code reads the text with.

use crate::ids::{Outcome, State};
use crate::scan::Scan;

/// A scan under way. Generated code names outcomes and states by bare numbers, which compile faster.
pub struct Reader<'t> {
    pub text: &'t [u8],
    pub start: usize,
    pub scan: Scan,
}

impl<'t> Reader<'t> {
    #[inline]
    pub fn new(text: &'t [u8], start: usize) -> Self {
        Self { text, start, scan: Scan::new(start) }
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        if self.scan.stop < self.text.len() { Some(self.text[self.scan.stop]) } else { None }
    }

    #[inline]
    pub fn take(&mut self) -> Option<u8> {
        let byte = self.peek();
        if byte.is_some() {
            self.scan.stop += 1;
        }
        byte
    }

    #[inline]
    pub fn accept(&mut self, outcome: u32) {
        (self.scan.outcome, self.scan.end) = (Some(Outcome::new(outcome)), self.scan.stop);
    }

    /// Accepts in a state that has no transitions.
    #[inline]
    pub fn accept_last(&mut self, outcome: u32) -> State {
        self.accept(outcome);
        State::DEAD
    }

    /// Puts back the byte that `state` took, for the table to read.
    #[inline]
    pub fn leave(&mut self, state: usize) -> State {
        self.scan.stop -= 1;
        State(state)
    }

    #[inline]
    pub fn finish(&self) -> Scan {
        debug_assert!(self.start <= self.scan.end && self.scan.end <= self.scan.stop);
        count_steps!(Direct, self.scan.stop - self.start);
        self.scan
    }
}
