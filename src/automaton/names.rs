//! What an automaton calls its states. A million numbered states hold no strings.

use super::Automaton;
use crate::dfa::StateId;
use crate::store::Jagged;

#[derive(Clone)]
pub(crate) enum Names {
    Numbers(Vec<u32>),
    Words(Vec<String>),
    /// Each state is a set of the states of another automaton.
    Subsets(Jagged<StateId>, Automaton),
}

impl Names {
    /// The numbers from 0.
    pub(crate) fn places(count: usize) -> Self {
        Self::Numbers((0..count as u32).collect())
    }

    pub(crate) fn of(&self, state: StateId) -> String {
        match self {
            Self::Numbers(numbers) => numbers[state.index()].to_string(),
            Self::Words(words) => words[state.index()].clone(),
            Self::Subsets(subsets, inner) => inner.0.names.of_set(&subsets[state.index()]),
        }
    }

    /// Such as `{p,q}`.
    pub(crate) fn of_set(&self, states: &[StateId]) -> String {
        let names: Vec<String> = states.iter().map(|&state| self.of(state)).collect();
        format!("{{{}}}", names.join(","))
    }
}
