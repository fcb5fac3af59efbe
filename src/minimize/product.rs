//! Minimization as reachability in the product of the automaton with itself.
//!
//! Two states differ exactly when their pair can reach a pair with different labels. So one
//! breadth-first search backwards from those pairs finds all that differ, and crosses each edge of
//! the product once: O(k n²) time and O(n²) space.
//!
//! Source: Sutner's lectures on minimization.

use super::choice::Choice;
use super::complete::Complete;
use super::pairs::{Pair, PairTable};
use super::run::Run;
use crate::limits::Limit;

pub(super) fn run(dfa: &Complete, run: &mut Run) -> Result<Choice, Limit> {
    run.reserve(Pair::count(dfa.state_count()).saturating_mul(size_of::<Pair>()))?;
    let mut table = PairTable::new(dfa, run)?;
    let inverse = dfa.inverse();
    let mut frontier: Vec<Pair> =
        Pair::all(dfa.state_count()).filter(|&pair| table.is_marked(pair)).collect();
    while !frontier.is_empty() {
        for pair in std::mem::take(&mut frontier) {
            run.spend(2 * dfa.letter_count())?;
            for letter in dfa.letters() {
                frontier
                    .extend(inverse.pairs_before(pair, letter).filter(|&p| table.mark(p, letter)));
            }
        }
        table.end_step(run);
    }
    Ok(table.finish())
}
