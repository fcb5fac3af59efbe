//! An equivalence of states as its canonical choice function: each state's least equivalent.
//!
//! Equal equivalences are equal arrays, and the meet of two is one pass with a hash table.
//!
//! Source: Sutner's lectures on minimization.

use std::hash::Hash;

use crate::dfa::StateId;
use crate::store::HashMap;

#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct Choice(Vec<StateId>);

impl Choice {
    /// States are equivalent when their keys are equal.
    pub(crate) fn by_keys<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Self {
        let mut firsts = HashMap::default();
        let states = keys.enumerate();
        Self(states.map(|(at, key)| *firsts.entry(key).or_insert(StateId::new(at))).collect())
    }

    /// From a test that is an equivalence, on `count` states.
    pub(crate) fn by_test(count: usize, mut same: impl FnMut(StateId, StateId) -> bool) -> Self {
        let mut leaders = Vec::new();
        let least = |state| {
            let found = leaders.iter().copied().find(|&leader| same(leader, state));
            leaders.extend(found.is_none().then_some(state));
            found.unwrap_or(state)
        };
        Self((0..count).map(StateId::new).map(least).collect())
    }

    /// The coarsest equivalence that is finer than this one and than having equal `keys`.
    pub(super) fn meet(&self, keys: impl Iterator<Item = StateId>) -> Self {
        Self::by_keys(self.0.iter().zip(keys))
    }

    #[inline]
    pub(crate) fn of(&self, state: StateId) -> StateId {
        self.0[state.index()]
    }

    #[cfg(feature = "explain")]
    pub(crate) fn as_slice(&self) -> &[StateId] {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lectures count states from 1.
    fn choice(values: [usize; 8]) -> Choice {
        Choice(values.map(|value| StateId::new(value - 1)).to_vec())
    }

    #[test]
    fn the_meet_is_that_of_sutners_example() {
        let rho = choice([1, 1, 1, 1, 5, 5, 1, 5]);
        let sigma = choice([1, 2, 2, 2, 1, 1, 1, 2]);
        assert_eq!(rho.meet(sigma.0.into_iter()), choice([1, 2, 2, 2, 5, 5, 1, 8]));
    }
}
