//! Direct code: a small DFA as a function, whose state is the place that the function has reached.
//!
//! A table scan waits for a load at each step. Code branches instead, and the processor runs ahead
//! on its guesses. The code reads single bytes. At a wide character it leaves the rest of the scan
//! to the table.
//!
//! Invariant: between two states of the code, the reader holds the [`Scan`](crate::scan::Scan) that
//! the table would have so far. Cost: one branch a byte, and less where a state's loop is skipped
//! by vectors. Source: Bumbulis and Cowan, "RE2C: a more versatile scanner generator", 1993.

pub mod reader;
pub mod skip;
