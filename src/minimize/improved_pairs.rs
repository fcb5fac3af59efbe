//! The unordered algorithm by rows: choose a state and a letter, and mark all the pairs with that
//! state which the letter leads to a marked pair.
//!
//! The state's successor is looked up once for the whole row. The choices are tried in laps of
//! O(k n²) each, until a lap marks nothing.
//!
//! Source: Watson's taxonomy, algorithm 4.5.

use super::choice::Choice;
use super::complete::Complete;
use super::pairs::{Pair, PairTable};
use super::run::Run;
use crate::limits::Limit;

pub(super) fn run(dfa: &Complete, run: &mut Run) -> Result<Choice, Limit> {
    let mut table = PairTable::new(dfa, run)?;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (p, letter) in dfa.states().flat_map(|p| dfa.letters().map(move |letter| (p, letter))) {
            run.spend(dfa.state_count())?;
            let after_p = dfa.next(p, letter);
            for (q, pair) in dfa.states().filter_map(|q| Some((q, Pair::new(p, q)?))) {
                let next = || Pair::new(after_p, dfa.next(q, letter));
                if !table.is_marked(pair) && next().is_some_and(|next| table.is_marked(next)) {
                    has_changed |= table.mark(pair, letter);
                }
            }
            table.end_step(run);
        }
    }
    Ok(table.finish())
}
