//! Everything that a matcher says about a text. Programs of generated code compile this file too.

use std::ops::Range;

type Span = Range<usize>;

/// The starts that `find_at` and `match_at` are asked about.
pub fn starts(text: &[u8]) -> impl Iterator<Item = usize> {
    (0..text.len() + 2).step_by(text.len() / 32 + 1)
}

pub fn describe(
    text: &[u8],
    (is_full_match, is_match, find): (bool, bool, Option<Span>),
    find_iter: impl Iterator<Item = Span>,
    at: impl Fn(usize) -> (Option<Span>, Option<Span>),
) -> String {
    let all: Vec<Span> = find_iter.collect();
    let at: Vec<_> = starts(text).map(at).collect();
    format!("full {is_full_match}, any {is_match}, first {find:?}, all {all:?}, at {at:?}")
}
