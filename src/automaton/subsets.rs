//! The subset construction of the textbooks, whose states are whole ε-closed sets.
//!
//! The pipeline's own construction keeps less of each set, and prunes it. This one is for when
//! people will see the sets.

use super::{Automaton, NamedGraph, Names};
use crate::dfa::{Edge, Graph, Labeller, MEMORY_PER_EDGE, MEMORY_PER_STATE, StateId};
use crate::limits::{Limit, Limits};
use crate::store::{Interner, Jagged, Marks};

impl NamedGraph {
    /// Adds all that ε-moves lead `states` to, and sorts them. Returns the steps that it took.
    pub(super) fn close(&self, states: &mut Vec<StateId>, seen: &mut Marks) -> usize {
        seen.clear();
        let mut steps = states.len();
        states.retain(|state| seen.insert(state.index()));
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            done += 1;
            let edges = self.graph.edges_of(state).iter().rev();
            for edge in edges.take_while(|edge| Some(edge.class) == self.epsilon()) {
                states.extend(seen.insert(edge.target.index()).then_some(edge.target));
                steps += 1;
            }
        }
        states.sort_unstable();
        steps
    }
}

impl Automaton {
    /// The DFA of the sets that can be reached from each of `entries`, which are its starts.
    pub(crate) fn subsets(
        &self,
        entries: &[&[StateId]],
        limits: Limits,
    ) -> Result<NamedGraph, Limit> {
        /// What sorting and hashing a member count as.
        const STEPS_PER_MEMBER: u64 = 4;
        let nfa = &*self.0;
        let (mut subsets, mut seen) = (Interner::default(), Marks::new(self.state_count()));
        let mut steps = 0;
        let mut number = |mut states: Vec<StateId>, subsets: &mut Interner<StateId>, memory| {
            steps += nfa.close(&mut states, &mut seen) as u64 * STEPS_PER_MEMBER;
            let state = (!states.is_empty()).then(|| StateId::new(subsets.intern(&states)));
            let memory = memory + subsets.memory() + subsets.len() * MEMORY_PER_STATE;
            limits.check(subsets.len(), memory, steps).map(|()| state)
        };
        let starts = entries.iter().map(|entry| number(entry.to_vec(), &mut subsets, 0));
        let starts = starts.collect::<Result<_, _>>()?;

        let (mut edges, mut labels, mut labeller) = (Jagged::default(), vec![], Labeller::new());
        while labels.len() < subsets.len() {
            let members = subsets[labels.len()].iter();
            let mut tags: Vec<_> = members.clone().flat_map(|&s| nfa.graph.tags_of(s)).collect();
            tags.sort_unstable();
            tags.dedup();
            labels.push(labeller.label(&tags.into_iter().copied().collect::<Vec<_>>()));
            let mut moves: Vec<&Edge> = members.flat_map(|&s| nfa.graph.edges_of(s)).collect();
            moves.retain(|edge| Some(edge.class) != nfa.epsilon());
            moves.sort_unstable();
            for moves in moves.chunk_by(|a, b| a.class == b.class) {
                let targets = moves.iter().map(|edge| edge.target).collect();
                let memory = edges.items().len() * MEMORY_PER_EDGE;
                if let Some(target) = number(targets, &mut subsets, memory)? {
                    edges.push(Edge { class: moves[0].class, target });
                }
            }
            edges.end_row();
        }
        let class_count = nfa.alphabet.class_count();
        let graph = Graph { class_count, starts, edges, labels, tags: labeller.finish() };
        let names = Names::Subsets(subsets.into_lists(), self.clone());
        Ok(nfa.with_states(graph, names))
    }

    /// The DFA of the sets that can be reached from the starts.
    pub(crate) fn determinize(&self, limits: Limits) -> Result<NamedGraph, Limit> {
        let starts: Vec<StateId> = self.0.graph.starts.iter().flatten().copied().collect();
        self.subsets(&[&starts], limits)
    }
}

impl NamedGraph {
    /// Another automaton over the same letters.
    pub(crate) fn with_states(&self, graph: Graph, names: Names) -> Self {
        Self {
            letters: self.letters.clone(),
            vocabulary: self.vocabulary.clone(),
            set_size: self.set_size,
            limits: self.limits,
            ..Self::new(self.alphabet.clone(), graph, names)
        }
    }

    /// The states that a start can reach, in their own order, if that is not all of them.
    pub(crate) fn reachable_part(&self) -> Option<Self> {
        let (graph, reachable) = (&self.graph, self.graph.reachable_states());
        if reachable.count() == graph.state_count() {
            return None;
        }
        let kept: Vec<StateId> = reachable.iter().map(StateId::new).collect();
        let mut numbers = vec![StateId::default(); graph.state_count()];
        kept.iter().enumerate().for_each(|(new, old)| numbers[old.index()] = StateId::new(new));
        let moved = |edge: &Edge| Edge { class: edge.class, target: numbers[edge.target.index()] };
        let part = Graph {
            class_count: graph.class_count,
            starts: graph.starts.iter().map(|start| start.map(|s| numbers[s.index()])).collect(),
            edges: kept.iter().map(|&state| graph.edges_of(state).iter().map(moved)).collect(),
            labels: kept.iter().map(|state| graph.labels[state.index()]).collect(),
            tags: graph.tags.clone(),
        };
        let names = match &self.names {
            Names::Numbers(all) => Names::Numbers(kept.iter().map(|s| all[s.index()]).collect()),
            names => Names::Words(kept.iter().map(|&state| names.of(state)).collect()),
        };
        Some(self.with_states(part, names))
    }
}
