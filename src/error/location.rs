//! A place in a pattern or a file, with enough of the text to show it.

use std::fmt;
use std::ops::Range;

use super::{display_width, printable};

/// A place in a pattern or a file.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Location {
    name: String,
    line: usize,
    column: usize,
    span: Range<usize>,
    /// The line around the span and the span itself, each cut short if it is long.
    before: String,
    marked: String,
    after: String,
}

/// The most characters shown of each of the three parts of a line.
const SHOWN: usize = 60;

impl Location {
    /// The place of `span` in `text`, which starts at line `first_line` of the file `name`.
    pub(crate) fn new(name: &str, first_line: usize, text: &str, span: Range<usize>) -> Self {
        let (head, tail) = text.split_at(span.start);
        let before = head.rsplit('\n').next().unwrap_or_default();
        let rest = tail.lines().next().unwrap_or_default();
        let (marked, after) = rest.split_at(span.len().min(rest.len()));
        Self {
            name: name.to_owned(),
            line: first_line + head.matches('\n').count(),
            column: before.chars().count() + 1,
            span,
            before: abridge(before, 0, SHOWN),
            marked: abridge(marked, SHOWN / 2, SHOWN / 2),
            after: abridge(after, SHOWN, 0),
        }
    }

    /// Finds many places in the file `name`, each without reading `text` from its start.
    #[cfg(feature = "lexer")]
    pub(crate) fn index(name: &str, text: &str) -> impl Fn(Range<usize>) -> Self {
        let starts: Vec<usize> = text.match_indices('\n').map(|(at, _)| at + 1).collect();
        move |span| {
            let lines_before = starts.partition_point(|&start| start <= span.start);
            let start = lines_before.checked_sub(1).map_or(0, |line| starts[line]);
            let within = span.start - start..span.end - start;
            Self { span, ..Self::new(name, lines_before + 1, &text[start..], within) }
        }
    }

    /// The file's path, or a description such as `pattern`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, counted from 1 in characters.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The offsets in bytes, from the start of the pattern or of the file's decoded text.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line, and the underline that goes below it.
    pub(super) fn excerpt(&self) -> (String, String) {
        let indent = " ".repeat(display_width(&self.before));
        let underline = "^".repeat(display_width(&self.marked).max(1));
        (format!("{}{}{}", self.before, self.marked, self.after), indent + &underline)
    }
}

/// Keeps `head` characters from the start and `tail` from the end, fit for a terminal.
fn abridge(text: &str, head: usize, tail: usize) -> String {
    let count = text.chars().count();
    let kept: String = if count <= head + tail + 1 {
        text.to_owned()
    } else {
        text.chars().take(head).chain(['…']).chain(text.chars().skip(count - tail)).collect()
    };
    printable(&kept.replace('\t', "    "))
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", printable(&self.name), self.line, self.column)
    }
}
