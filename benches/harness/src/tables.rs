//! The `main` of a benchmark that prints several tables.

use std::process::ExitCode;

/// A name, and a function that prints its table or says why it cannot.
pub type Table = (&'static str, fn() -> Result<(), String>);

/// Prints the tables that the program's arguments name, or all if there are none.
pub fn run_tables(tables: &[Table]) -> ExitCode {
    let choices: Vec<String> = std::env::args().skip(1).collect();
    let names: Vec<&str> = tables.iter().map(|table| table.0).collect();
    let is_chosen = |name| choices.is_empty() || choices.iter().any(|choice| choice == name);
    let result = match choices.iter().find(|choice| !names.contains(&choice.as_str())) {
        Some(unknown) => {
            Err(format!("there is no table `{unknown}`; choose from {}", names.join(", ")))
        }
        None => tables.iter().filter(|table| is_chosen(table.0)).try_for_each(|table| table.1()),
    };
    result
        .inspect_err(|message| eprintln!("{message}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
