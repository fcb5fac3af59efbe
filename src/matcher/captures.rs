//! The functions of a [`Matcher`] that report groups.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use nerode_runtime::search::glance;

use super::groups::Found;
use super::haystack::{Haystack, Slice};
use super::{Matcher, Matches};

/// The groups of one match, numbered and named as in the `regex` crate. Group 0 is all of the match.
///
/// `T` is `str` or `[u8]`. In a set or a list, the groups are those of the pattern that won.
///
/// ```
/// let date = nerode::Matcher::new(r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?")?;
/// let found = date.captures("on 2026-12").unwrap();
/// assert_eq!((found.len(), found.span(1), found.span(3)), (4, Some(3..7), None));
/// assert_eq!(found.named_span("month"), Some(8..10));
/// assert_eq!((found.get(0), found.name("year")), (Some("2026-12"), Some("2026")));
/// # Ok::<(), nerode::Error>(())
/// ```
pub struct Captures<'m, 't, T: ?Sized = str> {
    pub(super) text: &'t T,
    pub(super) found: Found<'m>,
}

/// The groups of each match in a text. See [`Matcher::captures_iter`].
pub struct CaptureMatches<'m, 't, T: ?Sized = str> {
    matcher: &'m Matcher,
    text: &'t T,
    source: Source<'m, 't>,
}

enum Source<'m, 't> {
    /// Only the start of the text can match, so no search is needed.
    AtStart {
        is_done: bool,
    },
    Anywhere(Matches<'m, 't>),
}

impl Matcher {
    /// The groups of the first match.
    pub fn captures<'t, T: Haystack + ?Sized>(
        &self,
        text: &'t T,
    ) -> Option<Captures<'_, 't, T::Slice>> {
        self.captures_at(text, 0)
    }

    /// The groups of the match that [`Matcher::find_at`] finds.
    #[inline]
    pub fn captures_at<'t, T: Haystack + ?Sized>(
        &self,
        text: &'t T,
        start: usize,
    ) -> Option<Captures<'_, 't, T::Slice>> {
        let text = text.as_haystack();
        Some(Captures { text, found: self.first_groups(text.as_ref(), start)? })
    }

    /// The groups of each match that [`Matcher::find_iter`] finds.
    ///
    /// ```
    /// let pair = nerode::Matcher::new(r"(\w+)=(\w*)")?;
    /// let keys: Vec<_> = pair.captures_iter("a=1 b=").filter_map(|found| found.get(1)).collect();
    /// assert_eq!(keys, ["a", "b"]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    #[inline]
    pub fn captures_iter<'t, T: Haystack + ?Sized>(
        &self,
        text: &'t T,
    ) -> CaptureMatches<'_, 't, T::Slice> {
        let text = text.as_haystack();
        let source = match self.0.engine.starts_at_edge {
            true => Source::AtStart { is_done: false },
            false => Source::Anywhere(self.find_iter(text)),
        };
        CaptureMatches { matcher: self, text, source }
    }

    fn first_groups(&self, text: &[u8], start: usize) -> Option<Found<'_>> {
        self.groups().collect(|slots| self.fill_first(text, start, slots))
    }

    /// Fills `slots`, which are zeros, for the first match from `start` on, and returns its pattern.
    pub(super) fn fill_first(
        &self,
        text: &[u8],
        start: usize,
        slots: &mut [usize],
    ) -> Option<usize> {
        let (engine, groups) = (&self.0.engine, self.groups());
        let (mut fill, find) =
            (|found| groups.fill(text, found, slots), |at| engine.find_at(text, at));
        if start == 0 && engine.starts_at_edge && groups.is_tagged() {
            return fill(glance::rest_of(text, start));
        }
        match engine.with_prefilter() {
            Some(program) if groups.finds_end() => {
                glance::first_groups(program, (text, start), fill, find)
            }
            _ => fill(find(start)?),
        }
    }
}

impl<'t, T: Slice + ?Sized> Captures<'_, 't, T> {
    /// The number of groups in the pattern, with group 0 and those that took no part.
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.found.names.len()
    }

    /// The offsets of a group. `None` if it took no part in the match, or does not exist.
    #[inline]
    pub fn span(&self, group: usize) -> Option<Range<usize>> {
        self.found.span(group)
    }

    /// Like [`Captures::span`], by name.
    pub fn named_span(&self, name: &str) -> Option<Range<usize>> {
        self.found.named_span(name)
    }

    /// The text of a group.
    ///
    /// In byte mode a span can split a character of a string. That character then goes to the text
    /// that has its first byte.
    #[inline]
    pub fn get(&self, group: usize) -> Option<&'t T> {
        Some(self.text.part(self.span(group)?))
    }

    /// Like [`Captures::get`], by name.
    pub fn name(&self, name: &str) -> Option<&'t T> {
        Some(self.text.part(self.named_span(name)?))
    }

    /// The number of the pattern that won, in a [set](crate::Patterns::set). Otherwise it is 0.
    pub fn pattern(&self) -> usize {
        self.found.pattern
    }
}

impl<'m, 't, T: Slice + ?Sized> Iterator for CaptureMatches<'m, 't, T> {
    type Item = Captures<'m, 't, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (matcher, bytes) = (self.matcher, self.text.as_ref());
        let found = match &mut self.source {
            Source::AtStart { is_done: true } => None,
            Source::AtStart { is_done } => {
                *is_done = true;
                matcher.first_groups(bytes, 0)
            }
            Source::Anywhere(matches) => {
                let found = matches.next_match()?;
                matcher.groups().within(bytes, found)
            }
        };
        Some(Captures { text: self.text, found: found? })
    }
}

impl<T: Slice + ?Sized> FusedIterator for CaptureMatches<'_, '_, T> {}

impl<T: ?Sized> Clone for Captures<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { text: self.text, found: self.found.clone() }
    }
}

impl<T: Slice + ?Sized> fmt::Debug for Captures<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let groups = (0..self.len()).map(|group| (group, self.span(group).zip(self.get(group))));
        f.debug_map().entries(groups).finish()
    }
}

impl<T: ?Sized> fmt::Debug for CaptureMatches<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureMatches").finish_non_exhaustive()
    }
}
