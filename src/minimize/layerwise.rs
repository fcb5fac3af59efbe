//! The layerwise algorithm: fill the table of pairs one length of string at a time.
//!
//! A round reads only the table as the last round left it. So after round `k` the marked pairs are
//! just those that a string of up to `k` symbols tells apart. There are at most `n - 2` rounds of
//! O(k n²) each.
//!
//! Source: Watson's taxonomy, algorithm 4.2.

use super::choice::Choice;
use super::complete::Complete;
use super::pairs::{Pair, PairTable};
use super::run::Run;
use crate::limits::Limit;

pub(super) fn run(dfa: &Complete, run: &mut Run) -> Result<Choice, Limit> {
    let mut table = PairTable::new(dfa, run)?;
    let mut rounds = 0;
    loop {
        let (old, mut has_changed) = (table.clone(), false);
        for pair in Pair::all(dfa.state_count()) {
            if let Some(letter) = old.reason(pair, run)? {
                has_changed |= table.mark(pair, letter);
            }
        }
        table.end_step(run);
        if !has_changed {
            run.rounds = Some(rounds);
            return Ok(table.finish());
        }
        rounds += 1;
    }
}
