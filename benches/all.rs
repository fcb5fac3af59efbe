//! `cargo bench [-- NAME…]` runs the suite in `benches/suite`, and `cargo bench -- rebar [FILTER…]`
//! the searches of `benches/rebar`. With no name it runs both, if `NERODE_REBAR` is set.
//!
//! They are crates of their own because they measure generated code, which takes a build script.
//! Each is built apart, so that its peers and their features reach nothing else.

use std::io;
use std::process::{Command, ExitCode};

const SUITE: &[&str] = &["--package", "nerode-benchmarks"];
/// Its build script compiles patterns up to nerode's limits, which takes minutes unoptimized.
const REBAR: &[&str] =
    &["--package", "nerode-rebar", "--config", "profile.release.build-override.opt-level=3"];

fn run(package: &[&str], arguments: &[String]) -> io::Result<bool> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release"]).args(package).arg("--").args(arguments);
    Ok(cargo.status()?.success())
}

fn main() -> io::Result<ExitCode> {
    // `cargo test --all-targets` runs this too, without the flag.
    let (flag, names): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|a| a == "--bench");
    if flag.is_empty() {
        return Ok(ExitCode::SUCCESS);
    }
    let succeeded = match names.iter().position(|name| name == "rebar") {
        Some(at) => (at == 0 || run(SUITE, &names[..at])?) && run(REBAR, &names[at + 1..])?,
        None if !names.is_empty() => run(SUITE, &names)?,
        None if std::env::var_os("NERODE_REBAR").is_some() => run(SUITE, &[])? && run(REBAR, &[])?,
        None => {
            eprintln!("NERODE_REBAR does not name a checkout of rebar, so `rebar` is left out");
            run(SUITE, &[])?
        }
    };
    Ok(if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
