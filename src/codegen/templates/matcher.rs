/// Whether the pattern matches `text` from its first character to its last.
#[inline]
pub fn is_full_match(text: &str) -> bool {
    bytes::is_full_match(text.as_bytes())
}

/// Whether the pattern matches somewhere in `text`.
#[inline]
pub fn is_match(text: &str) -> bool {
    bytes::is_match(text.as_bytes())
}

/// The first match. Offsets count bytes.
#[inline]
pub fn find(text: &str) -> Option<core::ops::Range<usize>> {
    bytes::find(text.as_bytes())
}

/// Every match that does not overlap an earlier one.
#[inline]
pub fn find_iter(text: &str) -> impl Iterator<Item = core::ops::Range<usize>> + '_ {
    bytes::find_iter(text.as_bytes())
}

/// The first match from `start` on. Assertions see all of the text.
#[inline]
pub fn find_at(text: &str, start: usize) -> Option<core::ops::Range<usize>> {
    bytes::find_at(text.as_bytes(), start)
}

/// The match that starts exactly at `start`. Assertions see all of the text.
#[inline]
pub fn match_at(text: &str, start: usize) -> Option<core::ops::Range<usize>> {
    bytes::match_at(text.as_bytes(), start)
}

/// The parts of `text` before, between and after its matches.
#[inline]
pub fn split(text: &str) -> impl Iterator<Item = &str> {
    pieces::around(text, first::SEARCH.find_iter(text.as_bytes())).map(|(before, _)| before)
}
