//! The ε-closure of a list of nodes: what they can read, and what they accept.

use super::{Arrow, Nfa, NodeId, SetId, Tag};
use crate::store::Marks;
use crate::syntax::Context;

/// Whether the order of a list of nodes means anything.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Order {
    /// Every path counts.
    Any,
    /// Earlier nodes are preferred, and a path that accepts ends all less preferred ones.
    Priority,
}

/// The last closure computed, and the scratch space for the next.
#[derive(Debug)]
pub(crate) struct Closure {
    /// The arrows that read, the most preferred first.
    pub(crate) reads: Vec<(SetId, NodeId)>,
    pub(crate) tags: Vec<Tag>,
    /// The nodes visited by all closures so far.
    pub(crate) steps: u64,
    seen: Marks,
    stack: Vec<NodeId>,
}

impl Closure {
    pub(crate) fn new(nfa: &Nfa) -> Self {
        let (reads, tags, stack) = Default::default();
        Self { reads, tags, steps: 0, seen: Marks::new(nfa.node_count()), stack }
    }

    /// Follows every move that reads nothing, at a position between `behind` and `ahead`.
    #[inline]
    pub(crate) fn compute(
        &mut self,
        nfa: &Nfa,
        nodes: &[NodeId],
        (behind, ahead): (Context, Context),
        order: Order,
    ) {
        self.reads.clear();
        self.tags.clear();
        self.seen.clear();
        self.stack.clear();
        self.stack.extend(nodes.iter().rev());
        while let Some(node) = self.stack.pop() {
            self.steps += 1;
            if !self.seen.insert(node.index()) {
                continue;
            }
            // Backwards, so that the most preferred target is popped first. Priorities never rest
            // on the order of one node's reads: where a node has several, they are disjoint.
            for &arrow in nfa.arrows[node.index()].iter().rev() {
                match arrow {
                    Arrow::Read(set, target) => self.reads.push((set, target)),
                    Arrow::Free(target) => self.stack.push(target),
                    Arrow::Look(look, target) => {
                        if nfa.looks[look.index()].holds(behind, ahead) {
                            self.stack.push(target);
                        }
                    }
                    Arrow::Around(..) => unreachable!("{}", super::condition::ELIMINATED),
                    Arrow::Accept(tag) => {
                        self.tags.push(tag);
                        if order == Order::Priority {
                            return;
                        }
                    }
                }
            }
        }
    }
}
