//! Every pattern of five public lists that the `regex` crate takes, beside that crate.
//!
//! Arguments choose tables by name. Each figure is taken after both sides gave the same answer.

mod first_answer;
mod rule_set;
mod secrets;
mod source;

use std::process::ExitCode;

use nerode_harness::{Table, corpus, run_tables};

const LISTS: [&str; 5] = ["secrets", "user-agents", "python-projects", "json-schemas", "regexlib"];

const TABLES: [Table; 4] = [
    ("first-answer", first_answer::run),
    ("source", source::run),
    ("secrets", secrets::run),
    ("set", rule_set::run),
];

/// A pattern that the `regex` crate takes.
struct Rule {
    /// Its line in the list, from 1.
    line: usize,
    pattern: String,
}

fn rules(list: &str) -> Result<Vec<Rule>, String> {
    let all = corpus::patterns(list)?.into_iter().zip(1..);
    let taken = all.filter(|(pattern, _)| regex::Regex::new(pattern).is_ok());
    Ok(taken.map(|(pattern, line)| Rule { line, pattern }).collect())
}

fn main() -> ExitCode {
    run_tables(&TABLES)
}
