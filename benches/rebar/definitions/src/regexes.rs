//! The `regex` field: a pattern, a list, or a table that says how to make them.

use std::path::{Path, PathBuf};

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum Field {
    Inline(Inline),
    Table(Table),
}

#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum Inline {
    One(String),
    Several(Vec<String>),
}

/// An unknown key is refused, because to ignore it would be to run another benchmark.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Table {
    patterns: Option<Inline>,
    path: Option<PathBuf>,
    per_line: Option<PerLine>,
    literal: bool,
    prepend: String,
    append: String,
}

/// What each line of a file is.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum PerLine {
    Alternate,
    Pattern,
}

impl Field {
    /// The patterns. A path starts at `directory`.
    pub(crate) fn patterns(&self, directory: &Path) -> Result<Vec<String>, String> {
        match self {
            Self::Inline(inline) => Ok(inline.as_slice().to_vec()),
            Self::Table(table) => table.patterns(directory),
        }
    }
}

impl Inline {
    fn as_slice(&self) -> &[String] {
        match self {
            Self::One(pattern) => std::slice::from_ref(pattern),
            Self::Several(patterns) => patterns,
        }
    }
}

impl Table {
    fn patterns(&self, directory: &Path) -> Result<Vec<String>, String> {
        let path = match (&self.patterns, &self.path) {
            (Some(inline), None) => {
                return Ok(inline.as_slice().iter().map(|text| self.pattern(text)).collect());
            }
            (None, Some(path)) => directory.join(path),
            _ => return Err("`regex` needs one of `patterns` and `path`".to_owned()),
        };
        let text = std::fs::read_to_string(&path)
            .map_err(|error| format!("{}: {error}", path.display()))?;
        let lines = text.lines().map(|line| self.pattern(line));
        Ok(match self.per_line {
            None => vec![self.pattern(text.trim())],
            Some(PerLine::Pattern) => lines.collect(),
            // The groups keep a line's flags from reaching the lines after it.
            Some(PerLine::Alternate) => {
                vec![lines.map(|line| format!("(?:{line})")).collect::<Vec<_>>().join("|")]
            }
        })
    }

    fn pattern(&self, text: &str) -> String {
        let text = if self.literal { regex::escape(text) } else { text.to_owned() };
        format!("{}{text}{}", self.prepend, self.append)
    }
}
