//! Turning offsets into lines and columns.

use core::fmt;

/// A place in a text, as an editor shows it.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Position {
    /// The line, counted from 1. A line ends with `\n`.
    pub line: usize,
    /// The column, counted from 1 in characters.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Finds positions from the last one found, so that asking in order is linear.
#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct Lines {
    offset: usize,
    lines_before: usize,
    columns_before: usize,
}

impl Lines {
    pub fn position(&mut self, text: &[u8], offset: usize) -> Position {
        let offset = offset.min(text.len());
        let between = &text[self.offset.min(offset)..self.offset.max(offset)];
        let lines = between.iter().filter(|&&byte| byte == b'\n').count();
        let width = |bytes: &[u8]| {
            let last_line = bytes.iter().rev().take_while(|&&byte| byte != b'\n');
            last_line.filter(|&&byte| byte & 0xC0 != 0x80).count()
        };
        (self.lines_before, self.columns_before) = match (offset >= self.offset, lines) {
            (true, 0) => (self.lines_before, self.columns_before + width(between)),
            (true, _) => (self.lines_before + lines, width(between)),
            (false, 0) => (self.lines_before, self.columns_before - width(between)),
            (false, _) => (self.lines_before - lines, width(&text[..offset])),
        };
        self.offset = offset;
        // A byte-order mark takes no column.
        let has_mark = self.lines_before == 0 && text[..offset].starts_with(b"\xEF\xBB\xBF");
        Position {
            line: self.lines_before + 1,
            column: self.columns_before + usize::from(!has_mark),
        }
    }
}
