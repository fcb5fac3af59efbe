//! A match, and its groups.

use core::fmt;
use core::ops::{Index, Range};

use super::{SubCaptureMatches, TEXT_FIELD, Text, raw, shown};
use crate::engine::Engine;
use crate::slots::Slots;

/// A stretch of a text that a pattern, or one of its groups, has matched.
#[derive(Clone, Copy, Eq, PartialEq)]
pub struct Match<'h> {
    haystack: &'h Text,
    start: usize,
    end: usize,
}

/// The groups of one match. Group 0 is all of it, and the rest are numbered by their `(`.
///
/// Indexing by a number or a name gives the text of a group, and panics if that took no part.
pub struct Captures<'h> {
    haystack: &'h Text,
    engine: Engine,
    slots: Slots,
}

/// The offsets of the groups of the last match that was read into it.
#[derive(Clone, Debug)]
pub struct CaptureLocations {
    slots: Slots,
    len: usize,
}

/// An older name of [`CaptureLocations`].
#[doc(hidden)]
pub type Locations = CaptureLocations;

impl<'h> Match<'h> {
    #[inline]
    pub(super) fn new(haystack: &'h Text, Range { start, end }: Range<usize>) -> Self {
        Self { haystack, start, end }
    }

    /// The offset of its first byte.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after its last byte.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// From its start to its end.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Its length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether its length is zero.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    #[inline]
    pub(super) fn text(&self) -> &'h Text {
        &self.haystack[self.range()]
    }
}

impl<'h> From<Match<'h>> for &'h Text {
    fn from(found: Match<'h>) -> Self {
        found.text()
    }
}

impl From<Match<'_>> for Range<usize> {
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Match").field("start", &self.start).field("end", &self.end))
            .field(TEXT_FIELD, &shown(self.text()))
            .finish()
    }
}

impl<'h> Captures<'h> {
    #[inline]
    pub(super) fn new(engine: &Engine, haystack: &'h Text, slots: Slots) -> Self {
        Self { haystack, engine: engine.clone(), slots }
    }

    /// The group with this number. `None` if it took no part in the match, or does not exist.
    #[inline]
    pub fn get(&self, group: usize) -> Option<Match<'h>> {
        let span = self.slots.span(&self.engine, raw(self.haystack), group)?;
        Some(Match::new(self.haystack, span))
    }

    /// Group 0, which is always there.
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        Match::new(self.haystack, self.slots.kept(0).unwrap_or_default())
    }

    /// Like [`Self::get`], by name.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(self.engine.group_named(name)?)
    }

    /// The text of the match, and that of each of the `N` other groups that took part.
    ///
    /// # Panics
    ///
    /// Unless just `N` of them do so in every match: see `Regex::static_captures_len`.
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Text, [&'h Text; N]) {
        match self.engine.steady_groups() {
            None => panic!("the number of groups that take part differs from match to match"),
            Some(count) => assert!(count == N + 1, "{} groups take part, not {N}", count - 1),
        }
        let (whole, mut groups) = (self.get_match().text(), self.iter().skip(1).flatten());
        (whole, core::array::from_fn(|_| groups.next().expect("so many take part").text()))
    }

    /// Adds `template` to `to`, with the text of a group for each `$1`, `$name` or `${name}`, and `$`
    /// for `$$`. A group that took no part, or does not exist, gives nothing.
    #[cfg(feature = "std")]
    pub fn expand(&self, template: &Text, to: &mut super::Owned) {
        use nerode_runtime::groups::template::{Piece, pieces};

        let group = |name: &str| name.parse().map_or_else(|_| self.name(name), |it| self.get(it));
        for piece in pieces(template) {
            match piece {
                Piece::Literal(text) => super::append(to, text),
                Piece::Group(name) => {
                    group(name).iter().for_each(|it| super::append(to, it.text()))
                }
            }
        }
    }

    /// What [`Self::get`] gives for each group in turn.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { captures: self, groups: 0..self.len() }
    }

    /// The number of groups in the pattern, with group 0 and those that took no part.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.engine.group_count()
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Text;

    #[inline]
    #[track_caller]
    fn index(&self, group: usize) -> &Text {
        let Some(found) = self.get(group) else { panic!("no group at index '{group}'") };
        found.text()
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Text;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Text {
        let Some(found) = self.name(name) else { panic!("no group named '{name}'") };
        found.text()
    }
}

/// Such as `Captures({0: 0..2/"ab", 1/"name": None})`.
impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |group| {
            let key = Written(move |f| match self.engine.name(group) {
                Some(name) => write!(f, "{group}/{name:?}"),
                None => write!(f, "{group}"),
            });
            let value = Written(move |f| match self.get(group) {
                Some(found) => write!(f, "{:?}/{:?}", found.range(), shown(found.text())),
                None => f.write_str("None"),
            });
            (key, value)
        };
        let map = Written(|f| f.debug_map().entries((0..self.len()).map(entry)).finish());
        f.debug_tuple("Captures").field(&map).finish()
    }
}

/// Its `Debug` is what its function writes.
struct Written<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for Written<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl CaptureLocations {
    pub(super) fn new(engine: &Engine) -> Self {
        Self { slots: Slots::new(engine), len: engine.group_count() }
    }

    /// Takes the groups of the first match from `start` on, and returns its span.
    #[inline]
    pub(super) fn read(
        &mut self,
        engine: &Engine,
        text: &[u8],
        start: usize,
    ) -> Option<Range<usize>> {
        if self.len != engine.group_count() {
            *self = Self::new(engine);
        }
        self.slots.as_mut().fill(0);
        engine.groups_at(text, start, self.slots.as_mut());
        self.slots.kept(0)
    }

    /// The start and the end of a group. `None` if it took no part in the match, or does not exist.
    #[inline]
    pub fn get(&self, group: usize) -> Option<(usize, usize)> {
        self.slots.kept(group).map(|span| (span.start, span.end))
    }

    /// An older name of [`Self::get`].
    #[doc(hidden)]
    #[inline]
    pub fn pos(&self, group: usize) -> Option<(usize, usize)> {
        self.get(group)
    }

    /// The number of groups in the pattern, with group 0.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.len
    }
}
