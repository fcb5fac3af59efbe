//! rebar's curated benchmarks: nerode beside the `regex` crate, RE# and PCRE2's JIT.
//!
//! The patterns, the texts and the expected counts are read from a checkout of rebar, by Andrew
//! Gallant. Arguments choose the rows whose name holds one of them, or whose model is one of them.
//! The argument `user-agents`, alone, runs that table instead.

mod contest;
mod engines;
mod failure;
mod report;
mod texts;
mod user_agents;

use std::process::ExitCode;

use nerode_rebar_definitions::{Checkout, Definition, Model, VARIABLE};

use crate::contest::Row;
use crate::report::Table;
use crate::texts::Texts;

fn chosen() -> Result<Vec<Definition>, String> {
    let checkout = Checkout::from_environment().ok_or(format!(
        "{VARIABLE} is not set. To run rebar's benchmarks:\n    \
         git clone https://github.com/BurntSushi/rebar DIR\n    \
         {VARIABLE}=DIR cargo bench -- rebar [FILTER…]"
    ))?;
    let mut definitions = checkout.curated()?;
    let filters: Vec<String> = std::env::args().skip(1).collect();
    if let Some(idle) = filters.iter().find(|f| !definitions.iter().any(|it| it.fits(f))) {
        return Err(format!("no curated benchmark has `{idle}` in its name, or as its model"));
    }
    definitions.retain(|it| filters.is_empty() || filters.iter().any(|filter| it.fits(filter)));
    Ok(definitions)
}

fn main() -> ExitCode {
    let wants_rules = std::env::args().skip(1).eq([user_agents::NAME]);
    match if wants_rules { user_agents::run() } else { run_curated() } {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => {
            eprintln!("nerode gave a wrong answer");
            ExitCode::FAILURE
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::from(2)
        }
    }
}

/// Prints the tables. Returns whether nerode's counts were all right.
fn run_curated() -> Result<bool, String> {
    let definitions = chosen()?;
    let (compiling, searching): (Vec<_>, Vec<_>) =
        definitions.iter().partition(|definition| definition.model == Model::Compile);
    let texts = Texts::default();
    let mut is_wrong = false;
    for (table, definitions) in [(Table::Searching, searching), (Table::Compiling, compiling)] {
        if definitions.is_empty() {
            continue;
        }
        table.print_heading();
        let rows: Vec<Row> = (definitions.into_iter())
            .map(|definition| Row::run(definition, &texts, table.rivals()))
            .inspect(|row| table.print_row(row))
            .collect();
        table.print_summary(&rows);
        is_wrong |= rows.iter().any(Row::nerode_is_wrong);
    }
    Ok(!is_wrong)
}
