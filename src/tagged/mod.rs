//! Capture groups: from an NFA whose paths save offsets, to a minimal tagged DFA.

mod nfa;
mod presence;
mod watch;

pub(crate) use nfa::{GroupNames, TaggedNfa};
pub(crate) use watch::{Row, Watcher};
