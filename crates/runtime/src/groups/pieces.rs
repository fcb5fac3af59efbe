//! Splitting and replacing with no allocation: the result is a series of pieces of the input.

use core::fmt::{self, Display, Formatter};

use crate::groups::spans::Spans;
use crate::groups::template::{self, Piece};
use crate::groups::text::Text;
use crate::scan::Match;

/// Each match with the text between it and the one before, and last the rest of the text.
pub fn around<T: Text + ?Sized>(
    text: &T,
    matches: impl Iterator<Item = Match>,
) -> impl Iterator<Item = (&T, Option<Match>)> {
    let (mut from, len) = (0, text.as_ref().len());
    matches.map(Some).chain([None]).map(move |found| {
        let span = found.map_or(len..len, Match::span);
        (text.part(core::mem::replace(&mut from, span.end)..span.start), found)
    })
}

/// `text` with `template` for each match. It asks `groups` only if the template names one.
pub fn replaced<'t, T: Text + ?Sized, Slots: AsRef<[usize]>>(
    text: &'t T,
    template: &'t T,
    matches: impl Iterator<Item = Match>,
    groups: impl Fn(&[u8], Match) -> Option<Spans<'static, Slots>> + Copy,
) -> impl Iterator<Item = &'t T> {
    let filled = move |found| {
        let mut spans = None;
        template::pieces(template).filter_map(move |piece| match piece {
            Piece::Literal(literal) => Some(literal),
            Piece::Group(name) => {
                let spans = spans.get_or_insert_with(|| groups(text.as_ref(), found));
                Some(text.part(spans.as_ref()?.referenced_span(name)?))
            }
        })
    };
    let pieces = move |(before, found)| {
        [before].into_iter().chain(Option::into_iter(found).flat_map(filled))
    };
    around(text, matches).flat_map(pieces)
}

/// Displays the pieces that `pieces` gives.
pub fn shown<'t, I: Iterator<Item = &'t str>>(pieces: impl Fn() -> I) -> impl Display {
    Shown(move |f| pieces().try_for_each(|piece| f.write_str(piece)))
}

/// Displays `text` with the `replacement` for each of its `matches`.
pub fn shown_with<'t, I: Iterator<Item = Match>, R: Display>(
    text: &'t str,
    matches: impl Fn() -> I + 't,
    replacement: impl Fn(Match) -> Option<R> + 't,
) -> Shown<impl Fn(&mut Formatter<'_>) -> fmt::Result + 't> {
    Shown(move |f: &mut Formatter<'_>| {
        around(text, matches()).try_for_each(|(before, found)| {
            f.write_str(before)?;
            found.and_then(&replacement).map_or(Ok(()), |it| write!(f, "{it}"))
        })
    })
}

/// Displays what its function writes.
pub struct Shown<F: Fn(&mut Formatter<'_>) -> fmt::Result>(F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Shown<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}
