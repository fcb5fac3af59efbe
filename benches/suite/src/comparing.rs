//! Deciding how pairs of patterns relate, beside a product walk over two `regex-automata` DFAs.
//! Both sides start from the patterns' text.

use std::collections::HashSet;

use nerode_harness::{duration, heading, race, row};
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

pub fn run() {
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
