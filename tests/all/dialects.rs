//! What holds of the other dialects without their engines. `tests/external/dialects.rs` asks those.

use nerode::Dialect::{Go, JavaScript, Pcre, Python};
use nerode::{Build, Compiler, Dfa, Dialect, Error, FindingKind, Matcher, Patterns, Semantics};
use nerode_runtime::meter;

use crate::support::dialect_table::{self, Cell};
use crate::support::machines::SEARCHERS;
use crate::support::random::{effort, seed};
use crate::support::random_dialects::Writer;
use crate::support::rustc::{self, Job, Project};
use crate::support::{invariants, oracle};

const OTHERS: [Dialect; 4] = [JavaScript, Python, Pcre, Go];

fn read(dialect: Dialect, pattern: &str) -> Patterns {
    Patterns::from(pattern).dialect(dialect)
}

fn groups_at(matcher: &Matcher, text: &str, at: usize) -> Vec<Option<std::ops::Range<usize>>> {
    let found = matcher.captures_at(text, at);
    found.map_or(Vec::new(), |found| (0..found.len()).map(|group| found.span(group)).collect())
}

/// The next random pattern that is valid.
fn valid(dialect: Dialect, writer: &mut Writer) -> (Patterns, Matcher) {
    let built = |it: Patterns| Some((it.clone(), Matcher::new(it).ok()?));
    std::iter::repeat_with(|| read(dialect, &writer.pattern())).find_map(built).unwrap()
}

#[test]
fn the_table_in_the_manual_is_true_and_each_row_shows_a_difference() {
    let rows = dialect_table::rows();
    assert!(rows.len() > 20);
    for row in rows {
        assert!(row.cells.iter().any(|cell| *cell != row.cells[0]), "{}", row.pattern);
        for (&dialect, cell) in Dialect::ALL.iter().zip(&row.cells) {
            let matcher = Matcher::new(read(dialect, &row.pattern));
            let found = matcher
                .map_or(Cell::Error, |it| Cell::of(&groups_at(&it, &row.text, 0), &row.text));
            assert_eq!(found, *cell, "{} in {dialect}", row.pattern);
        }
    }
}

/// A search tests look-around on the text, and a check compiles it away.
#[test]
fn verdicts_agree_with_searches() {
    for dialect in OTHERS {
        let mut writer = Writer::new(dialect, seed());
        for _ in 0..100 * effort() {
            let sides = [(); 2].map(|()| valid(dialect, &mut writer));
            let [(a, in_a), (b, in_b)] = &sides;
            // A side against a list that starts with it differs in few places.
            let either = Patterns::any([a, b]);
            for (b, in_b) in [(b, in_b), (&either, &Matcher::new(&either).unwrap())] {
                let texts: Vec<String> = (0..12).map(|_| writer.text()).collect();
                Semantics::NAMED
                    .iter()
                    .for_each(|&it| assert_verdict([a, b], [in_a, in_b], it, &texts));
            }
        }
    }
}

fn assert_verdict(
    [a, b]: [&Patterns; 2],
    matchers: [&Matcher; 2],
    semantics: Semantics,
    texts: &[String],
) {
    let verdict = match Compiler::new().equivalent(a, b, semantics) {
        Err(Error::Usage(it)) if it.message().contains("inside a look-around") => return,
        result => result.unwrap(),
    };
    // A search may start inside a character, and a check under `first` does not. So that is left out.
    let differ = |text: &str, at: usize| {
        let [a, b] = matchers.map(|it| match semantics {
            Semantics::Whole => vec![it.is_full_match(text).then_some(0..0)],
            Semantics::Search => vec![it.find(text).map(|_| 0..0)],
            _ => {
                let mut groups =
                    it.match_at(text, at).map_or(Vec::new(), |_| groups_at(it, text, at));
                groups.resize(if semantics == Semantics::First { 1 } else { 64 }, None);
                groups
            }
        });
        (at == 0 && matches!(semantics, Semantics::Whole | Semantics::Search)
            || text[at..].chars().next().is_none_or(|c| c.len_utf16() == 1))
        .then_some(a != b)
    };
    if let Some(witness) = verdict.witness() {
        assert_ne!(
            differ(witness, verdict.at().unwrap_or(0)),
            Some(false),
            "{a:?} {b:?} {verdict}"
        );
    }
    for text in texts.iter().filter(|_| verdict.holds()) {
        for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            assert_ne!(differ(text, at), Some(true), "{a:?} {b:?} {semantics} at {at} of {text:?}");
        }
    }
}

#[test]
fn generated_code_agrees_with_a_matcher_and_is_clean() {
    let mut jobs = Vec::new();
    for dialect in OTHERS {
        let mut writer = Writer::new(dialect, seed());
        let fixed = [r"^(?=.*a)(?!.*1).{2,}$", r"\b\w+\b$", r"(?=[ab]*a[ab]{24})."]
            .map(|it| read(dialect, it));
        let random: Vec<_> = (0..8).map(|_| valid(dialect, &mut writer).0).collect();
        let set = Patterns::set(&random[..3]);
        for patterns in fixed.into_iter().filter(|_| dialect != Go).chain(random).chain([set]) {
            let texts = (0..20)
                .map(|_| writer.text().into_bytes())
                .chain([b"a\xFFab\n".to_vec()])
                .collect();
            jobs.push(Job { patterns, bytes: false, texts });
        }
    }
    for machine in [SEARCHERS[0], SEARCHERS[5]] {
        let project = Project::new(&rustc::build_for(&jobs, machine).to_source().unwrap());
        for (job, answers) in jobs.iter().zip(rustc::answers(&project, &jobs)) {
            let matcher = Matcher::new(&job.patterns).unwrap();
            for (text, answer) in job.texts.iter().zip(answers) {
                assert_eq!(
                    answer,
                    oracle::answers(&matcher, text),
                    "{:?} on {text:?}",
                    job.patterns
                );
            }
        }
        project.assert_clean("");
    }
}

#[test]
fn generated_code_has_the_groups_of_its_dialect_but_none_in_a_look_around() {
    let build = Build::new().matcher("m", read(JavaScript, "(?<!x)(?:(?<a>a)|(?<any>.))+"));
    let project = Project::new(&build.matcher("n", read(Python, "(?=(a))")).to_source().unwrap());
    let main = |body| format!(r#"include!("generated.rs"); fn main() {{ {body} }}"#);
    let shown =
        r#"let it = m::captures("a😀").unwrap(); print!("{:?}", (it.a, it.any, n::find("ba")));"#;
    assert_eq!(project.run_main(&main(shown)), r#"(None, Some("😀"), Some(1..1))"#);
    assert!(project.errors(&main(r#"n::captures("a");"#)).contains("lie in a look-around"));
}

#[test]
fn time_is_linear_where_the_manual_says_so() {
    type Ask = fn(&Matcher, &str) -> bool;
    let [any, whole, all]: [Ask; 3] = [
        |it, text| it.is_match(text),
        |it, text| it.is_full_match(text),
        |it, text| it.find_iter(text).count() > 0,
    ];
    let all_at_start: Ask = |it, text| it.match_at(text, 0).is_some();
    let cases = [
        (JavaScript, "(?=.*x)a", any),
        (JavaScript, "(?<=x.*)a(?!.*y)", any),
        (Pcre, "(?>a*x|a)y", any),
        (Python, "(?:(?!.*x)a)*y", whole),
        (Python, r"(?<!\d)a++\b(?=x)", all),
        (Pcre, "a(?=a{5}x)", all),
        (Pcre, r#"(?:[^"\\]++|\\.)*+""#, all_at_start),
        (Python, r"(?:\w+\s?)++!", all_at_start),
    ];
    for (dialect, pattern, ask) in cases {
        let matcher = Matcher::new(read(dialect, pattern)).unwrap();
        let text = "a".repeat(50_000);
        let limit = 200 * text.len();
        let steps = meter::measure(limit, || assert!(!ask(&matcher, &text), "{pattern}"));
        assert!(steps.total() < limit, "{pattern}");
    }
}

#[test]
fn a_saved_matcher_keeps_the_dialect_of_each_pattern() {
    let set = Patterns::set([read(JavaScript, r"^\d"), read(Python, r"\d(?!x)"), "٣x".into()]);
    for patterns in [set, read(JavaScript, r"\d")] {
        let matcher = Matcher::new(patterns).unwrap();
        for file in [matcher.to_bytes(), matcher.to_json().into_bytes()] {
            let again = Matcher::from_bytes(&file).unwrap();
            assert!(again.find_patterns("1٣ ٣x").eq(matcher.find_patterns("1٣ ٣x")));
            assert_eq!(again.to_bytes(), matcher.to_bytes());
        }
    }
}

#[test]
fn what_no_automaton_can_honour_is_named_and_leaves_an_audit_going() {
    let cases = [
        (JavaScript, r"\1(a)", r"\1", "a backreference"),
        (JavaScript, r"\k<n>(?<n>a)", r"\k", "a backreference"),
        (Python, "(?P<n>a)(?P=n)", "(?P=", "a backreference"),
        (Python, "(a)?(?(1)b)", "(?(", "a conditional"),
        (Pcre, "a(?-1)", "(?-1)", "recursion"),
        (Pcre, r"(a)\g<1>", r"\g", "recursion"),
        (Pcre, "a(*SKIP)", "(*", "a backtracking verb"),
        (Pcre, r"a\Kb", r"\K", r"`\K`"),
    ];
    for (dialect, pattern, part, name) in cases {
        let error = Dfa::new(read(dialect, pattern)).unwrap_err();
        assert_eq!(&pattern[error.span().unwrap()], part);
        let list = Patterns::any(["x", pattern, "x(?=)"]).dialect(dialect);
        let findings: Vec<_> =
            Compiler::new().audit(list, Semantics::Whole).unwrap().flatten().collect();
        let kinds: Vec<_> = findings.iter().map(|it| (it.line, it.kind)).collect();
        assert_eq!(kinds, [(2, FindingKind::Undecided), (3, FindingKind::Duplicate)]);
        assert!(findings[0].unsupported.as_ref().unwrap().message().starts_with(name));
    }
    assert!(Compiler::new().audit(read(Python, "(a"), Semantics::Whole).is_err());
}

#[test]
fn scraps_of_syntax_pass_the_fuzz_target() {
    let mut writer = Writer::new(Pcre, seed());
    for _ in 0..2000 * effort() {
        let pattern = writer.scraps();
        invariants::dialects(format!("{pattern}\x0C{}", writer.spoil(&pattern)).as_bytes());
    }
}

#[test]
fn deep_and_huge_patterns_are_built_or_refused() {
    let nested =
        |open: &str, close: &str, depth| format!("{}a?{}", open.repeat(depth), close.repeat(depth));
    let limited = Compiler::new().max_memory(8 << 20);
    for (open, close) in [
        ("(", ")"),
        ("(?=", ")"),
        ("(?!b", ")"),
        ("(?>", ")"),
        ("(?:", ")*"),
        ("(b|", ")+"),
        ("(?:", ")*+"),
    ] {
        for (dialect, depth) in
            OTHERS.into_iter().flat_map(|it| [100, 250, 100_000].map(|depth| (it, depth)))
        {
            match limited.dfa(read(dialect, &nested(open, close, depth))) {
                Ok(dfa) => assert!(depth <= 250 && dfa.state_count() <= 3, "{open} in {dialect}"),
                Err(error) => assert!(matches!(error, Error::Syntax(_) | Error::Limit(..))),
            }
        }
    }
    let numbers: Vec<String> = (1000..2100).map(|it| it.to_string()).collect();
    let error = Dfa::new(read(Pcre, &format!("(?>{})", numbers.join("|")))).unwrap_err();
    assert!(error.to_string().contains("more than 1,000 parts of look-around"));
    let error = limited.dfa(read(Pcre, "(?=.*a.{40}b).*")).unwrap_err();
    assert!(matches!(error, Error::Limit(..)), "{error}");
}
