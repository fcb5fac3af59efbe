//! State elimination: replace each path through a state by an edge that carries a regex.
//!
//! The state to go next is the one whose removal adds the least text (Delgado and Morais, 2004).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::terms::{TermId, Terms};
use crate::dfa::Dfa;
use crate::limits::Limits;

/// Each level of a term is at least one of the 250 that a parser allows.
const DEEPEST: usize = 250;

/// The DFA's states, and then a source and a sink.
struct Network<'t> {
    terms: &'t mut Terms,
    out: Vec<BTreeMap<usize, TermId>>,
    sources: Vec<BTreeSet<usize>>,
    /// The size of all terms on edges. Simplifying aside, each ends up in the result.
    size: usize,
}

/// A term for `dfa`, read backwards if `is_reversed`; `None` if it would be far past `longest`.
pub(super) fn eliminate(
    dfa: &Dfa,
    is_reversed: bool,
    terms: &mut Terms,
    longest: usize,
    limits: Limits,
) -> Option<TermId> {
    let (graph, count) = (dfa.graph(), dfa.state_count());
    let classes: Vec<TermId> =
        dfa.alphabet().sets().into_iter().map(|set| terms.set(set)).collect();
    let (empty, nothing) = (terms.empty(), terms.nothing());
    let (out, sources) = (vec![BTreeMap::new(); count + 2], vec![BTreeSet::new(); count + 2]);
    let mut network = Network { terms, out, sources, size: 0 };
    let (source, sink) = (count, count + 1);
    let (entry, exit) = if is_reversed { (sink, source) } else { (source, sink) };
    let inner = graph
        .all_edges()
        .map(|(from, e)| (from.index(), e.target.index(), classes[e.class.index()]));
    let starts = dfa.start_id().map(|start| (entry, start.index(), empty));
    let ends = graph.states().filter(|&s| graph.accepts(s)).map(|s| (s.index(), exit, empty));
    for (from, to, term) in inner.chain(starts).chain(ends) {
        if is_reversed { network.link(to, from, term) } else { network.link(from, to, term) }?;
    }

    // Of equal weights, the state furthest from the source goes first.
    let key = |network: &Network<'_>, state: usize| {
        (Reverse(network.weight(state)), if is_reversed { count - state } else { state }, state)
    };
    let mut queue: BinaryHeap<_> = (0..count).map(|state| key(&network, state)).collect();
    while let Some(entry @ (_, _, state)) = queue.pop() {
        if !network.out[state].is_empty() && entry == key(&network, state) {
            let neighbours = network.remove(state, longest)?;
            let degree = |&state: &usize| network.sources[state].len() + network.out[state].len();
            network.terms.steps +=
                16 * neighbours.iter().filter(|&&s| s < count).map(degree).sum::<usize>() as u64;
            queue.extend(neighbours.into_iter().filter(|&s| s < count).map(|s| key(&network, s)));
            limits.check(0, network.terms.memory() + queue.len() * 48, network.terms.steps).ok()?;
        }
    }
    Some(network.out[source].get(&sink).copied().unwrap_or(nothing))
}

impl Network<'_> {
    fn link(&mut self, from: usize, to: usize, term: TermId) -> Option<()> {
        let term = match self.unlink(from, to) {
            Some(old) => self.terms.either(old, term),
            None => term,
        };
        self.out[from].insert(to, term);
        self.sources[to].insert(from);
        self.size += self.terms.size(term);
        (self.terms.depth(term) <= DEEPEST).then_some(())
    }

    fn unlink(&mut self, from: usize, to: usize) -> Option<TermId> {
        let term = self.out[from].remove(&to)?;
        self.sources[to].remove(&from);
        self.size -= self.terms.size(term);
        Some(term)
    }

    /// How much text removing `state` adds.
    fn weight(&self, state: usize) -> usize {
        let size = |term: &TermId| self.terms.size(*term);
        let ins = self.sources[state].iter().filter(|&&from| from != state);
        let outs = self.out[state].iter().filter(|(to, _)| **to != state);
        let (more_ins, more_outs) =
            (ins.clone().count().max(1) - 1, outs.clone().count().max(1) - 1);
        let paths = (more_ins + 1) * (more_outs + 1);
        ins.map(|&from| size(&self.out[from][&state])).sum::<usize>() * more_outs
            + outs.map(|(_, term)| size(term)).sum::<usize>() * more_ins
            + self.out[state].get(&state).map_or(0, size) * (paths - 1)
    }

    /// Returns the neighbours of the state.
    fn remove(&mut self, state: usize, longest: usize) -> Option<BTreeSet<usize>> {
        let around = self.unlink(state, state).map(|term| self.terms.repeat(term, 0, None));
        let (froms, tos) = (self.sources[state].clone(), self.out[state].clone().into_keys());
        let outs: Vec<_> = tos.filter_map(|to| Some((to, self.unlink(state, to)?))).collect();
        for &from in &froms {
            let before = self.unlink(from, state)?;
            for &(to, after) in &outs {
                let path = self.terms.sequence([before].into_iter().chain(around).chain([after]));
                self.link(from, to, path).filter(|()| self.size / 4 <= longest)?;
            }
        }
        Some(froms.into_iter().chain(outs.into_iter().map(|(to, _)| to)).collect())
    }
}
