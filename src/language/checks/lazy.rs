//! The subset automaton of both sides, built only where a search goes.

use crate::alphabet::ClassId;
use crate::dfa::{Edge, Reading, StateId, Subsets, merge_rows};
use crate::language::readable::{Legibility, Readable};
use crate::limits::Limits;
use crate::nfa::{Nfa, Overflow};
use crate::store::Jagged;

/// A state of each side; `None` is the dead state.
pub(super) type Pair = (Option<StateId>, Option<StateId>);

/// What a pair costs in the tree and the hash table of a search.
pub(super) const MEMORY_PER_PAIR: usize = 96;

pub(super) struct Lazy<'n> {
    pub(super) subsets: Subsets<'n>,
    readable: &'n Readable,
    limits: Limits,
    edges: Jagged<Edge>,
    /// For each state that was expanded, its row of `edges`, and one bit for each of its tags.
    /// Both sides have the one pattern 0, so tags are small.
    expanded: Vec<Option<(u32, u8)>>,
}

impl<'n> Lazy<'n> {
    pub(super) fn new(nfa: &'n Nfa, readable: &'n Readable, limits: Limits) -> Self {
        let (edges, expanded) = Default::default();
        Self { subsets: Subsets::new(nfa, Reading::Whole), readable, limits, edges, expanded }
    }

    /// The tags of each side, as bits.
    pub(super) fn tags(&mut self, (a, b): Pair) -> [u8; 2] {
        [a, b].map(|state| state.map_or(0, |state| self.expand(state).1))
    }

    /// Where each class no worse than `worst` leads, the most legible first.
    pub(super) fn steps(&mut self, (a, b): Pair, worst: Legibility) -> Vec<(ClassId, Pair)> {
        let rows = [a, b].map(|state| state.map(|state| self.expand(state).0 as usize));
        let [a, b] = rows.map(|row| row.map_or(&[][..], |row| &self.edges[row]));
        let legible = merge_rows(a, b).filter(|step| self.readable.rank(step.0).0 <= worst);
        let mut steps: Vec<_> = legible.collect();
        steps.sort_unstable_by_key(|step| self.readable.rank(step.0));
        self.subsets.charge(8 * steps.len() as u64);
        steps
    }

    /// Fails if a search of this many `pairs`, with `memory` more bytes, passes a limit.
    pub(super) fn check(&self, pairs: usize, memory: usize) -> Result<(), Overflow> {
        let memory = memory + pairs * MEMORY_PER_PAIR + self.edges.memory() * 2;
        self.subsets.check_with(self.limits, pairs, memory)
    }

    fn expand(&mut self, state: StateId) -> (u32, u8) {
        self.expanded.resize(self.subsets.len(), None);
        *self.expanded[state.index()].get_or_insert_with(|| {
            let (edges, tags) = self.subsets.expand(state);
            let bits = tags.iter().fold(0, |bits, tag| bits | 1 << tag.index());
            (self.edges.push_row(edges.iter().copied()) as u32, bits)
        })
    }
}
