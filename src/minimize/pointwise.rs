//! The pointwise algorithm: ask of each two states, on their own, whether they are equivalent.
//!
//! A query walks the pairs that its two states lead to, depth first, and assumes that any pair it
//! has met is equivalent. If it meets different labels, every pair on its path differs, whatever
//! was assumed, and is remembered at once. If it does not, the assumptions bear each other out, and
//! only then are they remembered. They stay assumed for the whole query: dropping them on the way
//! back, as the paper does, takes exponential time.
//!
//! One query costs O(k n²). All of them cost O(k n⁴) at worst, and far less in practice.
//!
//! Source: Watson's taxonomy, algorithm 4.9.

use super::choice::Choice;
use super::complete::{Complete, Letter};
use super::pairs::Pair;
use super::run::{Event, Run};
use crate::limits::Limit;
use crate::store::HashMap;

/// What is known to be equivalent.
pub(super) trait Equivalences {
    fn contains(&mut self, pair: Pair) -> bool;
    /// Returns the bytes that this took.
    fn insert(&mut self, pair: Pair) -> usize;
}

/// The words of the table of pairs that are not empty, so that few queries need little memory.
#[derive(Default)]
pub(super) struct PairSet(HashMap<u64, u64>);

impl Equivalences for PairSet {
    #[inline]
    fn contains(&mut self, pair: Pair) -> bool {
        self.0.get(&(pair.index() / 64)).is_some_and(|word| word >> (pair.index() % 64) & 1 == 1)
    }

    #[inline]
    fn insert(&mut self, pair: Pair) -> usize {
        const MEMORY_PER_WORD: usize = 48;
        let word = self.0.entry(pair.index() / 64).or_default();
        let is_new = *word == 0;
        *word |= 1 << (pair.index() % 64);
        if is_new { MEMORY_PER_WORD } else { 0 }
    }
}

/// Answers queries, and remembers what each one proved.
pub(super) struct Oracle<'d, E> {
    dfa: &'d Complete,
    pub(super) equivalent: E,
    different: PairSet,
    assumed: PairSet,
    visited: Vec<Pair>,
    /// The most pairs that a query has visited, whose memory is accounted for.
    most_visited: usize,
    /// Each pair on the way, with the next letter to try from it.
    path: Vec<(Pair, usize)>,
}

/// What the look-ups for one pair count as.
const STEPS_PER_PAIR: usize = 4;
/// A pair that is assumed, visited and on the path.
const MEMORY_PER_PAIR: usize = 96;

impl<'d, E: Equivalences> Oracle<'d, E> {
    pub(super) fn new(dfa: &'d Complete, equivalent: E) -> Self {
        let (different, assumed, visited, path) = Default::default();
        Self { dfa, equivalent, different, assumed, visited, most_visited: 0, path }
    }

    /// Refuses at once a DFA whose pairs could not all be asked about.
    pub(super) fn foresee_all(&self, run: &Run) -> Result<(), Limit> {
        run.foresee(Pair::count(self.dfa.state_count()).saturating_mul(4 * STEPS_PER_PAIR))
    }

    /// The answer, if the labels or an earlier query give it.
    #[inline]
    pub(super) fn recall(&mut self, pair: Pair, run: &mut Run) -> Result<Option<bool>, Limit> {
        run.spend(STEPS_PER_PAIR)?;
        if self.dfa.label(pair.0) != self.dfa.label(pair.1) || self.different.contains(pair) {
            return Ok(Some(false));
        }
        Ok(self.equivalent.contains(pair).then_some(true))
    }

    /// Decides a pair that [`Self::recall`] knows nothing of.
    pub(super) fn query(&mut self, pair: Pair, run: &mut Run) -> Result<bool, Limit> {
        self.assume(pair, run)?;
        while let Some((pair, tried)) = self.path.last_mut() {
            if *tried == self.dfa.letter_count() {
                self.path.pop();
                continue;
            }
            let next = pair.next(self.dfa, Letter::new(*tried));
            *tried += 1;
            let Some(next) = next else { continue };
            match self.recall(next, run)? {
                Some(false) => break,
                None if !self.assumed.contains(next) => self.assume(next, run)?,
                _ => {}
            }
        }

        let are_equivalent = self.path.is_empty();
        let path = self.path.iter().map(|step| step.0);
        run.record(|| {
            let pairs = if are_equivalent { self.visited.clone() } else { path.collect() };
            Event::Answered { are_equivalent, pairs }
        });
        for (pair, _) in self.path.drain(..) {
            run.reserve(self.different.insert(pair))?;
        }
        for pair in self.visited.drain(..) {
            self.assumed.0.remove(&(pair.index() / 64));
            if are_equivalent {
                run.reserve(self.equivalent.insert(pair))?;
            }
        }
        Ok(are_equivalent)
    }

    fn assume(&mut self, pair: Pair, run: &mut Run) -> Result<(), Limit> {
        self.assumed.insert(pair);
        self.visited.push(pair);
        self.path.push((pair, 0));
        if self.visited.len() > self.most_visited {
            self.most_visited += 1;
            run.reserve(MEMORY_PER_PAIR)?;
        }
        run.spend(2 * STEPS_PER_PAIR + self.dfa.letter_count())
    }
}

/// Whether the two states of `pair` are equivalent.
pub(crate) fn decide(dfa: &Complete, pair: Pair, run: &mut Run) -> Result<bool, Limit> {
    let mut oracle = Oracle::new(dfa, PairSet::default());
    oracle.recall(pair, run)?.map_or_else(|| oracle.query(pair, run), Ok)
}

pub(super) fn run(dfa: &Complete, run: &mut Run) -> Result<Choice, Limit> {
    let mut oracle = Oracle::new(dfa, PairSet::default());
    oracle.foresee_all(run)?;
    for pair in Pair::all(dfa.state_count()) {
        if oracle.recall(pair, run)?.is_none() {
            oracle.query(pair, run)?;
        }
    }
    Ok(Choice::by_test(dfa.state_count(), |p, q| oracle.equivalent.contains(Pair(p, q))))
}
