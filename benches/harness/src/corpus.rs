//! The public patterns and texts, in the directory that `NERODE_CORPUS` names.

use std::path::PathBuf;

use crate::sources::root;

pub const VARIABLE: &str = "NERODE_CORPUS";

/// Where a file of the corpus is. A relative directory starts at the root of the project.
pub fn path(file: &str) -> Option<PathBuf> {
    Some(root().join(std::env::var_os(VARIABLE)?).join(file))
}

pub fn read(file: &str) -> Result<String, String> {
    let path =
        path(file).ok_or(format!("{VARIABLE} is not set. It names a directory with {file}"))?;
    std::fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))
}

/// The patterns of a list such as `secrets`, which has a line `{"pattern": …}` for each.
pub fn patterns(list: &str) -> Result<Vec<String>, String> {
    let file = format!("patterns/{list}.jsonl");
    let pattern = |(line, number): (&str, usize)| {
        let row: Option<serde_json::Value> = serde_json::from_str(line).ok();
        let pattern = row.and_then(|row| Some(row["pattern"].as_str()?.to_owned()));
        pattern.ok_or(format!("{file}:{number}: this is not an object with a `pattern`"))
    };
    read(&file)?.lines().zip(1..).map(pattern).collect()
}
