//! The iterators of a [`Matcher`](super::Matcher).

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use nerode_runtime::scan::Match;
use nerode_runtime::search::matches;

use super::engine::{Engine, Handover};
use super::finder::LibraryFinder;
use super::lazy::{Goal, NfaMatches, Query};
use crate::program::Owned;

/// The lazy DFA reads about this many bytes in the time that the NFA takes for one. It has no memo,
/// so once it has read that many in vain for each byte of progress, the NFA keeps the time linear.
const MOST_OVERRUN_PER_BYTE: usize = 16;
/// By this much, the minimal DFA has had its chance.
const FORGIVEN_OVERRUN: usize = 256 << 10;

/// The spans of the matches in a text. See [`Matcher::find_iter`](super::Matcher::find_iter).
pub struct Matches<'m, 't>(Source<'m, 't>);

/// The machine can change from one match to the next.
enum Source<'m, 't> {
    Minimal(matches::Matches<'m, 't, Owned, LibraryFinder>),
    Lazy {
        engine: &'m Engine,
        query: Query<'t>,
        /// Where the last match ended, so that an empty one there does not count.
        last_end: Option<usize>,
    },
    Nfa(Box<NfaMatches<'m, 't>>),
}

/// The matches in a text, each with the number of its pattern.
/// See [`Matcher::find_patterns`](super::Matcher::find_patterns).
#[derive(Debug)]
pub struct PatternMatches<'m, 't>(pub(super) Matches<'m, 't>);

impl<'m, 't> Matches<'m, 't> {
    #[inline]
    pub(super) fn new(engine: &'m Engine, text: &'t [u8]) -> Self {
        match engine.searching() {
            Some(program) => Self(Source::Minimal(program.find_iter(text))),
            None => Self(Source::Lazy {
                engine,
                query: engine.query(text, 0, Goal::Leftmost),
                last_end: None,
            }),
        }
    }

    #[inline]
    pub(super) fn next_match(&mut self) -> Option<Match> {
        match &mut self.0 {
            Source::Minimal(matches) => matches.next(),
            _ => self.next_slowly(),
        }
    }

    #[inline(never)]
    fn next_slowly(&mut self) -> Option<Match> {
        loop {
            let (engine, query, last_end) = match &mut self.0 {
                Source::Minimal(matches) => return matches.next(),
                Source::Nfa(matches) => return matches.next(),
                Source::Lazy { engine, query, last_end } => (*engine, query, last_end),
            };
            let most_overrun = query.at.saturating_mul(MOST_OVERRUN_PER_BYTE).max(FORGIVEN_OVERRUN);
            let found = match query.overrun > most_overrun && engine.searching().is_none() {
                true => Err(Handover::Nfa(engine.lazy())),
                false => engine.find_lazily(query),
            };
            let text = query.text;
            match found {
                Ok(None) => {
                    query.at = usize::MAX;
                    return None;
                }
                Ok(Some(found)) => {
                    let is_empty = found.start == found.end;
                    query.at = engine.lazy().boundary(text, found.end + usize::from(is_empty));
                    if last_end.replace(found.end) != Some(found.end) {
                        return Some(found);
                    }
                }
                Err(Handover::Minimal(program)) => {
                    let mut matches = matches::Matches::new(program, text, query.at);
                    last_end.iter().for_each(|&end| matches.follow_match_at(end));
                    self.0 = Source::Minimal(matches);
                }
                Err(Handover::Nfa(lazy)) => {
                    self.0 = Source::Nfa(lazy.filtered().resume(text, query.at, *last_end).into());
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
