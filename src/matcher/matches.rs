//! The iterators of a [`Matcher`](super::Matcher).

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use nerode_runtime::scan::Match;
use nerode_runtime::search::cursor::Cursor;
use nerode_runtime::search::matches;

use super::engine::{Engine, Handover};
use super::finder::LibraryFinder;
use super::lazy::{NfaMatches, Query, Want};
use crate::program::Owned;

/// The lazy DFA reads about this many bytes in the time that the NFA takes for one. It has no memo,
/// so once it has read that many in vain for each byte of progress, the NFA keeps the time linear.
const MOST_OVERRUN_PER_BYTE: usize = 16;
/// By this much, the minimal DFA has had its chance.
const FORGIVEN_OVERRUN: usize = 256 << 10;

/// The spans of the matches in a text. See [`Matcher::find_iter`](super::Matcher::find_iter).
pub struct Matches<'m, 't> {
    engine: &'m Engine,
    text: &'t [u8],
    cursor: Cursor,
    rest: Option<Box<Source<'m, 't>>>,
}

/// The matches in a text, each with the number of its pattern.
/// See [`Matcher::find_patterns`](super::Matcher::find_patterns).
#[derive(Debug)]
pub struct PatternMatches<'m, 't>(pub(super) Matches<'m, 't>);

/// The machine can change from one match to the next.
enum Source<'m, 't> {
    Minimal(matches::Matches<'m, 't, Owned, LibraryFinder>),
    Lazy(Query<'t>),
    Nfa(Box<NfaMatches<'m, 't>>),
}

impl<'m, 't> Matches<'m, 't> {
    #[inline]
    pub(super) fn new(engine: &'m Engine, text: &'t [u8]) -> Self {
        Self::resume(engine, text, Cursor::default())
    }

    #[inline]
    pub(super) fn resume(engine: &'m Engine, text: &'t [u8], cursor: Cursor) -> Self {
        Self { engine, text, cursor, rest: None }
    }

    #[inline]
    pub(super) fn next_match(&mut self) -> Option<Match> {
        match self.rest.as_deref_mut() {
            Some(Source::Minimal(matches)) => matches.next(),
            Some(_) => self.next_on_any_machine(),
            None if self.engine.has_no_room(self.text, self.cursor.at) => None,
            None => self.next_apart(),
        }
    }

    #[inline(never)]
    fn next_apart(&mut self) -> Option<Match> {
        while self.cursor.is_early() {
            let found = self.engine.find_at(self.text, self.cursor.at);
            if self.cursor.pass(found) {
                return found;
            }
        }
        self.next_on_any_machine()
    }

    #[inline(never)]
    fn next_on_any_machine(&mut self) -> Option<Match> {
        let Self { engine, text, cursor, rest, .. } = self;
        let minimal = |program, at, last_end| {
            Source::Minimal(matches::Matches::resume(program, text, at, last_end))
        };
        let source = rest.get_or_insert_with(|| match engine.searching() {
            Some(program) => minimal(program, cursor.at, cursor.last_end).into(),
            None => Source::Lazy(engine.query(text, cursor.at, Want::Leftmost)).into(),
        });
        loop {
            let query = match &mut **source {
                Source::Minimal(matches) => return matches.next(),
                Source::Nfa(matches) => return matches.next(),
                Source::Lazy(query) => query,
            };
            query.at = engine.lazy().boundary(text, cursor.at);
            let most_overrun = query.at.saturating_mul(MOST_OVERRUN_PER_BYTE).max(FORGIVEN_OVERRUN);
            let found = match query.overrun > most_overrun && engine.searching().is_none() {
                true => Err(Handover::Nfa(engine.lazy())),
                false => engine.find_lazily(query),
            };
            match found {
                Ok(found) if cursor.pass(found) => return found,
                Ok(_) => {}
                Err(Handover::Minimal(program)) => {
                    **source = minimal(program, query.at, cursor.last_end)
                }
                Err(Handover::Nfa(lazy)) => {
                    **source =
                        Source::Nfa(lazy.filtered().resume(text, query.at, cursor.last_end).into());
                }
            }
        }
    }
}

impl Iterator for Matches<'_, '_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_match().map(Match::span)
    }
}

impl Iterator for PatternMatches<'_, '_> {
    type Item = (usize, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_match().map(Match::with_pattern)
    }
}

impl FusedIterator for Matches<'_, '_> {}
impl FusedIterator for PatternMatches<'_, '_> {}

impl fmt::Debug for Matches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}
