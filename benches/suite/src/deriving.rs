//! The same enums with `derive(Logos)`, on `nerode-logos` and on logos.

use std::hint::black_box;

use nerode_harness::{Ratios, heading, race, rate, row};

use crate::inputs::{Input, Sources};

/// A language, its lexer on each crate, and its texts.
type Workload<'i> = (&'static str, [fn(&str) -> usize; 2], &'i [Input]);

macro_rules! both {
    ($name:ident) => {
        [nerode_derived::$name, nerode_peers::$name]
    };
}

pub fn run() {
    let Sources { json, rust, c, words, toml } = &Sources::read();
    let without: [Workload; 4] = [
        ("JSON", both!(json), json),
        ("C", both!(c), c),
        ("Words", both!(words), words),
        ("TOML", both!(toml), toml),
    ];
    let with: [Workload; 3] = [
        ("JSON with values", both!(json_values), json),
        ("Rust", both!(rust), rust),
        ("Script", both!(script), c),
    ];
    table("without", &without);
    table("with", &with);
}

fn table(how: &str, workloads: &[Workload]) {
    let title = format!("`derive(Logos)` {how} callbacks, in MB/s");
    heading(&title, &["Input", "`nerode-logos`", "logos", "To logos"]);
    let mut ratios = Ratios::default();
    for &(language, [ours, theirs], inputs) in workloads {
        for Input { name, text } in inputs {
            let name = format!("{language}, {name}");
            assert_eq!(ours(text), theirs(text), "{name}");
            let times = race(&[&|| ours(black_box(text)), &|| theirs(black_box(text))]);
            let ratio = times[1] / times[0];
            ratios.push(&name, ratio);
            let [ours, theirs] = [0, 1].map(|side| rate(text.len(), times[side]));
            row(&[name, ours, theirs, format!("{ratio:.2}×")]);
        }
    }
    println!("\n- To logos: {ratios}.");
}
