//! Source files of this project and of its dependencies, which serve as text.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

/// The directory of the project.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The paths of all files under `directory` with `extension`, in order of name.
pub fn files(directory: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = directory.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    let expand = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => files(&path, extension),
        Some(found) if found == extension => vec![path],
        _ => Vec::new(),
    };
    paths.into_iter().flat_map(expand).collect()
}

/// Those of the files that are UTF-8, one after another.
pub fn joined(paths: impl IntoIterator<Item = PathBuf>) -> String {
    paths.into_iter().filter_map(|path| std::fs::read_to_string(path).ok()).collect()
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
    joined(files(&package.expect("it is a dependency").1.with_file_name(""), extension))
}

/// All their manifests, one after another.
pub fn manifests() -> String {
    joined(packages().into_iter().map(|package| package.1))
}
