//! The unordered algorithm: mark any one pair that a letter leads to a marked pair, until none is left.
//!
//! A mark counts at once, so in between the unmarked pairs need not form an equivalence. The search
//! for the next pair goes on from the last one, in laps. A lap costs O(k n²), and does at least
//! what a round of the layerwise algorithm would.
//!
//! Source: Watson's taxonomy, algorithm 4.3.

use super::choice::Choice;
use super::complete::Complete;
use super::pairs::{Pair, PairTable};
use super::run::Run;
use crate::limits::Limit;

pub(super) fn run(dfa: &Complete, run: &mut Run) -> Result<Choice, Limit> {
    let mut table = PairTable::new(dfa, run)?;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for pair in Pair::all(dfa.state_count()) {
            if let Some(letter) = table.reason(pair, run)? {
                has_changed |= table.mark(pair, letter);
                table.end_step(run);
            }
        }
    }
    Ok(table.finish())
}
