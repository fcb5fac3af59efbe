//! Operations on DFAs, counting, sampling, and the way back to a regex.

use std::collections::BTreeMap;

use nerode::{Compiler, Dfa, Error, Text};
use serde_json::json;

use crate::support::command::{Shell, nerode};
use crate::support::oracle;
use crate::support::random::{BytePattern, Pattern, check, short_strings};

fn dfa(pattern: &str) -> Dfa {
    Dfa::new(pattern).unwrap()
}

#[test]
fn the_laws_of_boolean_algebra_hold() {
    fn property(a: Pattern, b: Pattern, c: Pattern) -> Result<(), Error> {
        let [a, b, c] = [a, b, c].map(|pattern| dfa(&pattern.0));
        assert_eq!(a.union(&b)?, b.union(&a)?);
        assert_eq!(a.union(&b)?.union(&c)?, a.union(&b.union(&c)?)?);
        assert_eq!(
            a.intersection(&b.union(&c)?)?,
            a.intersection(&b)?.union(&a.intersection(&c)?)?
        );
        assert_eq!(a.union(&b)?.complement()?, a.complement()?.intersection(&b.complement()?)?);
        assert_eq!(a.difference(&b)?, a.intersection(&b.complement()?)?);
        assert_eq!(a.union(&a.intersection(&b)?)?, a);
        assert_eq!(a.complement()?.complement()?, a);
        assert_eq!(a.union(&a.complement()?)?, dfa("(?s).*"));
        assert!(a.difference(&a)?.is_empty());
        assert_eq!(a.concat(&b)?.reverse()?, b.reverse()?.concat(&a.reverse()?)?);
        assert_eq!(a.star()?, dfa("").union(&a.concat(&a.star()?)?)?);
        Ok(())
    }
    check(150, property as fn(_, _, _) -> _);
}

#[test]
fn operations_agree_with_brute_force() {
    fn property(a: Pattern, b: Pattern) -> Result<(), Error> {
        let [in_a, in_b] = [&a, &b]
            .map(|p| oracle::whole(&p.0))
            .map(|r| move |text: &str| r.is_match(text.as_bytes()));
        let (a, b) = (dfa(&a.0), dfa(&b.0));
        let (union, difference, concat, reverse) =
            (a.union(&b)?, a.difference(&b)?, a.concat(&b)?, a.reverse()?);
        for text in short_strings("abé\n", 4) {
            assert_eq!(union.accepts(&text), in_a(&text) || in_b(&text));
            assert_eq!(difference.accepts(&text), in_a(&text) && !in_b(&text));
            assert_eq!(reverse.accepts(&text), in_a(&text.chars().rev().collect::<String>()));
            let mut cuts = (0..=text.len()).filter_map(|at| text.split_at_checked(at));
            assert_eq!(concat.accepts(&text), cuts.any(|(front, back)| in_a(front) && in_b(back)));
        }
        Ok(())
    }
    check(100, property as fn(_, _) -> _);
}

#[test]
fn counts_and_listings_agree_with_brute_force() {
    fn property(Pattern(pattern): Pattern) -> Result<(), Error> {
        let regex = oracle::whole(&pattern);
        let mut expected = short_strings("\n abcé", 4);
        expected.retain(|text| regex.is_match(text.as_bytes()));
        let limited = dfa(&pattern).intersection(&dfa("[\n abcé]{0,4}"))?;
        assert!(limited.is_finite());
        assert_eq!(limited.count()?.to_u128(), Some(expected.len() as u128));
        assert_eq!(
            limited.strings().collect::<Vec<Text>>(),
            expected.iter().map(|s| &s[..]).collect::<Vec<_>>()
        );
        let length = |text: &str| text.chars().count();
        assert_eq!(
            limited.shortest().map(|t| length(t.as_str().unwrap())),
            expected.first().map(|t| length(t))
        );
        let of_three = expected.iter().filter(|text| length(text) == 3).count();
        assert_eq!(limited.count_of_length(3)?.to_u128(), Some(of_three as u128));
        Ok(())
    }
    check(200, property as fn(_) -> _);
}

#[test]
fn count_is_exact_beyond_machine_words() {
    let count = |arguments: &[&str]| {
        nerode(&[&["count", "--json"], arguments].concat()).json(0)[0]["count"].clone()
    };
    assert_eq!(count(&["[0-9]{50}"]), json!(format!("1{}", "0".repeat(50))));
    assert_eq!(count(&["(?s)."]), "1112064");
    assert_eq!(count(&["a*"]), "infinite");
    assert_eq!(
        count(&["(a|bb)*", "--length", "200"]),
        "453973694165307953197296969697410619233826"
    );
    assert_eq!(count(&["a{3}", "--length", "99999999999"]), "0");
    let around_the_gap: Vec<Text> = dfa(r"[\x{D7FF}-\x{E000}]").strings().collect();
    assert_eq!(around_the_gap, ["\u{D7FF}", "\u{E000}"]);
}

#[test]
fn samples_are_uniform() {
    // One path has 1 string and the other 24, so a walk that picks edges evenly would fail.
    let dfa = dfa("aaa|[b-d][é€][w-z]|a+b{9}");
    let mut tallies: BTreeMap<Text, f64> = BTreeMap::new();
    for text in dfa.sample(3, 7).unwrap().take(25_000) {
        *tallies.entry(text).or_default() += 1.0;
    }
    assert!(tallies.len() == 25 && tallies.keys().all(|text| dfa.accepts(text)));
    let chi_squared: f64 = tallies.values().map(|tally| (tally - 1000.0).powi(2) / 1000.0).sum();
    // With 24 degrees of freedom, a uniform draw passes 51.2 once in a thousand.
    assert!(chi_squared < 51.2, "{chi_squared}");
}

#[test]
fn a_seed_repeats_a_sample() {
    let sample = |seed| {
        nerode(&["sample", r"[a-z]+\d?", "-n", "3", "--length", "30", "--seed", seed]).stdout
    };
    assert_eq!(sample("1"), sample("1"));
    assert_ne!(sample("1"), sample("2"));
    assert_eq!(sample("1").lines().map(|line| line.chars().count()).collect::<Vec<_>>(), [30; 3]);
    assert_eq!(nerode(&["sample", "ab", "-n", "1", "--json"]).json(0), [json!({ "text": "ab" })]);
    assert_eq!(nerode(&["sample", "ab", "--length", "3"]).exits(1), "");
}

#[test]
fn oversized_work_is_refused() {
    let shell = Shell::new();
    shell
        .capped(&["count", ".*", "--length", "99999999999"])
        .refuses(&["a length of 99,999,999,999"]);
    shell.capped(&["sample", ".*", "--length", "1000000"]).refuses(&["a length of 1,000,000"]);
    let tangled_both_ways = "[ab]*a[ab]{7}|[ab]{7}a[ab]*";
    shell
        .capped(&["compile", "--emit", "regex", tangled_both_ways])
        .refuses(&["the regex for this DFA"]);
}

#[test]
fn small_languages_come_back_short() {
    let patterns = [
        "[ab]*abb",
        "a+",
        "(ab)*",
        "(ab)+c",
        "colou?r",
        "cat|dog",
        r"\d{4}-\d{2}-\d{2}",
        r"\w+@\w+\.com",
        "[0-9]{1,3}",
        r"[^\s,]\S{0,2048}",
        "(aa)*",
        r"-?[0-9]+(\.[0-9]+)?",
        r"[^\s\S]",
        "()",
        "https?://",
        "[ab]*a[ab]{12}",
    ];
    for pattern in patterns {
        assert_eq!(dfa(pattern).to_regex().unwrap(), pattern);
    }
    assert_eq!(nerode(&["compile", "--emit", "regex", "ab", "ac"]).exits(0), "a[bc]\n");
}

#[test]
fn a_regex_round_trips() {
    fn property(chars: Pattern, bytes: BytePattern) -> Result<(), Error> {
        for (compiler, pattern) in
            [(Compiler::new(), chars.0), (Compiler::new().bytes(true), bytes.0)]
        {
            let dfa = compiler.dfa(pattern)?;
            let regex = dfa.to_regex()?;
            assert!(
                dfa.shortest().is_none_or(|text| oracle::whole(&regex).is_match(text.as_bytes()))
            );
            assert_eq!(compiler.dfa(&regex)?, dfa, "{regex}");
        }
        Ok(())
    }
    check(300, property as fn(_, _) -> _);
}
