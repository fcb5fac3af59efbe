//! `nerode explain`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;

use crate::Answer;
use crate::failure::Failure;
use crate::input::PatternFlags;
use crate::output::{Output, as_file};
use crate::settings::{Settings, Tuning};

/// Show each step of the construction and the minimization
#[derive(Args)]
#[command(after_help = "Examples:
  nerode explain '(a|b)*abb' --algorithm moore
  nerode explain --automaton mine.txt --html steps.html")]
pub struct Explain {
    /// Patterns, which are alternatives unless --set is given
    #[arg(value_name = "PATTERN")]
    arguments: Vec<OsString>,

    /// Write a page that steps through the run, and not the text
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Print one JSON object for each step
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    patterns: PatternFlags,
    #[command(flatten)]
    tuning: Tuning,
    #[command(flatten)]
    settings: Settings,
}

impl Explain {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let compiler = self.tuning.apply(self.settings.compiler());
        let explanation = compiler.explain(self.patterns.read(&self.arguments, &compiler)?)?;
        let html = self.html.as_deref();
        if html.is_some() {
            out.file(html, explanation.to_html().as_bytes())?;
        }
        if self.json && html.is_none_or(|path| as_file(Some(path)).is_some()) {
            out.bytes(explanation.to_json().as_bytes())?;
        } else if html.is_none() {
            out.bytes(explanation.to_string().as_bytes())?;
        }
        Ok(Answer::Yes)
    }
}
