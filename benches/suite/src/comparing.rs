//! Deciding how pairs of patterns relate, beside a product walk over two `regex-automata` DFAs.
//! Both sides start from the patterns' text.

use std::collections::HashSet;
use std::time::Instant;

use nerode::{Compiler, Dialect, Patterns, Semantics};
use nerode_harness::{corpus as public, duration, heading, race, row};
use regex_automata::dfa::Automaton;
use regex_automata::{Anchored, Input};

use crate::compiling::peer;
use crate::inputs::corpus;

/// Whether some string is only in A, only in B, and in both.
type Relation = [bool; 3];

fn ours(a: &str, b: &str) -> Relation {
    let verdicts = [nerode::subset(a, b), nerode::subset(b, a), nerode::overlap(a, b)];
    verdicts.map(|verdict| verdict.expect("every pair is decided").witness().is_some())
}

fn theirs(a: &str, b: &str) -> Relation {
    let [a, b] = [a, b].map(|pattern| peer(pattern).expect("every pattern compiles"));
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    bytes.dedup_by_key(|&mut byte| (a.byte_classes().get(byte), b.byte_classes().get(byte)));
    let input = Input::new("").anchored(Anchored::Yes);
    let start = [&a, &b].map(|dfa| dfa.start_state_forward(&input).expect("an anchored start"));
    let (mut seen, mut stack, mut relation) = (HashSet::from([start]), vec![start], [false; 3]);
    while let Some([p, q]) = stack.pop().filter(|_| relation != [true; 3]) {
        let (in_a, in_b) =
            (a.is_match_state(a.next_eoi_state(p)), b.is_match_state(b.next_eoi_state(q)));
        relation = [
            relation[0] || in_a && !in_b,
            relation[1] || in_b && !in_a,
            relation[2] || in_a && in_b,
        ];
        let successors = bytes.iter().map(|&byte| [a.next_state(p, byte), b.next_state(q, byte)]);
        stack.extend(successors.filter(|&pair| seen.insert(pair)));
    }
    relation
}

/// Whose patterns they are, and the pairs.
fn pairs() -> (&'static str, Vec<[String; 2]>) {
    let Some(text) = corpus("patterns/regexlib-pairs.jsonl") else {
        let own = [r"\w+@\w+", r"\d{4}-\d\d", "[a-z]+", r"\S{3,9}", r"(\d+\.){3}\d+"];
        let pairs = own.iter().flat_map(|a| own.map(|b| [a.to_string(), b.to_owned()]));
        return ("the benchmark's own", pairs.collect());
    };
    let rows = text.lines().map(|line| serde_json::from_str(line).expect("a line of JSON"));
    let pairs = rows.map(|row: serde_json::Value| {
        ["a", "b"].map(|key| row[key].as_str().unwrap_or_default().into())
    });
    ("RegexLib's", pairs.collect())
}

/// The patterns of a list that `dialect` takes.
fn list(name: &str, dialect: Dialect) -> Vec<(String, Patterns)> {
    let texts = public::patterns(name).unwrap_or_else(|why| {
        assert!(std::env::var_os(public::VARIABLE).is_none(), "{why}");
        eprintln!("{why}");
        Vec::new()
    });
    let all = texts.into_iter().map(|text| (text.clone(), Patterns::from(text).dialect(dialect)));
    all.filter(|it| nerode::Matcher::new(&it.1).is_ok()).collect()
}

/// Prints a row of the times that equivalence takes for each of `pairs`, at best of three.
fn time_each<'p>(name: &str, semantics: Semantics, pairs: impl Iterator<Item = [&'p Patterns; 2]>) {
    let time = |[a, b]: [&Patterns; 2]| {
        let start = Instant::now();
        Compiler::new().equivalent(a, b, semantics).ok().map(|_| start.elapsed().as_secs_f64())
    };
    let all: Vec<Option<f64>> =
        pairs.map(|it| Some(time(it)?.min(time(it)?).min(time(it)?))).collect();
    let mut times: Vec<f64> = all.iter().copied().flatten().collect();
    times.sort_by(f64::total_cmp);
    if let Some(&slowest) = times.last() {
        let counts = [all.len(), all.len() - times.len()].map(|count| count.to_string());
        let times = [times[times.len() / 2], times[times.len() * 99 / 100], slowest].map(duration);
        row(&[&[format!("{name}, `{semantics}`")], &counts[..], &times].concat());
    }
}

/// Each pattern of a list against the next, and each rule for passwords against itself in Python.
fn in_dialects() {
    heading(
        "Equivalence in each dialect",
        &["Patterns", "Pairs", "Past a limit", "Median", "99th percentile", "Slowest"],
    );
    let lists = [
        ("regexlib", Dialect::Rust),
        ("json-schemas", Dialect::JavaScript),
        ("regexlib-other", Dialect::JavaScript),
        ("python-projects", Dialect::Python),
        ("regexlib-other", Dialect::Pcre),
        ("secrets", Dialect::Go),
    ];
    for (name, dialect) in lists {
        let all = list(name, dialect);
        time_each(
            &format!("{name} in {dialect}"),
            Semantics::Whole,
            all.windows(2).map(|it| [&it[0].1, &it[1].1]),
        );
    }
    let is_rule = |text: &str| {
        (4..=5).contains(&(text.matches("(?=.").count() + text.matches("(?!.").count()))
    };
    let mut rules = list("regexlib-other", Dialect::Python);
    rules.retain(|it| is_rule(&it.0));
    let in_form: Vec<_> =
        rules.iter().map(|it| it.1.clone().dialect(Dialect::JavaScript)).collect();
    for semantics in [Semantics::Whole, Semantics::Search] {
        let pairs = in_form.iter().zip(&rules).map(|(a, b)| [a, &b.1]);
        time_each("Password rules, javascript to python", semantics, pairs);
    }
}

pub fn run() {
    beside_a_product_walk();
    in_dialects();
}

fn beside_a_product_walk() {
    let (whose, pairs) = pairs();
    for [a, b] in &pairs {
        assert_eq!(ours(a, b), theirs(a, b), "{a} and {b}");
    }
    let all =
        |decide: fn(&str, &str) -> Relation| pairs.iter().filter(|[a, b]| decide(a, b)[2]).count();
    let times = race(&[&|| all(ours), &|| all(theirs)]);
    heading(
        "Comparing",
        &["Pairs", "nerode, three checks with witnesses", "Product walk", "Ratio"],
    );
    row(&[
        format!("{} of {whose}", pairs.len()),
        duration(times[0]),
        duration(times[1]),
        format!("{:.1}×", times[1] / times[0]),
    ]);
}
