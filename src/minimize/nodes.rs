//! Finding the nodes of an NFA that are copies of each other.
//!
//! Where priorities count, a state of the DFA is a *list* of nodes, so k copies of one loop, as in
//! `(a=.+|b=.+|c=.+)+$`, can stand in k! orders. But a node cannot win after a copy of itself.
//! With each arrow's place and kind for its letter, an NFA is a DFA, and Hopcroft's algorithm finds
//! the copies.

use super::hopcroft;
use super::partition::Partition;
use crate::alphabet::ClassId;
use crate::dfa::{Edge, StateId};
use crate::nfa::{Arrow, Nfa, NodeId};
use crate::store::{Interner, Jagged};

/// Whether copies are worth looking for. A larger NFA is mostly a list of words, which has none.
pub(crate) fn has_families(nfa: &Nfa) -> bool {
    nfa.node_count() <= 1 << 14
}

/// For each node, a number below their count that only nodes for the same strings share.
pub(crate) fn families(nfa: &Nfa) -> Vec<NodeId> {
    let (mut letters, mut edges) = (Interner::default(), Vec::new());
    for (node, arrows) in nfa.arrows.rows().enumerate() {
        for (place, &arrow) in arrows.iter().enumerate() {
            let (letter, target) = match arrow {
                Arrow::Read(set, target) => ([place, 0, set.index()], target),
                Arrow::Look(look, target) => ([place, 1, look.index()], target),
                Arrow::Free(target) => ([place, 2, 0], target),
                Arrow::Around(condition, target) => ([place, 4, condition.index()], target),
                Arrow::Accept(tag) => ([place, 3, tag.index()], NodeId::new(node)),
            };
            let class = ClassId::new(letters.intern(&letter));
            edges.push((target.index(), Edge { class, target: StateId::new(node) }));
        }
    }
    let incoming = Jagged::group(nfa.node_count(), edges.iter().copied());
    let mut partition = Partition::new(1, std::iter::repeat_n(0, nfa.node_count()));
    hopcroft::refine(&mut partition, &incoming, letters.len());
    let family = |node| NodeId::new(partition.block_of(StateId::new(node)).index());
    (0..nfa.node_count()).map(family).collect()
}
