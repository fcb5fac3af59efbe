//! Nondeterministic automata over classes, with ε-moves, assertions and priorities.

mod blame;
mod closure;
mod condition;
mod distance;
mod dominance;
mod eliminate;
mod empty_moves;
mod formula;
mod halves;
mod overflow;
mod paths;
mod product;
mod pruner;
mod resolve;
mod reverse;
mod simulate;
mod thompson;

use bit_set::BitSet;

pub(crate) use closure::{Closure, Order};
pub(crate) use condition::{Condition, ConditionId};
pub(crate) use dominance::Dominance;
pub(crate) use eliminate::{PastId, Pasts};
pub(crate) use overflow::{Overflow, Subject};
pub(crate) use paths::{Path, Paths};
pub(crate) use pruner::Pruner;
pub(crate) use thompson::{Branch, over_units, thompson, with_conditions};

use crate::alphabet::{ClassId, Contexts};
use crate::store::{Jagged, id_type};
use crate::syntax::{Half, Look};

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

id_type! {
    /// Where a group starts or ends: twice its number, and one more for its end. The papers on
    /// tagged automata call this a tag.
    Slot
}

impl Slot {
    pub(crate) const fn start_of(group: usize) -> Self {
        Self::new(2 * group)
    }

    pub(crate) const fn end_of(group: usize) -> Self {
        Self::new(2 * group + 1)
    }
}

/// What a path through a node does to a slot.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Effect {
    Save(Slot),
    Forget(Slot),
}

impl Effect {
    pub(crate) fn slot(self) -> Slot {
        let (Self::Save(slot) | Self::Forget(slot)) = self;
        slot
    }
}

/// A move out of a node.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Arrow {
    Read(SetId, NodeId),
    Free(NodeId),
    Look(LookId, NodeId),
    /// Only in an NFA that is made [`with_conditions`].
    Around(ConditionId, NodeId),
    Accept(Tag),
}

impl Arrow {
    pub(crate) fn target(self) -> Option<NodeId> {
        match self {
            Self::Read(_, target)
            | Self::Free(target)
            | Self::Look(_, target)
            | Self::Around(_, target) => Some(target),
            Self::Accept(_) => None,
        }
    }

    /// The same move, to the node that `change` gives for its target.
    fn redirected(self, change: impl FnOnce(NodeId) -> NodeId) -> Self {
        match self {
            Self::Read(set, target) => Self::Read(set, change(target)),
            Self::Free(target) => Self::Free(change(target)),
            Self::Look(look, target) => Self::Look(look, change(target)),
            Self::Around(condition, target) => Self::Around(condition, change(target)),
            Self::Accept(_) => self,
        }
    }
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
    pub(crate) conditions: Vec<Condition>,
    /// The sets that stand for half of a character, in order. Only [`over_units`] leaves any.
    halves: Vec<(SetId, Half)>,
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
    /// For each node, what a path through it does to a slot. Such a node has one free arrow, so all
    /// that ignores groups can ignore this. It may end with the last node that has one.
    effects: Vec<Option<Effect>>,
    regions: Vec<blame::Region>,
    /// Whether it comes from Thompson's construction. The subsets of any other are shown to people or
    /// have a theorem about them, so they are never pruned by [`Dominance`].
    pub(crate) is_from_patterns: bool,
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
            conditions: Vec::new(),
            halves: Vec::new(),
            effects: Vec::new(),
            regions: Vec::new(),
            is_from_patterns: false,
        }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.arrows.len()
    }

    pub(crate) fn class_count(&self) -> usize {
        self.contexts.of_classes().len()
    }

    /// One more than the highest tag.
    pub(crate) fn tag_count(&self) -> usize {
        let count =
            |arrow: &Arrow| if let Arrow::Accept(tag) = arrow { tag.index() + 1 } else { 0 };
        self.arrows.items().iter().map(count).max().unwrap_or(0)
    }

    /// Whether what `node` does depends on the context behind it.
    #[inline]
    pub(crate) fn sees_look(&self, node: NodeId) -> bool {
        !self.looks.is_empty() && self.sees_look.contains(node.index())
    }

    /// Whether it has an assertion that no DFA can hold.
    pub(crate) fn is_opaque(&self) -> bool {
        !self.conditions.is_empty() || self.looks.iter().any(|look| look.is_opaque())
    }

    #[inline]
    pub(crate) fn has_class(&self, set: SetId, class: ClassId) -> bool {
        if set.index() < self.class_count() {
            set.index() == class.index()
        } else {
            self.sets[set.index()].binary_search(&class).is_ok()
        }
    }

    /// The slot that a path through `node` saves the offset in.
    #[inline]
    pub(crate) fn save_of(&self, node: NodeId) -> Option<Slot> {
        if let Effect::Save(slot) = self.effect_of(node)? { Some(slot) } else { None }
    }

    #[inline]
    pub(crate) fn effect_of(&self, node: NodeId) -> Option<Effect> {
        *self.effects.get(node.index())?
    }

    /// Whether a path can forget a slot, which no tagged DFA of ours does.
    pub(crate) fn forgets(&self) -> bool {
        self.effects.iter().any(|effect| matches!(effect, Some(Effect::Forget(_))))
    }

    /// The half of a character that `set` stands for, unless it is all of one.
    pub(crate) fn half_of(&self, set: SetId) -> Option<Half> {
        Some(self.halves[self.halves.binary_search_by_key(&set, |it| it.0).ok()?].1)
    }

    pub(crate) fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + Clone + use<> {
        (0..self.node_count()).map(NodeId::new)
    }

    /// Every arrow with the node that it leaves.
    pub(crate) fn all_arrows(&self) -> impl Iterator<Item = (NodeId, Arrow)> + Clone {
        let rows = self.arrows.rows().enumerate();
        rows.flat_map(|(node, row)| row.iter().map(move |&arrow| (NodeId::new(node), arrow)))
    }

    fn find_looks(&mut self) {
        if self.looks.is_empty() {
            return;
        }
        let mut sees_look = BitSet::new();
        self.spread_back(
            |arrow| matches!(arrow, Arrow::Look(..)),
            |node| sees_look.insert(node.index()),
        );
        self.sees_look = sees_look;
    }
}
