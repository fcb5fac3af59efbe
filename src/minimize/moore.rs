//! Moore's algorithm: refine by successors until a round changes nothing.
//!
//! After round `k`, two states are equivalent exactly when no string of up to `k` symbols tells
//! them apart. A round is the meet of the last equivalence with its image under each letter, and
//! costs O(m). A chain of `n` states needs `n - 2` rounds.
//!
//! Source: Sutner's lectures on minimization.

use super::choice::Choice;
use super::complete::Complete;
use super::run::{Event, Run};
use crate::limits::Limit;

/// What a look-up in a hash table counts as.
const STEPS_PER_CELL: usize = 4;

pub(super) fn run(dfa: &Complete, run: &mut Run) -> Result<Choice, Limit> {
    let mut current = Choice::by_keys(dfa.states().map(|state| dfa.label(state)));
    let mut rounds = 0;
    loop {
        run.spend(dfa.state_count() * dfa.letter_count() * STEPS_PER_CELL)?;
        let refined = dfa.letters().fold(current.clone(), |refined, letter| {
            refined.meet(dfa.states().map(|state| current.of(dfa.next(state, letter))))
        });
        run.record(|| Event::Round(refined.clone()));
        if refined == current {
            run.rounds = Some(rounds);
            return Ok(current);
        }
        current = refined;
        rounds += 1;
    }
}
