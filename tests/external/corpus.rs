//! The public test data, in the directory that `NERODE_CORPUS` names.

use std::path::PathBuf;

use crate::support::root;

pub const VARIABLE: &str = "NERODE_CORPUS";

pub const GRAPHEME: &str = "patterns/grapheme.txt";
pub const JSON_SCHEMAS: &str = "patterns/json-schemas.jsonl";
pub const PYTHON_PROJECTS: &str = "patterns/python-projects.jsonl";
pub const REGEXLIB_OTHER: &str = "patterns/regexlib-other.jsonl";
pub const REGEXLIB_PAIRS: &str = "patterns/regexlib-pairs.jsonl";
pub const REGEXLIB: &str = "patterns/regexlib.jsonl";
pub const SECRETS: &str = "patterns/secrets.jsonl";
pub const URL: &str = "patterns/url.txt";
pub const USER_AGENTS: &str = "patterns/user-agents.jsonl";
pub const MANY_WORDS: &str = "patterns/words-123115.txt";
pub const FEW_WORDS: &str = "patterns/words-2663.txt";
pub const REGEX_SUITE: &str = "regex-suite";
pub const CANADA: &str = "text/canada.json";
pub const CATALOG: &str = "text/citm_catalog.json";
pub const SHERLOCK: &str = "text/sherlock.txt";
pub const RUSSIAN: &str = "text/subtitles-ru.txt";

pub fn directory() -> Option<PathBuf> {
    std::env::var_os(VARIABLE).map(|directory| root().join(directory))
}

/// Where `path` is, for a test that has listed it among its needs.
pub fn corpus(path: &str) -> PathBuf {
    directory().expect("the test lists its data among its needs").join(path)
}

/// The objects of a JSON Lines file.
pub fn corpus_rows(path: &str) -> Vec<serde_json::Value> {
    let text = std::fs::read_to_string(corpus(path)).unwrap();
    assert!(!text.is_empty(), "{path} is empty");
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
