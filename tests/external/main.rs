//! The tests that need public data or another program.
//!
//! Rust's own harness settles at compile time which tests are ignored. This one looks for each
//! test's needs as it runs, so that a test which cannot run is reported as ignored, with the reason.

#[expect(dead_code, reason = "the rest is for `tests/all`, where all of it is linted")]
#[path = "../all/support/mod.rs"]
mod support;

mod browser;
mod corpus;
mod engines;
mod harness;

mod dialects;
mod flex;
mod large_patterns;
mod lints;
mod openfst;
mod pictures;
mod real_groups;
mod real_texts;
mod regex_suite;
mod regexlib;
#[cfg(target_os = "linux")]
mod terminal;

use std::process::ExitCode;

use harness::Test;
use libtest_mimic::Arguments;

const MODULES: &[&[Test]] = &[
    dialects::TESTS,
    flex::TESTS,
    large_patterns::TESTS,
    lints::TESTS,
    openfst::TESTS,
    pictures::TESTS,
    real_groups::TESTS,
    real_texts::TESTS,
    regex_suite::TESTS,
    regexlib::TESTS,
    #[cfg(target_os = "linux")]
    terminal::TESTS,
];

fn main() -> ExitCode {
    let trials = MODULES.iter().copied().flatten().map(Test::trial).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
