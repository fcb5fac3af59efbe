//! Looking for the patterns and texts on which nerode is slow, beside the `regex` crate.
//!
//! Arguments choose tables by name. `NERODE_SEED` draws other patterns, and `NERODE_PATTERNS` more.

mod texts;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Duration;

use nerode::Matcher;
use nerode_harness::{
    Ratios, Table, corpus, heading, race_for, rate, row, run_tables, seed, setting, times,
};
use regex::Regex;

/// A pattern, and its generated code.
type Generated = (&'static str, fn(&str) -> usize);

const DRAWN: &[Generated] = include!(concat!(env!("OUT_DIR"), "/drawn.rs"));
const ANCHORED: &[Generated] = include!(concat!(env!("OUT_DIR"), "/anchored.rs"));

const TABLES: [Table; 2] = [("searching", searching), ("short", short)];
const SIZES: [(&str, usize); 3] = [("30 B", 30), ("1 kB", 1000), ("1 MB", 1_000_000)];
const RACE: Duration = Duration::from_millis(3);
/// A row below this ratio counts as a cliff.
const CLIFF: f64 = 0.8;

struct Row {
    pattern: &'static str,
    text: String,
    rate: String,
    /// Generated code and `Matcher`, in times the speed of `regex`.
    ratios: [f64; 2],
}

fn searching() -> Result<(), String> {
    let (common, mut rows) = (texts::common()?, Vec::new());
    for &(pattern, generated) in DRAWN {
        let (regex, matcher) = compile(pattern)?;
        let own = ("near misses", texts::near_misses(pattern, &regex));
        for (kind, text) in common.iter().chain([&own]) {
            for (size, len) in SIZES {
                let sides: [&dyn Fn(&str) -> usize; 3] =
                    [&|it| regex.find_iter(it).count(), &generated, &|it| {
                        matcher.find_iter(it).count()
                    }];
                rows.push(race(
                    pattern,
                    format!("{kind}, {size}"),
                    &texts::pieces(text, len),
                    sides,
                )?);
            }
        }
    }
    report(&format!("All matches of {} patterns, drawn by the seed {}", DRAWN.len(), seed()), rows);
    Ok(())
}

fn short() -> Result<(), String> {
    corpus::patterns("json-schemas")?;
    let mut rows = Vec::new();
    for &(pattern, generated) in ANCHORED {
        let ((regex, matcher), strings) = (compile(pattern)?, texts::short_strings(pattern));
        let sides: [&dyn Fn(&str) -> usize; 3] =
            [&|it| regex.is_match(it).into(), &generated, &|it| matcher.is_match(it).into()];
        let strings: Vec<&str> = strings.iter().map(String::as_str).collect();
        rows.push(race(pattern, "its own strings, half of them spoiled".into(), &strings, sides)?);
    }
    report("`is_match` for the anchored patterns of JSON schemas", rows);
    Ok(())
}

fn compile(pattern: &str) -> Result<(Regex, Matcher), String> {
    let regex = regex::RegexBuilder::new(pattern).size_limit(1 << 30).build();
    Ok((regex.map_err(|it| it.to_string())?, Matcher::new(pattern).map_err(|it| it.to_string())?))
}

/// `sides` are `regex`, generated code and `Matcher`.
fn race(
    pattern: &'static str,
    text: String,
    pieces: &[&str],
    sides: [&dyn Fn(&str) -> usize; 3],
) -> Result<Row, String> {
    if pieces.iter().any(|piece| sides.map(|side| side(piece)) != [sides[0](piece); 3]) {
        return Err(format!("nerode gave a wrong answer for {pattern} on {text}"));
    }
    let [a, b, c] = sides.map(|side| move || pieces.iter().map(|it| side(black_box(it))).sum());
    let times = race_for(RACE, &[&a, &b, &c]);
    let rate = rate(pieces.iter().map(|it| it.len()).sum(), times[0]);
    Ok(Row { pattern, text, rate, ratios: [times[0] / times[1], times[0] / times[2]] })
}

/// Prints the worst rows, at most one for each pattern, and then the means.
fn report(title: &str, mut rows: Vec<Row>) {
    heading(
        &format!("{title}: the worst rows"),
        &["Pattern", "Text", "`regex`, MB/s", "Generated", "`Matcher`"],
    );
    let worst = |row: &Row| row.ratios[0].min(row.ratios[1]);
    rows.sort_by(|a, b| worst(a).total_cmp(&worst(b)));
    let mut seen = std::collections::HashSet::new();
    let name = |pattern: &str| format!("`{:.80}`", pattern.replace('\n', r"\n"));
    for it in rows
        .iter()
        .filter(|it| seen.insert(it.pattern))
        .take(setting("NERODE_ROWS").unwrap_or(10) as usize)
    {
        row(&[
            name(it.pattern),
            it.text.clone(),
            it.rate.clone(),
            times(it.ratios[0]),
            times(it.ratios[1]),
        ]);
    }
    println!();
    for (side, who) in ["Generated", "`Matcher`"].into_iter().enumerate() {
        let mut ratios = Ratios::default();
        rows.iter().for_each(|it| {
            ratios.push(format!("{} on {}", name(it.pattern), it.text), it.ratios[side])
        });
        let cliffs = rows.iter().filter(|it| it.ratios[side] < CLIFF).count();
        println!(
            "- {who}: {ratios}. Below {CLIFF}×: {:.1}% of the rows.",
            100.0 * cliffs as f64 / rows.len() as f64
        );
    }
    if std::env::var_os("NERODE_ALL_ROWS").is_some() {
        rows.iter().for_each(|it| {
            println!(
                "{:.3}\t{:.3}\t{}\t{}\t{:?}",
                it.ratios[0], it.ratios[1], it.rate, it.text, it.pattern
            )
        });
    }
}

fn main() -> ExitCode {
    run_tables(&TABLES)
}
