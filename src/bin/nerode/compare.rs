//! `nerode equiv`, `nerode subset` and `nerode overlap`.

use std::ffi::OsString;

use clap::{ArgMatches, Args};
use nerode::__command::caveats;
use nerode::{Compiler, Patterns, Semantics, Verdict};
use serde_json::json;

use crate::Answer;
use crate::automata::AutomatonFlags;
use crate::failure::Failure;
use crate::input::{Notation, pattern_text};
use crate::output::{Output, add_text};
use crate::settings::{Settings, one_of};

#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Question {
    Equivalent,
    Subset,
    Overlap,
}

#[derive(Args)]
pub struct Compare {
    /// The two patterns; --automaton may stand in the place of either
    #[arg(value_name = "A B")]
    arguments: Vec<OsString>,

    /// What a pattern stands for; only equiv takes first and groups
    #[arg(long, value_name = "S", default_value_t, value_parser = one_of(Semantics::NAMED, Semantics::name))]
    semantics: Semantics,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    automata: AutomatonFlags,
    #[command(flatten)]
    notation: Notation,
    #[command(flatten)]
    settings: Settings,
}

impl Compare {
    /// `matches` tells in which order the patterns and the automata were given.
    pub fn run(
        self,
        question: Question,
        matches: &ArgMatches,
        out: &mut Output,
    ) -> Result<Answer, Failure> {
        let compiler = self.settings.compiler();
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let automata = self.automata.read(&compiler)?.into_iter().map(Patterns::from);
        let mut sides: Vec<(usize, Patterns)> = places("automata").zip(automata).collect();
        for (place, argument) in places("arguments").zip(&self.arguments) {
            sides.push((place, pattern_text(argument)?.into()));
        }
        sides.sort_by_key(|side| side.0);
        let sides = <[_; 2]>::try_from(sides).map_err(|sides| {
            let message = format!("this takes two patterns, not {}", sides.len());
            Failure::usage(message, "give A and B, each in quotes")
        })?;
        let [a, b] = &self.notation.read_each(sides.map(|side| side.1))?;
        let verdict = match question {
            Question::Equivalent => compiler.equivalent(a, b, self.semantics),
            Question::Subset => compiler.subset(a, b, self.semantics),
            Question::Overlap => compiler.overlap(a, b, self.semantics),
        }?;
        if self.json {
            out.line(self.to_json(&verdict))?;
        } else {
            out.line(&verdict)?;
            // The rest takes more checks, which the verdict does not wait for.
            out.flush()?;
            if out.is_closed() {
                return Ok(verdict.holds().into());
            } else if question == Question::Equivalent && !verdict.holds() {
                out.line(containment(&compiler, (a, b), self.semantics, &verdict))?;
            }
            let tries_dialects = !self.notation.names_dialect();
            caveats(&compiler, (a, b), &verdict, tries_dialects)
                .iter()
                .try_for_each(|line| out.line(line))?;
        }
        Ok(verdict.holds().into())
    }

    fn to_json(&self, verdict: &Verdict) -> serde_json::Value {
        let mut object = json!({ "holds": verdict.holds() });
        add_text(&mut object, "witness", verdict.witness_text());
        if matches!(self.semantics, Semantics::First | Semantics::Groups) {
            object["at"] = verdict.at().into();
            object["end_a"] = verdict.end_a().into();
            object["end_b"] = verdict.end_b().into();
        } else if verdict.witness_text().is_some() {
            object["in_a"] = verdict.a_matches().into();
            object["in_b"] = verdict.b_matches().into();
        }
        if self.semantics == Semantics::Groups {
            object["group"] = verdict.group().into();
            object["span_a"] = json!(verdict.span_a().map(|span| [span.start, span.end]));
            object["span_b"] = json!(verdict.span_b().map(|span| [span.start, span.end]));
        }
        object
    }
}

/// Whether one side contains the other, given that they differ as `verdict` shows.
fn containment(
    compiler: &Compiler,
    (a, b): (&Patterns, &Patterns),
    semantics: Semantics,
    verdict: &Verdict,
) -> String {
    if matches!(semantics, Semantics::First | Semantics::Groups) {
        let about = match compiler.equivalent(a, b, Semantics::Whole) {
            Ok(whole) if whole.holds() => "each contains the other".to_owned(),
            Ok(whole) => containment(compiler, (a, b), Semantics::Whole, &whole),
            Err(_) => "they could not be compared within the limits".to_owned(),
        };
        return format!("as sets of whole strings, {about}");
    }
    let (sides, [larger, smaller]) =
        if verdict.a_matches() { ((b, a), ["A", "B"]) } else { ((a, b), ["B", "A"]) };
    match compiler.subset(sides.0, sides.1, semantics).as_ref().map(Verdict::witness_text) {
        Ok(None) => format!("{larger} contains {smaller}: {smaller} is a strict subset"),
        Ok(Some(text)) => format!("neither contains the other: only {smaller} matches {text}"),
        Err(_) => format!("whether {larger} contains {smaller} is undecided within the limits"),
    }
}
