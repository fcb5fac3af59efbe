//! The `regex` crate's own search tests, with their groups, on the table matcher and on generated code.

use std::collections::BTreeMap;
use std::ops::Range;

use nerode::{Build, Compiler, Patterns};
use regex_test::{MatchKind, RegexTest, RegexTests, SearchKind};

use crate::corpus::{REGEX_SUITE, corpus};
use crate::harness::{Need::Data, Test, tests};
use crate::support::announce;
use crate::support::group_answers::{Groups, groups};
use crate::support::group_oracle;
use crate::support::machines::{MACHINES, SEARCHERS, forced};
use crate::support::rustc::{Job, Project};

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
    /// A test that is not about groups lists group 0 alone.
    expected: Vec<Groups>,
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
    let has_groups = |case: &&Case| case.expected.iter().any(|found| found.1.len() > 1);
    let (count, with_groups) = (cases.len(), cases.iter().filter(has_groups).count());
    announce(format!(
        "regex suite: {count} tests run, {with_groups} with groups; skipped: {skipped:?}"
    ));
    assert!(with_groups > 0);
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
    let bytes = !test.utf8();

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
fn found(value: &toml::Value) -> Groups {
    if let Some(id) = value.get("id") {
        let spans = value.get("span").or(value.get("spans")).unwrap();
        return Groups(id.as_integer().unwrap() as usize, found(spans).1);
    }
    let span = |value: &toml::Value| {
        value.clone().try_into().ok().map(|[start, end]: [usize; 2]| start..end)
    };
    match span(value) {
        Some(whole) => Groups(0, vec![Some(whole)]),
        None => Groups(0, value.as_array().unwrap().iter().map(span).collect()),
    }
}

fn whole(Groups(pattern, spans): &Groups) -> Found {
    (*pattern, spans[0].clone().unwrap())
}

impl Case {
    fn is_plain_iteration(&self) -> bool {
        !self.anchored && self.bounds == (0..self.job.texts[0].len())
    }

    /// Compares what `match_at` or `find_at` found, and what `find_patterns` found if it applies.
    fn check(&self, stepped: Vec<Span>, iterated: Vec<Found>) {
        let expected: Vec<Found> = self.expected.iter().map(whole).collect();
        let stepped = stepped.into_iter().filter(|span| span.end <= self.bounds.end);
        let spans: Vec<Span> = expected.iter().map(|found| found.1.clone()).collect();
        assert_eq!(stepped.take(self.limit).collect::<Vec<_>>(), spans, "{}", self.name);
        if self.is_plain_iteration() {
            assert_eq!(iterated[..iterated.len().min(self.limit)], expected, "{}", self.name);
        }
    }

    /// Where each expected match starts.
    fn starts(&self) -> Vec<usize> {
        self.expected.iter().map(|found| whole(found).1.start).collect()
    }

    /// Compares what `captures_at` found at [`Case::starts`], and `captures_iter` if it applies.
    fn check_groups(&self, machine: impl std::fmt::Debug, at: Vec<Groups>, iterated: Vec<Groups>) {
        for mut found in
            [Some(at), self.is_plain_iteration().then_some(iterated)].into_iter().flatten()
        {
            found.truncate(self.limit);
            for (found, expected) in found.iter_mut().zip(&self.expected) {
                if expected.1.len() == 1 {
                    found.1.truncate(1);
                }
            }
            assert_eq!(found, self.expected, "{machine:?}: {}", self.name);
        }
    }
}

fn the_table_matcher_passes() {
    for case in load() {
        for machine in SEARCHERS.into_iter().chain([MACHINES[1], MACHINES[2]]) {
            let compiler = forced(Compiler::new().bytes(case.job.bytes), machine);
            let (matcher, text) =
                (compiler.matcher(&case.job.patterns).unwrap(), &case.job.texts[0]);
            let search = |at| {
                if case.anchored { matcher.match_at(text, at) } else { matcher.find_at(text, at) }
            };
            case.check(iterate(search, case.bounds.start), matcher.find_patterns(text).collect());
            let at = case.starts().into_iter().filter_map(|at| matcher.captures_at(text, at));
            let at = at.map(|found| groups!(found)).collect();
            case.check_groups(machine, at, group_oracle::all(&matcher, text));
        }
    }
}

fn generated_code_passes() {
    let cases = load();
    // Half of the modules are as a user gets them, and the rest use the NFA, for groups or for all.
    let machines = || [0, 2, 0, 3, 0, 5].map(|it| MACHINES[it]).into_iter().cycle();
    let mut main = include_str!("../programs/iterate.rs").to_owned();
    main += include_str!("../programs/suite.rs");
    main += "fn main() {\n";
    let mut build = Build::new();
    for (index, (case, machine)) in cases.iter().zip(machines()).enumerate() {
        let compiler = forced(Compiler::new().bytes(case.job.bytes), machine);
        build = build.matcher_with(&format!("m{index}"), &case.job.patterns, compiler);
        let (text, start) = (case.job.texts[0].escape_ascii(), case.bounds.start);
        let search = if case.anchored { "match_at" } else { "find_at" };
        main += &format!("ask!(m{index}, {search}, b\"{text}\", {start}, {:?});\n", case.starts());
    }
    let output = Project::new(&build.to_source().unwrap()).run_main(&(main + "}"));
    assert_eq!(output.lines().count(), cases.len());
    for ((case, machine), line) in cases.iter().zip(machines()).zip(output.lines()) {
        let lists: [Vec<Printed>; 4] = serde_json::from_str(line).unwrap();
        let [stepped, iterated, groups_at, groups_iterated] =
            lists.map(|list| list.into_iter().map(read).collect::<Vec<_>>());
        case.check(
            stepped.iter().map(|found| whole(found).1).collect(),
            iterated.iter().map(whole).collect(),
        );
        case.check_groups(machine, groups_at, groups_iterated);
    }
}

/// A match as the program prints it: its pattern, and the ends of each group.
type Printed = (usize, Vec<Option<[usize; 2]>>);

fn read((pattern, spans): Printed) -> Groups {
    Groups(pattern, spans.into_iter().map(|span| span.map(|[start, end]| start..end)).collect())
}
