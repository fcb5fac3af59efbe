//! What a matcher has besides its anchored DFA, to find where matches start.

use crate::program::Program;
use crate::scan::Match;
use crate::search::matches::{Matches, Next};
use crate::search::prefilter::{Finder, Prefilter};
use crate::storage::Storage;
use crate::table::Table;

/// The plan of a matcher's program. `F` is the type of its [`Finder`].
pub struct Search<S: Storage, F> {
    pub anchor: Anchor,
    /// No match has fewer bytes.
    pub least_len: usize,
    /// Absent if trying each offset is cheap anyway, or if the tables would be too large.
    pub unanchored: Option<Unanchored<S>>,
    pub prefilter: Option<Prefilter<F>>,
    pub next: Next<S, F>,
}

/// The program of a matcher.
pub type Searcher<S, F> = Program<S, Search<S, F>>;

/// An end of the text that every match touches.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Anchor {
    Start,
    End,
    Neither,
}

/// The two DFAs that find a match in one pass each.
pub struct Unanchored<S: Storage> {
    /// See [`super::forward`].
    pub forward: Table<S>,
    /// See [`super::reverse`].
    pub reverse: Table<S>,
}

impl<S: Storage, F: Finder> Searcher<S, F> {
    #[inline]
    pub fn is_match(&self, text: &[u8]) -> bool {
        self.earliest_at(text, 0).is_some()
    }

    /// A match from `at` on, as far as it takes to know that there is one. Its start means nothing.
    #[inline(never)]
    pub fn earliest_at(&self, text: &[u8], at: usize) -> Option<Match> {
        if self.plan.anchor == Anchor::Start && at == 0 {
            return self.dfa().scan_by_call::<true>(text, self.start(text, 0)).to_match(0);
        }
        if self.is_too_short(text, at) { None } else { Matches::new(self, text, at).earliest() }
    }

    /// The first match from `at` on.
    #[inline(never)]
    pub fn find_at(&self, text: &[u8], at: usize) -> Option<Match> {
        if self.is_too_short(text, at) { None } else { Matches::new(self, text, at).next() }
    }

    /// Whether no match fits in `text` from `at` on.
    #[inline(always)]
    pub fn is_too_short(&self, text: &[u8], at: usize) -> bool {
        text.len().saturating_sub(at) < self.plan.least_len
    }

    #[inline]
    pub fn find_iter<'t>(&self, text: &'t [u8]) -> Matches<'_, 't, S, F> {
        Matches::new(self, text, 0)
    }
}
