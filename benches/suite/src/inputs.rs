//! The texts to measure on: the public corpus, or else the project's own files.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Once, OnceLock};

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

/// What Cargo knows of this project and its dependencies, as JSON.
pub fn metadata() -> &'static str {
    static METADATA: OnceLock<String> = OnceLock::new();
    METADATA.get_or_init(|| {
        let arguments = ["metadata", "--format-version=1", "--filter-platform=host-tuple"];
        let output = Command::new(env!("CARGO")).args(arguments).current_dir(root()).output();
        String::from_utf8_lossy(&output.expect("Cargo runs").stdout).into_owned()
    })
}

/// The name and the manifest of this project and of each dependency.
fn packages() -> Vec<(String, PathBuf)> {
    let metadata: serde_json::Value = serde_json::from_str(metadata()).expect("Cargo writes JSON");
    let packages = metadata["packages"].as_array().into_iter().flatten();
    packages
        .filter_map(|p| Some((p["name"].as_str()?.into(), p["manifest_path"].as_str()?.into())))
        .collect()
}

/// The files with `extension` in the dependency `name`.
pub fn package(name: &str, extension: &str) -> String {
    let package = packages().into_iter().find(|package| package.0 == name);
    joined(&package.expect("it is a dependency").1.with_file_name(""), extension)
}

/// All their manifests, one after another.
pub fn manifests() -> String {
    packages().iter().filter_map(|package| std::fs::read_to_string(&package.1).ok()).collect()
}
