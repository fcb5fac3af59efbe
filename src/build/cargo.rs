//! What a build script says to Cargo.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::error::Diagnostic;
use crate::files;

/// Has the script run again when one of `inputs` changes, or any file that this crate has read.
pub(super) fn watch<'p>(inputs: impl Iterator<Item = &'p Path>) {
    let script = Some(Path::new("build.rs")).filter(|script| script.exists());
    let named = script.into_iter().chain(inputs).map(files::as_cargo_finds);
    let mut paths: BTreeSet<PathBuf> = named.collect();
    // Cargo would find a file that the script has removed, or has made itself, changed at every build.
    paths.extend(files::read_so_far().into_iter().filter(|path| locate(path).is_some()));
    let out_dir = env::var_os("OUT_DIR").and_then(|out_dir| fs::canonicalize(out_dir).ok());
    if let Some(out_dir) = out_dir {
        paths.retain(|path| !locate(path).is_some_and(|path| path.starts_with(&out_dir)));
    }
    for path in paths {
        // A line end in a path would start another instruction to Cargo.
        println!("cargo:rerun-if-changed={}", path.display().to_string().replace('\n', " "));
    }
}

/// The file that Cargo would find at `path`, if there is one.
fn locate(path: &Path) -> Option<PathBuf> {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    fs::canonicalize(package.join(path)).ok()
}

pub(super) fn warn(warning: &Diagnostic) {
    for line in warning.to_string().lines() {
        println!("cargo:warning={}", line.trim_start_matches("warning: "));
    }
}

/// Whether this process is a build script. `cargo run` and `cargo test` can set `OUT_DIR` too, but
/// not `TARGET`.
pub(super) fn is_build_script() -> bool {
    ["OUT_DIR", "TARGET"].into_iter().all(|name| env::var_os(name).is_some())
}
