//! Capture groups: from an NFA whose paths save offsets, to a minimal tagged DFA.
//!
//! A tagged DFA is a DFA whose transitions also copy offsets between registers. Where it stops, a
//! *finish* tells which register holds each slot. The stages are these, each in its file:
//!
//! | File | Makes |
//! |---|---|
//! | `nfa` | the NFA, with a node that saves each slot |
//! | `fixed` | the slots that lie at a known distance from another, and need no register |
//! | `liveness` | for each node, the slots whose values matter there |
//! | `determinize` | a DFA in which each state has variables of its own |
//! | `registers` | a register for each variable, and the copies that remain |
//! | `tdfa` | the minimal tagged DFA |
//!
//! Two questions need no registers. `watch` follows one slot through the NFA, and with it `presence`
//! tells whether a group takes part in every match.
//!
//! Source: Borsotti and Trofimovich, "A closer look at TDFA", 2022, with one symbol of look-ahead
//! and leftmost-greedy priorities. Its tags are our slots.

mod determinize;
mod fixed;
mod liveness;
mod nfa;
mod presence;
mod registers;
mod tdfa;
mod watch;

pub(crate) use nfa::{GroupNames, TaggedNfa};
pub(crate) use registers::{Register, Transfer};
pub(crate) use tdfa::{Tdfa, Write};
pub(crate) use watch::{Row, Watcher};
