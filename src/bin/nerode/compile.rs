//! `nerode compile`.

use std::ffi::OsString;

use clap::Args;
use nerode::__command::machine_of;
use nerode::{Compiler, Dfa, Format, Matcher, Patterns, Stages};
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

    /// Build a matcher, which keeps priorities and assertions, and tell its machine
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
        if self.matcher {
            return self.matcher(out, &compiler, &patterns);
        }
        let (dfa, stages) = compiler.dfa_with_stages(&patterns)?;
        let contents = match self.emit.format() {
            Some(Format::Regex) => Some(dfa.emit(Format::Regex)?),
            Some(_) => self.emit.contents(out, &(&dfa).into(), &self.patterns.automata.symbols)?,
            None => None,
        };
        if self.emit.deliver(out, contents, summary(&dfa, stages))? {
            preview(out, dfa.state_count(), || (&dfa).into())?;
        }
        Ok(Answer::Yes)
    }

    /// A matcher needs no DFA, so the sizes are null if that is too large.
    fn matcher(
        &self,
        out: &mut Output,
        compiler: &Compiler,
        patterns: &Patterns,
    ) -> Result<Answer, Failure> {
        let matcher = compiler.matcher(patterns)?;
        let contents = self.emit.format().map(|format| save(&matcher, format)).transpose()?;
        let (machine, note) = machine_of(&matcher);
        let sizes = self.emit.has_summary().then(|| compiler.dfa_with_stages(patterns).ok());
        let mut summary = match sizes.flatten() {
            Some((dfa, stages)) => summary(&dfa, stages),
            None => Summary {
                lines: Vec::new(),
                json: json!({ "states": null, "classes": null, "nfa_states": null, "subset_states": null }),
            },
        };
        summary.lines.push(format!("machine   {machine}"));
        summary.json["machine"] = machine.to_string().into();
        self.emit.deliver(out, contents, summary)?;
        note.map_or(Ok(()), |note| out.remark(note))?;
        Ok(Answer::Yes)
    }
}

fn summary(dfa: &Dfa, stages: Stages) -> Summary {
    let states = |count| counted(count, "state", "states");
    let classes = |count| counted(count, "class", "classes");
    let mut lines = vec![
        format!("alphabet  {}", classes(stages.classes)),
        format!("NFA       {}", states(stages.nfa_states)),
    ];
    lines.extend(stages.subset_states.map(|count| format!("subsets   {}", states(count))));
    lines.push(format!("minimal   {}, {}", states(dfa.state_count()), classes(dfa.class_count())));
    let json = json!({
        "states": dfa.state_count(),
        "classes": dfa.class_count(),
        "nfa_states": stages.nfa_states,
        "subset_states": stages.subset_states,
    });
    Summary { lines, json }
}

fn save(matcher: &Matcher, format: Format) -> Result<Vec<u8>, Failure> {
    match format {
        Format::Binary => Ok(matcher.to_bytes()),
        Format::Json => Ok(matcher.to_json().into_bytes()),
        _ => Err(Failure::usage(
            "a matcher can be written only as json or binary",
            "choose `--emit json` or `--emit binary`",
        )),
    }
}
