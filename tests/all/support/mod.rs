pub mod answers;
pub mod automata;
pub mod browser;
pub mod command;
pub mod invariants;
pub mod lexers;
pub mod naive;
pub mod oracle;
pub mod random;
pub mod random_grammar;
pub mod rustc;

use std::io::Write;
use std::path::{Path, PathBuf};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Prints past the test harness's capture.
pub fn announce(message: impl std::fmt::Display) {
    std::io::stderr().write_all(format!("{message}\n").as_bytes()).unwrap();
}

/// A path in the public test data, or `None` after saying that the test is skipped.
pub fn corpus(path: &str) -> Option<PathBuf> {
    let directory = std::env::var_os("NERODE_CORPUS");
    if directory.is_none() {
        announce(format!("skipped: NERODE_CORPUS is not set, so there is no {path}"));
    }
    Some(root().join(directory?).join(path))
}

/// Whether `program` is installed. If not, the test is skipped, or fails under `.ci/run`.
pub fn has_tool(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let is_there = std::env::split_paths(&path).any(|directory| directory.join(program).is_file());
    if !is_there {
        assert!(std::env::var_os("NERODE_REQUIRE_TOOLS").is_none(), "{program} is not installed");
        announce(format!("skipped: {program} is not installed"));
    }
    is_there
}

/// The objects of a JSON Lines file in the corpus.
pub fn corpus_rows(path: &str) -> Option<Vec<serde_json::Value>> {
    let text = std::fs::read_to_string(corpus(path)?).unwrap();
    Some(text.lines().map(|line| serde_json::from_str(line).unwrap()).collect())
}

/// The tables called `kind` in a file under `tests/cases/`.
pub fn cases(file: &str, kind: &str) -> Vec<toml::Value> {
    let text = std::fs::read_to_string(root().join("tests/cases").join(file)).unwrap();
    let cases = text.parse::<toml::Table>().unwrap()[kind].as_array().unwrap().clone();
    assert!(!cases.is_empty());
    cases
}

/// The files with `extension` in `directory` and below it.
pub fn files(directory: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = directory.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let within = |path: PathBuf| if path.is_dir() { files(&path, extension) } else { vec![path] };
    paths
        .flat_map(within)
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect()
}
