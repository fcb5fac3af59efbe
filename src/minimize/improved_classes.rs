//! Splitting by splitters: choose a block and a letter, and split *every* block by whether the
//! letter leads into it, until no choice splits anything.
//!
//! This is Hopcroft's algorithm before it learns which splitters are worth trying. All are tried,
//! in laps of O(m) each, and every lap but the last splits a block: O(k n²).
//!
//! Source: Watson's taxonomy, algorithm 4.6.

use super::choice::Choice;
use super::complete::Complete;
use super::partition::BlockId;
use super::run::Run;
use crate::limits::Limit;

pub(super) fn run(dfa: &Complete, run: &mut Run) -> Result<Choice, Limit> {
    let (mut partition, inverse) = (dfa.by_label(), dfa.inverse());
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        let mut tried = 0;
        while tried < partition.block_count() {
            for splitter in dfa.letters().map(|letter| (BlockId::new(tried), letter)) {
                let sources = partition.preimage(&inverse, splitter, run)?;
                has_changed |= !partition.split_off(&sources, splitter, run).is_empty();
            }
            tried += 1;
        }
    }
    Ok(partition.into_choice(dfa))
}
