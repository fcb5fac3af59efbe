//! Grammar files, their checks, and lexing with tables.
//!
//! A grammar goes through `tokens`, `parse`, `definition` and `automaton`, and `analysis` checks the
//! result. Each stage reports its problems and goes on with what is sound, so that one run finds all.

mod analysis;
mod automaton;
mod contest;
mod definition;
mod escapes;
mod grammar;
mod lower;
mod names;
mod parse;
mod problem;
mod remedy;
mod stream;
mod table;
mod tokens;
mod tree;

use automaton::Automaton;
pub use grammar::{Grammar, Report};
pub use problem::Problem;
pub use stream::Stream;
pub use table::{Lexer, Token};
#[cfg(feature = "cli")]
pub use tokens::token_spans;
