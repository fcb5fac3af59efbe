//! Each loop runs where it should, and the time is linear. Both are counted in steps, in the library
//! and in generated code.

use nerode::{Build, Grammar, Matcher};
use nerode_runtime::meter::{Loop, Steps, measure};

use crate::support::grammars;
use crate::support::machines::minimal;
use crate::support::rustc::Project;

/// The length of each text.
const LEN: usize = 30_000;
/// Linear work stays below this. Reading to the end from every offset takes a hundred times as many.
const LIMIT: usize = 150 * LEN;

/// A pattern or a grammar, a piece to repeat, and the loops that read at least a third of that text
/// in the library and in generated code.
type Case<'a> = (&'a str, &'a str, &'a [Loop], &'a [Loop]);

fn text(piece: &str) -> String {
    piece.repeat(LEN / piece.len())
}

fn busy(steps: Steps) -> String {
    format!("{:?}", steps.of_at_least(LEN / 3))
}

/// Evaluates each of `calls` in generated code, with its `text`. Returns its value and the busy loops.
fn generated(build: Build, calls: impl Iterator<Item = (String, String)>) -> Vec<(usize, String)> {
    let project = Project::linked(build);
    let mut main = "include!(\"generated.rs\"); fn main() {\n".to_owned();
    for (index, (call, text)) in calls.enumerate() {
        project.write(&format!("{index}.txt"), text);
        main += &format!(
            "let (text, mut value) = (include_str!(\"{index}.txt\"), 0);
            let steps = nerode_runtime::meter::measure({LIMIT}, || value = {call});
            println!(\"{{value}} {{:?}}\", steps.of_at_least({LEN} / 3));\n"
        );
    }
    let output = project.run_main(&(main + "}"));
    let lines = output.lines().map(|line| line.split_once(' ').unwrap());
    lines.map(|(value, loops)| (value.parse().unwrap(), loops.to_owned())).collect()
}

/// Checks `cases`, of which `library` and the generated `call` count the matches or items.
fn assert_loops(
    cases: &[Case],
    add: fn(Build, &str, &str) -> Build,
    call: &str,
    library: fn(&str, &str) -> usize,
) {
    let numbered = || cases.iter().enumerate().map(|(index, case)| (format!("m{index}"), case));
    let build = numbered().fold(Build::new(), |build, (name, case)| add(build, &name, case.0));
    let calls = numbered().map(|(name, case)| (format!("{name}::{call}"), text(case.1)));
    for (&(source, piece, in_library, in_code), found) in cases.iter().zip(generated(build, calls))
    {
        let mut count = 0;
        let steps = measure(LIMIT, || count = library(source, &text(piece)));
        assert_eq!(
            busy(steps),
            format!("{in_library:?}"),
            "the library, for {source} on {piece:?}"
        );
        assert_eq!(found, (count, format!("{in_code:?}")), "code, for {source} on {piece:?}");
    }
}

fn assert_searches(cases: &[Case]) {
    assert_loops(
        cases,
        |build, name, pattern| build.matcher(name, pattern),
        "find_iter(text).count()",
        |pattern, text| minimal(pattern).find_iter(text).count(),
    );
}

fn assert_lexers(cases: &[Case]) {
    assert_loops(cases, Build::lexer_source, "Lexer::new(text).count()", |source, text| {
        Grammar::new(source).unwrap().lex(text).count()
    });
}

#[test]
fn a_search_takes_the_cheapest_loop() {
    use Loop::{Direct, Forward, Prefilter, Reverse, Table};
    assert_searches(&[
        // Each kernel skips a text with no match.
        ("needle", "hay and straw ", &[Prefilter], &[Prefilter]),
        ("Sherlock|Holmes|Watson|Irene|Adler", "hay and straw ", &[Prefilter], &[Prefilter]),
        ("[a-z]{12}", "hay and straw ", &[Prefilter], &[Prefilter]),
        (r"\w+@\w+", "hay and straw ", &[Prefilter], &[Prefilter]),
        // A prefilter that keeps stopping turns itself off.
        (r"q\w*Z\w", "qZ qZ ", &[Forward], &[Forward]),
        // Attempts that succeed need no second pass, and are code on single bytes.
        (r"\w+", "incomprehensible ", &[Table], &[Direct]),
        (r"\b\w+\b", "incomprehensible ", &[Table], &[Direct]),
        (r"\w+", "достопримечательность ", &[Table], &[Table]),
        (r"\w+ \w+", "incomprehensible ", &[Table], &[Direct]),
        // Attempts that fail give way to the two passes.
        (r"\w+\W\w\W", "incomprehensible ", &[Forward], &[Forward]),
        (r"(?:\w\w)+\W", "anincomprehensibleodd ", &[Forward, Reverse], &[Forward, Reverse]),
        // A pattern that touches an end of the text reads little of it.
        (r"^hay", "hay and straw ", &[], &[]),
        (r"\w+ $", "hay and straw ", &[], &[]),
    ]);
}

#[test]
fn a_search_is_linear_where_scans_overrun() {
    let cases = [("x*z|x", LEN), ("(x{7})*z|x", LEN), (r"x\w{30}\w*\W", 0), (r"x+z|\B", LEN - 1)];
    let names = || (0..cases.len()).map(|index| format!("m{index}"));
    let build =
        names().zip(cases).fold(Build::new(), |build, (name, it)| build.matcher(&name, it.0));
    let calls = names().map(|name| (format!("{name}::find_iter(text).count()"), text("x")));
    for ((pattern, count), (found, _)) in cases.into_iter().zip(generated(build, calls)) {
        for matcher in [Matcher::new(pattern).unwrap(), minimal(pattern)] {
            measure(LIMIT, || {
                assert_eq!([matcher.find_iter(&text("x")).count(), found], [count; 2])
            });
        }
    }
}

#[test]
fn is_match_stops_at_the_first_acceptance() {
    let patterns = ["^hay(?s:.*)", "and(?s:.*)"];
    let names = ["m0", "m1"];
    let build = names.iter().zip(patterns).fold(Build::new(), |b, (name, p)| b.matcher(name, p));
    let calls =
        names.map(|name| (format!("usize::from({name}::is_match(text))"), text("hay and ")));
    assert_eq!(generated(build, calls.into_iter()), [(1, "[]".to_owned()), (1, "[]".to_owned())]);
    for matcher in patterns.into_iter().flat_map(|it| [Matcher::new(it).unwrap(), minimal(it)]) {
        measure(20, || assert!(matcher.is_match(&text("hay and "))));
    }
}

#[test]
fn a_lexer_takes_the_cheapest_loop() {
    use Loop::{Direct, Interleaved, Table};
    let (json, rust) = (grammars::source("json"), grammars::source("rust"));
    assert_lexers(&[
        (&json, "[1,2,{}],", &[Table], &[Interleaved]),
        (&json, "\"a string that is long enough to skip by vectors\",", &[Table], &[Direct]),
        (&rust, "let e = f(x, 1);\n", &[Table], &[Interleaved]),
    ]);
}

const OVERRUNS: [(&str, usize); 4] = [
    (r#"token X = "x"  token Z = /x*z/"#, LEN),
    (r#"token X = "x"  token Z = /(xxx)+/ before "y""#, LEN),
    (r#"token X = /x+/"#, 1),
    (r#"token X = /\Ax/ not before /x*z/  skip Y = /x/"#, 1),
];

#[test]
fn lexing_is_linear_where_scans_overrun() {
    let names = || (0..OVERRUNS.len()).map(|index| format!("m{index}"));
    let build =
        names().zip(OVERRUNS).fold(Build::new(), |b, (name, it)| b.lexer_source(&name, it.0));
    let calls = names().map(|name| (format!("{name}::Lexer::new(text).count()"), text("x")));
    for ((source, count), (found, _)) in OVERRUNS.into_iter().zip(generated(build, calls)) {
        let grammar = Grammar::new(source).unwrap();
        measure(LIMIT, || assert_eq!([grammar.lex(&text("x")).count(), found], [count; 2]));
    }
}

#[test]
fn a_stream_is_linear_where_scans_overrun_or_wait() {
    for (source, count) in OVERRUNS {
        let grammar = Grammar::new(source).unwrap();
        let steps = measure(LIMIT, || {
            let (mut stream, mut streamed) = (grammar.stream(), 0);
            for _ in 0..LEN / 2 {
                stream.push("xx");
                streamed += stream.by_ref().count();
            }
            stream.finish();
            assert_eq!(streamed + stream.count(), count);
        });
        assert!(steps[Loop::Resumable] + steps[Loop::LookAhead] >= LEN, "{source}: {steps:?}");
    }
}

#[test]
#[should_panic = "more than 4500000 steps"]
fn quadratic_work_passes_the_limit() {
    let (matcher, text) = (Matcher::new("x*z").unwrap(), text("x"));
    measure(LIMIT, || assert!((0..LEN).all(|at| matcher.match_at(&text, at).is_none())));
}
