use core::ops::Range;

use super::automata::{Anchored, Longest};
use super::runtime::search::{Search, Searcher};

/// Whether the pattern matches `text` from its first byte to its last.
pub fn is_full_match(text: &[u8]) -> bool {
    let longest = Longest.match_at(text, 0);
    longest.is_some_and(|(_, span)| span.end == text.len())
}

/// Whether the pattern matches somewhere in `text`.
pub fn is_match(text: &[u8]) -> bool {
    Search::new(&Anchored, text, 0).has_match()
}

/// The first match.
pub fn find(text: &[u8]) -> Option<Range<usize>> {
    find_at(text, 0)
}

/// Every match that does not overlap an earlier one.
#[inline]
pub fn find_iter(text: &[u8]) -> impl Iterator<Item = Range<usize>> + '_ {
    Search::new(&Anchored, text, 0).map(|(_, span)| span)
}

/// The first match from `start` on. Assertions see all of the text.
pub fn find_at(text: &[u8], start: usize) -> Option<Range<usize>> {
    Some(Search::new(&Anchored, text, start).next()?.1)
}

/// The match that starts exactly at `start`. Assertions see all of the text.
pub fn match_at(text: &[u8], start: usize) -> Option<Range<usize>> {
    Some(Anchored.match_at(text, start)?.1)
}
