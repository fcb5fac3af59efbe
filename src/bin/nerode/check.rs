//! `nerode check`.

use std::path::PathBuf;

use clap::Args;
use nerode::{Format, Level, Location, Problem};
use serde_json::{Value, json};

use crate::Answer;
use crate::failure::{Failure, tell};
use crate::input;
use crate::output::{Output, add_text, counted};
use crate::settings::{Settings, one_of};

/// Report the faults in a grammar, or draw its DFA; exit 1 if there are errors
#[derive(Args)]
#[command(after_help = "Examples:
  nerode check grammars/json.nerode --overlaps
  nerode check grammars/json.nerode --emit dot -o json.dot")]
pub struct Check {
    /// The grammar file
    grammar: PathBuf,

    /// Also list the ties that the order of the rules settles
    #[arg(long)]
    overlaps: bool,

    /// Draw the grammar's DFA
    #[arg(long, value_name = "FORMAT", value_parser = one_of(Format::PICTURES, Format::name))]
    emit: Option<Format>,

    /// Write the picture to FILE, and not to standard output
    #[arg(short, long, value_name = "FILE", requires = "emit")]
    output: Option<PathBuf>,

    /// Print one JSON object for each problem
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    settings: Settings,
}

impl Check {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let (name, source) = (input::name_of(&self.grammar), input::read(&self.grammar)?);
        let report = self.settings.compiler().check_grammar(&name, source, self.overlaps)?;
        for problem in &report.problems {
            match (self.json, self.emit) {
                (_, Some(_)) if self.output.is_none() => tell(format_args!("{problem}\n")),
                (true, _) => out.line(to_json(problem))?,
                (false, _) => out.line(format_args!("{problem}\n"))?,
            }
        }
        if let Some((grammar, format)) = report.grammar.as_ref().zip(self.emit) {
            out.file(self.output.as_deref(), &grammar.emit(format)?)?;
        }

        let errors = report.problems.iter().filter(|problem| problem.level() == Level::Error);
        match &report.grammar {
            Some(grammar) => out.remark(format_args!(
                "no errors: {}, {}, {}",
                counted(grammar.kinds().len(), "kind", "kinds"),
                counted(grammar.modes().len(), "mode", "modes"),
                counted(grammar.state_count(), "state", "states"),
            )),
            None => out.remark(counted(errors.count(), "error", "errors")),
        }?;
        // At a limit the check did not finish, which is not the same as finding a fault.
        if report.problems.iter().any(|problem| problem.code() == "limit") {
            return Err(Failure::Reported);
        }
        Ok(report.grammar.is_some().into())
    }
}

fn to_json(problem: &Problem) -> Value {
    let diagnostic = problem.diagnostic();
    let mut object = json!({
        "level": problem.level().to_string(),
        "code": problem.code(),
        "rule": problem.rule(),
        "line": diagnostic.location().map(Location::line),
        "column": diagnostic.location().map(Location::column),
        "message": diagnostic.message(),
        "by": problem.by(),
    });
    add_text(&mut object, "witness", problem.witness());
    object
}
