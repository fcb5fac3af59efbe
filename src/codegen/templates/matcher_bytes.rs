use core::ops::Range;

use super::{first::SEARCH, pieces};
use super::runtime::scan::Match;

/// Whether the pattern matches `text` from its first byte to its last.
#[inline]
pub fn is_full_match(text: &[u8]) -> bool {
    super::whole::from_start(text).outcome_at_end(text).is_some()
}

/// Whether the pattern matches somewhere in `text`.
#[inline]
pub fn is_match(text: &[u8]) -> bool {
    SEARCH.is_match(text)
}

/// The first match.
#[inline]
pub fn find(text: &[u8]) -> Option<Range<usize>> {
    find_at(text, 0)
}

/// Every match that does not overlap an earlier one.
#[inline]
pub fn find_iter(text: &[u8]) -> impl Iterator<Item = Range<usize>> + '_ {
    SEARCH.find_iter(text).map(Match::span)
}

/// The first match from `start` on. Assertions see all of the text.
#[inline]
pub fn find_at(text: &[u8], start: usize) -> Option<Range<usize>> {
    SEARCH.find_at(text, start).map(Match::span)
}

/// The match that starts exactly at `start`. Assertions see all of the text.
#[inline]
pub fn match_at(text: &[u8], start: usize) -> Option<Range<usize>> {
    SEARCH.match_at(text, start).map(Match::span)
}

/// The parts of `text` before, between and after its matches.
#[inline]
pub fn split(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    pieces::around(text, SEARCH.find_iter(text)).map(|(before, _)| before)
}
