//! Questions about the paths of a graph.

use std::collections::VecDeque;

use bit_set::BitSet;

use super::{Edge, Graph, StateId};
use crate::store::Jagged;

/// All that `edges` lead to from the states in `queue`, and those too.
fn spread(mut queue: Vec<StateId>, edges: &Jagged<Edge>) -> BitSet {
    let mut found = BitSet::with_capacity(edges.len());
    queue.retain(|state| found.insert(state.index()));
    let mut done = 0;
    while let Some(state) = queue.get(done) {
        done += 1;
        let targets = edges[state.index()].iter().map(|edge| edge.target);
        queue.extend(targets.filter(|target| found.insert(target.index())));
    }
    found
}

impl Graph {
    /// The states that some string leads to.
    pub(crate) fn reachable_states(&self) -> BitSet {
        spread(self.starts.iter().flatten().copied().collect(), &self.edges)
    }

    /// The states from which some string is accepted. `incoming` is [`Graph::incoming`].
    pub(crate) fn live_states(&self, incoming: &Jagged<Edge>) -> BitSet {
        spread(self.states().filter(|&state| self.accepts(state)).collect(), incoming)
    }

    /// The same with no need for the incoming edges, if each sweep over the states that are still
    /// in doubt settles a good part of them. The sweeps take linear time together.
    pub(crate) fn live_states_by_sweeps(&self) -> Option<BitSet> {
        let mut live: BitSet =
            self.states().filter(|&s| self.accepts(s)).map(StateId::index).collect();
        let mut doubtful: Vec<StateId> =
            self.states().rev().filter(|&s| !self.accepts(s)).collect();
        loop {
            let before = doubtful.len();
            doubtful.retain(|&state| {
                let is_live = self.edges_of(state).iter().any(|e| live.contains(e.target.index()));
                !(is_live && live.insert(state.index()))
            });
            if doubtful.len() == before {
                return Some(live);
            } else if doubtful.len() > before - before / 4 {
                return None;
            }
        }
    }

    /// The states that `keep` holds for, each before its successors; `None` if they form a cycle.
    pub(crate) fn topological_order(&self, keep: impl Fn(StateId) -> bool) -> Option<Vec<StateId>> {
        let mut unmet = vec![0u32; self.state_count()];
        let kept = self.states().filter(|&state| keep(state));
        for edge in kept.clone().flat_map(|state| self.edges_of(state)) {
            unmet[edge.target.index()] += 1;
        }
        let mut order: Vec<StateId> = kept.clone().filter(|s| unmet[s.index()] == 0).collect();
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            for edge in self.edges_of(state) {
                unmet[edge.target.index()] -= 1;
                if unmet[edge.target.index()] == 0 && keep(edge.target) {
                    order.push(edge.target);
                }
            }
        }
        (order.len() == kept.count()).then_some(order)
    }

    /// The fewest symbols that lead to each state, or `usize::MAX` if none do.
    pub(crate) fn depths(&self) -> Vec<usize> {
        let mut depths = vec![usize::MAX; self.state_count()];
        let mut queue: VecDeque<_> =
            self.starts.iter().flatten().map(|&start| (start, 0)).collect();
        while let Some((state, depth)) = queue.pop_front() {
            if depth < depths[state.index()] {
                depths[state.index()] = depth;
                queue.extend(self.edges_of(state).iter().map(|edge| (edge.target, depth + 1)));
            }
        }
        depths
    }
}
