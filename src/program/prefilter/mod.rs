//! Choosing a prefilter from the shape of the automaton.
//!
//! `byte_graph` reduces the scanner to a graph over bytes, `windows` finds what every match must
//! hold, and `choice` picks the cheapest way to look for one of those.

mod byte_graph;
mod choice;
mod encodings;
mod frequency;
mod outline;
mod teddy;
mod windows;

pub(super) use choice::choose;
pub(crate) use choice::{MOST_PROBES, MOST_RANGES, ProbeList, Technique};
pub(super) use outline::match_len;
