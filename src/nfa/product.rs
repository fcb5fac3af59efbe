//! Splitting the nodes of an NFA by something that a path knows.
//!
//! A node of the product is a node of the NFA, its *origin*, with a value of `K`. The caller gives each
//! its arrows, in the order in which they were found. At the end the nodes that lead nowhere go, and
//! the rest are put in the order of their origins, so that twins and regions keep their meaning.

use std::hash::Hash;

use bit_set::BitSet;

use super::blame::Region;
use super::{Arrow, Condition, Effect, Nfa, NodeId, Overflow, SetId};
use crate::alphabet::ClassId;
use crate::limits::{Limit, Limits};
use crate::store::{HashMap, Interner, Jagged};

/// What a node and an arrow cost, here and in the subset construction's scratch space.
const MEMORY_PER_NODE: usize = 96;
const MEMORY_PER_ARROW: usize = 24;

pub(super) struct Product<'n, K> {
    nfa: &'n Nfa,
    nodes: Vec<(NodeId, K)>,
    numbers: HashMap<(NodeId, K), NodeId>,
    arrows: Jagged<Arrow>,
    effects: Vec<Option<Effect>>,
    /// The sets that are new. They are numbered after those of the NFA.
    sets: Interner<ClassId>,
    pub(super) entries: Jagged<NodeId>,
    pub(super) conditions: Vec<Condition>,
}

impl<'n, K: Copy + Eq + Hash> Product<'n, K> {
    pub(super) fn new(nfa: &'n Nfa) -> Self {
        let (nodes, numbers, arrows, effects, sets, entries, conditions) = Default::default();
        Self { nfa, nodes, numbers, arrows, effects, sets, entries, conditions }
    }

    pub(super) fn node(&mut self, origin: NodeId, known: K) -> NodeId {
        *self.numbers.entry((origin, known)).or_insert_with(|| {
            self.nodes.push((origin, known));
            NodeId::new(self.nodes.len() - 1)
        })
    }

    /// The first node that has no arrows yet.
    pub(super) fn next(&self) -> Option<(NodeId, K)> {
        self.nodes.get(self.arrows.len()).copied()
    }

    /// Completes that node.
    pub(super) fn define(
        &mut self,
        arrows: impl IntoIterator<Item = Arrow>,
        effect: Option<Effect>,
    ) {
        self.arrows.push_row(arrows);
        self.effects.push(effect);
    }

    pub(super) fn classes(&self, set: SetId) -> &[ClassId] {
        match set.index().checked_sub(self.nfa.sets.len()) {
            Some(new) => &self.sets[new],
            None => &self.nfa.sets[set.index()],
        }
    }

    /// The set of `classes`, which are some of `whole`.
    pub(super) fn part_of(&mut self, whole: SetId, classes: &[ClassId]) -> SetId {
        match classes {
            _ if classes.len() == self.classes(whole).len() => whole,
            [class] => SetId::new(class.index()),
            _ => SetId::new(self.nfa.sets.len() + self.sets.intern(classes)),
        }
    }

    /// Fails if this, with the caller's `memory` and `steps`, passes a limit.
    pub(super) fn check(&self, limits: Limits, memory: usize, steps: u64) -> Result<(), Limit> {
        let own = self.nodes.len() * MEMORY_PER_NODE + self.arrows.items().len() * MEMORY_PER_ARROW;
        limits.check(0, memory.saturating_add(own + self.sets.memory()), steps)
    }

    pub(super) fn overflow(&self, limit: Limit, subject: &'static str) -> Overflow {
        let origins = self.nodes[self.nodes.len() / 2..].iter().map(|node| node.0);
        Overflow { limit, subject: subject.into(), site: self.nfa.blame(origins.collect()) }
    }

    /// The NFA. A node is universal if its origin is, and what it knows `is_no_bar`.
    pub(super) fn finish(self, is_no_bar: impl Fn(K) -> bool) -> Nfa {
        let (old, live) = (self.nfa, self.live());
        let roots = self.entries.items().iter().copied();
        let mut kept = live.clone();
        kept.extend(roots.chain(self.conditions.iter().map(|it| it.entry)).map(NodeId::index));
        let mut order: Vec<usize> = kept.iter().collect();
        order.sort_by_key(|&node| self.nodes[node].0);
        let mut places = vec![NodeId::default(); self.nodes.len()];
        order.iter().enumerate().for_each(|(place, &node)| places[node] = NodeId::new(place));
        let place = |node: NodeId| places[node.index()];
        let in_order = || order.iter().map(|&node| self.nodes[node]).zip((0..).map(NodeId::new));

        let is_live = |arrow: &&Arrow| arrow.target().is_none_or(|it| live.contains(it.index()));
        let row =
            |&node: &usize| self.arrows[node].iter().filter(is_live).map(|it| it.redirected(place));
        let entries = self.entries.rows().map(|entry| entry.iter().copied().map(place));
        let mut nfa = Nfa::plain(0, order.iter().map(row).collect(), entries.collect());
        nfa.sets =
            old.sets.rows().chain(self.sets.into_lists().rows()).map(<[_]>::to_vec).collect();
        (nfa.contexts, nfa.looks) = (old.contexts.clone(), old.looks.clone());
        nfa.is_from_patterns = old.is_from_patterns;
        nfa.conditions = self.conditions;
        nfa.conditions.iter_mut().for_each(|it| it.entry = place(it.entry));
        nfa.effects =
            order.iter().map(|&it| self.effects[it].filter(|_| live.contains(it))).collect();
        if !old.twins.is_empty() {
            let mut lowest = HashMap::default();
            let twin = |((origin, known), node): ((NodeId, K), NodeId)| {
                *lowest.entry((old.twins[origin.index()], known)).or_insert(node)
            };
            nfa.twins = in_order().map(twin).collect();
        }
        let is_universal = |(origin, known)| old.universal.contains(&origin) && is_no_bar(known);
        nfa.universal = in_order().filter(|it| is_universal(it.0)).map(|it| it.1).collect();
        nfa.universal.truncate(super::thompson::MOST_UNIVERSAL);
        let bound = |old| NodeId::new(order.partition_point(|&node| self.nodes[node].0 < old));
        let region = |it: &Region| Region {
            nodes: bound(it.nodes.start)..bound(it.nodes.end),
            ..it.clone()
        };
        nfa.regions = old.regions.iter().map(region).collect();
        nfa.find_looks();
        nfa
    }

    /// The nodes from which some path leads to an acceptance.
    fn live(&self) -> BitSet {
        let rows = || self.arrows.rows().enumerate();
        let turned = rows().flat_map(|(node, row)| {
            row.iter().filter_map(move |arrow| Some((arrow.target()?.index(), node)))
        });
        let sources = Jagged::group(self.nodes.len(), turned);
        let accepting = rows().filter(|(_, row)| row.iter().any(|it| it.target().is_none()));
        let (mut stack, mut live): (Vec<_>, _) =
            (accepting.map(|it| it.0).collect(), BitSet::new());
        while let Some(node) = stack.pop() {
            if live.insert(node) {
                stack.extend(&sources[node]);
            }
        }
        live
    }
}
