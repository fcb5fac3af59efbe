//! The size of generated code, as source and as optimized object code.

use std::path::PathBuf;
use std::process::Command;

use nerode::Build;
use nerode_harness::sources::root;
use nerode_harness::{heading, row};

use crate::building::lexers::GRAMMARS;
use nerode_harness::process::{ProgramSize, output, write};

pub fn run() {
    modules();
    one_small_pattern();
}

/// Compiles `source` with optimization and `flags`, and returns the path of the result.
fn compile(source: &str, flags: &[&str]) -> PathBuf {
    let source = write("building/sized.rs", source);
    let result = source.with_extension("out");
    let mut rustc = Command::new("rustc");
    output(
        rustc
            .args(["--edition=2024", "-Copt-level=3"])
            .args(flags)
            .arg(source)
            .arg("-o")
            .arg(&result),
    );
    result
}

/// The kilobytes of tables and of code in an object file that uses `build` by `call`.
fn sizes_of(build: Build, call: &str) -> [String; 2] {
    let function = format!(
        "#[unsafe(no_mangle)] pub fn count(text: &str) -> usize {{ {call}(text).count() }}"
    );
    let source = build.to_source().expect("every workload compiles") + &function;
    let object = compile(&source, &["-Cpanic=abort", "--crate-type=cdylib", "--emit=obj"]);
    let sections = output(Command::new("size").arg("-A").arg(object));
    [&[".rodata", ".data"][..], &[".text"]].map(|kinds| {
        let lines = sections.lines().filter(|line| kinds.iter().any(|kind| line.starts_with(kind)));
        let bytes: f64 =
            lines.filter_map(|line| line.split_whitespace().nth(1)?.parse::<f64>().ok()).sum();
        format!("{:.1}", bytes / 1e3)
    })
}

fn modules() {
    heading(
        "Sizes of generated code, in kB",
        &["Module", "Tables", "Code", "Tables of the dense DFA"],
    );
    for (name, pattern) in crate::searching::patterns() {
        let [tables, code] =
            sizes_of(Build::new().matcher(name, pattern), &format!("{name}::find_iter"));
        let dense = regex_automata::dfa::regex::Regex::new(pattern).ok();
        let dense = dense.map(|dfa| dfa.forward().memory_usage() + dfa.reverse().memory_usage());
        let dense =
            dense.map_or("refuses".to_owned(), |bytes| format!("{:.1}", bytes as f64 / 1e3));
        row(&[format!("`{pattern}`"), tables, code, dense]);
    }
    for (name, grammar) in GRAMMARS {
        let [tables, code] =
            sizes_of(Build::new().lexer(root().join(grammar)), &format!("{name}::Lexer::new"));
        row(&[format!("`{name}.nerode`"), tables, code, String::new()]);
    }
}

/// What it costs to check the form of a date: a program that does, less one that does not.
///
/// Whole programs are compared, so that what the code draws from the standard library counts too.
fn one_small_pattern() {
    const DATE: &str = "^[0-9]{4}-[0-9]{2}-[0-9]{2}$";
    let file = Build::new().matcher("date", DATE).to_source().expect("it compiles");
    let main = |test: &str| {
        format!(
            r#"fn main() {{ for text in std::env::args().skip(1) {{ println!("{{}}", {test}); }} }}"#
        )
    };
    let without = ProgramSize::of(&compile(&main("text.is_empty()"), &[]));
    let program = compile(&(file.clone() + &main("date::is_match(&text)")), &[]);
    let answers = output(Command::new(&program).args(["2024-02-29", "2024-2-29", "2024-02-290"]));
    assert_eq!(answers, "true\nfalse\nfalse\n");
    let with = ProgramSize::of(&program);

    heading(
        "One small pattern, and the bytes that a program gains by calling only `is_match`",
        &["Pattern", "Lines of the file", "Text", "Data", "Text and data"],
    );
    let gain =
        |part: fn(&ProgramSize) -> usize| (part(&with) as i64 - part(&without) as i64).to_string();
    row(&[
        format!("`{DATE}`"),
        file.lines().count().to_string(),
        gain(|size| size.text),
        gain(|size| size.data),
        gain(ProgramSize::total),
    ]);
}
