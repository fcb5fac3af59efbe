//! `nerode minimize`.

use std::path::PathBuf;

use clap::Args;
use nerode::__command::{printable, with_commas};
use nerode::{Automaton, Minimization};
use serde_json::{Value, json};

use crate::Answer;
use crate::automata::SymbolsFlag;
use crate::emit::{Emit, MOST_PREVIEWED, Summary, preview};
use crate::failure::{Failure, tell};
use crate::output::{Output, counted};
use crate::settings::{Settings, Tuning};

/// Minimize a DFA or NFA from a file, and tell which of its states were merged, unreachable or dead
#[derive(Args)]
#[command(after_help = "Examples:
  nerode minimize mine.txt --algorithm moore
  nerode minimize cycle.att --strategy non-splitting
  nerode minimize big.att --emit att -o small.att")]
pub struct Minimize {
    /// A transition table, AT&T text, or a saved automaton
    file: PathBuf,

    #[command(flatten)]
    symbols: SymbolsFlag,
    #[command(flatten)]
    emit: Emit,
    #[command(flatten)]
    tuning: Tuning,
    #[command(flatten)]
    settings: Settings,
}

/// The most names, or groups of names, that a line of the plain summary lists.
const MOST_LISTED: usize = 20;

impl Minimize {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let compiler = self.tuning.apply(self.settings.compiler());
        let input = self.symbols.read_automaton(&self.file, &compiler)?;
        let result = compiler.minimize(&input)?;
        let contents = match self.emit.format() {
            Some(_) => self.emit.contents(out, result.automaton(), &self.symbols)?,
            None => None,
        };
        let mut summary = Summary { lines: Vec::new(), json: Value::Null };
        if !self.emit.has_summary() {
            if result.dfa().is_none() {
                tell("note: the budget ran out, so this automaton is perhaps not minimal");
            }
        } else if self.emit.is_json() {
            summary.json = to_json(&input, &result);
        } else {
            summary.lines = to_lines(&input, &result);
        }
        if self.emit.deliver(out, contents, summary)? {
            preview(out, result.state_count(), || result.automaton().clone())?;
        }
        Ok(Answer::Yes)
    }
}

fn to_json(input: &Automaton, result: &Minimization) -> Value {
    let mut object = json!({ "states": result.state_count(), "minimal": result.dfa().is_some() });
    if let Some(rounds) = result.rounds() {
        object["rounds"] = rounds.into();
    }
    if let Some(work) = result.work() {
        object["work"] = work.into();
    }
    object["input_states"] = input.state_count().into();
    object["deterministic"] = input.is_deterministic().into();
    object["merged"] = result.merged().into();
    object["unreachable"] = result.unreachable().into();
    object["dead"] = result.dead().into();
    object
}

fn to_lines(input: &Automaton, result: &Minimization) -> Vec<String> {
    let states = |count| counted(count, "state", "states");
    let kind = if input.is_deterministic() { "DFA" } else { "NFA" };
    let mut facts = vec![(kind, states(input.state_count()))];
    let merged = result.merged().into_iter().map(|names| names_in(&names, " = ")).collect();
    for (what, names) in
        [("unreachable", result.unreachable()), ("dead", result.dead()), ("merged", merged)]
    {
        let separator = if what == "merged" { "; " } else { ", " };
        facts.extend((!names.is_empty()).then(|| (what, names_in(&names, separator))));
    }
    facts.extend(result.rounds().map(|rounds| ("rounds", with_commas(rounds))));
    facts.extend(result.work().map(|work| ("work", with_commas(work as usize))));
    facts.push(match result.dfa() {
        Some(_) => ("minimal", states(result.state_count())),
        None => {
            ("result", states(result.state_count()) + ", perhaps not minimal: the budget ran out")
        }
    });
    let covering =
        if result.state_count() <= MOST_PREVIEWED { result.covering() } else { Vec::new() };
    let states = covering
        .iter()
        .enumerate()
        .map(|(state, names)| (format!("  state {state}"), names_in(names, ", ")));
    let facts = facts.into_iter().map(|(what, text)| (what.to_owned(), text)).chain(states);
    facts.map(|(what, text)| format!("{what:<13}{}", printable(&text))).collect()
}

fn names_in(names: &[String], separator: &str) -> String {
    match names.split_at_checked(MOST_LISTED) {
        Some((first, rest)) if !rest.is_empty() => {
            format!("{} and {} more", first.join(separator), with_commas(rest.len()))
        }
        _ => names.join(separator),
    }
}
