//! What one run of a DFA found.

use core::ops::Range;

use crate::ids::Outcome;

/// The result of running a DFA from some offset until it dies or the text ends.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    /// What it last accepted with.
    pub outcome: Option<Outcome>,
    /// Where it last accepted, or else where it started.
    pub end: usize,
    /// How far it read.
    pub stop: usize,
}

/// A match of one of a matcher's patterns.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    pub outcome: Outcome,
    pub start: usize,
    pub end: usize,
}

impl Scan {
    /// A scan from `at` that has read nothing yet.
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self { outcome: None, end: at, stop: at }
    }

    /// How many bytes it read in vain.
    #[inline(always)]
    pub fn overrun(self) -> usize {
        self.stop - self.end
    }

    /// The match of a scan that began at `start`.
    #[inline]
    pub fn to_match(self, start: usize) -> Option<Match> {
        Some(Match { outcome: self.outcome?, start, end: self.end })
    }

    /// What it accepted with at the end of `text`.
    #[inline]
    pub fn outcome_at_end(self, text: &[u8]) -> Option<Outcome> {
        if self.end == text.len() { self.outcome } else { None }
    }
}

impl Match {
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }

    /// The number of the pattern, and the span.
    #[inline]
    pub fn with_pattern(self) -> (usize, Range<usize>) {
        (self.outcome.index(), self.span())
    }
}
