//! The texts to measure on: the public corpus, or else the project's own files.

use std::path::{Path, PathBuf};
use std::sync::Once;

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A file of the corpus in `NERODE_CORPUS`, if that is set.
pub fn corpus(path: &str) -> Option<String> {
    let Some(directory) = std::env::var_os("NERODE_CORPUS") else {
        static NOTE: Once = Once::new();
        NOTE.call_once(|| eprintln!("NERODE_CORPUS is not set: the project's own files stand in"));
        return None;
    };
    let path = root().join(directory).join(path);
    Some(std::fs::read_to_string(&path).unwrap_or_else(|e| panic!("{}: {e}", path.display())))
}

pub fn text(name: &str) -> String {
    corpus(&format!("text/{name}")).unwrap_or_else(|| joined(&root().join("src"), "rs"))
}

/// All files under `directory` with `extension`, in order of name.
pub fn joined(directory: &Path, extension: &str) -> String {
    let entries = directory.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    let read = |path: &PathBuf| match path.extension() {
        _ if path.is_dir() => joined(path, extension),
        Some(found) if found == extension => std::fs::read_to_string(path).unwrap_or_default(),
        _ => String::new(),
    };
    paths.iter().map(read).collect()
}
