//! `nerode count`.

use std::ffi::OsString;

use clap::Args;
use serde_json::json;

use crate::Answer;
use crate::failure::Failure;
use crate::input::PatternFlags;
use crate::output::Output;
use crate::settings::Settings;

/// Count the strings that a pattern matches, exactly
#[derive(Args)]
#[command(after_help = "Examples:
  nerode count '[0-9]{1,3}'
  nerode count '[a-z]+' --length 20")]
pub struct Count {
    /// Patterns, which are alternatives
    #[arg(value_name = "PATTERN")]
    arguments: Vec<OsString>,

    /// Count only the strings of N characters, or of N bytes with --bytes
    #[arg(long, value_name = "N")]
    length: Option<usize>,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    patterns: PatternFlags,
    #[command(flatten)]
    settings: Settings,
}

impl Count {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let compiler = self.settings.compiler();
        let dfa = compiler.dfa(self.patterns.read(&self.arguments, &compiler)?)?;
        let count =
            self.length.map_or_else(|| dfa.count(), |length| dfa.count_of_length(length))?;
        if self.json { out.line(json!({ "count": count.to_string() })) } else { out.line(count) }?;
        Ok(Answer::Yes)
    }
}
