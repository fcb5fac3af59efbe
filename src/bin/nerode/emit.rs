//! The flags that write an automaton out.

use std::path::PathBuf;

use clap::Args;
use nerode::{Automaton, Format};
use serde_json::Value;

use crate::automata::SymbolsFlag;
use crate::failure::Failure;
use crate::output::{Output, as_file};
use crate::settings::one_of;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Emit {
    /// Write the automaton in this format [default with -o: by the file's extension, or table]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(Format::ALL, Format::name))]
    emit: Option<Format>,

    /// Write the automaton to FILE, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

/// What a command says about the automaton that it made.
pub struct Summary {
    pub lines: Vec<String>,
    pub json: Value,
}

impl Emit {
    /// The format that the automaton is wanted in, if it is wanted.
    pub fn format(&self) -> Option<Format> {
        self.emit.or_else(|| {
            let extension = self.output.as_ref()?.extension().unwrap_or_default();
            Some(match &extension.to_string_lossy().to_lowercase()[..] {
                "bin" | "dfa" => Format::Binary,
                "gv" => Format::Dot,
                "mmd" => Format::Mermaid,
                other => other.parse().unwrap_or(Format::Table),
            })
        })
    }

    /// `automaton` in [`Self::format`]. A symbol table that goes with it is written here.
    pub fn contents(
        &self,
        out: &mut Output,
        automaton: &Automaton,
        symbols: &SymbolsFlag,
    ) -> Result<Option<Vec<u8>>, Failure> {
        let (Some(Format::Att), Some(path)) = (self.format(), symbols.destination()) else {
            return Ok(self.format().map(|format| automaton.emit(format)).transpose()?);
        };
        if as_file(Some(path)) == as_file(self.output.as_deref()) {
            let message = "the automaton and its symbols would go to one place";
            return Err(Failure::usage(message, "give `--symbols` a file of its own"));
        }
        let (text, symbols) = automaton.to_att_with_symbols()?;
        out.file(Some(path), symbols.to_string().as_bytes())?;
        Ok(Some(text.into_bytes()))
    }

    /// Whether the summary would be printed.
    pub fn has_summary(&self) -> bool {
        match self.format() {
            Some(_) if as_file(self.output.as_deref()).is_some() => true,
            Some(format) => self.json && format != Format::Json,
            None => true,
        }
    }

    pub fn is_json(&self) -> bool {
        self.json
    }

    /// Writes `contents`, the automaton in [`Self::format`], and the summary unless both would go
    /// to standard output. Returns whether the plain summary is all that was written.
    pub fn deliver(
        &self,
        out: &mut Output,
        contents: Option<Vec<u8>>,
        mut summary: Summary,
    ) -> Result<bool, Failure> {
        match (&contents, self.format()) {
            (Some(bytes), _) if as_file(self.output.as_deref()).is_some() => {
                out.file(self.output.as_deref(), bytes)?;
            }
            (Some(_), Some(Format::Binary)) if self.json || out.is_terminal() => {
                return Err(Failure::usage("binary output needs a file", "give one with `-o`"));
            }
            (Some(bytes), format) if self.json && format != Some(Format::Json) => {
                summary.json["output"] = String::from_utf8_lossy(bytes).into();
            }
            (Some(bytes), _) => return out.bytes(bytes).map(|()| false),
            (None, _) => {}
        }
        if self.json {
            out.line(summary.json)?;
        } else {
            summary.lines.iter().try_for_each(|line| out.line(line))?;
        }
        Ok(contents.is_none() && !self.json)
    }
}

/// The most states whose table is shown unasked.
pub const MOST_PREVIEWED: usize = 40;

/// Prints the table of an automaton of so many `states`, if it fits on a screen.
pub fn preview(
    out: &mut Output,
    states: usize,
    automaton: impl FnOnce() -> Automaton,
) -> Result<(), Failure> {
    const MOST_COLUMNS: usize = 160;
    let table = (states <= MOST_PREVIEWED).then(|| automaton().emit(Format::Table)).transpose()?;
    let fits =
        |table: &Vec<u8>| table.split(|&byte| byte == b'\n').all(|line| line.len() <= MOST_COLUMNS);
    if let Some(table) = table.filter(fits) {
        out.line("")?;
        out.bytes(&table)
    } else {
        out.remark("note: the table is large; `--emit table` prints it")
    }
}
