//! Every pattern of five public lists that the `regex` crate takes, beside that crate.
//!
//! Arguments choose tables by name. Each figure is taken after both sides gave the same answer.

mod first_answer;
mod rule_set;
mod secrets;
mod source;

use std::process::ExitCode;

use nerode_harness::corpus;

const LISTS: [&str; 5] = ["secrets", "user-agents", "python-projects", "json-schemas", "regexlib"];

type Table = fn() -> Result<(), String>;

const TABLES: [(&str, Table); 4] = [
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

fn run(choices: &[String]) -> Result<(), String> {
    let names = TABLES.map(|table| table.0);
    if let Some(unknown) = choices.iter().find(|choice| !names.contains(&choice.as_str())) {
        return Err(format!("there is no table `{unknown}`; choose from {}", names.join(", ")));
    }
    let is_chosen = |name| choices.is_empty() || choices.iter().any(|choice| choice == name);
    TABLES.iter().filter(|table| is_chosen(table.0)).try_for_each(|table| table.1())
}

fn main() -> ExitCode {
    let result = run(&std::env::args().skip(1).collect::<Vec<_>>());
    result
        .inspect_err(|message| eprintln!("{message}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
