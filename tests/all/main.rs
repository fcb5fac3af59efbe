//! The tests that use nerode from outside, in one program so that they link once.
//!
//! They need only Rust. Those that need public data or another program are in `tests/external/`.

mod support;

mod algebra;
mod algorithms;
mod auditing;
mod automaton_files;
mod build_script;
mod carrying;
mod checks;
mod command_line;
mod comparing_groups;
mod compatibility;
mod compiling;
mod dialects;
mod errors;
mod explaining;
mod fast_paths;
mod flex;
mod fuzzed;
mod generated;
mod generated_groups;
mod grammar_checks;
mod grammars;
mod groups;
mod jflap;
mod large;
mod layers;
mod lexing;
mod limits;
mod loops;
mod manual;
mod matching;
mod modes;
mod names;
mod overruns;
mod pictures;
mod real_files;
mod runs;
mod saving;
mod table_layouts;
mod unicode;
mod walking;
