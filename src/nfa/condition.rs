//! Look-around in an NFA: the condition that a *body*, a part of the NFA of its own, accepts.
//!
//! The nodes of bodies come before all others. The body of a look-behind reads backward. No loop in
//! a body reads nothing.

use super::{Arrow, Nfa, NodeId};
use crate::store::{Jagged, id_type};
use crate::syntax::Direction;

id_type! {
    /// One of an NFA's distinct conditions.
    ConditionId
}

/// Why the constructions of DFAs never meet a condition.
pub(super) const ELIMINATED: &str = "an NFA with conditions runs as it is, or has them eliminated";

/// Holds where some path from `entry` accepts, having read any amount in `direction`.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Condition {
    pub(crate) entry: NodeId,
    pub(crate) direction: Direction,
    pub(crate) is_negated: bool,
}

impl Nfa {
    /// The target of `arrow`, and the entry of its condition.
    pub(super) fn needs(&self, arrow: Arrow) -> impl Iterator<Item = NodeId> + Clone + use<> {
        let entry = match arrow {
            Arrow::Around(condition, _) => Some(self.conditions[condition.index()].entry),
            _ => None,
        };
        arrow.target().into_iter().chain(entry)
    }

    /// For each node, the direction in which it reads, if it is in the body of a condition.
    pub(crate) fn directions(&self) -> Vec<Option<Direction>> {
        let mut directions = vec![None; self.node_count()];
        for &Condition { entry, direction, .. } in &self.conditions {
            let mut stack = vec![entry];
            while let Some(node) = stack.pop() {
                if directions[node.index()].replace(direction).is_none() {
                    stack.extend(self.arrows[node.index()].iter().filter_map(|it| it.target()));
                }
            }
        }
        directions
    }

    /// For each node of a body, how deeply the conditions on the paths from it are nested.
    pub(super) fn heights(&self, directions: &[Option<Direction>]) -> Vec<usize> {
        let in_bodies = self.all_arrows().filter(|(node, _)| directions[node.index()].is_some());
        let turned = in_bodies.flat_map(|(node, arrow)| {
            self.needs(arrow).zip([0, 1]).map(move |(needed, rise)| (needed.index(), (node, rise)))
        });
        let sources = Jagged::group(self.node_count(), turned);
        let (mut heights, mut stack) =
            (vec![0; self.node_count()], Vec::from_iter(self.nodes().rev()));
        while let Some(node) = stack.pop() {
            for &(source, rise) in &sources[node.index()] {
                if heights[source.index()] < heights[node.index()] + rise {
                    heights[source.index()] = heights[node.index()] + rise;
                    stack.push(source);
                }
            }
        }
        heights
    }

    /// Whether it may take any length of text to settle a condition: whether a body has a loop that a
    /// path can go round without being sure to accept.
    pub(crate) fn has_endless_condition(&self) -> bool {
        let (directions, is_sure) = (self.directions(), self.sure_nodes());
        let is_open = |node: NodeId| directions[node.index()].is_some() && !is_sure[node.index()];
        let moves = self.all_arrows().filter_map(|(node, arrow)| Some((node, arrow.target()?)));
        let moves = moves.filter(|&(node, target)| is_open(node) && is_open(target));
        let turned = moves.map(|(node, target)| (target.index(), node));
        super::empty_moves::off_loops(&Jagged::group(self.node_count(), turned)).len()
            < self.node_count()
    }
}
