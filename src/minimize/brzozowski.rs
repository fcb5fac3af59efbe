//! Brzozowski's algorithm: reverse and determinize, twice.
//!
//! If an automaton is deterministic and all of its states are reachable, no two sets of its states
//! accept the same strings backwards. So the subset construction on its reverse is minimal. The
//! first round only serves to give such an automaton, and can start from any NFA.
//!
//! The automaton in the middle is a DFA of the reversed language, which can be exponentially
//! larger than both the input and the result.
//!
//! Source: Watson's taxonomy, section 2.

use crate::dfa::{Graph, Reading, determinize};
use crate::limits::Limits;
use crate::nfa::{Nfa, Overflow};

/// The minimal DFA of an NFA with no assertions, whose tags are below `tag_count`.
pub(super) fn minimize(nfa: &Nfa, tag_count: usize, limits: Limits) -> Result<Graph, Overflow> {
    // Each pattern of a set is a start of the reverse, and a file may claim any number.
    let subject = "reversing so many patterns".into();
    limits.check(tag_count, 0, 0).map_err(|limit| Overflow { limit, subject, site: None })?;
    let backward =
        determinize(&nfa.reverse(tag_count), Reading::Whole, limits).map_err(|error| Overflow {
            subject: "the reversed DFA of Brzozowski's algorithm".into(),
            ..error
        })?;
    let forward =
        determinize(&backward.to_nfa().reverse(nfa.entries.len()), Reading::Whole, limits);
    Ok(forward.map_err(|error| Overflow { site: nfa.blame_all(), ..error })?.renumber())
}
