//! Moving a graph to a finer alphabet, so that two automata can share one.

use super::{Edge, Graph};
use crate::alphabet::{Alphabet, ClassId};
use crate::store::Jagged;

impl Alphabet {
    /// The coarsest alphabet that makes every distinction of both.
    pub(crate) fn meet(&self, other: &Self) -> Self {
        let sets = [self.sets(), other.sets()];
        Self::separating(self.unit(), &sets.iter().flatten().collect::<Vec<_>>())
    }

    /// For each class, the class of the `coarser` alphabet that holds it.
    pub(crate) fn classes_within(&self, coarser: &Self) -> Vec<ClassId> {
        let mut classes = vec![ClassId::default(); self.class_count()];
        for &(first, class) in self.runs() {
            classes[class.index()] = coarser.class_of(first);
        }
        classes
    }
}

impl Graph {
    /// The number of edges that [`Graph::split_classes`] would give.
    pub(crate) fn split_size(&self, within: &[ClassId]) -> usize {
        let mut parts = vec![0; self.class_count];
        within.iter().for_each(|class| parts[class.index()] += 1);
        self.edges.items().iter().map(|edge| parts[edge.class.index()]).sum()
    }

    /// The same automaton over new classes, each of which is a part of its old class in `within`.
    pub(crate) fn split_classes(&self, within: &[ClassId]) -> Self {
        let pairs = within.iter().enumerate().map(|(new, old)| (old.index(), ClassId::new(new)));
        let parts = Jagged::group(self.class_count, pairs);
        let mut edges = Jagged::default();
        for row in self.edges.rows() {
            let state = edges.push_row(row.iter().flat_map(|&Edge { class, target }| {
                parts[class.index()].iter().map(move |&class| Edge { class, target })
            }));
            edges[state].sort_unstable_by_key(|edge| edge.class);
        }
        let (starts, labels, tags) = (self.starts.clone(), self.labels.clone(), self.tags.clone());
        Self { class_count: within.len(), starts, edges, labels, tags }
    }
}
