//! `Build`, and the example crates that call it from `build.rs`.

use std::path::Path;
use std::process::{Command, Output};

use nerode::Build;

use crate::support::root;

/// Runs a crate with Cargo. All of them share one target directory.
fn cargo_run(directory: &Path, arguments: &[&str]) -> Output {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--"]).args(arguments).current_dir(directory);
    cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("examples"));
    cargo.output().unwrap()
}

fn stdout(directory: &Path, arguments: &[&str]) -> String {
    let output = cargo_run(directory, arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_example_crate_searches_text_with_generated_code() {
    let expected = "\
email    ada@example.org
email    zoë+lists@mail.example.net
date     2031-04-09
weekday  Wednesday
weekday  Friday
";
    assert_eq!(stdout(&root().join("examples/embed"), &["sample.txt"]), expected);
}

#[test]
fn cargo_follows_a_pattern_file_and_shows_every_error() {
    let directory = tempfile::tempdir().unwrap();
    let write = |name, text: &str| std::fs::write(directory.path().join(name), text).unwrap();
    let package =
        "[package]\nname = 'user'\nedition = '2021'\n[[bin]]\nname = 'user'\npath = 'main.rs'";
    let dependency = format!("nerode = {{ path = {:?}, default-features = false }}", root());
    write("Cargo.toml", &format!("{package}\n[workspace]\n[build-dependencies]\n{dependency}"));
    write("build.rs", r#"fn main() { nerode::Build::new().matcher_file("m", "list").generate() }"#);
    write(
        "main.rs",
        r#"include!(concat!(env!("OUT_DIR"), "/nerode.rs")); fn main() { print!("{:?}", m::find("ab")) }"#,
    );

    write("list", "a");
    assert_eq!(stdout(directory.path(), &[]), "Some(0..1)");
    write("list", "b");
    assert_eq!(stdout(directory.path(), &[]), "Some(1..2)");
    write("list", "(a\n[b");
    let failed = cargo_run(directory.path(), &[]);
    let report = String::from_utf8_lossy(&failed.stderr);
    assert!(!failed.status.success());
    for part in ["cargo:rerun-if-changed=list", "list:1:1", "list:2:1"] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn an_unchanged_file_is_left_untouched() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("out.rs");
    let generate =
        |pattern| Build::new().matcher("m", pattern).output(&path).try_generate().unwrap();
    let modified = || path.metadata().unwrap().modified().unwrap();
    generate("a");
    std::fs::File::options()
        .write(true)
        .open(&path)
        .unwrap()
        .set_modified(std::time::UNIX_EPOCH)
        .unwrap();
    generate("a");
    assert_eq!(modified(), std::time::UNIX_EPOCH);
    generate("b");
    assert_ne!(modified(), std::time::UNIX_EPOCH);
}

#[test]
fn the_calculator_parses_with_a_generated_lexer() {
    let calculator = root().join("examples/calculator");
    assert_eq!(stdout(&calculator, &["2 * (3.5 + .5) ^ 2 - sqrt(16) # a comment"]), "28\n");
    let failed = cargo_run(&calculator, &["1 +\n  * 2"]);
    assert_eq!(String::from_utf8_lossy(&failed.stderr), "2:3: expected a value, found Star\n");
}
