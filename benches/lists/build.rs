//! Generates code for each rule of `secrets`, with the list of them that `src/secrets.rs` includes.

use std::io;
use std::path::PathBuf;

use nerode::Build;
use nerode_harness::corpus;

fn main() -> io::Result<()> {
    println!("cargo:rerun-if-env-changed={}", corpus::VARIABLE);
    let directory = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo runs this"));
    let (mut build, mut entries) = (Build::new(), String::new());
    // With no corpus there are none. The program then says what is wrong.
    for (pattern, line) in corpus::patterns("secrets").unwrap_or_default().iter().zip(1..) {
        if nerode::Matcher::new(pattern).is_ok() {
            build = build.matcher(&format!("rule_{line}"), pattern);
            entries += &format!("({line}, |text| file::rule_{line}::find_iter(text).collect()),\n");
        }
    }
    std::fs::write(directory.join("rules.rs"), build.to_source().map_err(io::Error::other)?)?;
    std::fs::write(directory.join("searches.rs"), format!("&[\n{entries}]"))
}
