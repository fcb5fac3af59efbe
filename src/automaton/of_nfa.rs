//! One of the pipeline's NFAs as an automaton, so that an explanation can show it.

use super::{NamedGraph, Names};
use crate::alphabet::{Alphabet, ClassId};
use crate::dfa::{Edge, Graph, Labeller, StateId};
use crate::nfa::{Arrow, Nfa, NodeId};
use crate::store::Jagged;

impl NamedGraph {
    /// `nfa` has no assertions. All of its entries are starts.
    pub(crate) fn of_nfa(alphabet: &Alphabet, nfa: &Nfa, names: Names) -> Self {
        let (epsilon, state) =
            (ClassId::new(alphabet.class_count()), |node: NodeId| StateId::new(node.index()));
        let (mut edges, mut labels, mut labeller) = (Jagged::default(), vec![], Labeller::new());
        for arrows in nfa.arrows.rows() {
            let (mut row, mut tags) = (Vec::new(), Vec::new());
            for &arrow in arrows {
                match arrow {
                    Arrow::Read(set, to) => row.extend(
                        nfa.sets[set.index()]
                            .iter()
                            .map(|&class| Edge { class, target: state(to) }),
                    ),
                    Arrow::Free(to) | Arrow::Look(_, to) | Arrow::Around(_, to) => {
                        row.push(Edge { class: epsilon, target: state(to) });
                    }
                    Arrow::Accept(tag) => tags.push(tag),
                }
            }
            row.sort_unstable();
            row.dedup();
            tags.sort_unstable();
            edges.push_row(row);
            labels.push(labeller.label(&tags));
        }
        let mut starts: Vec<_> = nfa.entries.items().iter().map(|&n| Some(state(n))).collect();
        starts.extend(starts.is_empty().then_some(None));
        let class_count = epsilon.index() + 1;
        let graph = Graph { class_count, starts, edges, labels, tags: labeller.finish() };
        Self::new(alphabet.clone(), graph, names)
    }

    /// The same automaton with its reachable states numbered breadth-first.
    pub(crate) fn renumbered(&self) -> Self {
        let mut graph = self.graph.renumber();
        (0..graph.state_count()).for_each(|row| graph.edges[row].sort_unstable());
        let names = Names::places(graph.state_count());
        self.with_states(graph, names)
    }
}
