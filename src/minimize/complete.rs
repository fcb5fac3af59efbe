//! The DFA that the papers work on: every state has an edge for every letter.

use crate::alphabet::ClassId;
use crate::dfa::{Graph, Label, StateId};
use crate::limits::Limit;
use crate::store::{Jagged, id_type};

use super::pairs::Pair;
use super::partition::Partition;
use super::run::Run;

id_type! {
    /// A column of a [`Complete`] DFA.
    Letter
}

/// A graph's states under their own numbers, and after them the dead state if an edge needs it.
pub(crate) struct Complete {
    letter_count: usize,
    /// Row by row.
    targets: Vec<StateId>,
    labels: Vec<Label>,
    label_count: usize,
}

impl Complete {
    /// The table, its inverse, and the partition or the numbers that an algorithm keeps.
    const MEMORY_PER_CELL: usize = 16;

    /// `letters` is in order, and holds the class of every edge.
    pub(crate) fn new(graph: &Graph, letters: &[ClassId], run: &mut Run) -> Result<Self, Limit> {
        let is_partial = graph.edges.rows().any(|row| row.len() < letters.len());
        let mut labels = graph.labels.clone();
        labels.extend(is_partial.then_some(Label::NONE));
        let cells = labels.len().saturating_mul(letters.len());
        run.reserve(cells.saturating_mul(Self::MEMORY_PER_CELL))?;

        let mut columns = vec![0; graph.class_count];
        letters.iter().enumerate().for_each(|(column, class)| columns[class.index()] = column);
        let mut targets = vec![StateId::new(graph.state_count()); cells];
        for (source, edge) in graph.all_edges() {
            targets[source.index() * letters.len() + columns[edge.class.index()]] = edge.target;
        }
        Ok(Self { letter_count: letters.len(), targets, labels, label_count: graph.tags.len() })
    }

    pub(crate) fn state_count(&self) -> usize {
        self.labels.len()
    }

    pub(crate) fn letter_count(&self) -> usize {
        self.letter_count
    }

    pub(crate) fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    pub(crate) fn letters(&self) -> impl Iterator<Item = Letter> + Clone + use<> {
        (0..self.letter_count).map(Letter::new)
    }

    #[inline]
    pub(crate) fn next(&self, state: StateId, letter: Letter) -> StateId {
        self.targets[state.index() * self.letter_count + letter.index()]
    }

    #[inline]
    pub(crate) fn label(&self, state: StateId) -> Label {
        self.labels[state.index()]
    }

    /// The states, grouped by their labels.
    pub(super) fn by_label(&self) -> Partition {
        Partition::new(self.label_count, self.labels.iter().map(|label| label.index()))
    }

    pub(crate) fn inverse(&self) -> Inverse {
        let cell = |target: StateId, at: usize| {
            let (source, letter) = (at / self.letter_count, at % self.letter_count);
            (target.index() * self.letter_count + letter, StateId::new(source))
        };
        let cells = self.targets.iter().enumerate().map(|(at, &target)| cell(target, at));
        Inverse { letter_count: self.letter_count, sources: Jagged::group(cells.len(), cells) }
    }
}

/// The edges of a [`Complete`] DFA, backwards.
pub(crate) struct Inverse {
    letter_count: usize,
    sources: Jagged<StateId>,
}

impl Inverse {
    /// The states that `letter` leads to `state`.
    #[inline]
    pub(super) fn sources(&self, state: StateId, letter: Letter) -> &[StateId] {
        &self.sources[state.index() * self.letter_count + letter.index()]
    }

    /// The pairs that `letter` leads to `pair`.
    #[inline]
    pub(crate) fn pairs_before(&self, pair: Pair, letter: Letter) -> impl Iterator<Item = Pair> {
        let (before_p, before_q) = (self.sources(pair.0, letter), self.sources(pair.1, letter));
        before_p.iter().flat_map(move |&p| before_q.iter().filter_map(move |&q| Pair::new(p, q)))
    }
}
