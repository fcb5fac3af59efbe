//! RegexLib's patterns, through each thing that nerode does with a pattern.

use nerode::{Algorithm, Compiler, Dfa, Error, Finding, Matcher, Patterns, Semantics};

use crate::corpus::{CATALOG, REGEXLIB, REGEXLIB_PAIRS, RUSSIAN, SHERLOCK, corpus, corpus_rows};
use crate::harness::{Need::Data, Test, tests};
use crate::support::certificates::assert_certified;
use crate::support::verdicts::decide;
use crate::support::{announce, oracle};

pub const TESTS: &[Test] = tests![
    regexlib_patterns_have_their_state_counts: [Data(REGEXLIB)],
    regexlib_round_trips: [Data(REGEXLIB)],
    regexlib_pairs_have_their_verdicts: [Data(REGEXLIB_PAIRS)],
    nearly_all_of_regexlib_is_decided: [Data(REGEXLIB)],
    certificates_hold_for_real_patterns: [Data(REGEXLIB)],
    real_patterns_find_the_same_spans_in_real_text: [Data(REGEXLIB), Data(SHERLOCK), Data(RUSSIAN), Data(CATALOG)],
];

fn regexlib_patterns_have_their_state_counts() {
    let rows = corpus_rows(REGEXLIB);
    let (mut counted, mut uncounted, mut stopped, mut reversal_stopped) = (0, 0, 0, 0);
    for row in rows {
        let (pattern, states) = (row["pattern"].as_str().unwrap(), row["states"].as_u64());
        let dfa = match Dfa::new(pattern) {
            Err(Error::Limit(..)) if states.is_none() => {
                stopped += 1;
                continue;
            }
            result => result.unwrap(),
        };
        *(if states.is_some() { &mut counted } else { &mut uncounted }) += 1;
        assert!(states.is_none_or(|states| states == dfa.state_count() as u64), "{pattern}");
        match Compiler::new().algorithm(Algorithm::Brzozowski).max_states(100_000).dfa(pattern) {
            Err(Error::Limit(..)) => reversal_stopped += 1,
            other => assert_eq!(other.unwrap().to_bytes(), dfa.to_bytes(), "{pattern}"),
        }
    }
    announce(format!(
        "RegexLib: {counted} counts agree; of the rows with none, {uncounted} compile and {stopped} \
         stop at a limit; Brzozowski passes 100,000 states on {reversal_stopped}"
    ));
    assert!(counted > 1000);
}

fn regexlib_round_trips() {
    let rows = corpus_rows(REGEXLIB);
    let small = rows.iter().filter(|row| row["states"].as_u64().is_some_and(|states| states <= 30));
    let mut ratios = Vec::new();
    for pattern in small.map(|row| row["pattern"].as_str().unwrap()) {
        let regex = Dfa::new(pattern)
            .unwrap()
            .to_regex()
            .unwrap_or_else(|error| panic!("{pattern}: {error}"));
        assert!(nerode::equivalent(pattern, &regex).unwrap().holds(), "{pattern} gave {regex}");
        ratios.push(regex.len() as f64 / pattern.len() as f64);
    }
    ratios.sort_by(f64::total_cmp);
    announce(format!(
        "{} regexes come back at a median {:.2} of their length",
        ratios.len(),
        ratios[ratios.len() / 2]
    ));
}

fn regexlib_pairs_have_their_verdicts() {
    for row in corpus_rows(REGEXLIB_PAIRS) {
        let [a, b] = ["a", "b"].map(|key| row[key].as_str().unwrap());
        let [only_a, only_b, both] =
            ["only_a", "only_b", "both"].map(|key| row[key].as_bool().unwrap());
        let sides = [a, b].map(oracle::whole);
        let questions = [
            ("equiv", a, b, only_a || only_b),
            ("subset", a, b, only_a),
            ("subset", b, a, only_b),
            ("overlap", a, b, both),
        ];
        for (command, left, right, has_witness) in questions {
            let verdict = decide(command, left, right, Semantics::Whole);
            assert_eq!(verdict.witness().is_some(), has_witness, "{command} {left} {right}");
            assert_eq!(verdict.holds(), has_witness == (command == "overlap"));
            if let Some(witness) = verdict.witness() {
                let matches =
                    |side: &str| sides[usize::from(side == b)].is_match(witness.as_bytes());
                assert_eq!(
                    (verdict.a_matches(), verdict.b_matches()),
                    (matches(left), matches(right))
                );
                assert_eq!(matches(left) == matches(right), command == "overlap");
                assert!(matches(left) || command == "equiv");
            }
        }
    }
}

fn nearly_all_of_regexlib_is_decided() {
    let rows = corpus_rows(REGEXLIB);
    let mut lines: Vec<String> =
        rows.iter().map(|row| row["pattern"].as_str().unwrap().to_owned()).collect();
    for semantics in [Semantics::Whole, Semantics::Search] {
        if semantics == Semantics::Search {
            lines.retain(|line| {
                !Compiler::new()
                    .overlap(format!("(?s:.*)(?:{line})(?s:.*)"), "(?s).?", Semantics::Whole)
                    .unwrap()
                    .holds()
            });
        }
        let audit = Compiler::new().audit(Patterns::any(&lines), semantics).unwrap();
        let findings: Vec<Finding> = audit.flatten().collect();
        let dead = findings.iter().filter(|finding| finding.kind.is_dead()).count();
        let (undecided, alive) = (findings.len() - dead, lines.len() - findings.len());
        announce(format!(
            "RegexLib audit, {semantics}: {alive} alive, {dead} dead, {undecided} undecided"
        ));
        assert!(undecided * 20 <= lines.len());
        for Finding { by, witness, .. } in
            findings.iter().filter(|f| f.witness.is_some()).step_by(10)
        {
            let earlier = Matcher::new(Patterns::any(by.iter().map(|n| &lines[n - 1]))).unwrap();
            let witness = witness.as_ref().unwrap();
            assert!(if semantics == Semantics::Whole {
                earlier.is_full_match(witness)
            } else {
                earlier.is_match(witness)
            });
        }
    }
}

fn certificates_hold_for_real_patterns() {
    for row in corpus_rows(REGEXLIB).into_iter().step_by(5) {
        if row["states"].as_u64().is_some_and(|states| states <= 60) {
            let pattern = row["pattern"].as_str().unwrap();
            assert_certified(pattern, &Dfa::new(pattern).unwrap());
        }
    }
}

fn real_patterns_find_the_same_spans_in_real_text() {
    let rows = corpus_rows(REGEXLIB);
    let read = |path| std::fs::read(corpus(path)).unwrap();
    let texts = [SHERLOCK, RUSSIAN, CATALOG, REGEXLIB];
    let text: Vec<u8> = texts.iter().flat_map(|path| read(path)[..4000].to_vec()).collect();
    let text = String::from_utf8_lossy(&text);
    for row in rows.iter().filter(|row| row["states"].as_u64().is_none_or(|states| states < 5000)) {
        let pattern = row["pattern"].as_str().unwrap();
        let matcher = match Compiler::new().max_states(100_000).matcher(pattern) {
            Err(nerode::Error::Limit(..)) => {
                announce(format!("over 100,000 states as a search: {pattern:.70}"));
                continue;
            }
            other => other.unwrap(),
        };
        let oracle = regex::RegexBuilder::new(pattern).size_limit(1 << 30).build().unwrap();
        assert!(
            matcher.find_iter(&*text).eq(oracle.find_iter(&text).map(|m| m.range())),
            "{pattern}"
        );
    }
}
