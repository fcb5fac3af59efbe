//! `nerode certify`.

use std::ffi::OsString;

use clap::Args;
use nerode::{Certificate, Dfa, Text};
use serde_json::{Value, json};

use crate::Answer;
use crate::failure::Failure;
use crate::input::PatternFlags;
use crate::output::{Output, counted};
use crate::settings::Settings;

/// Print a proof that no smaller DFA exists, which any regex engine can check
#[derive(Args)]
#[command(after_help = "Example:\n  nerode certify '(a|b)*abb'")]
pub struct Certify {
    /// Patterns, which are alternatives unless --set is given
    #[arg(value_name = "PATTERN")]
    arguments: Vec<OsString>,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    patterns: PatternFlags,
    #[command(flatten)]
    settings: Settings,
}

impl Certify {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let compiler = self.settings.compiler();
        let dfa = compiler.dfa(self.patterns.read(&self.arguments, &compiler)?)?;
        let proof = dfa.certify()?;
        if self.json {
            let mut object = json!({ "states": dfa.state_count() });
            for (key, texts) in [("access", &proof.access), ("suffixes", &proof.suffixes)] {
                object[key] =
                    texts.iter().map(|text| String::from_utf8_lossy(text.as_bytes())).collect();
                if texts.iter().any(|text| text.as_str().is_none()) {
                    object[format!("{key}_bytes")] =
                        texts.iter().map(Text::as_bytes).collect::<Value>();
                }
            }
            out.line(object)?;
        } else {
            print(out, &dfa, &proof)?;
        }
        Ok(Answer::Yes)
    }
}

fn print(out: &mut Output, dfa: &Dfa, proof: &Certificate) -> Result<(), Failure> {
    /// With more, the rows are left to the reader.
    const MOST_COLUMNS: usize = 24;
    if proof.access.is_empty() {
        return out.line("0 states: nothing matches, so there is nothing to prove");
    }
    let states = counted(dfa.state_count(), "state", "states");
    out.line(format_args!("No DFA has fewer than {states}: for \"does access + suffix match?\","))?;
    out.line("the rows of the access strings all differ, and none is all false.\n")?;
    if proof.suffixes.len() > MOST_COLUMNS || proof.access.len() > MOST_COLUMNS.pow(2) {
        proof.access.iter().try_for_each(|text| out.line(format_args!("access  {text}")))?;
        return proof.suffixes.iter().try_for_each(|text| out.line(format_args!("suffix  {text}")));
    }
    let entry = |access: &Text, suffix: &Text| match dfa
        .accepting_patterns(&[access.as_bytes(), suffix.as_bytes()].concat())
    {
        none if none.is_empty() => "-".to_owned(),
        patterns if dfa.set_size().is_some() => format!("{patterns:?}"),
        _ => "yes".to_owned(),
    };
    let header = [r"access \ suffixes".to_owned()]
        .into_iter()
        .chain(proof.suffixes.iter().map(Text::to_string));
    let rows = proof.access.iter().map(|access| {
        [access.to_string()]
            .into_iter()
            .chain(proof.suffixes.iter().map(|suffix| entry(access, suffix)))
            .collect()
    });
    let rows: Vec<Vec<String>> = [header.collect()].into_iter().chain(rows).collect();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..=proof.suffixes.len()).map(width).collect();
    rows.iter().try_for_each(|row| {
        let cells = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  "));
        out.line(cells.collect::<String>().trim_end())
    })
}
