/// Like [`find_iter`], with the number of the pattern that won each match.
#[inline]
pub fn find_patterns(
    text: &str,
) -> impl Iterator<Item = (usize, core::ops::Range<usize>)> + '_ {
    bytes::find_patterns(text.as_bytes())
}

/// The numbers of the patterns that match all of `text`, in order.
#[inline]
pub fn full_match_patterns(text: &str) -> &'static [usize] {
    bytes::full_match_patterns(text.as_bytes())
}
