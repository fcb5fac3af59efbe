//! Lexing real files, beside logos with the same tokens.

use std::hint::black_box;

use nerode::Grammar;
use nerode_peers::digest;

use crate::generated::{portable, vector};
use crate::inputs;
use crate::measure::{heading, race, rate, row, summary};

struct Lexers {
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
    ($name:ident, $grammar:literal) => {
        lexers!($name, $grammar, nerode_peers::$name)
    };
    ($name:ident, $grammar:literal, $peer:path) => {
        Lexers {
            grammar: include_str!($grammar),
            run: [generated!(vector::$name), generated!(portable::$name), $peer],
        }
    };
}

const JSON: Lexers = lexers!(json, "../../../grammars/json.nerode");
const RUST: Lexers = lexers!(rust, "../../../grammars/rust.nerode");
const C: Lexers = lexers!(c, "../../../grammars/c.nerode");
const WORDS: Lexers = lexers!(words, "../words.nerode");
const TOML: Lexers = lexers!(toml, "../toml.nerode", crate::toml::digest);

pub fn run() {
    let json = |name| {
        inputs::corpus(&format!("text/{name}")).unwrap_or_else(|| inputs::metadata().to_owned())
    };
    compare(
        "Lexing, in MB/s",
        &[
            ("JSON, canada", JSON, json("canada.json")),
            ("JSON, citm_catalog", JSON, json("citm_catalog.json")),
            ("Rust, syn", RUST, inputs::package("syn", "rs")),
            ("C, Lua", C, inputs::package("lua-src", "c")),
            ("Words, English", WORDS, inputs::text("subtitles-en.txt")),
            ("Words, Russian", WORDS, inputs::text("subtitles-ru.txt")),
        ],
    );
}

pub fn other() {
    compare(
        "Other lexers and files, in MB/s",
        &[
            ("TOML, manifests", TOML, inputs::manifests()),
            ("JSON, Cargo's metadata", JSON, inputs::metadata().to_owned()),
            ("Rust, regex-automata", RUST, inputs::package("regex-automata", "rs")),
            ("C, Lua's headers", C, inputs::package("lua-src", "h")),
            ("Words, Chinese", WORDS, inputs::text("subtitles-zh.txt")),
        ],
    );
}

fn compare(title: &str, workloads: &[(&str, Lexers, String)]) {
    heading(title, &["Input", "Generated", "`--safe`", "Table", "logos", "Generated to logos"]);
    let mut ratios = [Vec::new(), Vec::new()];
    for (name, Lexers { grammar, run }, text) in workloads {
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
        ratios.iter_mut().zip(&times).for_each(|(ratios, ours)| ratios.push(times[3] / ours));
        let rates = times.iter().map(|&seconds| rate(text().len(), seconds));
        row(&[name.to_string()]
            .into_iter()
            .chain(rates)
            .chain([format!("{:.2}×", times[3] / times[0])])
            .collect::<Vec<_>>());
    }
    println!("\n- Generated code, to logos: {}.", summary(&ratios[0]));
    println!("- With `--safe`: {}.", summary(&ratios[1]));
}
