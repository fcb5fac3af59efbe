//! The `regex` crate's own search tests, on the table matcher and on generated code.

use std::collections::BTreeMap;
use std::ops::Range;

use nerode::{Compiler, Patterns};
use regex_test::{MatchKind, RegexTest, RegexTests, SearchKind};

use crate::corpus::{REGEX_SUITE, corpus};
use crate::harness::{Need::Data, Test, tests};
use crate::support::announce;
use crate::support::rustc::{self, Job, Project};

include!("../programs/iterate.rs");

pub const TESTS: &[Test] = tests![
    the_table_matcher_passes: [Data(REGEX_SUITE)],
    generated_code_passes: [Data(REGEX_SUITE)],
];

type Found = (usize, Range<usize>);

struct Case {
    name: String,
    job: Job,
    bounds: Range<usize>,
    anchored: bool,
    limit: usize,
    expected: Vec<Found>,
}

fn load() -> Vec<Case> {
    let directory = corpus(REGEX_SUITE);
    let mut cases = Vec::new();
    let mut skipped: BTreeMap<&str, usize> = BTreeMap::new();
    for entry in [directory.join("fowler"), directory].iter().flat_map(|d| d.read_dir().unwrap()) {
        let path = entry.unwrap().path();
        if path.is_dir() {
            continue;
        }
        let mut tests = RegexTests::new();
        tests.load(&path).unwrap();
        // `regex-test` keeps the expected matches to itself.
        let file: toml::Table = std::fs::read_to_string(&path).unwrap().parse().unwrap();
        for (test, table) in tests.iter().zip(file["test"].as_array().unwrap()) {
            match case(test, &table["matches"]) {
                Ok(case) => cases.push(case),
                Err(reason) => *skipped.entry(reason).or_default() += 1,
            }
        }
    }
    announce(format!("regex suite: {} tests run; skipped: {skipped:?}", cases.len()));
    assert!(!cases.is_empty());
    cases
}

fn case(test: &RegexTest, matches: &toml::Value) -> Result<Case, &'static str> {
    if test.search_kind() == SearchKind::Overlapping {
        return Err("overlapping search");
    } else if test.search_kind() != SearchKind::Leftmost {
        return Err("earliest search");
    } else if test.match_kind() != MatchKind::LeftmostFirst {
        return Err("not leftmost-first");
    }
    let flags = [(test.case_insensitive(), "(?i)"), (!test.unicode(), "(?-u)")];
    let flags: String = flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect();
    let patterns = Patterns::set(test.regexes().iter().map(|regex| format!("{flags}{regex}")));
    // Byte mode has no Unicode word boundaries; character mode reads any bytes too.
    let bytes = !test.utf8() && Compiler::new().bytes(true).matcher(&patterns).is_ok();

    let (text, bounds) = (test.haystack(), test.bounds());
    // Our searches run to the end of the text, so it is cut at the end bound. What an assertion can
    // see past it stays, as does the rest of a character, and `check` drops what ends there.
    let looks_ahead = |regex: &String| ["$", r"\b", r"\B", r"\z"].iter().any(|l| regex.contains(l));
    let end = text.len().min(bounds.end + usize::from(test.regexes().iter().any(looks_ahead)));
    let is_inside = |at: usize| test.utf8() && text.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
    let cut = (end..).find(|&at| !is_inside(at)).unwrap();
    Ok(Case {
        name: test.full_name().to_owned(),
        job: Job { patterns, bytes, texts: vec![text[..cut].to_vec()] },
        bounds: bounds.start..bounds.end,
        anchored: test.anchored(),
        limit: test.match_limit().unwrap_or(usize::MAX),
        expected: matches.as_array().unwrap().iter().map(found).collect(),
    })
}

/// A match is a span, a list of groups, or a table with a pattern's number and one of those.
fn found(value: &toml::Value) -> Found {
    if let Some(id) = value.get("id") {
        let spans = value.get("span").or(value.get("spans")).unwrap();
        return (id.as_integer().unwrap() as usize, found(spans).1);
    }
    match value.clone().try_into::<[usize; 2]>() {
        Ok([start, end]) => (0, start..end),
        Err(_) => found(&value[0]),
    }
}

impl Case {
    /// Compares what `match_at` or `find_at` found, and what `find_patterns` found if it applies.
    fn check(&self, stepped: Vec<Span>, iterated: Vec<Found>) {
        let stepped = stepped.into_iter().filter(|span| span.end <= self.bounds.end);
        let expected: Vec<Span> = self.expected.iter().map(|found| found.1.clone()).collect();
        assert_eq!(stepped.take(self.limit).collect::<Vec<_>>(), expected, "{}", self.name);
        if !self.anchored && self.bounds == (0..self.job.texts[0].len()) {
            assert_eq!(iterated[..iterated.len().min(self.limit)], self.expected, "{}", self.name);
        }
    }
}

fn the_table_matcher_passes() {
    for case in load() {
        let matcher = Compiler::new().bytes(case.job.bytes).matcher(&case.job.patterns).unwrap();
        let text = &case.job.texts[0];
        let search =
            |at| if case.anchored { matcher.match_at(text, at) } else { matcher.find_at(text, at) };
        case.check(iterate(search, case.bounds.start), matcher.find_patterns(text).collect());
    }
}

fn generated_code_passes() {
    let cases = load();
    let mut main = format!(
        "include!(\"generated.rs\");\n{}fn main() {{\n",
        include_str!("../programs/iterate.rs")
    );
    for (index, case) in cases.iter().enumerate() {
        let (text, start) = (case.job.texts[0].escape_ascii(), case.bounds.start);
        let search = if case.anchored { "match_at" } else { "find_at" };
        main += &format!(
            r#"let text = b"{text}";
            show(iterate(|at| m{index}::bytes::{search}(text, at), {start}), &mut m{index}::bytes::find_patterns(text));
            "#
        );
    }
    main += r#"}
        fn show(stepped: Vec<Span>, iterated: &mut dyn Iterator<Item = (usize, Span)>) {
            let stepped: Vec<_> = stepped.iter().map(|s| [s.start, s.end]).collect();
            println!("[{stepped:?}, {:?}]", iterated.map(|(p, s)| [p, s.start, s.end]).collect::<Vec<_>>());
        }"#;
    let source = rustc::build(cases.iter().map(|case| &case.job)).to_source().unwrap();
    let output = Project::new(&source).run_main(&main);
    assert_eq!(output.lines().count(), cases.len());
    for (case, line) in cases.iter().zip(output.lines()) {
        let (stepped, iterated): (Vec<[usize; 2]>, Vec<[usize; 3]>) =
            serde_json::from_str(line).unwrap();
        let iterated = iterated.into_iter().map(|[pattern, start, end]| (pattern, start..end));
        case.check(
            stepped.into_iter().map(|[start, end]| start..end).collect(),
            iterated.collect(),
        );
    }
}
