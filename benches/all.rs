//! `cargo bench [-- NAME…]` runs the suite in `benches/suite`.
//!
//! That is a crate of its own because it measures generated code, which takes a build script.

use std::process::{Command, ExitCode};

fn main() -> std::io::Result<ExitCode> {
    // `cargo test --all-targets` runs this too, without the flag.
    let (flag, names): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|a| a == "--bench");
    if flag.is_empty() {
        return Ok(ExitCode::SUCCESS);
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release", "--package", "nerode-benchmarks", "--"]).args(names);
    Ok(if cargo.status()?.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
