//! The iterators of a [`Matcher`](super::Matcher).

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use nerode_runtime::scan::Match;
use nerode_runtime::search::matches;

use super::{LibraryFinder, Linked};
use crate::program::Owned;

/// The spans of the matches in a text. See [`Matcher::find_iter`](super::Matcher::find_iter).
pub struct Matches<'m, 't>(matches::Matches<'m, 't, Owned, LibraryFinder>);

/// The matches in a text, each with the number of its pattern.
/// See [`Matcher::find_patterns`](super::Matcher::find_patterns).
#[derive(Debug)]
pub struct PatternMatches<'m, 't>(pub(super) Matches<'m, 't>);

impl<'m, 't> Matches<'m, 't> {
    #[inline]
    pub(super) fn new(program: &'m Linked, text: &'t [u8]) -> Self {
        Self(program.find_iter(text))
    }

    #[inline]
    pub(super) fn next_match(&mut self) -> Option<Match> {
        self.0.next()
    }
}

impl Iterator for Matches<'_, '_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Match::span)
    }
}

impl Iterator for PatternMatches<'_, '_> {
    type Item = (usize, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.0.next().map(Match::with_pattern)
    }
}

impl FusedIterator for Matches<'_, '_> {}
impl FusedIterator for PatternMatches<'_, '_> {}

impl fmt::Debug for Matches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}
