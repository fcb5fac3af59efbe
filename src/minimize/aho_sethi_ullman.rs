//! Aho, Sethi and Ullman's algorithm: find one block that one letter sends to more than one block,
//! and split it in two, until there is none.
//!
//! The half that is split off holds the states that go where the block's first state goes. The
//! blocks are tried in laps of O(m) each, and every lap but the last splits one: O(k n²).
//!
//! Source: Watson's taxonomy, algorithm 4.4.

use super::choice::Choice;
use super::complete::Complete;
use super::partition::BlockId;
use super::run::Run;
use crate::limits::Limit;

pub(super) fn run(dfa: &Complete, run: &mut Run) -> Result<Choice, Limit> {
    let mut partition = dfa.by_label();
    let mut count_before = 0;
    while std::mem::replace(&mut count_before, partition.block_count()) < partition.block_count() {
        let mut tried = 0;
        while tried < partition.block_count() {
            let block = BlockId::new(tried);
            for letter in dfa.letters() {
                let members = partition.members(block);
                run.spend(2 * members.len())?;
                let destination = |&state: &_| partition.block_of(dfa.next(state, letter));
                let splitter = destination(&members[0]);
                let follows = |state: &_| destination(state) == splitter;
                if !members.iter().all(follows) {
                    let sources: Vec<_> = members.iter().copied().filter(follows).collect();
                    partition.split_off(&sources, (splitter, letter), run);
                }
            }
            tried += 1;
        }
    }
    Ok(partition.into_choice(dfa))
}
