//! Finding the files of definitions, and reading them.

use std::path::{Path, PathBuf};

use nerode_harness::sources::{files, root};
use serde::Deserialize;

use crate::{Definition, Model, count, haystack, regexes};

/// The environment variable that names the checkout.
pub const VARIABLE: &str = "NERODE_REBAR";

/// A checkout of rebar.
pub struct Checkout {
    benchmarks: PathBuf,
}

#[derive(Deserialize)]
struct File {
    #[serde(default)]
    bench: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Entry {
    name: String,
    model: Model,
    regex: regexes::Field,
    #[serde(default)]
    case_insensitive: bool,
    #[serde(default)]
    unicode: bool,
    haystack: haystack::Field,
    count: count::Field,
}

impl Checkout {
    /// The one that [`VARIABLE`] names. A relative path starts at the root of the project.
    pub fn from_environment() -> Option<Self> {
        Some(Self { benchmarks: root().join(std::env::var_os(VARIABLE)?).join("benchmarks") })
    }

    pub fn curated_directory(&self) -> PathBuf {
        self.benchmarks.join("definitions/curated")
    }

    pub fn regexes_directory(&self) -> PathBuf {
        self.benchmarks.join("regexes")
    }

    /// Every curated benchmark, in rebar's order. No haystack is read yet.
    pub fn curated(&self) -> Result<Vec<Definition>, String> {
        let directory = self.curated_directory();
        let mut all = Vec::new();
        for path in files(&directory, "toml") {
            all.extend(self.read(&path).map_err(|error| format!("{}: {error}", path.display()))?);
        }
        if all.is_empty() {
            return Err(format!("there are no definitions in {}", directory.display()));
        }
        Ok(all)
    }

    fn read(&self, path: &Path) -> Result<Vec<Definition>, String> {
        let text = std::fs::read_to_string(path).map_err(|error| error.to_string())?;
        let file: File = toml::from_str(&text).map_err(|error| error.to_string())?;
        let group = path.file_stem().unwrap_or_default().to_string_lossy();
        let define = |entry: Entry| {
            let locate = |error| format!("`{}`: {error}", entry.name);
            Ok(Definition {
                name: format!("{group}/{}", entry.name),
                model: entry.model,
                patterns: entry.regex.patterns(&self.regexes_directory()).map_err(locate)?,
                case_insensitive: entry.case_insensitive,
                unicode: entry.unicode,
                haystack: entry
                    .haystack
                    .locate(&self.benchmarks.join("haystacks"))
                    .map_err(locate)?,
                count: entry.count.of("rust/regex").map_err(locate)?,
            })
        };
        file.bench.into_iter().map(define).collect()
    }
}
