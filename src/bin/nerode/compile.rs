//! `nerode compile`.

use std::ffi::OsString;

use clap::Args;
use nerode::{Format, Matcher};
use serde_json::json;

use crate::Answer;
use crate::emit::{Emit, Summary, preview};
use crate::failure::Failure;
use crate::input::PatternFlags;
use crate::output::{Output, counted};
use crate::settings::Settings;

/// Build the minimal DFA of a pattern, and show its size after each stage
#[derive(Args)]
#[command(after_help = "Examples:
  nerode compile '(a|b)*abb'
  nerode compile -f words.txt --emit binary -o words.dfa")]
pub struct Compile {
    /// Patterns, which are alternatives unless --set is given
    #[arg(value_name = "PATTERN")]
    arguments: Vec<OsString>,

    /// Write a matcher, which keeps priorities and assertions, as json or binary
    #[arg(long)]
    matcher: bool,

    #[command(flatten)]
    patterns: PatternFlags,
    #[command(flatten)]
    emit: Emit,
    #[command(flatten)]
    settings: Settings,
}

impl Compile {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let compiler = self.settings.compiler();
        let patterns = self.patterns.read(&self.arguments, &compiler)?;
        let (dfa, stages) = compiler.dfa_with_stages(&patterns)?;
        let contents = match self.emit.format() {
            format if self.matcher => Some(save(&compiler.matcher(patterns)?, format)?),
            Some(Format::Regex) => Some(dfa.emit(Format::Regex)?),
            Some(_) => self.emit.contents(out, &(&dfa).into(), &self.patterns.automata.symbols)?,
            None => None,
        };

        let states = |count| counted(count, "state", "states");
        let classes = |count| counted(count, "class", "classes");
        let mut lines = vec![
            format!("alphabet  {}", classes(stages.classes)),
            format!("NFA       {}", states(stages.nfa_states)),
        ];
        lines.extend(stages.subset_states.map(|count| format!("subsets   {}", states(count))));
        lines.push(format!(
            "minimal   {}, {}",
            states(dfa.state_count()),
            classes(dfa.class_count())
        ));
        let json = json!({
            "states": dfa.state_count(),
            "classes": dfa.class_count(),
            "nfa_states": stages.nfa_states,
            "subset_states": stages.subset_states,
        });
        if self.emit.deliver(out, contents, Summary { lines, json })? {
            preview(out, dfa.state_count(), || (&dfa).into())?;
        }
        Ok(Answer::Yes)
    }
}

fn save(matcher: &Matcher, format: Option<Format>) -> Result<Vec<u8>, Failure> {
    match format {
        Some(Format::Binary) => Ok(matcher.to_bytes()),
        Some(Format::Json) => Ok(matcher.to_json().into_bytes()),
        _ => Err(Failure::usage(
            "a matcher can be written only as json or binary",
            "choose `--emit json` or `--emit binary`",
        )),
    }
}
