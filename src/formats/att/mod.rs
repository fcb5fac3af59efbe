//! OpenFst's AT&T text, for acceptors with no weights.
//!
//! A line is an arc, `source target label`, or an accepting state. The first line's state is the
//! start. `docs/automata.md` gives the rest.

mod fields;
mod labels;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::{write, write_with_symbols};
