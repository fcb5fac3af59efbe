//! The ε-closure in order of priority, with the path by which each arrow was reached.
//!
//! Of the paths to a node only the most preferred counts, as in a backtracking search. So the paths
//! form a tree, and each is known by its root and the slots that it saves on the way.

use super::{Arrow, Effect, Nfa, NodeId, SetId, Slot, Tag};
use crate::store::{Marks, id_type};
use crate::syntax::Context;

id_type! {
    /// A place in the tree where a slot is saved.
    SaveId
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Path {
    /// The place in the list of the node that it starts from.
    pub(crate) origin: usize,
    last_save: Option<SaveId>,
}

/// The last closure computed, and the scratch space for the next.
#[derive(Debug)]
pub(crate) struct Paths {
    /// The arrows that read and are preferred to `accept`, the most preferred first.
    pub(crate) reads: Vec<(SetId, NodeId, Path)>,
    pub(crate) accept: Option<(Tag, Path)>,
    /// The nodes visited by all closures so far.
    pub(crate) steps: u64,
    /// Each with the one before it on its path.
    saves: Vec<(Effect, Option<SaveId>)>,
    seen: Marks,
    stack: Vec<(NodeId, Path)>,
}

impl Paths {
    pub(crate) fn new(nfa: &Nfa) -> Self {
        let (reads, accept, saves, stack) = Default::default();
        Self { reads, accept, steps: 0, saves, seen: Marks::new(nfa.node_count()), stack }
    }

    /// Follows every move that reads nothing, at a position between `behind` and `ahead`.
    pub(crate) fn compute(
        &mut self,
        nfa: &Nfa,
        nodes: impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator,
        (behind, ahead): (Context, Context),
    ) {
        self.reads.clear();
        self.saves.clear();
        self.seen.clear();
        self.stack.clear();
        self.accept = None;
        let roots = nodes.enumerate().rev();
        self.stack.extend(roots.map(|(origin, node)| (node, Path { origin, last_save: None })));
        while let Some((node, mut path)) = self.stack.pop() {
            self.steps += 1;
            if !self.seen.insert(node.index()) {
                continue;
            }
            if let Some(effect) = nfa.effect_of(node) {
                self.saves.push((effect, path.last_save));
                path.last_save = Some(SaveId::new(self.saves.len() - 1));
            }
            for &arrow in nfa.arrows[node.index()].iter().rev() {
                match arrow {
                    Arrow::Read(set, target) => self.reads.push((set, target, path)),
                    Arrow::Look(look, _) if !nfa.looks[look.index()].holds(behind, ahead) => {}
                    Arrow::Free(target) | Arrow::Look(_, target) => self.stack.push((target, path)),
                    Arrow::Around(..) => unreachable!("{}", super::condition::ELIMINATED),
                    Arrow::Accept(tag) => return self.accept = Some((tag, path)),
                }
            }
        }
    }

    /// The slots that `path` saves, the last first, in an NFA that forgets none.
    pub(crate) fn saved_on(&self, path: Path) -> impl Iterator<Item = Slot> {
        self.effects_on(path).map(Effect::slot)
    }

    /// What `path` does to slots, the last first. One may come more than once.
    pub(crate) fn effects_on(&self, path: Path) -> impl Iterator<Item = Effect> {
        let saves = std::iter::successors(path.last_save, |save| self.saves[save.index()].1);
        saves.map(|save| self.saves[save.index()].0)
    }
}
