//! The flags that write an automaton out.

use std::path::PathBuf;

use clap::Args;
use nerode::{Dfa, Format};
use serde_json::Value;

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
                other => other.parse().unwrap_or(Format::Table),
            })
        })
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

/// Prints the table of `dfa` if it fits on a screen.
pub fn preview(out: &mut Output, dfa: &Dfa) -> Result<(), Failure> {
    const MOST_STATES: usize = 40;
    const MOST_COLUMNS: usize = 160;
    let is_small = dfa.state_count() <= MOST_STATES && dfa.class_count() <= MOST_COLUMNS / 3;
    let table = if is_small { dfa.emit(Format::Table)? } else { Vec::new() };
    if is_small && table.split(|&byte| byte == b'\n').all(|line| line.len() <= MOST_COLUMNS) {
        out.line("")?;
        out.bytes(&table)
    } else {
        out.flush()?;
        crate::failure::tell("note: the table is large; `--emit table` prints it");
        Ok(())
    }
}
