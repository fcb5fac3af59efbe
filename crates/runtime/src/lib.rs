//! The loops that run the automata which nerode compiles.
//!
//! The library `nerode`, the code that it generates and `nerode-regex` are the only callers. The items here follow
//! the layout of the tables, so they are hidden, and are no part of nerode's stable interface.
//!
//! Read `program` first, for the layout. Then `dfa` has the plainest loop, `search` finds matches,
//! `groups` finds their groups, `nfa` does both where a DFA would be too large, and `lex` finds tokens. The words are in nerode's `docs/glossary.md`.
//!
//! Standalone code carries the files that it needs from here as text, which sets some rules:
//!
//! - A file uses only `core`, never allocates, and is valid in editions 2021 and 2024. Only a
//!   look-around inside another recurses.
//! - It names other files only in lines `use crate::path::file::…`, from which its needs are read.
//! - A `mod.rs` only lists files.

#![no_std]
#![deny(unsafe_code)]
#![warn(clippy::undocumented_unsafe_blocks)]

/// Records that a loop took some steps, if the feature `meter` is on.
/// A call stands on a line of its own, which standalone code leaves out.
macro_rules! count_steps {
    ($by:ident, $steps:expr) => {
        #[cfg(feature = "meter")]
        crate::meter::add(crate::meter::Loop::$by, $steps);
        #[cfg(not(feature = "meter"))]
        let _ = || $steps;
    };
}

#[doc(hidden)]
pub mod classes;
#[doc(hidden)]
pub mod dfa;
#[doc(hidden)]
pub mod direct;
#[doc(hidden)]
pub mod groups;
#[doc(hidden)]
pub mod ids;
pub mod lex;
#[doc(hidden)]
pub mod loops;
#[doc(hidden)]
pub mod memo;
#[cfg(feature = "meter")]
#[doc(hidden)]
pub mod meter;
#[doc(hidden)]
pub mod nfa;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
pub mod program;
#[doc(hidden)]
pub mod scan;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod storage;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod utf8;
#[doc(hidden)]
pub mod vector;

/// Records the steps of nerode's lazy DFA, which allocates and so cannot live here.
#[doc(hidden)]
#[inline(always)]
pub fn count_lazy_steps(steps: usize) {
    count_steps!(Lazy, steps);
}

/// Goes up when a table changes its meaning. Linked code checks it as it compiles.
#[doc(hidden)]
pub const LAYOUT: u32 = 1;
