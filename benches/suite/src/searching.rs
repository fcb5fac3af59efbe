//! Counting all matches in a text, beside the `regex` crate and the dense DFA of `regex-automata`.

use std::hint::black_box;
use std::ops::Range;

use nerode::Matcher;
use nerode_harness::{Ratios, heading, race, rate, row};

use crate::generated::{portable, vector};
use crate::inputs::{self, Input};

include!("../searches.rs");

struct Workload {
    pattern: &'static str,
    text: &'static str,
    /// Generated code, with vectors and without.
    generated: [fn(&str) -> usize; 2],
}

macro_rules! workload {
    ($name:ident, $pattern:literal, $text:literal) => {
        Workload {
            pattern: $pattern,
            text: $text,
            generated: [
                |text| digest(vector::$name::find_iter(text)),
                |text| digest(portable::$name::find_iter(text)),
            ],
        }
    };
}

/// A number that depends on every span, so that no engine can leave out finding the starts.
fn digest(spans: impl Iterator<Item = Range<usize>>) -> usize {
    spans.fold(0, |sum, span| sum.wrapping_mul(3).wrapping_add(span.start ^ span.end << 24))
}

pub fn run() {
    compare("Searching, in MB/s", &searches!(workload));
}

pub fn other() {
    compare("Other searches, in MB/s", &other_searches!(workload));
}

/// The name of each workload's module, and its pattern.
pub fn patterns() -> impl Iterator<Item = (&'static str, &'static str)> {
    macro_rules! named {
        ($name:ident, $pattern:literal, $text:literal) => {
            (stringify!($name), $pattern)
        };
    }
    searches!(named).into_iter()
}

fn compare(title: &str, workloads: &[Workload]) {
    heading(title, &["Pattern", "Text", "Table", "Generated", "`--safe`", "`regex`", "Dense DFA"]);
    let (mut to_regex, mut to_dense) = (<[Ratios; 3]>::default(), <[Ratios; 3]>::default());
    for Workload { pattern, text, generated } in workloads {
        let Input { name, text } = inputs::text(text);
        let text = || black_box(text.as_str());
        let matcher = Matcher::new(*pattern).expect("every workload compiles");
        let regex = regex::Regex::new(pattern).expect("every workload compiles");
        let dense = regex_automata::dfa::regex::Regex::new(pattern).ok();
        let contestants: [&dyn Fn() -> usize; 5] = [
            &|| digest(matcher.find_iter(text())),
            &|| generated[0](text()),
            &|| generated[1](text()),
            &|| digest(regex.find_iter(text()).map(|found| found.range())),
            &|| {
                digest(
                    dense.iter().flat_map(|dfa| dfa.find_iter(text())).map(|found| found.range()),
                )
            },
        ];
        let contestants = &contestants[..4 + usize::from(dense.is_some())];
        assert!(contestants.iter().all(|search| search() == contestants[3]()), "{pattern}");

        let times = race(contestants);
        let search = format!("`{pattern}` on {name}");
        for ours in 0..3 {
            to_regex[ours].push(&search, times[3] / times[ours]);
            if let Some(dense) = times.get(4) {
                to_dense[ours].push(&search, dense / times[ours]);
            }
        }
        let mut cells = vec![format!("`{pattern}`"), name];
        cells.extend(times.iter().map(|&seconds| rate(text().len(), seconds)));
        cells.resize(7, "refuses".to_owned());
        row(&cells);
    }
    println!();
    for (ours, name) in ["Table matcher", "Generated code", "With `--safe`"].iter().enumerate() {
        println!("- {name}, to `regex`: {}.", to_regex[ours]);
        println!("  To the dense DFA: {}.", to_dense[ours]);
    }
}
