//! The type `Regex`, and its searches.

use core::fmt;
#[cfg(feature = "std")]
use std::string::String;

use nerode_runtime::pattern::Pattern;

use super::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, Split, SplitN, Text,
    raw,
};
#[cfg(feature = "std")]
use crate::Error;
use crate::engine::{Engine, check_start};
use crate::slots::Slots;

/// A pattern that is ready to search with. Cloning it is cheap, and threads can share one.
///
/// A match is the leftmost one, and of those that start there, the one that the pattern prefers.
/// Offsets count bytes. A search takes time linear in the text.
///
/// The functions that take a `start` let assertions see all of the text. They panic if `start` is
/// more than one past its end.
#[derive(Clone)]
pub struct Regex(pub(super) Engine);

impl Regex {
    /// Compiles `pattern`. If that is a literal, `regex!` does it with the program.
    #[cfg(feature = "std")]
    #[inline]
    pub fn new(pattern: &str) -> Result<Self, Error> {
        super::RegexBuilder::new(pattern).build()
    }

    /// For `regex!`. It is no part of the interface.
    #[doc(hidden)]
    pub const fn __of(pattern: &'static Pattern) -> Self {
        Self(Engine::Compiled(pattern))
    }

    /// Whether there is a match anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.shortest_match(haystack).is_some()
    }

    /// Whether a match starts at `start` or later.
    #[inline]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        self.shortest_match_at(haystack, start).is_some()
    }

    /// The first match.
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Text) -> Option<Match<'h>> {
        self.find_at(haystack, 0)
    }

    /// The first match from `start` on.
    #[inline]
    pub fn find_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Match<'h>> {
        check_start(raw(haystack), start);
        Some(Match::new(haystack, self.0.find_at(raw(haystack), start)?.span()))
    }

    /// Every match that does not overlap an earlier one.
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> Matches<'r, 'h> {
        Matches::new(&self.0, haystack)
    }

    /// The end of some match, which may be before that of the one that [`Self::find`] gives.
    #[inline]
    pub fn shortest_match(&self, haystack: &Text) -> Option<usize> {
        self.0.earliest_end(raw(haystack), 0)
    }

    /// The same from `start` on.
    #[inline]
    pub fn shortest_match_at(&self, haystack: &Text, start: usize) -> Option<usize> {
        check_start(raw(haystack), start);
        self.0.earliest_end(raw(haystack), start)
    }

    /// The groups of the first match.
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h Text) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the first match from `start` on.
    #[inline]
    pub fn captures_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Captures<'h>> {
        check_start(raw(haystack), start);
        let mut slots = Slots::new(&self.0);
        let is_found = self.0.groups_at(raw(haystack), start, slots.as_mut());
        is_found.then(|| Captures::new(&self.0, haystack, slots))
    }

    /// The groups of each match that [`Self::find_iter`] gives.
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Text) -> CaptureMatches<'r, 'h> {
        CaptureMatches(self.find_iter(haystack))
    }

    /// The first match, whose groups are left in `locations`. Those of another regex are resized.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Text,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, haystack, 0)
    }

    /// The same from `start` on.
    #[inline]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        check_start(raw(haystack), start);
        Some(Match::new(haystack, locations.read(&self.0, raw(haystack), start)?))
    }

    /// An older name of [`Self::captures_read_at`].
    #[doc(hidden)]
    #[inline]
    pub fn read_captures_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, haystack, start)
    }

    /// The parts of `haystack` before, between and after its matches. Some may be empty.
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Text) -> Split<'r, 'h> {
        Split::new(self.find_iter(haystack))
    }

    /// The same in `limit` parts at most, of which the last has all the rest.
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Text, limit: usize) -> SplitN<'r, 'h> {
        SplitN { parts: self.split(haystack), left: limit }
    }

    /// The pattern as it was written.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.0.source()
    }

    /// The name of each group, if it has one, from group 0 on.
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames { engine: &self.0, groups: 0..self.captures_len() }
    }

    /// The number of groups, with group 0.
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.0.group_count()
    }

    /// How many groups take part in a match, with group 0, if the form of the pattern makes that the
    /// same for all. So it is 2 for `(a)|(b)`, and `None` for `(a)?`.
    #[inline]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.0.steady_groups()
    }

    /// Room for the groups of a match, to be used again and again by [`Self::captures_read`].
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(&self.0)
    }

    /// An older name of [`Self::capture_locations`].
    #[doc(hidden)]
    #[inline]
    pub fn locations(&self) -> CaptureLocations {
        self.capture_locations()
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}

#[cfg(feature = "std")]
impl core::str::FromStr for Regex {
    type Err = Error;

    #[inline]
    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

#[cfg(feature = "std")]
impl TryFrom<&str> for Regex {
    type Error = Error;

    #[inline]
    fn try_from(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

#[cfg(feature = "std")]
impl TryFrom<String> for Regex {
    type Error = Error;

    #[inline]
    fn try_from(pattern: String) -> Result<Self, Error> {
        Self::new(&pattern)
    }
}
