//! What a matcher has besides its anchored DFA, to find where matches start.

use crate::program::Program;
use crate::scan::Match;
use crate::search::matches::{Matches, Next};
use crate::search::prefilter::{Finder, Prefilter};
use crate::storage::Storage;
use crate::table::Table;

/// A text of fewer bytes seldom has a match, and takes less time to read than a search to set up.
pub const SHORT: usize = 256;

/// The plan of a matcher's program. `F` is the type of its [`Finder`].
pub struct Search<S: Storage, F> {
    pub anchor: Anchor,
    pub lengths: Lengths,
    /// Absent if trying each offset is cheap anyway, or if the tables would be too large.
    pub unanchored: Option<Unanchored<S>>,
    pub prefilter: Option<Prefilter<F>>,
    pub next: Next<S, F>,
}

/// The program of a matcher.
pub type Searcher<S, F> = Program<S, Search<S, F>>;

/// Bounds on the bytes, from where a search starts, of a text that has a match.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Lengths {
    pub least: usize,
    pub most: usize,
}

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
    #[inline]
    pub fn earliest_at(&self, text: &[u8], at: usize) -> Option<Match> {
        self.first::<true>(text, at)
    }

    /// The first match from `at` on.
    #[inline]
    pub fn find_at(&self, text: &[u8], at: usize) -> Option<Match> {
        self.first::<false>(text, at)
    }

    /// Whether the length of `text` from `at` on rules a match out.
    #[inline(always)]
    pub fn has_no_room(&self, text: &[u8], at: usize) -> bool {
        let Lengths { least, most } = self.plan.lengths;
        !matches!(text.len().checked_sub(at), Some(len) if least <= len && len <= most)
    }

    /// Whether `text` is short from `at` on, and the prefilter rules it out.
    #[inline(always)]
    pub fn has_no_window(&self, text: &[u8], at: usize) -> bool {
        matches!(self.prefilter_if_short(text, at), Some(it) if it.next_window(text, at).is_none())
    }

    #[inline(always)]
    fn prefilter_if_short(&self, text: &[u8], at: usize) -> Option<&Prefilter<F>> {
        self.plan.prefilter.as_ref().filter(|_| text.len() - at < SHORT)
    }

    #[inline(always)]
    fn first<const EARLIEST: bool>(&self, text: &[u8], at: usize) -> Option<Match> {
        match self.plan.anchor {
            _ if self.has_no_room(text, at) => None,
            Anchor::Start if at == 0 => self.first_at_start::<EARLIEST>(text),
            Anchor::Start => None,
            _ => self.first_anywhere::<EARLIEST>(text, at),
        }
    }

    /// It has its own copy of the scan, since most texts fail within a step or two.
    #[inline(never)]
    fn first_at_start<const EARLIEST: bool>(&self, text: &[u8]) -> Option<Match> {
        self.dfa().scan::<EARLIEST>(text, self.start(text, 0)).to_match(0)
    }

    #[inline(never)]
    fn first_anywhere<const EARLIEST: bool>(&self, text: &[u8], mut at: usize) -> Option<Match> {
        // A short text is not worth setting a search up, unless its first few candidates fail.
        if let Some(prefilter) = self.prefilter_if_short(text, at) {
            for _ in 0..3 {
                let window = prefilter.next_window(text, at)?;
                at = self.classes.boundary(text, prefilter.step_back(text, at, window));
                let scan = self.dfa().scan_by_call::<EARLIEST>(text, self.start(text, at));
                if let found @ Some(_) = scan.to_match(at) {
                    return found;
                } else if self.has_no_room(text, at + 1) {
                    return None;
                }
                at += 1;
                if at <= window {
                    break;
                }
            }
        }
        self.search::<EARLIEST>(text, at)
    }

    #[inline(never)]
    fn search<const EARLIEST: bool>(&self, text: &[u8], at: usize) -> Option<Match> {
        let mut matches = Matches::new(self, text, at);
        if EARLIEST { matches.earliest() } else { matches.next() }
    }

    #[inline]
    pub fn find_iter<'t>(&self, text: &'t [u8]) -> Matches<'_, 't, S, F> {
        Matches::new(self, text, 0)
    }
}
