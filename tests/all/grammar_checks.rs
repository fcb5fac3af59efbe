//! Bad grammars get all of their errors in one run, each at its place.

use nerode::{Build, Compiler, Grammar, Problem};
use serde_json::json;

use crate::support::cases;
use crate::support::command::Shell;
use crate::support::random::{check, short_strings};
use crate::support::random_grammar::RandomGrammar;

fn problems(source: &str) -> Vec<Problem> {
    Compiler::new().max_states(20_000).check_grammar("test", source, false).unwrap().problems
}

/// The code, the rule and the underlined text of each problem.
fn summary(source: &str) -> Vec<String> {
    let describe = |problem: &Problem| {
        let span = problem.diagnostic().location().unwrap().span();
        format!("{} {} {}", problem.code(), problem.rule().unwrap_or("-"), &source[span])
    };
    problems(source).iter().map(describe).collect()
}

#[test]
fn listed_grammars_have_their_errors() {
    for case in cases("lexers.toml", "check") {
        let expected: Vec<[String; 2]> = case["errors"].clone().try_into().unwrap();
        let shell = Shell::new().with("g.nerode", case["grammar"].as_str().unwrap());
        let found =
            shell.run(&["check", "--json", "g.nerode"]).json(i32::from(!expected.is_empty()));
        let found: Vec<_> =
            found.iter().map(|p| ["code", "rule"].map(|key| p[key].as_str().unwrap())).collect();
        assert_eq!(found, expected, "{}", case["name"]);
    }
}

#[test]
fn one_run_reports_every_fault() {
    let source = r#"
        let unused = "u"
        let twice = "a"
        let twice = "b"
        token A = /é(x/ twice
        token B = "\q" missing
        token fn = "f" -> push(Nowhere)
        token C = "open
        token D = "/*" /.*?/ "*/"
        token E = ~/a\b/
        token F = /[a-z]+/;
        token G = /[0-9]*/
        token H = "f"
        token I = /x{2/
        token L = /é[lm]++n/
        mode Lonely { token J = "j" {3} token K = }
        mode Empty { }
    "#;
    let expected = [
        "unused-let unused unused",
        "duplicate-name twice twice",
        "regex A (",
        r"syntax B \q",
        "undefined-name B missing",
        "invalid-name fn fn",
        "undefined-mode fn Nowhere",
        "syntax C \"open",
        "lazy-tail D .*?",
        r"assertion E \b",
        "syntax F ;",
        "empty-match G /[0-9]*/",
        "shadowed H H",
        "regex I {2",
        "possessive L ++",
        "unused-mode Lonely Lonely",
        "syntax J {",
        "syntax K }",
        "unused-mode Empty Empty",
    ];
    assert_eq!(summary(source), expected);
    assert_eq!(summary("# nothing"), ["empty-mode Main "]);
    assert_eq!(
        summary("mode M { token A = \"a\""),
        ["unused-mode M M", "syntax M M"].into_iter().rev().collect::<Vec<_>>()
    );
}

#[test]
fn a_shadowed_rule_is_shown_with_the_rules_that_take_its_strings() {
    let source = "token Low = /[0-4]/\ntoken High = /[5-9]/\ntoken Digit = /[0-9]/\n";
    let expected = r#"error: `Digit` can never win: "0" goes to `Low` (line 1), and others to `High` (line 2)
 --> digits:3:7
  |
3 | token Digit = /[0-9]/
  |       ^^^^^
  = help: the earlier rule wins a tie, and in the other order `High` (line 2) could never win: narrow that rule, or remove one of the two"#;
    assert_eq!(Compiler::new().grammar("digits", source).unwrap_err().to_string(), expected);
    assert_eq!(
        Build::new().lexer_source("digits", source).to_source().unwrap_err().to_string(),
        expected
    );
}

#[test]
fn look_aheads_count_in_who_can_win() {
    let shadowed = |source| {
        problems(source)
            .iter()
            .map(|p| format!("{} {}", p.witness().unwrap(), p.by()[0]))
            .collect::<Vec<_>>()
    };
    assert_eq!(shadowed(r#"token A = "a" before "b"  token B = "ab""#), [r#""ab" B"#]);
    assert_eq!(
        shadowed(r#"token A = "a" before "b"  token B = "a" not before "b"  token C = "a""#),
        [r#""a" B"#]
    );
    assert!(shadowed(r#"token A = "a" before "b"  token B = "a"  token C = "abc""#).is_empty());
    assert!(shadowed(r"token A = /a$/  token B = /a/  token C = /(?s)a./ before /x/").is_empty());
    assert!(shadowed(r"token A = /\ba/  token B = /a/").is_empty());
}

#[test]
fn a_rule_that_can_win_is_never_refused() {
    fn property(grammar: RandomGrammar) {
        let (shadowed, brute_force) = (grammar.shadowed(), grammar.brute_force());
        for text in short_strings("abcé ", if shadowed.is_empty() { 0 } else { 4 }) {
            for (mode, at) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
                let winner = text
                    .is_char_boundary(at)
                    .then(|| brute_force.winner(mode, text.as_bytes(), at));
                assert!(
                    winner.flatten().is_none_or(|(index, _)| !shadowed.contains(&(index + 1))),
                    "on {text:?}"
                );
            }
        }
    }
    check(150, property as fn(_));
}

#[test]
fn a_rule_is_told_to_move_up_just_when_that_cures_it_and_harms_no_other() {
    let bodies =
        ["/a/", "/[ab]/", "/a+/", "/ab?/", "/a/ before /b/", r"/a\B/", "/[ab]+/ not before /b/"];
    // Each rule is named after its first place, and keeps the name when it moves.
    let shadowed = |rules: &[(usize, &str)]| {
        let lines = rules.iter().map(|(place, body)| format!("token R{place} = {body}\n"));
        let found = problems(&lines.collect::<String>());
        let place = |problem: &Problem| problem.rule().unwrap()[1..].parse::<usize>().unwrap();
        let is_told = |problem: &Problem| problem.to_string().contains("move this one up");
        found.iter().map(|problem| (place(problem), is_told(problem))).collect::<Vec<_>>()
    };
    let mut outcomes = [0, 0];
    for number in 0..bodies.len().pow(3) {
        let body = |place| bodies[number / bodies.len().pow(place as u32) % bodies.len()];
        let rules = [0, 1, 2].map(|place| (place, body(place)));
        let before = shadowed(&rules);
        for &(place, is_told) in &before {
            let is_curable = (0..place).any(|above| {
                let mut moved = rules;
                moved[above..=place].rotate_right(1);
                let is_old = |other| other != place && before.iter().any(|old| old.0 == other);
                shadowed(&moved).iter().all(|&(other, _)| is_old(other))
            });
            assert_eq!(is_told, is_curable, "rule {place} of {rules:?}");
            outcomes[usize::from(is_told)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}

#[test]
fn overlaps_lists_the_ties() {
    let shell = Shell::new()
        .with("g.nerode", "token If = \"if\"\ntoken Word = /[a-z]+/\ntoken Int = /[0-9]+/");
    let notes = shell.run(&["check", "--json", "--overlaps", "g.nerode"]).json(0);
    let keys = ["level", "code", "rule", "line", "witness", "by"];
    let found: Vec<_> = notes.iter().map(|note| json!(keys.map(|key| &note[key]))).collect();
    assert_eq!(found, [json!(["note", "overlap", "Word", 2, "if", ["If"]])]);
    assert!(
        shell
            .run(&["check", "g.nerode", "--emit", "dot"])
            .exits(0)
            .contains(r#"\nIf", shape=doublecircle"#)
    );
}

#[test]
fn a_blow_up_names_its_rule() {
    let source = "let tail = /(a|b){40}/\ntoken Fine = /[a-z]{9}/\ntoken Huge = /[ab]*a/ tail";
    assert_eq!(summary(source), ["limit Huge (a|b){40}"]);
    assert!(
        Grammar::new("token A = \"a\" token Huge = ~/.*a.{40}/")
            .unwrap_err()
            .to_string()
            .contains("because of `Huge`")
    );
    let doubling: String = (1..80).map(|n| format!("let x{n} = x{0} x{0}\n", n - 1)).collect();
    assert_eq!(summary(&format!("let x0 = \"a\"\n{doubling}token Huge = x79")), ["limit Huge x79"]);
}

#[test]
fn deep_nesting_is_an_error() {
    let chain: String = (1..2000).map(|n| format!("let x{n} = x{} \"a\"\n", n - 1)).collect();
    let sources = [
        format!("token A = {}", "(".repeat(100_000)),
        format!("token A = {}\"a\"", "~".repeat(100_000)),
        format!("let x0 = \"a\"\n{chain}token A = x1999"),
    ];
    for source in sources {
        assert!(Grammar::new(&source).unwrap_err().to_string().contains("levels deep"));
    }
}

#[test]
fn a_file_name_that_is_no_module_name_is_an_error() {
    let shell = Shell::new().with("my-lang.nerode", "token A = \"a\"");
    shell
        .run(&["gen", "my-lang.nerode"])
        .refuses(&["`my-lang` cannot be the name of a Rust module"]);
}

#[test]
fn a_misplaced_look_ahead_or_change_of_mode_gets_its_own_advice() {
    for (source, advice) in [
        (r#"token A = "a" -> pop before "b""#, "stands once in a rule"),
        (r#"token A = "a" before "b" not before "bc""#, "stands once in a rule"),
        (r#"token A = "a" -> pop(Main)"#, "only `push` and `switch` take a mode"),
        (r#"token Eof = "" not before /(?s:.)/"#, r"as `/\z/`"),
        (r"token Eof = /\z/ -> switch(Main)", "leave out its change of mode"),
    ] {
        let report = Grammar::new(source).unwrap_err().to_string();
        assert!(report.contains(advice), "{report}");
    }
}
