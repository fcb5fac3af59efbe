//! `nerode-regex` does what the `regex` crate does, and `regex!` keeps its promises.

mod agreement;
mod expansion;
#[path = "../../macros/tests/support/project.rs"]
mod project;
