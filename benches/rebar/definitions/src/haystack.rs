//! The `haystack` field: a text or a file, and the edits that make it the text to search.

use std::path::{Path, PathBuf};

use bstr::ByteSlice;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum Field {
    Inline(String),
    Table(Table),
}

/// An unknown key is refused, because to ignore it would be to run another benchmark.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Table {
    contents: Option<String>,
    path: Option<PathBuf>,
    utf8_lossy: bool,
    trim: bool,
    line_start: usize,
    line_end: Option<usize>,
    repeat: Option<usize>,
    prepend: String,
    append: String,
}

/// Where the bytes come from, before any edit.
pub enum Source {
    Inline(String),
    File(PathBuf),
}

pub struct Haystack {
    pub source: Source,
    edits: Table,
}

impl Field {
    /// A path starts at `directory`.
    pub(crate) fn locate(self, directory: &Path) -> Result<Haystack, String> {
        let mut edits = match self {
            Self::Inline(text) => Table { contents: Some(text), ..Table::default() },
            Self::Table(table) => table,
        };
        let source = match (edits.contents.take(), edits.path.take()) {
            (Some(text), None) => Source::Inline(text),
            (None, Some(path)) => Source::File(directory.join(path)),
            _ => return Err("`haystack` needs one of `contents` and `path`".to_owned()),
        };
        Ok(Haystack { source, edits })
    }
}

impl Haystack {
    /// The text to search, from the bytes of the source.
    pub fn edit(&self, bytes: &[u8]) -> Vec<u8> {
        self.edit_from_line(bytes, self.edits.line_start)
    }

    /// The same from other bytes. If they are too short for the range of lines, it moves back.
    pub fn edit_stand_in(&self, bytes: &[u8]) -> Vec<u8> {
        let last_start = bytes.lines().count().saturating_sub(self.most_lines());
        self.edit_from_line(bytes, self.edits.line_start.min(last_start))
    }

    fn most_lines(&self) -> usize {
        self.edits.line_end.map_or(usize::MAX, |end| end.saturating_sub(self.edits.line_start))
    }

    fn edit_from_line(&self, bytes: &[u8], first: usize) -> Vec<u8> {
        let Table { utf8_lossy, trim, repeat, prepend, append, .. } = &self.edits;
        let repaired = utf8_lossy.then(|| bytes.to_str_lossy());
        let bytes = repaired.as_deref().map_or(bytes, str::as_bytes);
        let bytes = if *trim { bytes.trim() } else { bytes };
        let lines = bstr::concat(bytes.lines_with_terminator().skip(first).take(self.most_lines()));
        [prepend.as_bytes(), &lines.repeat(repeat.unwrap_or(1)), append.as_bytes()].concat()
    }
}
