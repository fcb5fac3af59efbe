//! The iterators of a `Regex` and of its `Captures`.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Captures, Match, Text, raw};
use crate::engine::Engine;
use crate::iteration::Iteration;

/// The matches in a text, from `Regex::find_iter`.
#[derive(Debug)]
pub struct Matches<'r, 'h> {
    haystack: &'h Text,
    iteration: Iteration<'r, 'h>,
}

/// The groups of each match in a text, from `Regex::captures_iter`.
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h>(pub(super) Matches<'r, 'h>);

/// The parts of a text around its matches, from `Regex::split`.
#[derive(Debug)]
pub struct Split<'r, 'h> {
    matches: Matches<'r, 'h>,
    /// Where the next part starts, unless the last has been given.
    from: Option<usize>,
}

/// A few parts of a text around its matches, from `Regex::splitn`.
#[derive(Debug)]
pub struct SplitN<'r, 'h> {
    pub(super) parts: Split<'r, 'h>,
    pub(super) left: usize,
}

/// The names of the groups of a pattern, from `Regex::capture_names`.
#[derive(Clone)]
pub struct CaptureNames<'r> {
    pub(super) engine: &'r Engine,
    pub(super) groups: Range<usize>,
}

/// The groups of one match, from `Captures::iter`.
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    pub(super) captures: &'c Captures<'h>,
    pub(super) groups: Range<usize>,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline]
    pub(super) fn new(engine: &'r Engine, haystack: &'h Text) -> Self {
        Self { haystack, iteration: Iteration::new(engine, raw(haystack)) }
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        Some(Match::new(self.haystack, self.iteration.next()?.span()))
    }
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        let Matches { haystack, iteration } = &mut self.0;
        Some(Captures::new(iteration.engine, haystack, iteration.next_slots()?))
    }

    #[inline]
    fn count(self) -> usize {
        self.0.count()
    }
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline]
    pub(super) fn new(matches: Matches<'r, 'h>) -> Self {
        Self { matches, from: Some(0) }
    }

    fn rest(&mut self) -> Option<&'h Text> {
        Some(&self.matches.haystack[self.from.take()?..])
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<&'h Text> {
        let from = self.from?;
        let Some(found) = self.matches.next() else { return self.rest() };
        self.from = Some(found.end());
        Some(&self.matches.haystack[from..found.start()])
    }
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<&'h Text> {
        self.left = self.left.checked_sub(1)?;
        if self.left == 0 { self.parts.rest() } else { self.parts.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.left))
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.engine.name(self.groups.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl fmt::Debug for CaptureNames<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.captures.get(self.groups.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}
impl FusedIterator for Matches<'_, '_> {}
impl FusedIterator for CaptureMatches<'_, '_> {}
impl FusedIterator for Split<'_, '_> {}
impl FusedIterator for SplitN<'_, '_> {}
impl FusedIterator for CaptureNames<'_> {}
impl FusedIterator for SubCaptureMatches<'_, '_> {}
