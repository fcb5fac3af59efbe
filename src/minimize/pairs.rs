//! The table of pairs: one bit for each two states, set once they are known to differ.

use bit_set::BitSet;

use super::choice::Choice;
use super::complete::{Complete, Letter};
use super::run::{Event, Run};
use crate::dfa::StateId;
use crate::limits::Limit;

/// Two different states, the lower first.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Pair(pub(crate) StateId, pub(crate) StateId);

impl Pair {
    #[inline]
    pub(crate) fn new(p: StateId, q: StateId) -> Option<Self> {
        (p != q).then(|| Self(p.min(q), p.max(q)))
    }

    /// Every pair of `count` states, in order of [`Pair::index`].
    pub(crate) fn all(count: usize) -> impl Iterator<Item = Self> {
        (1..count).flat_map(|q| (0..q).map(move |p| Self(StateId::new(p), StateId::new(q))))
    }

    pub(super) fn count(states: usize) -> usize {
        states.saturating_mul(states.saturating_sub(1)) / 2
    }

    /// Its place in the triangle.
    #[inline]
    pub(super) fn index(self) -> u64 {
        let (p, q) = (self.0.index() as u64, self.1.index() as u64);
        q * (q - 1) / 2 + p
    }

    /// Where `letter` leads the two, unless that is one state.
    #[inline]
    pub(crate) fn next(self, dfa: &Complete, letter: Letter) -> Option<Self> {
        Self::new(dfa.next(self.0, letter), dfa.next(self.1, letter))
    }
}

#[derive(Clone)]
pub(super) struct PairTable<'d> {
    dfa: &'d Complete,
    marked: BitSet,
    /// The marks that a watcher has not yet been told of.
    news: Option<Vec<(Pair, Letter)>>,
}

impl<'d> PairTable<'d> {
    /// Marks the pairs whose labels differ. Refuses at once a DFA that could not be finished.
    pub(super) fn new(dfa: &'d Complete, run: &mut Run) -> Result<Self, Limit> {
        const LEAST_LAPS: usize = 4;
        let pairs = Pair::count(dfa.state_count());
        run.reserve(pairs / 4)?;
        run.foresee(pairs.saturating_mul(LEAST_LAPS * dfa.letter_count().max(1)))?;
        let mut marked = BitSet::with_capacity(pairs);
        let differ = |pair: &Pair| dfa.label(pair.0) != dfa.label(pair.1);
        marked.extend(Pair::all(dfa.state_count()).filter(differ).map(|p| p.index() as usize));
        Ok(Self { dfa, marked, news: run.is_watched().then(Vec::new) })
    }

    #[inline]
    pub(super) fn is_marked(&self, pair: Pair) -> bool {
        self.marked.contains(pair.index() as usize)
    }

    /// Whether `letter` leads `pair` to a marked pair.
    #[inline]
    pub(super) fn leads_to_mark(&self, pair: Pair, letter: Letter) -> bool {
        pair.next(self.dfa, letter).is_some_and(|next| self.is_marked(next))
    }

    /// A letter that leads `pair` to a marked pair, if it is not marked itself.
    #[inline]
    pub(super) fn reason(&self, pair: Pair, run: &mut Run) -> Result<Option<Letter>, Limit> {
        if self.is_marked(pair) {
            return run.spend(1).map(|()| None);
        }
        run.spend(1 + self.dfa.letter_count())?;
        Ok(self.dfa.letters().find(|&letter| self.leads_to_mark(pair, letter)))
    }

    /// Marks `pair` because of where `letter` leads it, and tells whether that is news.
    #[inline]
    pub(super) fn mark(&mut self, pair: Pair, letter: Letter) -> bool {
        let is_new = self.marked.insert(pair.index() as usize);
        if let Some(news) = self.news.as_mut().filter(|_| is_new) {
            news.push((pair, letter));
        }
        is_new
    }

    /// Reports the marks since the last call as one step.
    #[inline]
    pub(super) fn end_step(&mut self, run: &mut Run) {
        if let Some(news) = self.news.as_mut().filter(|news| !news.is_empty()) {
            run.record(|| Event::Marked(std::mem::take(news)));
        }
    }

    /// The equivalence of the unmarked pairs, once no more can be marked.
    pub(super) fn finish(self) -> Choice {
        Choice::by_test(self.dfa.state_count(), |p, q| !self.is_marked(Pair(p, q)))
    }
}
