//! Generated matchers give the right answers, and keep the promises about their text.

use nerode::Build;
use quickcheck::Arbitrary;

use crate::support::cases;
use crate::support::oracle::Oracle;
use crate::support::random::{BytePattern, Pattern, RarePattern, Text, generator};
use crate::support::rustc::{self, Job, Project};

/// Patterns that reach each shape of output, and random ones, each with whether it is over bytes.
fn patterns(random: usize) -> Vec<(String, bool)> {
    let letter = |n: u32| char::from_u32(0x4E00 + n * 7919 % 300).unwrap();
    let words: Vec<String> =
        (0..900).map(|n| [n, n / 3, n / 7].map(letter).iter().collect()).collect();
    let packed = format!("(?:{}|ab)+", words.join("|"));
    let shapes = [
        r"[\w.+-]+@[\w-]+(\.[\w-]+)+",
        "(a|b)*a(a|b){13}",
        r"(?-u)k\w{30}",
        "a*Z|a",
        "^ab",
        "[a&&b]",
        "",
        "Zq@|7ab|qZk",
        "[a-c]{9}",
        &packed,
    ];
    let mut all: Vec<_> = shapes.map(|pattern| (pattern.to_owned(), false)).into();
    let g = &mut generator();
    for _ in 0..random {
        let (plain, rare) = (Pattern::arbitrary(g).0, RarePattern::arbitrary(g).0);
        all.extend([(plain, false), (rare, false), (BytePattern::arbitrary(g).0, true)]);
    }
    all
}

fn assert_agrees(patterns: &[(String, bool)], safe: bool) -> Project {
    let g = &mut generator();
    let job = |(pattern, bytes): &(String, bool)| {
        let texts = (0..24).map(|_| Text::arbitrary(g).0).collect();
        Job { patterns: pattern.into(), bytes: *bytes, texts }
    };
    let jobs: Vec<Job> = patterns.iter().map(job).collect();
    let project = Project::new(&rustc::build(&jobs).safe(safe).to_source().unwrap());
    for (((pattern, bytes), job), answers) in
        patterns.iter().zip(&jobs).zip(rustc::answers(&project, &jobs))
    {
        let oracle = Oracle::new(pattern, *bytes);
        for (text, answer) in job.texts.iter().zip(answers) {
            assert_eq!(answer, oracle.answers(text), "{pattern} on {}", text.escape_ascii());
        }
    }
    project
}

#[test]
fn generated_code_agrees_with_the_regex_crate_and_is_clean() {
    assert_agrees(&patterns(30), false).assert_clean("");
}

#[test]
fn safe_code_agrees_too_and_has_no_unsafe() {
    assert_agrees(&patterns(8), true).assert_clean("#![forbid(unsafe_code)]");
}

#[test]
fn listed_patterns_find_their_spans() {
    let cases = cases("patterns.toml", "find");
    let job = |case: &toml::Value| Job {
        patterns: case["pattern"].as_str().unwrap().into(),
        bytes: false,
        texts: vec![case["text"].as_str().unwrap().into()],
    };
    let jobs: Vec<Job> = cases.iter().map(job).collect();
    let project = Project::new(&rustc::build(&jobs).to_source().unwrap());
    for (case, answers) in cases.iter().zip(rustc::answers(&project, &jobs)) {
        let spans: Vec<[usize; 2]> = case["spans"].clone().try_into().unwrap();
        let spans: Vec<_> = spans.iter().map(|&[start, end]| start..end).collect();
        assert!(answers[0].contains(&format!("all {spans:?}")), "{case}: {}", answers[0]);
    }
}

#[test]
fn sets_report_their_patterns_and_searches_are_linear() {
    let build = Build::new().set("which", [r"\d+", r"\w+", "é"]).matcher("overrun", "x*z|x");
    let project = Project::new(&build.to_source().unwrap());
    let main = r#"include!("generated.rs");
        fn main() {
            println!("{:?}", which::find_patterns("12a é").collect::<Vec<_>>());
            println!("{:?}", ["7", "é", "-"].map(which::full_match_patterns));
            println!("{}", overrun::find_iter(&"x".repeat(300_000)).count());
        }"#;
    assert_eq!(
        project.run_main(main),
        "[(0, 0..2), (1, 2..3), (1, 4..6)]\n[[0, 1], [1, 2], []]\n300000\n"
    );
    project.assert_clean("");
}

#[test]
fn patterns_and_names_stay_text() {
    let patterns =
        ["\"#\\*/ /\\*", "a\nb\r\tc ", "```\n```rust", "\u{202E}x\u{2066}", "", "    indented"];
    let names = ["bytes", "Upper", "tables", "runtime", "bytes_runtime", "größe"];
    let build =
        names.iter().zip(patterns).fold(Build::new(), |build, (name, p)| build.matcher(name, p));
    let source = build.to_source().unwrap();
    assert!(!source.contains(['\r', '\t', '\u{202E}', '\u{2066}']));
    Project::new(&source).assert_clean("");
}

#[test]
fn two_generated_files_can_share_a_scope() {
    let source = |name| Build::new().matcher(name, "a+").to_source().unwrap();
    let project = Project::new(&(source("one") + &source("two")));
    let main = r#"include!("generated.rs"); fn main() { print!("{:?}", (one::find("ba"), two::find("aa"))) }"#;
    assert_eq!(project.run_main(main), "(Some(1..2), Some(0..2))");
}

#[test]
fn small_automata_are_code_and_large_ones_tables() {
    let is_code =
        |pattern| Build::new().matcher("m", pattern).to_source().unwrap().contains("fn code(");
    assert!(is_code("(a|b)*abb"));
    assert!(!is_code("(a|b)*a(a|b){13}"));
}
