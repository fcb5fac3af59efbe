//! Equivalence, inclusion and overlap are exact, and their witnesses are shortest.

use nerode::{Compiler, Dfa, Error, Semantics, assert_equivalent};
use serde_json::json;

use crate::support::cases;
use crate::support::command::{Shell, nerode};
use crate::support::oracle::{self, Oracle};
use crate::support::random::{Pattern, check, short_strings};
use crate::support::verdicts::decide;

/// Tells, by the `regex` crate, whether a text is a witness.
fn judge(command: &str, a: &str, b: &str, semantics: Semantics) -> Box<dyn Fn(&str) -> bool> {
    if semantics == Semantics::First {
        let [a, b] = [a, b].map(|pattern| Oracle::new(pattern, false));
        return Box::new(move |text| {
            (0..=text.len())
                .any(|at| a.match_at(text.as_bytes(), at) != b.match_at(text.as_bytes(), at))
        });
    }
    let anchor = |pattern| match semantics {
        Semantics::Whole => format!(r"\A(?:{pattern})\z"),
        _ => format!(r"\A(?s:.)*(?:{pattern})"),
    };
    let [a, b] = [a, b].map(|pattern| oracle::regex(&anchor(pattern)));
    let shows: fn(bool, bool) -> bool = match command {
        "equiv" => |a, b| a != b,
        "subset" => |a, b| a && !b,
        _ => |a, b| a && b,
    };
    Box::new(move |text| shows(a.is_match(text.as_bytes()), b.is_match(text.as_bytes())))
}

#[test]
fn listed_relations_hold_with_shortest_witnesses() {
    for case in cases("patterns.toml", "relation") {
        let [command, a, b, semantics] =
            ["command", "a", "b", "semantics"].map(|key| case[key].as_str().unwrap());
        let holds = case["holds"].as_bool().unwrap();
        let answer = &nerode(&[command, "--json", "--semantics", semantics, a, b])
            .json(i32::from(!holds))[0];
        let length = |text: &str| text.chars().count();
        assert_eq!(answer["holds"], holds);
        let expected = case.get("witness").and_then(|witness| witness.as_str());
        assert_eq!(answer["witness"].as_str().map(length), expected.map(length), "{case}");
        assert!(answer["witness"].as_str().is_none_or(judge(
            command,
            a,
            b,
            semantics.parse().unwrap()
        )));
    }
}

#[test]
fn verdicts_agree_with_brute_force() {
    fn property(Pattern(a): Pattern, Pattern(b): Pattern, Pattern(shared): Pattern) {
        let (a, b) = (format!("{shared}{a}"), format!("{shared}{b}|{a}{a}"));
        let strings = short_strings("abcé \n\r", 3);
        let sets =
            ["equiv", "subset", "overlap"].map(|c| [(c, Semantics::Whole), (c, Semantics::Search)]);
        for &(command, semantics) in
            sets.as_flattened().iter().chain([&("equiv", Semantics::First)])
        {
            let (verdict, is_witness) =
                (decide(command, &a, &b, semantics), judge(command, &a, &b, semantics));
            assert!(verdict.witness().is_none_or(&is_witness), "{command} {semantics}: {verdict}");
            let length = verdict.witness().map_or(usize::MAX, |witness| witness.chars().count());
            let shorter =
                strings.iter().find(|text| text.chars().count() < length && is_witness(text));
            assert_eq!(shorter, None, "{command} {semantics}: {verdict}");
            if let (Some(at), Some(witness)) = (verdict.at(), verdict.witness()) {
                let end = |pattern| {
                    Oracle::new(pattern, false).match_at(witness.as_bytes(), at).map(|s| s.end)
                };
                assert_eq!((verdict.end_a(), verdict.end_b()), (end(&a), end(&b)));
            }
        }
    }
    check(120, property as fn(_, _, _));
}

/// These searches grow large enough to be pruned, and small enough to be checked on whole DFAs.
#[test]
fn pruning_keeps_verdicts_and_witness_lengths() {
    fn property(Pattern(a): Pattern, Pattern(b): Pattern, same_tail: bool) {
        let (a, b) = (
            format!("(?:[ab]|{a})*a[abc]{{8}}"),
            format!("(?:[ab]|{b})*a[abc]{{{}}}", 9 - u8::from(same_tail)),
        );
        let small = Compiler::new().max_states(20_000);
        let (Ok(x), Ok(y)) = (small.dfa(&a), small.dfa(&b)) else { return };
        let [x, y] = [x, y].map(|dfa| Dfa::new(dfa).unwrap());
        let length = |dfa: Result<Dfa, Error>| {
            dfa.unwrap().shortest().map(|t| t.as_str().unwrap().chars().count())
        };
        let (only_a, only_b) = (length(x.difference(&y)), length(y.difference(&x)));
        let either = only_a.into_iter().chain(only_b).min();
        for (command, expected) in
            [("equiv", either), ("subset", only_a), ("overlap", length(x.intersection(&y)))]
        {
            let verdict = decide(command, &a, &b, Semantics::Whole);
            assert_eq!(
                verdict.witness().map(|witness| witness.chars().count()),
                expected,
                "{command}"
            );
        }
    }
    check(100, property as fn(_, _, _));
}

#[test]
fn explosive_patterns_are_decided_with_few_states() {
    let compiler = Compiler::new().max_states(5000);
    let (a, b, longer) = ("(a|b)*a(a|b){40}", "(a*b*)*a(?:[ab]{2}){20}", "[ab]*a[ab]{41}");
    for semantics in [Semantics::Whole, Semantics::Search] {
        assert!(compiler.equivalent(a, b, semantics).unwrap().holds());
        assert!(compiler.subset(a, b, semantics).unwrap().holds());
    }
    for &semantics in Semantics::ALL {
        assert!(compiler.equivalent(a, "[ab]*a[ab]{40}", semantics).unwrap().holds());
        assert_eq!(compiler.equivalent(a, longer, semantics).unwrap().witness().unwrap().len(), 41);
    }
    assert!(!compiler.overlap(a, "[ab]*b[ab]{40}", Semantics::Whole).unwrap().holds());
}

#[test]
fn witnesses_are_printable_where_they_can_be() {
    let witness = |a| nerode::subset(a, "").unwrap().witness().unwrap().to_owned();
    assert_eq!(
        [r"a\n|~~", r"(?s).\W", r"[^\x00-\x7F]", r"\s"].map(witness),
        ["~~", "a!", "¡", " "]
    );
}

#[test]
fn equiv_says_what_each_side_does_and_which_contains_the_other() {
    let expected = "A and B are not equivalent (semantics: whole)\nwitness: \"\\u{212A}\" (U+212A \u{212A})\n  A matches it\n  \
        B does not match it\nA contains B: B is a strict subset\n\
        but with `--dialect javascript`, A and B are equivalent\n";
    assert_eq!(nerode(&["equiv", "(?i)k", "[kK]"]).exits(1), expected);
    assert!(
        nerode(&["equiv", "a", "b"])
            .exits(1)
            .contains("neither contains the other: only B matches \"b\"")
    );
    assert_eq!(
        nerode(&["equiv", "--json", "--semantics", "first", r"\Bp", "p^"]).json(1),
        [json!({ "holds": false, "witness": "ap", "at": 1, "end_a": 2, "end_b": null })]
    );
    let answer = &nerode(&["subset", "--json", "--bytes", r"(?-u)\xFF", "a"]).json(1)[0];
    assert_eq!(answer["witness_bytes"], json!([255]));
}

#[test]
fn a_verdict_has_just_the_caveats_that_are_true() {
    fn property(Pattern(a): Pattern, Pattern(b): Pattern) {
        let is_empty = |pattern: &str| Dfa::new(pattern).unwrap().is_empty();
        for command in ["equiv", "subset", "overlap"] {
            let [whole, search] =
                [Semantics::Whole, Semantics::Search].map(|it| decide(command, &a, &b, it));
            let lines = nerode::__command::caveats(
                &Compiler::new(),
                (&a.as_str().into(), &b.as_str().into()),
                &whole,
                false,
            );
            let says = |part| lines.iter().any(|line| line.contains(part));
            assert_eq!(says("--semantics search"), whole.holds() != search.holds(), "{lines:?}");
            for (pattern, alone) in [(&a, "A matches nothing"), (&b, "B matches nothing")] {
                assert_eq!(says(alone) || says("A and B match nothing"), is_empty(pattern));
            }
        }
    }
    check(300, property as fn(_, _));
}

#[test]
fn errors_name_their_side() {
    nerode(&["equiv", "(a", "[b"]).refuses(&["--> A:1:1", "--> B:1:1"]);
    nerode(&["subset", "--semantics", "first", "a", "b"]).refuses(&["only equivalence"]);
    nerode(&["overlap", "a"]).refuses(&["two patterns"]);
    Shell::new()
        .run(&["equiv", "--max-states", "50", "x*", "x*|x{99}"])
        .refuses(&["--> B:1:4", "50 states"]);
}

#[test]
#[should_panic(expected = "witness: \"x\"\n  A does not match it")]
fn a_failed_assertion_prints_the_witness() {
    assert_equivalent!("(xx+)?", String::from("x*"));
}
