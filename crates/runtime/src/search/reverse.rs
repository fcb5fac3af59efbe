//! The reverse search: given where a match ends, find where it starts.
//!
//! The reverse DFA reads backward, so it starts by the context ahead and accepts by the context
//! behind. It accepts wherever a match could start, and the last such place is the leftmost.
//!
//! Invariant: of the offsets after `at`, `start` is the first from which a match reaches `end`.
//! Cost: one step a symbol, and none before `floor`. Source: Cox, "Regular expression matching in
//! the wild", 2010.

use crate::dfa::Dfa;
use crate::ids::{Context, Entry};
use crate::storage::Storage;

/// The first offset from `floor` on where a match that ends at `end` starts, or else `end`.
#[inline(never)]
pub fn find_start<S: Storage>(dfa: Dfa<'_, S>, text: &[u8], floor: usize, end: usize) -> usize {
    let Dfa { classes, table } = dfa;
    let ahead = if table.looks_behind_until > 0 { classes.ahead(text, end) } else { Context(0) };
    let (mut at, mut state, mut start) = (end, table.start(Entry(0), ahead), end);
    loop {
        debug_assert!(at <= start && start <= end);
        if table.is_special(state) {
            if state.is_dead() {
                break;
            } else if table.is_accelerated_or_dead(state) {
                at -= dfa.loop_len(text[floor.min(at)..at].iter().rev(), state);
            }
            if !table.is_conditional_or_dead(state)
                || table.outcome(state, classes.behind(text, at)).is_some()
            {
                start = at;
            }
        }
        if at <= floor {
            break;
        }
        let symbol = classes.before(text, at);
        let next = table.next(state, symbol.class);
        at -= symbol.width;
        if next == state && !table.is_conditional_or_dead(state) {
            at -= dfa.loop_len(text[floor.min(at)..at].iter().rev(), state);
        }
        state = next;
    }
    count_steps!(Reverse, end - at);
    start
}
