//! The iterators of a [`Matcher`](super::Matcher).

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use super::tables::Tables;
use crate::runtime::search::Search;

/// The spans of the matches in a text. See [`Matcher::find_iter`](super::Matcher::find_iter).
pub struct Matches<'m, 't>(pub(super) Search<'m, 't, Tables>);

/// The matches in a text, each with the number of its pattern.
/// See [`Matcher::find_patterns`](super::Matcher::find_patterns).
#[derive(Debug)]
pub struct PatternMatches<'m, 't>(pub(super) Matches<'m, 't>);

impl Matches<'_, '_> {
    /// The search loop is large, so this crate holds the only copy of it.
    #[inline(never)]
    fn advance(&mut self) -> Option<(usize, Range<usize>)> {
        self.0.next()
    }
}

impl Iterator for Matches<'_, '_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.advance()?.1)
    }
}

impl Iterator for PatternMatches<'_, '_> {
    type Item = (usize, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.advance()
    }
}

impl FusedIterator for Matches<'_, '_> {}
impl FusedIterator for PatternMatches<'_, '_> {}

impl fmt::Debug for Matches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}
