//! `cargo bench [-- NAME…]` runs the suite in `benches/suite`, and `cargo bench -- rebar [FILTER…]`
//! the searches of `benches/rebar`. With no name it runs both, if `NERODE_REBAR` is set.
//! `cargo bench -- rebar user-agents` runs a table of that crate whose data is in `NERODE_CORPUS`.
//! `cargo bench -- lists [TABLE…]` runs `benches/lists`, on the patterns there too,
//! `cargo bench -- cliffs [TABLE…]` runs `benches/cliffs`, on some that a seed draws, and
//! `cargo bench -- moving-in [TABLE…]` runs `benches/moving-in`, on the texts there.
//!
//! They are crates of their own because they measure generated code, which takes a build script.
//! Each is built apart, so that its peers and their features reach nothing else.

use std::io;
use std::process::{Command, ExitCode};

const SUITE: &[&str] = &["--package", "nerode-benchmarks"];
/// Its build script compiles patterns up to nerode's limits, which takes minutes unoptimized.
const REBAR: &[&str] =
    &["--package", "nerode-rebar", "--config", "profile.release.build-override.opt-level=3"];

const LISTS: &[&str] =
    &["--package", "nerode-lists", "--config", "profile.release.build-override.opt-level=3"];

const CLIFFS: &[&str] =
    &["--package", "nerode-cliffs", "--config", "profile.release.build-override.opt-level=3"];

const MOVING_IN: &[&str] = &["--package", "nerode-moving-in"];

/// Both an argument of that crate and the feature that generates its code.
const USER_AGENTS: &str = "user-agents";

fn cargo_run(package: &[&str]) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release"]).args(package);
    cargo
}

fn run(package: &[&str], arguments: &[String]) -> io::Result<bool> {
    Ok(cargo_run(package).arg("--").args(arguments).status()?.success())
}

/// The curated searches and `user-agents` are built apart, so that neither waits for the other's code.
fn run_rebar(filters: &[String]) -> io::Result<bool> {
    let others: Vec<String> = filters.iter().filter(|it| *it != USER_AGENTS).cloned().collect();
    let curated = || {
        let mut cargo = cargo_run(REBAR);
        cargo.arg("--").args(&others).env("NERODE_REBAR_FILTERS", others.join(" "));
        cargo.status().map(|status| status.success())
    };
    if others.len() == filters.len() {
        return curated();
    }
    let mut cargo = cargo_run(REBAR);
    cargo.args(["--features", USER_AGENTS, "--", USER_AGENTS]).env_remove("NERODE_REBAR");
    Ok((others.is_empty() || curated()?) && cargo.status()?.success())
}

fn main() -> io::Result<ExitCode> {
    // `cargo test --all-targets` runs this too, without the flag.
    let (flag, names): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|a| a == "--bench");
    if flag.is_empty() {
        return Ok(ExitCode::SUCCESS);
    }
    let succeeded = match names.iter().position(|name| name == "rebar") {
        Some(at) => (at == 0 || run(SUITE, &names[..at])?) && run_rebar(&names[at + 1..])?,
        None if names.first().is_some_and(|name| name == "lists") => run(LISTS, &names[1..])?,
        None if names.first().is_some_and(|name| name == "cliffs") => run(CLIFFS, &names[1..])?,
        None if names.first().is_some_and(|name| name == "moving-in") => {
            run(MOVING_IN, &names[1..])?
        }
        None if !names.is_empty() => run(SUITE, &names)?,
        None if std::env::var_os("NERODE_REBAR").is_some() => run(SUITE, &[])? && run(REBAR, &[])?,
        None => {
            eprintln!("NERODE_REBAR does not name a checkout of rebar, so `rebar` is left out");
            run(SUITE, &[])?
        }
    };
    Ok(if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
