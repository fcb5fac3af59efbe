//! Nondeterministic automata over classes, with ε-moves, assertions and priorities.

mod blame;
mod closure;
mod distance;
mod overflow;
mod resolve;
mod reverse;
mod simulate;
mod thompson;

use bit_set::BitSet;

pub(crate) use closure::{Closure, Order};
pub(crate) use overflow::{Overflow, Subject};
pub(crate) use thompson::{Branch, thompson};

use crate::alphabet::{ClassId, Contexts};
use crate::store::{Jagged, id_type};
use crate::syntax::Look;

id_type! {
    /// A state of an NFA.
    NodeId
}
id_type! {
    /// A set of classes. The first ones hold one class each, and have its number.
    SetId
}
id_type! {
    /// What an automaton reports where it accepts: usually the number of a pattern or rule.
    Tag
}
id_type! {
    /// One of an NFA's distinct assertions.
    LookId
}

/// A move out of a node.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Arrow {
    Read(SetId, NodeId),
    Free(NodeId),
    Look(LookId, NodeId),
    Accept(Tag),
}

impl Default for Arrow {
    fn default() -> Self {
        Self::Accept(Tag::new(0))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Nfa {
    /// Each node's arrows, the most preferred first.
    pub(crate) arrows: Jagged<Arrow>,
    /// The classes of each set, in order.
    pub(crate) sets: Jagged<ClassId>,
    /// The entries: each is a list of nodes, and becomes one start state of a DFA.
    pub(crate) entries: Jagged<NodeId>,
    pub(crate) contexts: Contexts,
    pub(crate) looks: Vec<Look>,
    /// The nodes that can reach an assertion without reading.
    sees_look: BitSet,
    /// For a node in an optional copy of `x{m,n}`, the same node in the last copy; else itself.
    /// Of two twins, the higher has more copies left, and so accepts all that the lower does.
    /// Empty if there are none.
    pub(crate) twins: Vec<NodeId>,
    /// For each node, a number that only nodes for the same strings share. May be empty.
    pub(crate) families: Vec<NodeId>,
    /// The nodes that accept every string, with the one tag of their entry. In order.
    pub(crate) universal: Vec<NodeId>,
    regions: Vec<blame::Region>,
}

impl Nfa {
    /// An NFA with no assertions, whose sets are the single classes.
    pub(crate) fn plain(
        class_count: usize,
        arrows: Jagged<Arrow>,
        entries: Jagged<NodeId>,
    ) -> Self {
        Self {
            arrows,
            sets: (0..class_count).map(|class| [ClassId::new(class)]).collect(),
            entries,
            contexts: Contexts::none(class_count),
            looks: Vec::new(),
            sees_look: BitSet::new(),
            twins: Vec::new(),
            families: Vec::new(),
            universal: Vec::new(),
            regions: Vec::new(),
        }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.arrows.len()
    }

    pub(crate) fn class_count(&self) -> usize {
        self.contexts.of_classes().len()
    }

    /// Whether what `node` does depends on the context behind it.
    #[inline]
    pub(crate) fn sees_look(&self, node: NodeId) -> bool {
        !self.looks.is_empty() && self.sees_look.contains(node.index())
    }

    /// Every arrow with the node that it leaves.
    fn all_arrows(&self) -> impl Iterator<Item = (NodeId, Arrow)> + Clone {
        let rows = self.arrows.rows().enumerate();
        rows.flat_map(|(node, row)| row.iter().map(move |&arrow| (NodeId::new(node), arrow)))
    }

    fn find_looks(&mut self) {
        if self.looks.is_empty() {
            return;
        }
        let free = self.all_arrows().filter_map(|(node, arrow)| match arrow {
            Arrow::Free(target) => Some((target.index(), node)),
            _ => None,
        });
        let sources = Jagged::group(self.node_count(), free);
        let looking = self.all_arrows().filter(|(_, arrow)| matches!(arrow, Arrow::Look(..)));
        let mut stack: Vec<NodeId> = looking.map(|(node, _)| node).collect();
        while let Some(node) = stack.pop() {
            if self.sees_look.insert(node.index()) {
                stack.extend(&sources[node.index()]);
            }
        }
    }
}
