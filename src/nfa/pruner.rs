//! Dropping from a list of nodes those that add nothing to it.
//!
//! A node adds nothing if another in the list accepts all that it does. Where priorities count, that
//! other must come first: the dropped node could then never win, so the groups stay the same too.

use super::{Nfa, NodeId, Order};
use crate::store::Marks;

#[derive(Debug)]
pub(crate) struct Pruner {
    seen: Marks,
    seen_families: Marks,
    /// For each set of twins that is `seen`, its highest member so far.
    highest: Vec<NodeId>,
}

impl Pruner {
    pub(crate) fn new(nfa: &Nfa) -> Self {
        Self {
            seen: Marks::new(nfa.node_count()),
            seen_families: Marks::new(nfa.families.len()),
            highest: vec![NodeId::default(); nfa.node_count()],
        }
    }

    /// Adds those of `nodes` that count to `kept`, which is empty. They are sorted and distinct
    /// unless their order matters.
    #[inline]
    pub(crate) fn prune(
        &mut self,
        nfa: &Nfa,
        nodes: &[NodeId],
        order: Order,
        kept: &mut Vec<NodeId>,
    ) {
        if order == Order::Priority {
            self.begin();
            kept.extend(nodes.iter().filter(|&&node| self.can_win(nfa, node)));
        } else if let Some(node) = nfa.universal.iter().find(|n| nodes.binary_search(n).is_ok()) {
            kept.push(*node);
        } else if nfa.twins.is_empty() {
            kept.extend_from_slice(nodes);
        } else {
            // Only the highest of twins counts. This keeps `.*a.{0,200}` at 202 states, not 2²⁰⁰.
            self.seen.clear();
            let is_highest = |node: &&NodeId| self.seen.insert(nfa.twins[node.index()].index());
            kept.extend(nodes.iter().rev().filter(is_highest));
            kept.reverse();
        }
    }

    /// Starts a list in order of priority, whose nodes then go to [`Self::can_win`] one by one.
    #[inline]
    pub(crate) fn begin(&mut self) {
        self.seen.clear();
        self.seen_families.clear();
    }

    /// A node cannot win after itself, a copy of itself, or a higher twin.
    #[inline]
    pub(crate) fn can_win(&mut self, nfa: &Nfa, node: NodeId) -> bool {
        let family = nfa.families.get(node.index());
        if family.is_some_and(|family| !self.seen_families.insert(family.index())) {
            return false;
        }
        let twin = nfa.twins.get(node.index()).unwrap_or(&node).index();
        let can_win = self.seen.insert(twin) || node > self.highest[twin];
        if can_win {
            self.highest[twin] = node;
        }
        can_win
    }
}
