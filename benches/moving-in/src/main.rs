//! What it costs and gains to reach nerode through `nerode-regex`. Arguments choose tables by name.

mod building;
mod searching;

use std::process::ExitCode;

use nerode_harness::{Table, run_tables};

const TABLES: [Table; 4] = [
    ("searching", searching::run),
    ("first-match", searching::first_match),
    ("building", building::time),
    ("size", building::size),
];

fn main() -> ExitCode {
    run_tables(&TABLES)
}
