//! Generated code passes Clippy at its strictest, and rustfmt leaves it alone.

use nerode::{Build, Compiler};
use quickcheck::Arbitrary;

use crate::harness::{Need::Component, Test, tests};
use crate::support::random::{BytePattern, Pattern, RarePattern, generator};
use crate::support::random_grammar::grammars_with_texts;
use crate::support::rustc::Project;
use crate::support::{cases, grammars};

pub const TESTS: &[Test] = tests![
    clippy_finds_nothing_in_generated_code: [Component("clippy-driver")],
    rustfmt_leaves_generated_code_alone_with_any_settings: [Component("rustfmt")],
];

fn clippy_finds_nothing_in_generated_code() {
    for (source, attributes) in generated_files() {
        let lints = ["-Dclippy::pedantic", "-Dclippy::nursery"];
        Project::new(&source).assert_no_warning("clippy-driver", &lints, attributes);
    }
}

fn rustfmt_leaves_generated_code_alone_with_any_settings() {
    for (source, _) in generated_files() {
        let project = Project::new(&source);
        for settings in ["max_width=100", "max_width=40,hard_tabs=true,use_small_heuristics=Off"] {
            let formatted = project.write("formatted.rs", &source);
            project.run("rustfmt", &["--edition=2024", "--config", settings, "formatted.rs"]);
            assert!(source == std::fs::read_to_string(formatted).unwrap(), "{settings}");
        }
    }
}

/// Each kind of generated file, with the attributes of a crate that must be able to hold it.
fn generated_files() -> Vec<(String, &'static str)> {
    let random: Vec<String> = grammars_with_texts().into_iter().map(|job| job.0).collect();
    let listed = cases("lexers.toml", "lex");
    let builds = [
        matchers(30),
        Build::new().set("which", [r"\d+", r"\w+", "é"]).matcher("overrun", "x*z|x"),
        awkward_text(),
        lexers(grammars::SAMPLES.map(|(name, ..)| grammars::source(name))),
        lexers(listed.iter().map(|case| case["grammar"].as_str().unwrap())),
        lexers(&random[..40]),
    ];
    let safe = [matchers(8), lexers(&random[40..])]
        .map(|build| (build.safe(true), "#![forbid(unsafe_code)]"));
    let all = builds.map(|build| (build, "")).into_iter().chain(safe);
    all.map(|(build, attributes)| (build.to_source().unwrap(), attributes)).collect()
}

fn matchers(random: usize) -> Build {
    patterns(random).iter().enumerate().fold(Build::new(), |build, (index, (pattern, bytes))| {
        build.matcher_with(&format!("m{index}"), pattern, Compiler::new().bytes(*bytes))
    })
}

fn lexers(sources: impl IntoIterator<Item: AsRef<str>>) -> Build {
    sources.into_iter().enumerate().fold(Build::new(), |build, (index, source)| {
        build.lexer_source(&format!("g{index}"), source.as_ref())
    })
}

/// Patterns that could end a comment or a string, under names that generated code also uses.
fn awkward_text() -> Build {
    let patterns =
        ["\"#\\*/ /\\*", "a\nb\r\tc ", "```\n```rust", "\u{202E}x\u{2066}", "", "    indented"];
    let names = ["bytes", "Upper", "tables", "runtime", "bytes_runtime", "größe"];
    names.iter().zip(patterns).fold(Build::new(), |build, (name, p)| build.matcher(name, p))
}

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
