//! Several patterns that are searched for in one pass.

use std::fmt;
use std::iter::FusedIterator;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use nerode::__regex::Searches;

use super::{RegexSetBuilder, Text, raw};
use crate::Error;
use crate::engine::check_start;

/// Some patterns, numbered from 0. It tells which of them match in a text, but not where.
///
/// The functions that take a `start` are as those of `Regex`.
#[derive(Clone)]
pub struct RegexSet {
    pub(super) searches: Arc<Searches>,
    pub(super) patterns: Arc<[String]>,
}

/// The patterns of a set that matched. Iterating gives their numbers in order.
#[derive(Clone, Debug)]
pub struct SetMatches {
    matched: Vec<usize>,
    len: usize,
}

/// The numbers of the patterns that matched, from [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a>(std::iter::Copied<std::slice::Iter<'a, usize>>);

/// The same, from [`SetMatches::into_iter`].
#[derive(Debug)]
pub struct SetMatchesIntoIter(std::vec::IntoIter<usize>);

impl RegexSet {
    /// Compiles `patterns`.
    pub fn new<I: IntoIterator<Item = S>, S: AsRef<str>>(patterns: I) -> Result<Self, Error> {
        RegexSetBuilder::new(patterns).build()
    }

    /// The set of no patterns, which never matches.
    #[inline]
    pub fn empty() -> Self {
        Self::new([""; 0]).expect("it has no pattern to refuse")
    }

    /// Whether any of the patterns matches somewhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// The same from `start` on.
    #[inline]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        check_start(raw(haystack), start);
        self.searches.earliest_at(raw(haystack), start).is_some()
    }

    /// The patterns that match somewhere in `haystack`.
    #[inline]
    pub fn matches(&self, haystack: &Text) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// The same from `start` on.
    #[inline]
    pub fn matches_at(&self, haystack: &Text, start: usize) -> SetMatches {
        check_start(raw(haystack), start);
        let search = || self.searches.matching_patterns(raw(haystack), start);
        SetMatches {
            matched: if start <= haystack.len() { search() } else { Vec::new() },
            len: self.len(),
        }
    }

    /// Sets the flag of each pattern that [`Self::matches_at`] finds, and tells whether there was one.
    #[doc(hidden)]
    #[inline]
    pub fn matches_read_at(&self, flags: &mut [bool], haystack: &Text, start: usize) -> bool {
        let found = self.matches_at(haystack, start);
        found.iter().for_each(|pattern| flags[pattern] = true);
        found.matched_any()
    }

    /// An older name of [`Self::matches_read_at`].
    #[doc(hidden)]
    #[inline]
    pub fn read_matches_at(&self, flags: &mut [bool], haystack: &Text, start: usize) -> bool {
        self.matches_read_at(flags, haystack, start)
    }

    /// The number of patterns.
    #[inline]
    pub fn len(&self) -> usize {
        self.patterns.len()
    }

    /// Whether it has no patterns.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.patterns.is_empty()
    }

    /// The patterns as they were written.
    #[inline]
    pub fn patterns(&self) -> &[String] {
        &self.patterns
    }
}

impl Default for RegexSet {
    #[inline]
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns)
    }
}

impl SetMatches {
    /// Whether a pattern matched.
    #[inline]
    pub fn matched_any(&self) -> bool {
        !self.matched.is_empty()
    }

    /// Whether every pattern did.
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.matched.len() == self.len
    }

    /// Whether the pattern with this number did.
    #[inline]
    pub fn matched(&self, pattern: usize) -> bool {
        self.matched.binary_search(&pattern).is_ok()
    }

    /// The number of patterns in the set, with those that did not match.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "it would be taken for `!matched_any()`")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The numbers of the patterns that matched, in order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter(self.matched.iter().copied())
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter(self.matched.into_iter())
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

macro_rules! iterators {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            fn next(&mut self) -> Option<usize> {
                self.0.next()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl DoubleEndedIterator for $iterator {
            fn next_back(&mut self) -> Option<usize> {
                self.0.next_back()
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}

iterators!(SetMatchesIter<'_>, SetMatchesIntoIter);
