//! `audit` finds exactly the lines that can never fire.

use nerode::{Compiler, Dfa, Finding, FindingKind, Patterns, Semantics};
use serde_json::json;

use crate::support::command::Shell;
use crate::support::random::{Pattern, check};

fn audit(lines: &[String], semantics: Semantics) -> Vec<Finding> {
    Compiler::new().audit(Patterns::any(lines), semantics).unwrap().flatten().collect()
}

#[test]
fn each_kind_of_finding_is_reported_on_its_line() {
    let shell = Shell::new().with("list", "[0-4]\nx\n\n[5-9]\n[0-9]\n[a&&b]\nx{1}\n[x-z]\n");
    let dead = [
        json!({ "finding": "shadowed", "line": 5, "by": [1, 4], "witness": "0" }),
        json!({ "finding": "empty", "line": 6, "by": [], "witness": null }),
        json!({ "finding": "duplicate", "line": 7, "by": [2], "witness": "x" }),
    ];
    assert_eq!(shell.run(&["audit", "--json", "list"]).json(1), dead);
    let with_overlaps = shell.run(&["audit", "--json", "--overlaps", "list"]).json(1);
    assert_eq!(
        with_overlaps[3..],
        [json!({ "finding": "overlap", "line": 8, "by": [2], "witness": "x" })]
    );
    let plain = shell.run(&["audit", "list"]);
    assert!(
        plain.exits(1).starts_with(
            "list:5: shadowed: all that it matches, such as \"0\", goes to lines 1, 4\n"
        )
    );
    assert_eq!(plain.stderr, "7 lines: 4 alive, 3 dead, 0 undecided (semantics: whole)\n");
}

#[test]
fn bad_lines_are_all_reported_and_a_blow_up_is_undecided() {
    let shell = Shell::new().with("bad", "(a\nb\n[c\n").with("large", "x*\nx{99}\ny\ny\n");
    shell.run(&["audit", "bad"]).refuses(&["bad:1:1", "bad:3:1"]);
    let findings = shell.run(&["audit", "--json", "--max-states", "50", "large"]).json(1);
    let kinds: Vec<_> =
        findings.iter().map(|finding| (&finding["finding"], &finding["line"])).collect();
    assert_eq!(kinds, [(&json!("undecided"), &json!(2)), (&json!("duplicate"), &json!(4))]);
}

#[test]
fn findings_agree_with_the_algebra() {
    fn property(lines: Vec<Pattern>, is_search: bool) {
        let lines: Vec<String> = lines.into_iter().map(|line| line.0).take(8).collect();
        let (semantics, around) =
            if is_search { (Semantics::Search, "(?s:.)*") } else { (Semantics::Whole, "") };
        let union = |numbers: &[usize]| {
            Dfa::new(Patterns::any(
                numbers.iter().map(|n| format!("{around}(?:{}){around}", lines[n - 1])),
            ))
            .unwrap()
        };
        let is_covered =
            |line, by: &[usize]| union(&[line]).difference(&union(by)).unwrap().is_empty();
        let findings = audit(&lines, semantics);
        for line in 1..=lines.len() {
            let finding = findings.iter().find(|finding| finding.line == line);
            assert_eq!(finding.is_some(), is_covered(line, &(1..line).collect::<Vec<_>>()));
            let Some(Finding { kind, by, .. }) = finding else { continue };
            let expected = match (1..line).any(|other| union(&[other]) == union(&[line])) {
                _ if union(&[line]).is_empty() => FindingKind::Empty,
                true => FindingKind::Duplicate,
                false => FindingKind::Shadowed,
            };
            assert_eq!(*kind, expected);
            assert!(is_covered(line, by));
            assert!(
                (0..by.len()).all(|at| !is_covered(line, &[&by[..at], &by[at + 1..]].concat()))
            );
        }
    }
    check(60, property as fn(_, _));
}

#[test]
fn hundreds_of_lines_with_long_gaps_are_decided() {
    let word = |n: usize| {
        format!(
            "{}{}",
            ["Mozi", "Web", "Saf", "Chro", "Edg"][n % 5],
            ["lla", "Kit", "ari", "me"][n / 5 % 4]
        )
    };
    let line = |n: usize, gap| format!(r"{}.{{0,{gap}}}{}/(\d+)", word(n), word(n / 20 + 3));
    let mut lines: Vec<String> = (0..300).map(|n| line(n, 200)).collect();
    lines.extend([
        line(7, 150),
        line(8, 200),
        line(9, 201),
        format!("{}|{}", line(1, 99), line(250, 200)),
    ]);
    let found: Vec<_> = audit(&lines, Semantics::Search)
        .into_iter()
        .map(|f| (f.kind.name(), f.line, f.by))
        .collect();
    assert_eq!(
        found,
        [("shadowed", 301, vec![8]), ("duplicate", 302, vec![9]), ("shadowed", 304, vec![2, 251])]
    );
}
