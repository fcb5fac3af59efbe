//! Capture groups: from an NFA whose paths save offsets, to a minimal tagged DFA.

mod nfa;

pub(crate) use nfa::{GroupNames, TaggedNfa};
