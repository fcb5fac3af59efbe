//! The bare deterministic automaton that all stages pass to each other.

use crate::alphabet::ClassId;
use crate::nfa::{Arrow, Nfa, NodeId, SetId, Tag};
use crate::store::{Interner, Jagged, id_type};

id_type! {
    /// A state of a DFA.
    StateId
}
id_type! {
    /// One of a graph's distinct lists of tags.
    Label
}

impl Label {
    /// The label of a state that does not accept: the empty list.
    pub(crate) const NONE: Self = Self::new(0);
}

#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) struct Edge {
    pub(crate) class: ClassId,
    pub(crate) target: StateId,
}

/// A partial DFA over class numbers. The dead state is not stored: a missing edge leads to it.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Graph {
    pub(crate) class_count: usize,
    /// A start is `None` if it is the dead state.
    pub(crate) starts: Vec<Option<StateId>>,
    /// Each state's edges, in order of class.
    pub(crate) edges: Jagged<Edge>,
    pub(crate) labels: Vec<Label>,
    /// Each label's tags, in order. No two labels have the same.
    pub(crate) tags: Jagged<Tag>,
}

/// Numbers lists of tags as labels.
pub(crate) struct Labeller(Interner<Tag>);

impl Labeller {
    pub(crate) fn new() -> Self {
        let mut lists = Interner::default();
        lists.append(&[]);
        Self(lists)
    }

    #[inline]
    pub(crate) fn label(&mut self, tags: &[Tag]) -> Label {
        if tags.is_empty() { Label::NONE } else { Label::new(self.0.intern(tags)) }
    }

    pub(crate) fn memory(&self) -> usize {
        self.0.memory()
    }

    pub(crate) fn finish(self) -> Jagged<Tag> {
        self.0.into_lists()
    }
}

impl Graph {
    pub(crate) fn state_count(&self) -> usize {
        self.labels.len()
    }

    pub(crate) fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    #[inline]
    pub(crate) fn edges_of(&self, state: StateId) -> &[Edge] {
        &self.edges[state.index()]
    }

    /// Every edge with the state that it leaves.
    pub(crate) fn all_edges(&self) -> impl Iterator<Item = (StateId, Edge)> + Clone {
        let rows = self.edges.rows().enumerate();
        rows.flat_map(|(state, row)| row.iter().map(move |&edge| (StateId::new(state), edge)))
    }

    #[inline]
    pub(crate) fn next(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let edges = self.edges_of(state);
        let at = edges.binary_search_by_key(&class, |edge| edge.class).ok()?;
        Some(edges[at].target)
    }

    #[inline]
    pub(crate) fn accepts(&self, state: StateId) -> bool {
        self.labels[state.index()] != Label::NONE
    }

    #[inline]
    pub(crate) fn tags_of(&self, state: StateId) -> &[Tag] {
        &self.tags[self.labels[state.index()].index()]
    }

    /// The tags of a state, such as `{0,2}`.
    pub(crate) fn tag_list(&self, state: StateId) -> String {
        let numbers: Vec<_> = self.tags_of(state).iter().map(|t| t.index().to_string()).collect();
        format!("{{{}}}", numbers.join(","))
    }

    /// The classes that some edge has, in order.
    pub(crate) fn used_classes(&self) -> Vec<ClassId> {
        let mut is_used = vec![false; self.class_count];
        self.edges.items().iter().for_each(|edge| is_used[edge.class.index()] = true);
        (0..self.class_count).filter(|&class| is_used[class]).map(ClassId::new).collect()
    }

    /// One more than the highest tag.
    pub(crate) fn tag_count(&self) -> usize {
        self.tags.items().iter().max().map_or(0, |tag| tag.index() + 1)
    }

    /// The edges into each state, each with its source as its `target`.
    pub(crate) fn incoming(&self) -> Jagged<Edge> {
        let turned = self.all_edges().map(|(source, Edge { class, target })| {
            (target.index(), Edge { class, target: source })
        });
        Jagged::group(self.state_count(), turned)
    }

    /// Replaces each list of tags but the empty one by what `change` makes of it.
    pub(crate) fn retag(&mut self, mut change: impl FnMut(&[Tag]) -> Vec<Tag>) {
        let mut labeller = Labeller::new();
        let changed = self.tags.rows().skip(1).map(|tags| labeller.label(&change(tags)));
        let labels: Vec<Label> = [Label::NONE].into_iter().chain(changed).collect();
        self.labels.iter_mut().for_each(|label| *label = labels[label.index()]);
        self.tags = labeller.finish();
    }

    /// The same automaton as an NFA, with an entry for each start.
    pub(crate) fn to_nfa(&self) -> Nfa {
        let node = |state: StateId| NodeId::new(state.index());
        let arrows = self.states().map(|state| {
            let edges = self.edges_of(state).iter();
            let reads = edges.map(|e| Arrow::Read(SetId::new(e.class.index()), node(e.target)));
            reads.chain(self.tags_of(state).iter().map(|&tag| Arrow::Accept(tag)))
        });
        let entries = self.starts.iter().map(|start| start.map(node));
        Nfa::plain(self.class_count, arrows.collect(), entries.collect())
    }
}

/// Each class that either row has an edge for, in order, with its target in each.
pub(crate) fn merge_rows<'a>(
    mut a: &'a [Edge],
    mut b: &'a [Edge],
) -> impl Iterator<Item = (ClassId, (Option<StateId>, Option<StateId>))> + 'a {
    std::iter::from_fn(move || {
        let class = a.first().into_iter().chain(b.first()).map(|edge| edge.class).min()?;
        let take = |row: &mut &[Edge]| {
            row.first().filter(|edge| edge.class == class)?;
            Some(row.split_off_first()?.target)
        };
        Some((class, (take(&mut a), take(&mut b))))
    })
}
