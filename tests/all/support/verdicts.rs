//! Comparing two patterns by the name of a command.

use nerode::{Compiler, Semantics, Verdict};

pub fn decide(command: &str, a: &str, b: &str, semantics: Semantics) -> Verdict {
    let compiler = Compiler::new();
    let verdict = match command {
        "equiv" => compiler.equivalent(a, b, semantics),
        "subset" => compiler.subset(a, b, semantics),
        _ => compiler.overlap(a, b, semantics),
    };
    verdict.unwrap_or_else(|error| panic!("{command} {a} {b}: {error}"))
}
