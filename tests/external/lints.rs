//! Generated code passes Clippy at its strictest, and rustfmt leaves it alone.

use nerode::{Build, Compiler};

use crate::harness::{Need::Component, Test, tests};
use crate::support::random_grammar::grammars_with_texts;
use crate::support::rustc::Project;
use crate::support::shapes::{awkward_groups, awkward_text, grouped, grouped_build, patterns};
use crate::support::{cases, grammars};

pub const TESTS: &[Test] = tests![
    clippy_finds_nothing_in_generated_code: [Component("clippy-driver")],
    rustfmt_leaves_generated_code_alone_with_any_settings: [Component("rustfmt")],
];

fn clippy_finds_nothing_in_generated_code() {
    const LINTS: [&str; 2] = ["-Dclippy::pedantic", "-Dclippy::nursery"];
    for (source, attributes) in generated_files() {
        Project::new(&source).assert_no_warning("clippy-driver", &LINTS, attributes);
    }
    let linked = Project::linked(matchers(2).lexer_source("json", &grammars::source("json")));
    linked.assert_no_warning("clippy-driver", &LINTS, "#![forbid(unsafe_code)]");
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
        grouped_build(&grouped(12)),
        awkward_groups(),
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
