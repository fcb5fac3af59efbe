//! How far an error reaches in logos: up to the byte at which no rule can go on.
//!
//! Its DFA reads bytes, and ours reads characters. The two die at the same character. But if a rule
//! could have taken the first byte of that, logos has begun the character, and its error holds all of it.
//!
//! Cost: one step a symbol, and the error takes all that was read, so lexing stays linear.

use crate::dfa::Dfa;
use crate::ids::{Class, Entry};
use crate::storage::Storage;

/// The first byte of a wide character is this or later.
pub const FIRST_LEAD: u8 = 0xC0;

/// The end of the error at `start`, where no rule matches. For each class, `leads` has a bit for each
/// byte from [`FIRST_LEAD`] on with which one of its characters begins.
#[inline(never)]
pub fn error_end<S: Storage>(dfa: Dfa<'_, S>, leads: &[u64], text: &[u8], start: usize) -> usize {
    let mut head = dfa.start(Entry(0), text, start);
    while head.at < text.len() {
        let next = dfa.step(text, head);
        count_steps!(Table, next.at - head.at);
        if next.state.is_dead() {
            let lead = text[head.at].checked_sub(FIRST_LEAD).map_or(0, |bit| 1 << bit);
            let goes_on = |class| !dfa.table.next(head.state, Class(class)).is_dead();
            let is_begun =
                lead != 0 && (0..leads.len()).any(|it| leads[it] & lead != 0 && goes_on(it));
            return if is_begun || head.at == start { next.at } else { head.at };
        }
        head = next;
    }
    head.at
}
