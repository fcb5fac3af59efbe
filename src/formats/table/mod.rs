//! The transition table of the textbooks: a row for each state and a column for each symbol.
//!
//! `->` marks a start and `*` an accepting state. `-` is the dead state, and `{p,q}` is a choice of
//! targets. The table of a set has one more column, for the patterns that accept.
//! `docs/automata.md` gives all the ways in which it can be written.

mod cells;
mod find;
mod grid;
mod header;
mod headings;
mod own_layout;
mod read;
mod remarks;
mod rows;
mod ruler;
mod write;

pub(super) use cells::has_start_mark;
pub(super) use headings::names_the_states;
pub(super) use read::read;
pub(super) use rows::has_inner_start_mark;
pub(super) use write::heading;
pub(crate) use write::write;
