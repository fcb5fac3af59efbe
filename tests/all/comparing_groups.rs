//! Equivalence under `groups` is exact, and its witnesses are shortest.

use std::ops::Range;

use nerode::{Compiler, Error, Patterns, Semantics, Verdict};
use quickcheck::{Arbitrary, Gen};
use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::{Anchored, Input};
use serde_json::json;

use crate::support::command::nerode;
use crate::support::random::{below, check, pick, short_strings};

type Span = Option<Range<usize>>;

fn compare(a: impl Into<Patterns>, b: impl Into<Patterns>) -> Verdict {
    Compiler::new().equivalent(a, b, Semantics::Groups).unwrap()
}

fn difference(verdict: &Verdict) -> Option<(usize, [Span; 2])> {
    Some((verdict.group()?, [verdict.span_a(), verdict.span_b()]))
}

/// Two patterns in the `regex` crate's engine.
struct Judge([(Cache, PikeVM); 2]);

impl Judge {
    fn new(patterns: [&str; 2]) -> Self {
        Self(
            patterns.map(|pattern| PikeVM::new(pattern).unwrap()).map(|vm| (vm.create_cache(), vm)),
        )
    }

    /// The span on each side of each group that either has.
    fn spans(&mut self, text: &str, at: usize) -> Vec<[Span; 2]> {
        let input = Input::new(text).range(at..).anchored(Anchored::Yes);
        let sides = self.0.each_mut().map(|(cache, vm)| {
            let mut found = vm.create_captures();
            vm.search(cache, &input, &mut found);
            found
        });
        let count = sides[0].group_len().max(sides[1].group_len());
        let spans = |group| sides.each_ref().map(|found| Some(found.get_group(group)?.range()));
        (0..count).map(spans).collect()
    }

    fn difference(&mut self, text: &str, at: usize) -> Option<(usize, [Span; 2])> {
        self.spans(text, at).into_iter().enumerate().find(|(_, [a, b])| a != b)
    }

    fn is_witness(&mut self, text: &str) -> bool {
        (0..=text.len()).any(|at| text.is_char_boundary(at) && self.difference(text, at).is_some())
    }
}

/// A pattern that is rich in groups, and the same with one small change.
#[derive(Clone, Debug)]
struct Rewrite(String, String);

impl Rewrite {
    /// Changes the atom numbered `changed`, or something round it.
    fn of_size(g: &mut Gen, size: usize, changed: Option<usize>) -> Self {
        const ATOMS: &[&str] =
            &["a", "a", "a", "b", "b", "é", "[ab]", ".", "[^a]", "", r"\b", r"\B", "^", "(?m:$)"];
        const REPEATS: &[&str] =
            &["", "", "", "", "", "", "*", "*?", "+", "+?", "?", "??", "{2}", "{0,3}", "{1,3}?"];
        let is_here = changed.is_some() && (size == 1 || below(g, size + 1) == 0);
        let changed = changed.filter(|_| !is_here);
        let Self(a, mut b) = if size == 1 {
            let atom = pick(g, ATOMS);
            Self(atom.to_owned(), atom.to_owned())
        } else {
            let left = 1 + below(g, size - 1);
            let x = Self::of_size(g, left, changed.filter(|&at| at < left));
            let y = Self::of_size(g, size - left, changed.and_then(|at| at.checked_sub(left)));
            let joint = pick(g, &["", "", "|"]);
            Self([x.0, y.0].join(joint), [x.1, y.1].join(joint))
        };
        let (open, repeat) = (pick(g, &["(", "(?:"]), pick(g, REPEATS));
        let (mut before, mut other_repeat, mut after) = ("", repeat, "");
        match is_here.then(|| below(g, 6)) {
            None => {}
            Some(0 | 1) => other_repeat = pick(g, REPEATS),
            Some(2) => b = format!("{b}|{}", pick(g, ATOMS)),
            Some(3) => b = format!("{}|{b}", pick(g, ATOMS)),
            Some(4) => before = pick(g, &["a?", "a??", ".*?"]),
            Some(_) => after = pick(g, &["a?", "a??", ".*?"]),
        }
        Self(format!("{open}{a}){repeat}"), format!("{before}{open}{b}){other_repeat}{after}"))
    }
}

impl Arbitrary for Rewrite {
    fn arbitrary(g: &mut Gen) -> Self {
        let size = 1 + below(g, 6);
        let changed = below(g, size);
        let Self(a, b) = Self::of_size(g, size, Some(changed));
        // A greedy tail hides where the rest ends, so that only the groups can differ.
        let tail = pick(g, &["", "b", "(?s:.*)", "(?s:.*)"]);
        Self(a + tail, b + tail)
    }
}

#[test]
fn verdicts_agree_with_the_regex_crate() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    /// Equivalent, different in the whole match, and different in a group.
    static OUTCOMES: [AtomicUsize; 3] = [const { AtomicUsize::new(0) }; 3];

    fn property(Rewrite(a, b): Rewrite) {
        let (verdict, mut judge) = (compare(&a, &b), Judge::new([&a, &b]));
        if let (Some(text), Some(at)) = (verdict.witness(), verdict.at()) {
            assert_eq!(judge.difference(text, at), difference(&verdict), "{verdict}");
            let ends = judge.spans(text, at)[0].clone().map(|span| Some(span?.end));
            assert_eq!(ends, [verdict.end_a(), verdict.end_b()], "{verdict}");
        }
        let length = verdict.witness().map_or(usize::MAX, |text| text.chars().count());
        let mut shorter = short_strings("abé \n", 4);
        shorter.retain(|text| text.chars().count() < length);
        assert_eq!(shorter.iter().find(|text| judge.is_witness(text)), None, "{verdict}");
        OUTCOMES[verdict.group().map_or(0, |group| 1 + group.min(1))].fetch_add(1, Relaxed);
    }
    check(400, property as fn(_));
    let counts = OUTCOMES.each_ref().map(|count| count.load(Relaxed));
    assert!(counts.iter().all(|count| count * 10 > counts.iter().sum()), "{counts:?}");
}

#[test]
fn equiv_gives_the_group_and_both_spans() {
    let equiv = |a, b| nerode(&["equiv", "--json", "--semantics", "groups", a, b]);
    assert_eq!(
        equiv("(x*)(x*)", "(x*?)(x*)").json(1),
        [json!({
            "holds": false, "witness": "x", "at": 0, "end_a": 1, "end_b": 1,
            "group": 1, "span_a": [0, 1], "span_b": [0, 0],
        })]
    );
    let answer = &equiv("([^=]*)=(.*)", "((?s:.)*?)=(.*)").json(0)[0];
    assert_eq!((&answer["holds"], answer.get("group")), (&json!(true), Some(&json!(null))));
}

#[test]
fn a_group_that_one_side_lacks_is_absent_there() {
    assert_eq!(
        compare("é(.)", "é.").to_string().lines().skip(2).collect::<Vec<_>>(),
        ["  A matches 0..3, with group 1 at 2..3", "  B matches 0..3, without group 1"]
    );
    assert!(compare("x|(x)", "x").holds());
}

#[test]
fn group_zero_is_the_whole_match() {
    assert_eq!(difference(&compare("p|pq", "pq|p")), Some((0, [Some(0..1), Some(0..2)])));
    assert_eq!(Compiler::new().equivalent("p", "q", Semantics::First).unwrap().group(), None);
}

#[test]
fn the_witness_is_shortest_over_all_groups() {
    let verdict = compare("(a)aa|(b)b|cccc", "(aa)a|(bb)|ccccc");
    assert_eq!((verdict.witness(), verdict.group()), (Some("bb"), Some(2)));
}

#[test]
fn in_a_list_the_groups_are_those_of_the_winner() {
    assert!(compare(Patterns::any(["(a)", "(b)"]), "([ab])").holds());
    assert_eq!(compare(Patterns::any(["(a)", "(b)"]), "(a)|(b)").witness(), Some("b"));
}

#[test]
fn different_names_get_a_caveat() {
    let equiv = |a, b| nerode(&["equiv", "--semantics", "groups", a, b]).exits(0).to_owned();
    assert!(equiv("(?<n>x)", "(x)").contains("group 1 is `n` in A and has no name in B"));
    assert!(!equiv("(?<n>x)", "(?P<n>x)").contains("name"));
}

#[test]
fn only_equivalence_of_regexes_takes_groups() {
    nerode(&["subset", "--semantics", "groups", "a", "b"])
        .refuses(&["`groups`", "only equivalence"]);
    nerode(&["equiv", "--expr", "--semantics", "groups", "\"a\"", "\"a\""])
        .refuses(&["no priorities"]);
}

#[test]
fn groups_that_are_saved_in_step_cost_no_states() {
    let [a, b] = [r"(\d+)\.", r"(\d\d*)\."].map(|field| field.repeat(100));
    let within = |states| Compiler::new().max_states(states).equivalent(&a, &b, Semantics::Groups);
    assert!(within(1500).unwrap().holds());
    assert!(matches!(within(50), Err(Error::Limit(..))));
}

#[test]
fn patterns_written_alike_need_no_search() {
    let (a, b) = ("([ab]*)a([ab]{40})", "((?:a|b)*)a([ba]{40})");
    assert!(Compiler::new().max_states(10).equivalent(a, b, Semantics::Groups).unwrap().holds());
}
