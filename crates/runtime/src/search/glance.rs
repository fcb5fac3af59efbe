//! A glance: find where a match may start, by the prefilter and the first few symbols there.
//!
//! It is for callers that have their own way to read the match, and would waste a whole scan.
//!
//! Invariant: no match starts before `at`. Cost: a bounded number of steps, besides the prefilter.

use crate::ids::Outcome;
use crate::scan::Match;
use crate::search::plan::{Anchor, Searcher};
use crate::search::prefilter::{Candidates, Effectiveness, Finder};
use crate::storage::Storage;

/// How many symbols of a match are read.
const DEPTH: usize = 6;
/// After so many places that failed, it names the next one unseen.
const MOST_PLACES: usize = 256;

/// An offset from `at` on, before which no match starts. `None` if there is no match.
#[inline(never)]
pub fn next_start<S: Storage, F: Finder>(
    program: &Searcher<S, F>,
    text: &[u8],
    at: usize,
    usage: &mut Effectiveness,
) -> Option<usize> {
    let (mut at, mut last, mut left) = (program.classes.boundary(text, at), None, MOST_PLACES);
    while at <= text.len() && (at == 0 || program.plan.anchor != Anchor::Start) {
        if let (Some(prefilter), true) = (&program.plan.prefilter, last < Some(at)) {
            let Candidates { first, last: end } = prefilter.candidates(text, at, usage)?;
            (at, last) = (program.classes.boundary(text, first), Some(end));
        }
        if left == 0 || survives(program, text, at) {
            return Some(at);
        }
        (at, left) = (program.classes.boundary(text, at + 1), left - 1);
    }
    None
}

/// Whether the anchored DFA may accept within its first few symbols, or goes on after them.
#[inline(always)]
fn survives<S: Storage, F>(program: &Searcher<S, F>, text: &[u8], at: usize) -> bool {
    let mut head = program.start(text, at);
    for _ in 0..DEPTH {
        count_steps!(Table, 1);
        if program.table.is_special(head.state) || head.at >= text.len() {
            return program.table.can_accept(head.state);
        }
        head = program.dfa().step(text, head);
    }
    !head.state.is_dead()
}

/// All of `text` from `start` on, for a machine that finds the end of the match there by itself.
#[inline(always)]
pub fn rest_of(text: &[u8], start: usize) -> Match {
    Match { outcome: Outcome::new(0), start, end: text.len() }
}

/// The groups of the first match from `at` on, in one pass if a glance finds its start.
///
/// `groups` reads the match that starts with the span that it is given, and ends within it. If a few tries fail, `find` has
/// to tell the span, so that no text is read in vain again and again.
#[inline(always)]
pub fn first_groups<S: Storage, F: Finder, T>(
    program: &Searcher<S, F>,
    (text, mut at): (&[u8], usize),
    mut groups: impl FnMut(Match) -> Option<T>,
    find: impl FnOnce(usize) -> Option<Match>,
) -> Option<T> {
    const TRIES: usize = 3;
    let usage = &mut Effectiveness::default();
    for _ in 0..TRIES {
        let start = next_start(program, text, at, usage)?;
        if let found @ Some(_) = groups(rest_of(text, start)) {
            return found;
        }
        at = start + 1;
    }
    groups(find(at)?)
}
