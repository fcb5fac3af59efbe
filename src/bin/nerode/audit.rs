//! `nerode audit`.

use std::path::PathBuf;

use clap::Args;
use nerode::{Finding, FindingKind, Semantics};
use serde_json::json;

use crate::Answer;
use crate::failure::Failure;
use crate::input::{self, Notation};
use crate::output::{Output, add_text, counted, shown};
use crate::progress;
use crate::settings::{Settings, one_of};

/// Find the lines of a first-match-wins list that can never fire; exit 1 if there is one
#[derive(Args)]
#[command(after_help = "Examples:
  nerode audit routes.txt
  nerode audit --semantics search --overlaps filters.txt")]
pub struct Audit {
    /// The patterns, one a line
    file: PathBuf,

    /// What a pattern stands for
    #[arg(long, value_name = "S", default_value_t, value_parser = one_of(Semantics::NAMED, Semantics::name))]
    semantics: Semantics,

    /// Also report each pair of live lines that match a string alike
    #[arg(long)]
    overlaps: bool,

    /// Print one JSON object for each finding
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    notation: Notation,
    #[command(flatten)]
    settings: Settings,
}

impl Audit {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let name = input::name_of(&self.file);
        let patterns = self.notation.read(input::read_list(&self.file)?)?;
        let mut audit =
            self.settings.compiler().audit(patterns, self.semantics)?.overlaps(self.overlaps);
        let (total, mut dead, mut undecided) = (audit.len(), 0, 0);
        while let Some(findings) = audit.next() {
            progress::count(total - audit.len(), total);
            for finding in findings {
                dead += usize::from(finding.kind.is_dead());
                undecided +=
                    usize::from(finding.kind == FindingKind::Undecided && finding.by.is_empty());
                if self.json {
                    let Finding { kind, line, by, witness, unsupported, .. } = finding;
                    let mut object = json!({ "finding": kind.name(), "line": line, "by": by });
                    add_text(&mut object, "witness", witness.as_ref());
                    if let Some(unsupported) = unsupported {
                        object["reason"] = unsupported.message().into();
                    }
                    out.line(object)?;
                } else {
                    let (name, line, kind) =
                        (shown(name.as_bytes()), finding.line, finding.kind.name());
                    out.line(format_args!("{name}:{line}: {kind}: {}", describe(&finding)))?;
                }
            }
            out.flush()?;
            // With no reader, only the exit status is left to settle.
            if out.is_closed() {
                if dead > 0 {
                    return Ok(Answer::No);
                }
                audit = audit.overlaps(false);
            }
        }
        let (lines, alive) = (counted(total, "line", "lines"), total - dead - undecided);
        out.remark(format_args!(
            "{lines}: {alive} alive, {dead} dead, {undecided} undecided (semantics: {})",
            self.semantics
        ))?;
        Ok((dead == 0).into())
    }
}

fn describe(finding: &Finding) -> String {
    if let Some(unsupported) = &finding.unsupported {
        return unsupported.message().to_owned();
    }
    let numbers: Vec<String> = finding.by.iter().map(usize::to_string).collect();
    let lines = format!("line{} {}", if numbers.len() == 1 { "" } else { "s" }, numbers.join(", "));
    let witness = finding.witness.as_ref().map(ToString::to_string).unwrap_or_default();
    match finding.kind {
        FindingKind::Empty => "it matches nothing".to_owned(),
        FindingKind::Duplicate => format!("it means the same as {lines}"),
        FindingKind::Shadowed => format!("all that it matches, such as {witness}, goes to {lines}"),
        FindingKind::Overlap => format!("{lines} matches {witness} too"),
        _ if numbers.is_empty() => {
            "it passed a limit; raise `--max-states` and `--max-memory`".to_owned()
        }
        _ => format!("the check for an overlap with {lines} passed a limit"),
    }
}
