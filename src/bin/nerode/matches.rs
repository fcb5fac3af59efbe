//! `nerode match`.

use std::ffi::OsString;
use std::path::Path;

use clap::Args;
use nerode::__command::{Sensitivity, whole_matcher};
use serde_json::json;

use crate::Answer;
use crate::failure::Failure;
use crate::input::{self, PatternFlags};
use crate::output::Output;
use crate::settings::Settings;
use crate::text;

/// Test whether a pattern matches all of a text
#[derive(Args)]
#[command(override_usage = "nerode match [OPTIONS] <PATTERN>... <TEXT>
       nerode match [OPTIONS] -f <FILE> <TEXT>")]
#[command(after_help = r"Examples:
  nerode match '\d{4}-\d\d' 2024-02
  nerode match --set '\d+' '\w+' 42")]
pub struct Match {
    /// The patterns, and last the text. A text of `-` is standard input, unless it follows `--`
    #[arg(value_name = "PATTERN... TEXT", required = true)]
    arguments: Vec<OsString>,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    patterns: PatternFlags,
    #[command(flatten)]
    settings: Settings,
}

impl Match {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let split = self.arguments.split_last();
        let Some((text, patterns)) = split.filter(|s| !s.1.is_empty() || !self.patterns.is_empty())
        else {
            return Err(Failure::usage("there is no text to match", "give it after the pattern"));
        };
        let compiler = self.settings.compiler();
        let (matcher, is_bytes) =
            whole_matcher(&compiler, self.patterns.read(patterns, &compiler)?)?;
        let numbers = if text == "-" && !std::env::args_os().any(|argument| argument == "--") {
            let (path, text) = (Path::new(text), text::read(Path::new(text), is_bytes)?);
            if !matcher.is_full_match(&text) {
                let to_mark =
                    text.strip_prefix(text::MARK).is_some_and(|rest| matcher.is_full_match(rest));
                text::note_surprises(path, &text, Sensitivity { to_mark, to_return: false });
                if matcher.is_full_match(text.trim_ascii_end()) {
                    input::note(path, "would match without the line end or the blanks at its end");
                }
            }
            matcher.full_match_patterns(&text)
        } else {
            matcher.full_match_patterns(text.as_encoded_bytes())
        };

        let (matches, is_set) = (!numbers.is_empty(), matcher.set_size().is_some());
        let listed: Vec<String> = numbers.iter().map(usize::to_string).collect();
        match (self.json, matches) {
            (true, _) if is_set => out.line(json!({ "matches": matches, "patterns": numbers })),
            (true, _) => out.line(json!({ "matches": matches })),
            (false, true) if is_set => out.line(format_args!("match: {}", listed.join(" "))),
            (false, true) => out.line("match"),
            (false, false) => out.line("no match"),
        }?;
        Ok(matches.into())
    }
}
