//! Grammar files, their checks, and lexing with tables.
//!
//! A grammar goes through `tokens`, `parse` and `resolve` to the module `rules`, and `analysis` checks
//! the result. Each stage reports its problems and goes on with what is sound, so that one run finds all.

mod analysis;
mod contest;
mod duties;
mod empty_loop;
mod escapes;
mod grammar;
mod lazy_tail;
mod lower;
mod names;
mod parse;
mod picture;
mod problem;
mod remedy;
mod resolve;
mod stream;
mod table;
mod tokens;
mod tree;

pub use grammar::{Grammar, Report};
pub use problem::Problem;
pub use stream::Stream;
#[cfg(feature = "cli")]
pub use stream::is_in_pushed_mode;
pub use table::{Lexer, Token};
#[cfg(feature = "cli")]
pub use tokens::token_spans;
