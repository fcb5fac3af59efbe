//! Filter, then verify: search for a pattern whose DFA would be too large.
//!
//! The *filter* is a small DFA for a looser pattern, such as `a.*b` for `a.{0,200}b`, that stops at
//! its first acceptance. Every match starts where one of the filter does, and backtracking tries
//! each such place. That is quick, but may read the same text again and again. So it runs on fuel,
//! which only progress through the text earns. When that is out, the simulation takes over for a
//! stretch, and tries all places at once. A match of the filter can be long, and it would read that
//! again for each place inside, so there a glance has to do.
//!
//! The simulation can read far past a match, as for `x*z|x` on `xxx…`. The threads that did so have
//! *failed*. They go first in the next simulation, and so end any new thread that takes their way.
//!
//! Invariant: no match that is still to be reported starts before `at`.
//! Cost: linear in the text, since a thread fails at an offset only once. Source: the filter is the
//! prefiltering mode of Hyperscan, and the failed threads are the [`Memo`](crate::memo::Memo) of an NFA.

use core::marker::PhantomData;
use core::ops::Range;

use crate::nfa::backtrack::{self, Fuel, OutOf};
use crate::nfa::program::{Kind, Nfa, Node};
use crate::nfa::simulation::Simulation;
use crate::scan::Match;
use crate::search::glance;
use crate::search::matches;
use crate::search::plan::Searcher;
use crate::search::prefilter::{Effectiveness, Finder};
use crate::storage::{Storage, Words};

/// The simulation takes about as long for a byte as backtracking does for this many steps.
const FUEL_PER_BYTE: usize = 32;
/// The most fuel that is saved up, so that no one place can waste what a long text has earned.
const TANK: usize = 1 << 13;
const STACK: usize = 256;
/// The simulation reads this far at least, which earns backtracking a new start.
const LEAST_STRETCH: usize = 16;
/// The filter may read a match of this many bytes again.
const LONG: usize = 16;
/// The slot of a failed thread. That of any other has its start.
const FAILED: u64 = u64::MAX;

/// A filter with its NFA. The [`Words`] of `N` have a bit for each instruction.
pub struct Filtered<'p, S: Storage, F, N: Storage, W> {
    pub filter: &'p Searcher<S, F>,
    pub nfa: &'p Nfa<N>,
    /// What the simulation asks `W` for: enough for threads with one slot.
    pub words: usize,
    pub memory: PhantomData<W>,
}

/// The matches in a text that do not overlap an earlier one.
pub struct Matches<'p, 't, S: Storage, F, N: Storage, W> {
    filter: &'p Searcher<S, F>,
    candidates: matches::Matches<'p, 't, S, F>,
    /// Where the last long match of the filter ends.
    glance_until: usize,
    prefilter_usage: Effectiveness,
    verifier: Verifier<'p, 't, N, W>,
    at: usize,
    /// Where the last match ended, so that an empty one there does not count.
    last_end: Option<usize>,
}

struct Verifier<'p, 't, N: Storage, W> {
    nfa: &'p Nfa<N>,
    text: &'t [u8],
    words: usize,
    memory: PhantomData<W>,
    fuel: Fuel,
    /// The instructions that were reached at `failed_at`, of which those that read have failed.
    failed: Option<N::Words>,
    failed_at: usize,
    /// How far the simulation has read.
    frontier: usize,
}

/// No match starts at the candidate. The search goes on from this offset.
struct Resume(usize);

impl<'p, S: Storage, F: Finder, N: Storage, W: Words> Filtered<'p, S, F, N, W> {
    #[inline]
    pub fn is_match(&self, text: &[u8]) -> bool {
        self.find_at(text, 0).is_some()
    }

    #[inline]
    pub fn earliest_at(&self, text: &[u8], at: usize) -> Option<Match> {
        self.find_at(text, at)
    }

    #[inline(never)]
    pub fn find_at(&self, text: &[u8], at: usize) -> Option<Match> {
        if self.filter.has_no_room(text, at) || self.filter.has_no_window(text, at) {
            return None;
        }
        self.resume(text, at, None).next()
    }

    #[inline]
    pub fn find_iter<'t>(&self, text: &'t [u8]) -> Matches<'p, 't, S, F, N, W> {
        self.resume(text, 0, None)
    }

    /// The matches from `at` on, after one that ended at `last_end`.
    #[inline]
    pub fn resume<'t>(
        &self,
        text: &'t [u8],
        at: usize,
        last_end: Option<usize>,
    ) -> Matches<'p, 't, S, F, N, W> {
        Matches {
            filter: self.filter,
            candidates: matches::Matches::new(self.filter, text, at),
            glance_until: 0,
            prefilter_usage: Effectiveness::default(),
            verifier: self.verifier(text),
            at,
            last_end,
        }
    }

    #[inline(never)]
    pub fn match_at(&self, text: &[u8], at: usize) -> Option<Match> {
        if at > text.len() || self.nfa.classes.boundary(text, at) != at {
            return None;
        }
        let mut verifier = self.verifier(text);
        verifier.backtrack(at).unwrap_or_else(|_| verifier.simulate(at..at, true).ok())
    }

    fn verifier<'t>(&self, text: &'t [u8]) -> Verifier<'p, 't, N, W> {
        let Self { nfa, words, memory, .. } = *self;
        Verifier {
            nfa,
            text,
            words,
            memory,
            fuel: Fuel { left: TANK, per_byte: 0 },
            failed: None,
            failed_at: 0,
            frontier: 0,
        }
    }
}

impl<S: Storage, F: Finder, N: Storage, W: Words> Iterator for Matches<'_, '_, S, F, N, W> {
    type Item = Match;

    #[inline]
    fn next(&mut self) -> Option<Match> {
        if self.filter.has_no_room(self.verifier.text, self.at) { None } else { self.next_match() }
    }
}

impl<S: Storage, F: Finder, N: Storage, W: Words> Matches<'_, '_, S, F, N, W> {
    #[inline(never)]
    fn next_match(&mut self) -> Option<Match> {
        loop {
            let Some(start) = self.next_candidate() else {
                (self.at, self.glance_until) = (usize::MAX, 0);
                self.candidates.seek(self.at);
                return None;
            };
            self.advance(start);
            let (found, next) = match self.verifier.verify(start) {
                Ok(found) if found.start < found.end => (Some(found), found.end),
                Ok(empty) => {
                    (Some(empty).filter(|_| self.last_end != Some(empty.end)), empty.end + 1)
                }
                Err(Resume(next)) => (None, next),
            };
            self.advance(self.verifier.nfa.classes.boundary(self.verifier.text, next));
            self.candidates.seek(self.at);
            if let Some(found) = found {
                self.last_end = Some(found.end);
                return Some(found);
            }
        }
    }

    fn next_candidate(&mut self) -> Option<usize> {
        if self.at < self.glance_until {
            return glance::next_start(
                self.filter,
                self.verifier.text,
                self.at,
                &mut self.prefilter_usage,
            );
        }
        let Match { start, end, .. } = self.candidates.next()?;
        self.glance_until = if end - start > LONG { end } else { 0 };
        Some(start)
    }

    fn advance(&mut self, to: usize) {
        let earned = (to - self.at).min(TANK) * FUEL_PER_BYTE;
        (self.at, self.verifier.fuel.left) = (to, TANK.min(self.verifier.fuel.left + earned));
    }
}

impl<N: Storage, W: Words> Verifier<'_, '_, N, W> {
    /// The first match from `start` on, if it is near.
    fn verify(&mut self, start: usize) -> Result<Match, Resume> {
        match self.backtrack(start) {
            Ok(found) => found.ok_or(Resume(start + 1)),
            // Clearing its words takes as long as reading a few bytes for each hundred.
            Err(_) => self.simulate(start..start + LEAST_STRETCH + self.words / 64, false),
        }
    }

    /// The match at `at`, unless backtracking cannot tell.
    #[inline(never)]
    fn backtrack(&mut self, at: usize) -> Result<Option<Match>, OutOf> {
        if !self.nfa.can_backtrack {
            return Err(OutOf::Fuel);
        }
        let (span, stack) = (at..self.text.len(), &mut [[0; 2]; STACK]);
        backtrack::run(self.nfa, self.text, span, (&mut [], stack), &mut self.fuel)
    }

    /// The first match from the start of `stretch` on, or at it if `is_anchored`. Past the end of
    /// `stretch`, it gives up as soon as no thread is left.
    #[inline(never)]
    fn simulate(&mut self, stretch: Range<usize>, is_anchored: bool) -> Result<Match, Resume> {
        let (nfa, text, mut words) = (self.nfa, self.text, W::zeroed(self.words));
        let mut simulation = Simulation::new(nfa, 0..1, words.as_mut());
        let len = simulation.reached().len();
        let failed = &mut self.failed.get_or_insert_with(|| N::Words::zeroed(len)).as_mut()[..len];
        let (mut at, mut found) = (stretch.start, None);
        if at < self.frontier {
            at = self.failed_at;
            revive(nfa, (text, at), failed, &mut simulation);
        }
        loop {
            if found.is_none() && (at == stretch.start || at > stretch.start && !is_anchored) {
                simulation.spawn(nfa.start, at as u64);
            }
            let symbol = nfa.symbol(text, at);
            let accepts = simulation.step(text, at, symbol, &mut |outcome, slots| {
                found = Some(Match { outcome, start: slots[0] as usize, end: at });
                true
            });
            let is_idle = simulation.last_slot().is_none_or(|slot| slot == FAILED);
            let is_done = at == text.len() || is_idle && (found.is_some() || at >= stretch.end);
            if accepts || is_done && found.is_none() {
                failed.copy_from_slice(simulation.reached());
                self.failed_at = at;
            }
            if is_done {
                self.frontier = self.frontier.max(at);
                return found.ok_or(Resume(at + symbol.width));
            }
            at += symbol.width;
        }
    }
}

/// Adds a failed thread for each instruction of `reached` that reads the symbol at `at`.
fn revive<N: Storage>(
    nfa: &Nfa<N>,
    (text, at): (&[u8], usize),
    reached: &[u64],
    simulation: &mut Simulation<'_, N>,
) {
    let class = nfa.symbol(text, at).class;
    for (word, mut bits) in reached.iter().copied().enumerate() {
        while bits != 0 {
            let node = Node(word * 64 + bits.trailing_zeros() as usize);
            let step = nfa.instruction(node);
            if step.kind == Kind::Read && nfa.allows(step, text, at, class) {
                simulation.spawn(node, FAILED);
            }
            bits &= bits - 1;
        }
    }
}
