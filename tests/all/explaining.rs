//! Explanations tell the truth, and certificates convince the `regex` crate.

use std::collections::BTreeSet;

use nerode::{Algorithm, Compiler, Dfa, Patterns};
use serde_json::Value;

use crate::support::automata::SmallDfa;
use crate::support::certificates::{assert_certified, assert_proves};
use crate::support::command::nerode;
use crate::support::random::{Pattern, check};

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

#[test]
fn every_split_has_a_string_that_tells_its_sides_apart() {
    fn property(SmallDfa(machine): SmallDfa) {
        let accepts = |name: &str, text: &str| {
            name.parse().is_ok_and(|state| machine.accepts_from(state, text))
        };
        let states = Dfa::new(machine.automaton()).unwrap().state_count();
        for &algorithm in Algorithm::ALL.iter().filter(|&&a| a != Algorithm::Brzozowski) {
            let lines = Compiler::new()
                .algorithm(algorithm)
                .explain(machine.automaton())
                .unwrap()
                .to_json();
            let steps: Vec<Value> =
                lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
            let mut parted = BTreeSet::new();
            for split in steps.iter().flat_map(|step| step["splits"].as_array().unwrap()) {
                let witness = split["witness"].as_str().unwrap().to_owned();
                let [a, b] = [0, 1].map(|side| {
                    let names = strings(&split["apart"][side]).into_iter();
                    names
                        .map(|name| name.parse().is_ok_and(|s| machine.accepts_from(s, &witness)))
                        .collect::<BTreeSet<_>>()
                });
                assert!(a.len() == 1 && b.len() == 1 && a != b, "{algorithm}: {split}");
                parted.insert(split["sides"].to_string());
            }
            // The last blocks before the result are the classes of equivalent states.
            let [.., blocks, result] =
                &steps.iter().filter_map(|s| s["blocks"].as_array()).collect::<Vec<_>>()[..]
            else {
                panic!("{algorithm} shows no blocks");
            };
            let texts = machine.strings(if machine.letters < 3 { 6 } else { 5 });
            let is_live =
                |block: &&Value| texts.iter().any(|text| accepts(strings(block)[0], text));
            assert_eq!(
                (blocks.iter().filter(is_live).count(), result.len()),
                (states, states),
                "{algorithm}"
            );
            assert_eq!(parted.is_empty(), blocks.len() <= 1, "{algorithm}");
        }
    }
    check(60, property as fn(_));
}

#[test]
fn each_algorithm_shows_its_own_steps() {
    let kinds = |algorithm: &str| {
        let steps = nerode(&["explain", "(a|b)*abb", "--algorithm", algorithm, "--json"]).json(0);
        assert!(steps.iter().zip(1..).all(|(step, number)| step["step"] == number));
        let mut kinds: Vec<_> =
            steps.iter().map(|step| step["kind"].as_str().unwrap().to_owned()).collect();
        kinds.dedup();
        kinds.join(" ")
    };
    assert_eq!(kinds("moore"), "nfa subset dfa start round result");
    assert_eq!(kinds("hopcroft"), "nfa subset dfa start splitter result");
    assert_eq!(kinds("layerwise"), "nfa subset dfa start marks result");
    assert_eq!(kinds("pointwise"), "nfa subset dfa start query result");
    assert_eq!(kinds("brzozowski"), "nfa reversal subset dfa reversal subset dfa result");
    assert!(nerode(&["explain", "(a|b)*abb"]).exits(0).contains("waiting: ({D}, a) ({D}, b)"));

    let explain = |&algorithm: &Algorithm| {
        let text = Compiler::new()
            .algorithm(algorithm)
            .explain("(ab|ba|a?bb)*(aa|bb)[ab]*|b*a{3}")
            .unwrap()
            .to_string();
        text.split_once('\n').unwrap().1.to_owned()
    };
    assert_eq!(Algorithm::ALL.iter().map(explain).collect::<BTreeSet<_>>().len(), 12);
}

#[test]
fn any_small_pattern_can_be_explained_and_a_large_one_is_refused() {
    fn property(Pattern(pattern): Pattern, choice: usize) {
        let compiler = Compiler::new().algorithm(Algorithm::ALL[choice % Algorithm::ALL.len()]);
        let Ok(explanation) = compiler.explain(&pattern) else {
            return assert!(matches!(compiler.explain(&pattern), Err(nerode::Error::Limit(..))));
        };
        let states = Dfa::new(&pattern).unwrap().state_count();
        assert!(explanation.to_string().contains(&format!("The minimal DFA has {states} state")));
        assert!(explanation.to_html().ends_with("</html>\n"));
    }
    check(100, property as fn(_, _));
    nerode(&["explain", "(a|b)*a(a|b){20}"]).refuses(&["too large to explain", "256 states"]);
}

#[test]
fn certificates_hold() {
    fn property(Pattern(pattern): Pattern) {
        assert_certified(&pattern, &Dfa::new(&pattern).unwrap());
    }
    check(300, property as fn(_));
    for (pattern, states) in
        [("(a|b)*a(a|b){9}", 1024), ("a{40}", 41), ("(?s).*", 1), ("[a&&b]", 0)]
    {
        let proof = &nerode(&["certify", pattern, "--json"]).json(0)[0];
        assert_eq!(proof["states"], states);
        assert_proves(pattern, states, &strings(&proof["access"]), &strings(&proof["suffixes"]));
    }
    nerode(&["certify", "a{100000}"]).refuses(&["the proof needs"]);
}

#[test]
fn the_certificate_of_a_set_tells_its_patterns_apart() {
    let dfa = Dfa::new(Patterns::set(["ax", "bx", "[abc]y*"])).unwrap();
    let proof = dfa.certify().unwrap();
    let row = |access: &nerode::Text| -> Vec<_> {
        proof
            .suffixes
            .iter()
            .map(|suffix| dfa.accepting_patterns(&[access.as_bytes(), suffix.as_bytes()].concat()))
            .collect()
    };
    assert_eq!(proof.access.iter().map(row).collect::<BTreeSet<_>>().len(), dfa.state_count());
}
