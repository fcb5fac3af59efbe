/// Like [`find_iter`], with the number of the pattern that won each match.
#[inline]
pub fn find_patterns(text: &[u8]) -> impl Iterator<Item = (usize, Range<usize>)> + '_ {
    Search::new(&Anchored, text, 0)
}

/// The numbers of the patterns that match all of `text`, in order.
pub fn full_match_patterns(text: &[u8]) -> &'static [usize] {
    match Longest.match_at(text, 0) {
        Some((list, span)) if span.end == text.len() => super::tables::PATTERNS[list],
        _ => &[],
    }
}
