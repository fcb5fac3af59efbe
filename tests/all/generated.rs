//! Generated matchers give the right answers, and keep the promises about their text.

use nerode::{__Force, Build, Compiler};
use quickcheck::Arbitrary;

use crate::support::cases;
use crate::support::oracle::Oracle;
use crate::support::random::{Text, generator};
use crate::support::rustc::{self, Job, Project};
use crate::support::shapes::{awkward_text, patterns};

fn assert_agrees(patterns: &[(String, bool)], safe: bool, machine: Option<__Force>) -> Project {
    let g = &mut generator();
    let job = |(pattern, bytes): &(String, bool)| {
        let texts = (0..24).map(|_| Text::arbitrary(g).0).collect();
        Job { patterns: pattern.into(), bytes: *bytes, texts }
    };
    let jobs: Vec<Job> = patterns.iter().map(job).collect();
    let project = Project::new(&rustc::build_for(&jobs, machine).safe(safe).to_source().unwrap());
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
    assert_agrees(&patterns(30), false, None).assert_clean("");
}

#[test]
fn a_filter_with_the_nfa_agrees_too() {
    assert_agrees(&patterns(12), false, Some(__Force::Filtered)).assert_clean("");
    assert_agrees(&patterns(4), false, Some(__Force::Simulate));
}

#[test]
fn safe_code_agrees_too_and_has_no_unsafe() {
    assert_agrees(&patterns(8), true, Some(__Force::Dfa)).assert_clean("#![forbid(unsafe_code)]");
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
fn sets_report_their_patterns() {
    let build = Build::new().set("which", [r"\d+", r"\w+", "é"]);
    let project = Project::new(&build.to_source().unwrap());
    let main = r#"include!("generated.rs");
        fn main() {
            println!("{:?}", which::find_patterns("12a é").collect::<Vec<_>>());
            println!("{:?}", ["7", "é", "-"].map(which::full_match_patterns));
        }"#;
    assert_eq!(project.run_main(main), "[(0, 0..2), (1, 2..3), (1, 4..6)]\n[[0, 1], [1, 2], []]\n");
    project.assert_clean("");
}

#[test]
fn patterns_and_names_stay_text() {
    let source = awkward_text().to_source().unwrap();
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
    let is_code = |pattern| {
        let build = Build::new().matcher_with("m", pattern, Compiler::new().__force(__Force::Dfa));
        build.to_source().unwrap().contains("fn code(")
    };
    assert!(is_code("(a|b)*abb"));
    assert!(!is_code("(a|b)*a(a|b){13}"));
}

#[test]
fn a_doubtful_automaton_file_gives_a_warning() {
    let automaton = nerode::Automaton::parse("mine.att", "0 1 a\n1 2 0\n2").unwrap();
    let (_, warnings) = Build::new().matcher("m", automaton).to_source_with_warnings().unwrap();
    let messages: Vec<_> = warnings.iter().map(|warning| warning.message()).collect();
    assert_eq!(messages, ["the label `0` is read as the empty move"]);
}
