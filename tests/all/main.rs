//! The tests that use nerode from outside, in one program so that they link once.

mod support;

mod algebra;
mod auditing;
mod build_script;
mod checks;
mod command_line;
mod compiling;
mod errors;
mod generated;
mod grammar_checks;
mod grammars;
mod lexing;
mod matching;
mod regex_suite;
mod saving;
