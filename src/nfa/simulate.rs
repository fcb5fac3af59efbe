//! Running an NFA directly, in time proportional to its size for each symbol.

use super::{Closure, Nfa, NodeId, Order, Tag};
use crate::alphabet::ClassId;
use crate::syntax::Context;

impl Nfa {
    /// The tags, in order, with which the first entry accepts all of `text`.
    pub(crate) fn simulate(
        &self,
        text: impl Iterator<Item = Option<ClassId>>,
        closure: &mut Closure,
    ) -> Vec<Tag> {
        let mut nodes: Vec<NodeId> = self.entries[0].to_vec();
        let mut behind = Context::Edge;
        for class in text {
            let Some(class) = class.filter(|_| !nodes.is_empty()) else { return Vec::new() };
            let ahead = self.contexts.of(class);
            closure.compute(self, &nodes, (behind, ahead), Order::Any);
            nodes.clear();
            let reads = closure.reads.iter();
            let taken = reads.filter(|(set, _)| self.has_class(*set, class));
            nodes.extend(taken.map(|&(_, target)| target));
            behind = ahead;
        }
        closure.compute(self, &nodes, (behind, Context::Edge), Order::Any);
        let mut tags = closure.tags.clone();
        tags.sort_unstable();
        tags.dedup();
        tags
    }
}
