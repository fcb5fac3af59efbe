//! The forward search: find where the leftmost match ends, in one pass.
//!
//! The forward DFA runs a copy of the anchored one from every offset at once. When a copy accepts,
//! the younger ones are dropped and no more start, so its last acceptance ends the leftmost match.
//! In a *restart* state no copy is under way, and the search may go back to its prefilter.
//!
//! Invariant: no match that starts at or after the first offset ends before `head.at`.
//! Cost: one step a symbol. Source: Cox, "Regular expression matching in the wild", 2010.

use crate::dfa::{Dfa, Head};
use crate::ids::{Entry, State};
use crate::loops;
use crate::scan::Scan;
use crate::storage::Storage;

/// How many bytes after a wide character are taken to be of the same script.
const STRETCH: usize = 256;

/// Looks for the end of a match from `at` on. It gives up at an invalid byte, or in a restart state
/// once it is past `last`; the scan's `stop` is then the next offset where a match could start.
#[inline(never)]
pub fn find_end<const EARLIEST: bool, S: Storage>(
    dfa: Dfa<'_, S>,
    text: &[u8],
    at: usize,
    last: usize,
) -> Scan {
    let table = dfa.table;
    let mut head = dfa.start(Entry(0), text, at);
    let (mut until, mut limit) = (table.last.accepting, text.len().min(last.saturating_add(1)));
    let stop = loop {
        head = run(dfa, text, head, until, limit);
        if head.state.is_dead() {
            break head.at;
        } else if table.is_accelerated_or_dead(head.state) {
            head.at = loops::end(dfa, text, head.at, head.state);
        }
        if table.is_special(head.state) {
            if dfa.accepts(text, head) {
                count_steps!(Forward, head.at - at);
                return dfa.scan::<EARLIEST>(text, head);
            } else if head.at < text.len() {
                head = dfa.step(text, head);
                continue;
            }
        }
        if head.at >= text.len() {
            break head.at + 1;
        } else if head.state.0 <= table.last.restart.0 {
            break head.at;
        }
        debug_assert!(head.at >= limit && !table.is_special(head.state), "a match may end here");
        (until, limit) = (table.last.restart, text.len());
    };
    count_steps!(Forward, head.at - at);
    Scan::new(stop)
}

/// Reads on to `limit`, or to a state that is sorted no later than `until`. The next symbol tells
/// which loop suits the text. Each is a function of its own, to keep its tables in registers.
#[inline(always)]
fn run<S: Storage>(
    dfa: Dfa<'_, S>,
    text: &[u8],
    mut head: Head,
    until: State,
    limit: usize,
) -> Head {
    while head.state.0 > until.0 && head.at < limit {
        let stretch_end = limit.min(head.at + STRETCH);
        head = if dfa.classes.of_narrow(text[head.at]).is_some() {
            run_narrow(dfa, &text[..limit], head, until)
        } else if dfa.classes.short_at(&text[..stretch_end], head.at).is_some() {
            run_short(dfa, &text[..stretch_end], head, until)
        } else {
            run_any(dfa, text, head, until, stretch_end)
        };
    }
    head
}

/// Reads while each byte is a symbol.
#[inline(never)]
fn run_narrow<S: Storage>(dfa: Dfa<'_, S>, text: &[u8], head: Head, until: State) -> Head {
    dfa.run_narrow(text, head, until)
}

/// Reads characters of one byte or two. In Russian or Greek each space changes the width, so a
/// branch on it would often be mispredicted.
#[inline(never)]
fn run_short<S: Storage>(dfa: Dfa<'_, S>, text: &[u8], mut head: Head, until: State) -> Head {
    while let Some(symbol) = dfa.classes.short_at(text, head.at) {
        head = Head { at: head.at + symbol.width, state: dfa.table.next(head.state, symbol.class) };
        if head.state.0 <= until.0 {
            break;
        }
    }
    head
}

/// Reads any symbols that start before `end`.
#[inline(never)]
fn run_any<S: Storage>(
    dfa: Dfa<'_, S>,
    text: &[u8],
    mut head: Head,
    until: State,
    end: usize,
) -> Head {
    while head.state.0 > until.0 && head.at < end {
        head = dfa.step(text, head);
    }
    head
}
