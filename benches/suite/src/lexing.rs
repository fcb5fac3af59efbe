//! Lexing real files, beside logos with the same tokens.

use std::hint::black_box;

use nerode::Grammar;
use nerode_harness::{Ratios, heading, race, rate, row, seed};
use nerode_peers::digest;

use crate::generated::{portable, vector};
use crate::inputs::{Input, Sources};
use crate::skewing;

#[derive(Clone, Copy)]
struct Lexers {
    language: &'static str,
    grammar: &'static str,
    /// Generated code, the same with `--safe`, and logos.
    run: [fn(&str) -> usize; 3],
}

macro_rules! generated {
    ($($path:ident)::+) => {
        |text| {
            digest($($path)::+::Lexer::new(text).map(|item| match item {
                Ok(token) => (token.kind as usize, token.start, token.end),
                Err(error) => (usize::MAX, error.start, error.end),
            }))
        }
    };
}

macro_rules! lexers {
    ($language:literal, $name:ident, $grammar:literal) => {
        Lexers {
            language: $language,
            grammar: include_str!($grammar),
            run: [generated!(vector::$name), generated!(portable::$name), nerode_peers::$name],
        }
    };
}

const JSON: Lexers = lexers!("JSON", json, "../../../grammars/json.nerode");
const RUST: Lexers = lexers!("Rust", rust, "../../../grammars/rust.nerode");
const C: Lexers = lexers!("C", c, "../../../grammars/c.nerode");
const WORDS: Lexers = lexers!("Words", words, "../words.nerode");
const TOML: Lexers = lexers!("TOML", toml, "../toml.nerode");

pub fn run() {
    table("Lexing, in MB/s", real_files());
}

/// The same grammars, on texts that are unlike real files.
pub fn skewed() {
    let workloads = real_files().flat_map(|(lexers, name, text)| {
        let grammar = Grammar::new(lexers.grammar).expect("every grammar compiles");
        skewing::texts(&grammar, &text)
            .map(|(kind, text)| (lexers, format!("{name}, {kind}"), text))
    });
    table(&format!("Lexing texts drawn by the seed {}, in MB/s", seed()), workloads);
}

/// The lexers of a language, the name of a text, and the text.
type Workload = (Lexers, String, String);

fn real_files() -> impl Iterator<Item = Workload> {
    let Sources { json, rust, c, words, toml } = Sources::read();
    [(JSON, json), (RUST, rust), (C, c), (WORDS, words), (TOML, toml)].into_iter().flat_map(
        |(lexers, inputs)| {
            inputs.into_iter().map(move |Input { name, text }| {
                (lexers, format!("{}, {name}", lexers.language), text)
            })
        },
    )
}

fn table(title: &str, workloads: impl Iterator<Item = Workload>) {
    let columns = ["Input", "Generated", "`--safe`", "Table", "logos", "Generated to logos"];
    heading(title, &columns);
    let mut ratios = <[Ratios; 2]>::default();
    for (Lexers { grammar, run, .. }, name, text) in workloads {
        let grammar = Grammar::new(grammar).expect("every grammar compiles");
        let text = || black_box(text.as_str());
        let table = || {
            let items = grammar.lex(text());
            digest(items.map(|item| {
                item.map_or_else(|e| (usize::MAX, e.start, e.end), |t| (t.index, t.start, t.end))
            }))
        };
        let contestants: [&dyn Fn() -> usize; 4] =
            [&|| run[0](text()), &|| run[1](text()), &table, &|| run[2](text())];
        assert_eq!(contestants.map(|lex| lex()), [table(); 4], "{name}");

        let times = race(&contestants);
        ratios
            .iter_mut()
            .zip(&times)
            .for_each(|(ratios, ours)| ratios.push(&name, times[3] / ours));
        let rates = times.iter().map(|&seconds| rate(text().len(), seconds));
        row(&[name]
            .into_iter()
            .chain(rates)
            .chain([format!("{:.2}×", times[3] / times[0])])
            .collect::<Vec<_>>());
    }
    println!("\n- Generated code, to logos: {}.", ratios[0]);
    println!("- With `--safe`: {}.", ratios[1]);
}
