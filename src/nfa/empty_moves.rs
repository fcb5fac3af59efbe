//! Questions about the moves that read nothing.

use super::{Arrow, Closure, Nfa, NodeId, Order};
use crate::store::Jagged;
use crate::syntax::Context;

impl Nfa {
    /// Whether the first entry is sure to get nowhere, except at the start of the text.
    pub(crate) fn starts_at_edge(&self) -> bool {
        let is_guarded = self.entries[0].iter().all(|&node| self.sees_look(node));
        if !is_guarded || self.is_opaque() {
            return false;
        }
        let mut closure = Closure::new(self);
        let inside = Context::ALL.into_iter().filter(|&behind| behind != Context::Edge);
        inside.flat_map(|behind| self.contexts.distinct().map(move |ahead| (behind, ahead))).all(
            |at| {
                closure.compute(self, &self.entries[0], at, Order::Any);
                closure.reads.is_empty() && closure.tags.is_empty()
            },
        )
    }

    /// For each node, whether it accepts at once, whatever lies around.
    pub(crate) fn sure_nodes(&self) -> Vec<bool> {
        let mut is_sure = vec![false; self.node_count()];
        self.spread_back(
            |arrow| matches!(arrow, Arrow::Accept(_)),
            |node| !std::mem::replace(&mut is_sure[node.index()], true),
        );
        is_sure
    }

    /// Offers to `insert` each node that has an arrow which is a `seed`, and each with a free arrow
    /// to a node that it took.
    pub(super) fn spread_back(
        &self,
        seed: fn(Arrow) -> bool,
        mut insert: impl FnMut(NodeId) -> bool,
    ) {
        let free = self.all_arrows().filter_map(|(node, arrow)| match arrow {
            Arrow::Free(target) => Some((target.index(), node)),
            _ => None,
        });
        let sources = Jagged::group(self.node_count(), free);
        let seeds = self.all_arrows().filter(|&(_, arrow)| seed(arrow));
        let mut stack: Vec<NodeId> = seeds.map(|(node, _)| node).collect();
        while let Some(node) = stack.pop() {
            if insert(node) {
                stack.extend(&sources[node.index()]);
            }
        }
    }

    /// The nodes, each after all that it leads to without reading. `None` if a loop reads nothing.
    pub(crate) fn empty_move_order(&self) -> Option<Vec<NodeId>> {
        Some(self.nodes_off_empty_loops()).filter(|order| order.len() == self.node_count())
    }

    /// The same for those nodes that lead to no such loop. An arrow leads to its condition too.
    pub(super) fn nodes_off_empty_loops(&self) -> Vec<NodeId> {
        let empty = self.all_arrows().filter(|(_, arrow)| !matches!(arrow, Arrow::Read(..)));
        let moves =
            empty.flat_map(|(node, arrow)| self.needs(arrow).map(move |to| (to.index(), node)));
        off_loops(&Jagged::group(self.node_count(), moves))
    }
}

/// Of a graph with these `sources` for each node, the nodes that lead to no loop, each after all that
/// it leads to.
pub(super) fn off_loops(sources: &Jagged<NodeId>) -> Vec<NodeId> {
    let mut unmet = vec![0u32; sources.len()];
    sources.items().iter().for_each(|source| unmet[source.index()] += 1);
    let nodes = (0..sources.len()).filter(|&node| unmet[node] == 0);
    let (mut order, mut done): (Vec<_>, _) = (nodes.map(NodeId::new).collect(), 0);
    while let Some(node) = order.get(done) {
        done += 1;
        for &source in &sources[node.index()] {
            unmet[source.index()] -= 1;
            order.extend((unmet[source.index()] == 0).then_some(source));
        }
    }
    order
}
