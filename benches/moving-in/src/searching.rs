//! `regex!` beside the code of `Build`, and `Regex::new` beside `Matcher`.

use std::hint::black_box;
use std::ops::Range;

use nerode::Matcher;
use nerode_harness::{Ratios, corpus, heading, race, row, times};

include!("../workloads.rs");

mod generated {
    include!(concat!(env!("OUT_DIR"), "/nerode.rs"));
}

type Work = Box<dyn Fn(&str) -> usize>;

struct Workload {
    pattern: &'static str,
    text: &'static str,
    /// By `regex!`, by `Build`, by `Regex::new`, by `Matcher`, and by the `regex` crate.
    works: [Work; 5],
    /// Where the first match ends, by `regex!`.
    first: fn(&str) -> Option<usize>,
}

/// A number that depends on every span.
fn digest(spans: impl Iterator<Item = Range<usize>>) -> usize {
    spans.fold(0, |sum, span| sum.wrapping_mul(3).wrapping_add(span.start ^ span.end << 24))
}

/// One kind of work. `$call` is the path or the receiver that comes before the name of a function.
macro_rules! work {
    (matches, $text:ident, $span:expr, $group:expr, $($call:tt)*) => {
        digest($($call)* find_iter($text).map($span))
    };
    (groups, $text:ident, $span:expr, $group:expr, $($call:tt)*) => {
        digest($($call)* captures_iter($text).filter_map(|found| $group(&found)))
    };
    (lines, $text:ident, $span:expr, $group:expr, $($call:tt)*) => {
        $text.lines().filter(|line| $($call)* is_match(*line)).count()
    };
    (groups_of_lines, $text:ident, $span:expr, $group:expr, $($call:tt)*) => {
        digest($text.lines().filter_map(|line| $group(&$($call)* captures(line)?)))
    };
}

macro_rules! workload {
    ($name:ident, $work:ident, $pattern:literal, $text:literal) => {{
        static COMPILED: &nerode_regex::Regex = nerode_regex::regex!($pattern);
        let built = nerode_regex::Regex::new($pattern).expect("every workload compiles");
        let matcher = Matcher::new($pattern).expect("every workload compiles");
        let peer = regex::Regex::new($pattern).expect("every workload compiles");
        Workload {
            pattern: $pattern,
            text: $text,
            works: [
                Box::new(|text| work!($work, text, |it| it.range(), second_of_ours, COMPILED.)),
                Box::new(|text| work!($work, text, |it| it, |it: &generated::$name::Captures| it.span(2), generated::$name::)),
                Box::new(move |text| work!($work, text, |it| it.range(), second_of_ours, built.)),
                Box::new(move |text| work!($work, text, |it| it, |it: &nerode::Captures| it.span(2), matcher.)),
                Box::new(move |text| work!($work, text, |it| it.range(), second_of_peer, peer.)),
            ],
            first: |text| Some(COMPILED.find(text)?.end()),
        }
    }};
}

fn second_of_ours(found: &nerode_regex::Captures) -> Option<Range<usize>> {
    Some(found.get(2)?.range())
}

fn second_of_peer(found: &regex::Captures) -> Option<Range<usize>> {
    Some(found.get(2)?.range())
}

#[allow(
    clippy::redundant_closure_call,
    clippy::map_identity,
    reason = "one macro serves five types"
)]
fn workloads() -> [Workload; 8] {
    workloads!(workload)
}

pub fn run() -> Result<(), String> {
    let pairs = [
        ("`regex!` to `Build`", 0, 1),
        ("`Regex::new` to `Matcher`", 2, 3),
        ("`regex!` to `regex`", 0, 4),
        ("`Regex::new` to `regex`", 2, 4),
    ];
    heading(
        "Through nerode-regex, in times the speed",
        &[&["Pattern"][..], &pairs.map(|it| it.0)].concat(),
    );
    let mut all = pairs.map(|_| Ratios::default());
    for Workload { pattern, text, works, .. } in workloads() {
        let text = &corpus::read(&format!("text/{text}"))?;
        let works = works.each_ref().map(|work| move || work(black_box(text)));
        if works.iter().any(|work| work() != works[4]()) {
            return Err(format!("nerode gave a wrong answer for {pattern}"));
        }
        let seconds = race(&works.each_ref().map(|work| work as _));
        let mut cells = vec![format!("`{pattern}`")];
        for ((_, ours, other), ratios) in pairs.into_iter().zip(&mut all) {
            ratios.push(&cells[0], seconds[other] / seconds[ours]);
            cells.push(times(seconds[other] / seconds[ours]));
        }
        row(&cells);
    }
    println!();
    pairs.iter().zip(all).for_each(|(pair, ratios)| println!("- {}: {ratios}.", pair.0));
    Ok(())
}

pub fn first_match() -> Result<(), String> {
    const TEXT: &str = "Who is calling, Sherlock Holmes? Something important.";
    heading(
        "From the pattern to the first match in one line, in µs",
        &["Pattern", "`regex!`", "`Regex::new`", "`regex`"],
    );
    let mut all = [(); 2].map(|()| Ratios::default());
    for Workload { pattern, first, .. } in workloads() {
        let built = || {
            nerode_regex::Regex::new(pattern)
                .ok()
                .and_then(|it| it.find(TEXT))
                .map_or(0, |it| it.end())
        };
        let peer = || {
            regex::Regex::new(pattern).ok().and_then(|it| it.find(TEXT)).map_or(0, |it| it.end())
        };
        let compiled = || first(black_box(TEXT)).unwrap_or(0);
        if [compiled(), built()] != [peer(); 2] {
            return Err(format!("nerode gave a wrong answer for {pattern}"));
        }
        let seconds = race(&[&compiled, &built, &peer]);
        let name = format!("`{pattern}`");
        all.iter_mut().zip(&seconds).for_each(|(ratios, own)| ratios.push(&name, seconds[2] / own));
        row(&[name]
            .into_iter()
            .chain(seconds.iter().map(|it| format!("{:.2}", it * 1e6)))
            .collect::<Vec<_>>());
    }
    println!("\n- `regex!` to `regex`: {}.\n- `Regex::new` to `regex`: {}.", all[0], all[1]);
    Ok(())
}
