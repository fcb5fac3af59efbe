//! The incremental algorithm: approach the equivalence from below, so that it can stop at any time.
//!
//! It starts with every state on its own, asks the pointwise query about each pair that is still
//! open, and merges what a successful query proves. Merging is transitive, which settles many pairs
//! with no query. A query merges all the pairs that it visited, so the merged states always have
//! merged successors, and the quotient is a DFA for the same language whenever the run ends.
//!
//! Source: Watson's taxonomy, algorithm 4.10.

use super::choice::Choice;
use super::complete::Complete;
use super::pairs::Pair;
use super::pointwise::{Equivalences, Oracle};
use super::run::Run;
use crate::dfa::StateId;
use crate::limits::Limit;

/// A union-find forest: each state's parent, which is never a higher state.
struct Forest(Vec<StateId>);

impl Forest {
    fn root(&mut self, mut state: StateId) -> StateId {
        while self.0[state.index()] != state {
            let grandparent = self.0[self.0[state.index()].index()];
            self.0[state.index()] = grandparent;
            state = grandparent;
        }
        state
    }
}

impl Equivalences for Forest {
    #[inline]
    fn contains(&mut self, pair: Pair) -> bool {
        self.root(pair.0) == self.root(pair.1)
    }

    fn insert(&mut self, pair: Pair) -> usize {
        let (p, q) = (self.root(pair.0), self.root(pair.1));
        self.0[p.max(q).index()] = p.min(q);
        0
    }
}

/// Makes at most `budget` queries.
pub(super) fn run(dfa: &Complete, budget: Option<u64>, run: &mut Run) -> Result<Choice, Limit> {
    let mut oracle = Oracle::new(dfa, Forest(dfa.states().collect()));
    if budget.is_none() {
        oracle.foresee_all(run)?;
    }
    let mut queries = 0;
    for pair in Pair::all(dfa.state_count()) {
        // A merged state is spoken for by its root, whose pairs come earlier.
        let is_root = |state: StateId| oracle.equivalent.0[state.index()] == state;
        if !(is_root(pair.0) && is_root(pair.1)) {
            run.spend(1)?;
        } else if oracle.recall(pair, run)?.is_none() {
            if Some(queries) == budget {
                run.is_cut_short = true;
                break;
            }
            queries += 1;
            oracle.query(pair, run)?;
        }
    }
    Ok(Choice::by_keys(dfa.states().map(|state| oracle.equivalent.root(state))))
}
