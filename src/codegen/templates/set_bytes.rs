/// Like [`find_iter`], with the number of the pattern that won each match.
#[inline]
pub fn find_patterns(text: &[u8]) -> impl Iterator<Item = (usize, Range<usize>)> + '_ {
    SEARCH.find_iter(text).map(Match::with_pattern)
}

/// The numbers of the patterns that match all of `text`, in order.
pub fn full_match_patterns(text: &[u8]) -> &'static [usize] {
    super::set::patterns(text)
}
