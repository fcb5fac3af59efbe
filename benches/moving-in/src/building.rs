//! What `regex!` adds to a build and to a program.

use std::process::Command;

use nerode_harness::process::{ProgramSize, output};
use nerode_harness::scratch::{Profile, Scratch};
use nerode_harness::sources::root;
use nerode_harness::{duration, heading, row};

const TURNS: usize = 3;

/// A program that counts the matches of each pattern in its arguments.
fn scratch(name: &'static str, profile: Profile, dependency: &str, patterns: &[&str]) -> Scratch {
    let count = |pattern| {
        format!("println!(\"{{}}\", regex::regex!({pattern:?}).find_iter(&text).count());\n")
    };
    let counts: String = patterns.iter().map(count).collect();
    let main = format!(
        "fn main() {{ for text in std::env::args().skip(1) {{ println!(\"{{text}}\"); {counts} }} }}"
    );
    Scratch::new(name, profile, &format!("[dependencies]\n{dependency}"), &[("src/main.rs", main)])
}

fn ours(features: &str) -> String {
    format!(
        "regex = {{ package = \"nerode-regex\", path = {:?}{features} }}",
        root().join("crates/regex")
    )
}

pub fn time() -> Result<(), String> {
    let lines = include_str!("../../suite/ordinary.tsv").lines();
    let patterns: Vec<&str> = lines.filter_map(|line| line.split('\t').nth(1)).collect();
    heading(
        &format!("{} ordinary patterns in `regex!`", patterns.len()),
        &["Build", "None", "All", "Added"],
    );
    let crates = [("no_macro", &[][..]), ("macros", &patterns)]
        .map(|(name, it)| scratch(name, Profile::Debug, &ours(""), it));
    let [none, all] =
        crates.map(|it| (0..TURNS).map(|_| it.time_build()).fold(f64::INFINITY, f64::min));
    row(&["debug".to_owned(), duration(none), duration(all), duration(all - none)]);
    Ok(())
}

pub fn size() -> Result<(), String> {
    const PATTERN: &str = r"([\w.+-]+)@([\w-]+(?:\.[\w-]+)+)";
    let size = |name, dependency: &str, patterns: &[&str]| {
        let scratch = scratch(name, Profile::Release, dependency, patterns);
        scratch.time_build();
        let printed = output(Command::new(scratch.program()).arg("a@b.c d@e.f"));
        assert_eq!(printed.lines().nth(1), patterns.first().map(|_| "2"));
        ProgramSize::of(&scratch.program()).total()
    };
    heading(
        &format!("What `{PATTERN}` adds to a release program"),
        &["With", "Bytes", "To `regex`"],
    );
    let bare = size("bare", "", &[]);
    let peer = size("peer", "regex = \"1.13\"", &[PATTERN]) - bare;
    let [full, least] = [("full", ""), ("least", ", default-features = false")]
        .map(|(name, it)| size(name, &ours(it), &[PATTERN]) - bare);
    for (name, added) in
        [("the `regex` crate", peer), ("`regex!`", full), ("`regex!` without `std`", least)]
    {
        row(&[
            name.to_owned(),
            added.to_string(),
            format!("{:.1}%", 100.0 * added as f64 / peer as f64),
        ]);
    }
    Ok(())
}
