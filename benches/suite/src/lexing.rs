//! Lexing real files, beside logos with the same tokens.

use std::hint::black_box;

use nerode::Grammar;
use nerode_harness::{Ratios, heading, race, rate, row};
use nerode_peers::digest;

use crate::generated::{portable, vector};
use crate::inputs::{Input, Sources};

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
    let Sources { json, rust, c, words, toml } = Sources::read();
    let workloads = [(JSON, json), (RUST, rust), (C, c), (WORDS, words), (TOML, toml)]
        .into_iter()
        .flat_map(|(lexers, inputs)| inputs.into_iter().map(move |input| (lexers, input)));
    let columns = ["Input", "Generated", "`--safe`", "Table", "logos", "Generated to logos"];
    heading("Lexing, in MB/s", &columns);
    let mut ratios = <[Ratios; 2]>::default();
    for (Lexers { language, grammar, run }, Input { name, text }) in workloads {
        let name = format!("{language}, {name}");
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
