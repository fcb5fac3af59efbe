pub mod answers;
pub mod automata;
pub mod certificates;
pub mod command;
pub mod dialect_table;
#[path = "../../../benches/harness/src/drawing.rs"]
pub mod drawing;
pub mod grammars;
pub mod group_answers;
pub mod group_oracle;
pub mod invariants;
pub mod lexers;
pub mod machines;
pub mod naive;
pub mod oracle;
pub mod pictures;
pub mod random;
pub mod random_dialects;
pub mod random_grammar;
pub mod random_groups;
pub mod rustc;
pub mod shapes;
pub mod verdicts;

use std::io::Write;
use std::path::{Path, PathBuf};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Prints a figure that a test measured, past the test harness's capture.
pub fn announce(message: impl std::fmt::Display) {
    std::io::stderr().write_all(format!("{message}\n").as_bytes()).unwrap();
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
