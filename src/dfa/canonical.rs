//! The canonical form: one value for each language, whatever built it.
//!
//! States are numbered breadth-first from the starts, taking edges in order of class. Labels are
//! numbered as states first use them. Classes that no state tells apart are merged.

use super::{Edge, Graph, Label, StateId};
use crate::alphabet::ClassId;
use crate::store::{HashMap, Jagged, prefetch};

impl Graph {
    /// Merges the states to which `block_of` gives one number below `block_count`, drops those to
    /// which it gives none, and numbers the reachable rest breadth-first.
    ///
    /// States of one block must be equivalent.
    pub(crate) fn quotient(
        &self,
        block_count: usize,
        block_of: impl Fn(StateId) -> Option<usize>,
    ) -> Self {
        const UNSEEN: StateId = StateId::new(u32::MAX as usize);
        let mut numbers = vec![UNSEEN; block_count];
        let mut members = Vec::with_capacity(block_count);
        let number = |state: StateId, numbers: &mut [StateId], members: &mut Vec<StateId>| {
            let number = &mut numbers[block_of(state)?];
            if *number == UNSEEN {
                *number = StateId::new(members.len());
                members.push(state);
            }
            Some(*number)
        };
        let starts =
            self.starts.iter().map(|&start| number(start?, &mut numbers, &mut members)).collect();
        let mut edges =
            Jagged::with_capacity(block_count, block_count.max(self.edges.items().len().min(256)));
        while let Some(&member) = members.get(edges.len()) {
            prefetch(block_count, &members, edges.len(), |&ahead| {
                let blocks = self.edges_of(ahead).iter().filter_map(|edge| block_of(edge.target));
                blocks.map(|block| numbers[block].index()).sum()
            });
            for &Edge { class, target } in self.edges_of(member) {
                if let Some(target) = number(target, &mut numbers, &mut members) {
                    edges.push(Edge { class, target });
                }
            }
            edges.end_row();
        }

        let mut tags = Jagged::default();
        let mut relabelled = vec![None; self.tags.len()];
        let mut relabel = |label: Label| {
            let row = self.tags[label.index()].iter().copied();
            *relabelled[label.index()].get_or_insert_with(|| Label::new(tags.push_row(row)))
        };
        relabel(Label::NONE);
        let labels = members.iter().map(|member| relabel(self.labels[member.index()])).collect();
        Self { class_count: self.class_count, starts, edges, labels, tags }
    }

    /// The same states, numbered breadth-first.
    pub(crate) fn renumber(&self) -> Self {
        self.quotient(self.state_count(), |state| Some(state.index()))
    }

    /// Merges the classes that have the same `kind` and lead every state to the same place.
    /// Returns the new number of each class.
    pub(crate) fn merge_classes(&mut self, kind: impl Fn(ClassId) -> usize) -> Vec<ClassId> {
        let entries = self.all_edges().map(|(source, e)| (e.class.index(), (source, e.target)));
        let columns = Jagged::group(self.class_count, entries);
        let mut numbers = HashMap::with_capacity_and_hasher(self.class_count, Default::default());
        let mut is_first = Vec::with_capacity(self.class_count);
        let mut merged = Vec::with_capacity(self.class_count);
        for (class, column) in columns.rows().enumerate() {
            let new = ClassId::new(numbers.len());
            let number = *numbers.entry((kind(ClassId::new(class)), column)).or_insert(new);
            is_first.push(number == new);
            merged.push(number);
        }
        if numbers.len() < self.class_count {
            self.class_count = numbers.len();
            let rows = self.edges.rows().map(|row| {
                let kept = row.iter().filter(|edge| is_first[edge.class.index()]);
                kept.map(|edge| Edge { class: merged[edge.class.index()], target: edge.target })
            });
            self.edges = rows.collect();
        }
        merged
    }
}
