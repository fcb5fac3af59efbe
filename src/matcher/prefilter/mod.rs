//! Choosing a prefilter from the shape of the automaton.
//!
//! `outline` reduces the scanner to a graph over bytes, `windows` finds what every match must hold,
//! and `choice` picks the cheapest way to look for one of those.

mod choice;
mod finder;
mod frequency;
mod outline;
mod windows;

pub(crate) use choice::{Backend, Technique, choose};
pub(crate) use finder::TableFinder;
