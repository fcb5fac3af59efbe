//! Writing down an automaton that is given by its step function.

use std::hash::Hash;

use super::{Edge, Graph, Labeller, MEMORY_PER_EDGE, MEMORY_PER_STATE, StateId};
use crate::alphabet::ClassId;
use crate::limits::{Limit, Limits};
use crate::nfa::Tag;
use crate::store::{HashMap, Jagged};

impl Graph {
    /// All that `step` reaches from `starts`, numbered breadth-first. `tags` gives those of a state, in
    /// order. A state is taken to be no larger than a few subsets.
    pub(crate) fn explore<S: Clone + Eq + Hash>(
        starts: impl IntoIterator<Item = Option<S>>,
        class_count: usize,
        mut step: impl FnMut(&S, ClassId) -> Option<S>,
        mut tags: impl FnMut(&S) -> Vec<Tag>,
        limits: Limits,
    ) -> Result<Self, Limit> {
        let (mut states, mut numbers) = (Vec::new(), HashMap::default());
        let mut number = |state: S, states: &mut Vec<S>| {
            *numbers.entry(state).or_insert_with_key(|state| {
                states.push(state.clone());
                StateId::new(states.len() - 1)
            })
        };
        let starts = starts.into_iter().map(|start| Some(number(start?, &mut states))).collect();
        let (mut edges, mut labels, mut labeller) = (Jagged::default(), vec![], Labeller::new());
        while let Some(state) = states.get(labels.len()).cloned() {
            labels.push(labeller.label(&tags(&state)));
            edges.push_row((0..class_count).map(ClassId::new).filter_map(|class| {
                Some(Edge { class, target: number(step(&state, class)?, &mut states) })
            }));
            let memory =
                8 * MEMORY_PER_STATE * states.len() + MEMORY_PER_EDGE * edges.items().len();
            limits.check(states.len(), memory, 32 * (labels.len() * class_count) as u64)?;
        }
        Ok(Self { class_count, starts, edges, labels, tags: labeller.finish() })
    }
}
