//! What fifty ordinary patterns add to a build, over the first of them alone.
//!
//! The difference leaves out what a user pays once: Cargo, the build script, and the linker.

use std::process::Command;

use nerode::Build;
use nerode_harness::{duration, heading, row};
use regex::Regex;

use nerode_harness::process::{ProgramSize, output};
use nerode_harness::scratch::{Profile, Scratch};

/// The two crates are built in turns, and each one's best turn counts.
const TURNS: usize = 3;

/// A line of `ordinary.tsv`.
struct Ordinary {
    module: &'static str,
    pattern: &'static str,
    /// A text in which the pattern has a match.
    example: &'static str,
}

fn ordinary() -> Vec<Ordinary> {
    let parse = |line: &'static str| match line.split('\t').collect::<Vec<_>>()[..] {
        [module, pattern, example] => Ordinary { module, pattern, example },
        _ => panic!("a module, a pattern and an example, with tabs between: {line}"),
    };
    include_str!("../../ordinary.tsv").lines().map(parse).collect()
}

/// A program that prints what `is_match`, `find` and `find_iter` say of each of its arguments.
fn scratch(name: &'static str, profile: Profile, patterns: &[Ordinary]) -> Scratch {
    let (mut calls, mut uses) = (String::new(), String::new());
    for Ordinary { module, pattern, .. } in patterns {
        calls += &format!(".matcher({module:?}, {pattern:?})");
        uses += &format!(
            "show({module}::is_match(&text), {module}::find(&text), {module}::find_iter(&text).count());\n"
        );
    }
    let program = format!(
        r#"
        #[inline(never)]
        fn show(is_match: bool, first: Option<std::ops::Range<usize>>, count: usize) {{
            println!("{{:?}}", (is_match, first, count));
        }}
        fn main() {{ for text in std::env::args().skip(1) {{ {uses} }} }}"#
    );
    Scratch::generating(name, profile, &[], &calls, &program)
}

/// Checks the built program against the `regex` crate, with every pattern on every example.
fn assert_same_answers(scratch: &Scratch, patterns: &[Ordinary]) {
    let compile = |&Ordinary { module, pattern, example }| {
        let regex = Regex::new(pattern).expect("every pattern compiles");
        assert!(regex.is_match(example), "`{module}` does not match its example");
        regex
    };
    let regexes: Vec<Regex> = patterns.iter().map(compile).collect();
    let examples = patterns.iter().map(|ordinary| ordinary.example);
    let printed = output(Command::new(scratch.program()).args(examples.clone()));
    let mut lines = printed.lines();
    for text in examples {
        for regex in &regexes {
            let first = regex.find(text).map(|found| found.range());
            let expected = format!("{:?}", (first.is_some(), first, regex.find_iter(text).count()));
            assert_eq!(lines.next(), Some(expected.as_str()), "`{regex}` on {text:?}");
        }
    }
}

fn source_bytes(patterns: &[Ordinary]) -> usize {
    let build = patterns.iter().fold(Build::new(), |build, p| build.matcher(p.module, p.pattern));
    build.to_source().expect("every pattern compiles").len()
}

pub fn run() {
    let all = ordinary();
    let lists = [&all[..1], &all[..]];
    let for_each_added = |[one, many]: [usize; 2]| ((many - one) / (all.len() - 1)).to_string();
    let source = for_each_added(lists.map(source_bytes));
    heading(
        &format!("{} ordinary patterns in a build script", all.len()),
        &["Build", "One", "All", "Added", "Source bytes a pattern", "Program bytes a pattern"],
    );
    for profile in Profile::ALL {
        let crates = [scratch("one", profile, lists[0]), scratch("many", profile, lists[1])];
        let mut best = [f64::INFINITY; 2];
        for _ in 0..TURNS {
            for (scratch, best) in crates.iter().zip(&mut best) {
                *best = best.min(scratch.time_build());
            }
        }
        crates.iter().zip(lists).for_each(|(scratch, list)| assert_same_answers(scratch, list));
        let [one, many] = best;
        row(&[
            profile.name().to_owned(),
            duration(one),
            duration(many),
            duration(many - one),
            source.clone(),
            for_each_added(crates.map(|scratch| ProgramSize::of(&scratch.program()).total())),
        ]);
    }
}
