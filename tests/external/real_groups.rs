//! The groups of every real pattern that the `regex` crate takes, on each machine.

use std::collections::BTreeSet;

use nerode::Compiler;
use regex::Regex;
use regex_syntax::hir::Hir;

use crate::corpus::{JSON_SCHEMAS, PYTHON_PROJECTS, REGEXLIB, SECRETS, USER_AGENTS, corpus_rows};
use crate::harness::{Need::Data, Test, tests};
use crate::support::announce;
use crate::support::drawing::{Drawer, Style};
use crate::support::group_answers::{Groups, groups};
use crate::support::machines::{MACHINES, SEARCHERS, forced};
use crate::support::random::{effort, seed};

pub const TESTS: &[Test] = tests![
    patterns_of_python_projects_agree: [Data(PYTHON_PROJECTS)],
    patterns_of_json_schemas_agree: [Data(JSON_SCHEMAS)],
    rules_for_user_agents_agree: [Data(USER_AGENTS)],
    rules_for_secrets_agree: [Data(SECRETS)],
    patterns_of_regexlib_agree: [Data(REGEXLIB)],
];

fn patterns_of_python_projects_agree() {
    assert_list_agrees(PYTHON_PROJECTS);
}

fn patterns_of_json_schemas_agree() {
    assert_list_agrees(JSON_SCHEMAS);
}

fn rules_for_user_agents_agree() {
    assert_list_agrees(USER_AGENTS);
}

fn rules_for_secrets_agree() {
    assert_list_agrees(SECRETS);
}

fn patterns_of_regexlib_agree() {
    assert_list_agrees(REGEXLIB);
}

#[derive(Default)]
struct Tally {
    patterns: usize,
    texts: usize,
    matching: usize,
    /// The patterns that the `regex` crate refuses.
    foreign: usize,
}

fn assert_list_agrees(list: &str) {
    let mut drawer = Drawer::new(seed(), Style { printable_percent: 85, extra_turns: 3 });
    let mut tally = Tally::default();
    for row in corpus_rows(list) {
        let pattern = row["pattern"].as_str().unwrap();
        let Ok(regex) = Regex::new(pattern) else {
            tally.foreign += 1;
            continue;
        };
        // With no groups, there is only the search to force.
        let machines = if regex.captures_len() > 1 { &MACHINES[..] } else { &SEARCHERS[2..] };
        let matcher = |&machine| forced(Compiler::new(), machine).matcher(pattern).unwrap();
        let matchers: Vec<_> = machines.iter().map(matcher).collect();
        tally.patterns += 1;
        for text in texts(&regex_syntax::parse(pattern).unwrap(), &mut drawer) {
            let spans = |found: regex::Captures| found.iter().map(|it| Some(it?.range())).collect();
            let expected: Vec<_> =
                regex.captures_iter(&text).map(|it| Groups(0, spans(it))).collect();
            for (machine, matcher) in machines.iter().zip(&matchers) {
                let first = matcher.captures(&text).map(|found| groups!(found));
                let all: Vec<_> = matcher.captures_iter(&text).map(|it| groups!(it)).collect();
                assert_eq!(
                    (first.as_ref(), &all),
                    (expected.first(), &expected),
                    "{machine:?}: {pattern} on {text:?}"
                );
            }
            tally.texts += 1;
            tally.matching += usize::from(!expected.is_empty());
        }
    }
    let Tally { patterns, texts, matching, foreign } = tally;
    announce(format!(
        "{list}: the groups of {patterns} patterns agree on {texts} texts, of which {matching} \
         match; skipped: {foreign} that `regex` refuses"
    ));
    assert!(patterns > foreign && matching > texts / 3);
}

/// Strings of `pattern`: alone, in noise, and after the start of another.
fn texts(pattern: &Hir, drawer: &mut Drawer) -> BTreeSet<String> {
    const NOISE: &[&str] = &["", " ", " ", "\n", "a", "Z", "0", "_", ".", "/", "\"", "=", "é", "€"];
    let draw = |round: u64| {
        let mut text = Vec::new();
        let noise = |drawer: &mut Drawer, text: &mut Vec<u8>| {
            (0..3).for_each(|_| text.extend(drawer.pick(NOISE).as_bytes()));
        };
        match round % 3 {
            0 => {}
            1 => noise(drawer, &mut text),
            _ => {
                drawer.draw(pattern, &mut text);
                text.truncate(drawer.below(text.len() + 1));
            }
        }
        drawer.draw(pattern, &mut text);
        if round % 3 == 1 {
            noise(drawer, &mut text);
        }
        String::from_utf8_lossy(&text).into_owned()
    };
    (0..9 * effort()).map(draw).collect()
}
