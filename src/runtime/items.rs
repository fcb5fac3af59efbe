//! What every lexer reports besides tokens: errors and positions.

use core::fmt;

/// A stretch of text that gives no token. Lexing goes on after it.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct Error {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
    /// Why it gives no token.
    pub cause: Cause,
}

/// Why a stretch of text gives no token.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Cause {
    /// No rule matches at its last character.
    NoRule,
    /// The input ended with `more` text pending.
    Unfinished,
    /// A `pop` found no mode to go back to.
    StackEmpty,
    /// A `push` found 256 modes waiting.
    StackFull,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::NoRule => "no rule matches",
            Self::Unfinished => "the input ends inside a token",
            Self::StackEmpty => "there is no mode to go back to",
            Self::StackFull => "the modes nest too deeply",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}..{}", self.cause, self.start, self.end)
    }
}

impl core::error::Error for Error {}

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
        let has_mark =
            self.lines_before == 0 && text[..offset].starts_with(b"\xEF\xBB\xBF");
        Position {
            line: self.lines_before + 1,
            column: self.columns_before + usize::from(!has_mark),
        }
    }
}

/// What a lexer reads: `str` or `[u8]`.
pub trait Text: AsRef<[u8]> {
    /// The part from `start` to `end`, if there is one.
    fn part(&self, start: usize, end: usize) -> Option<&Self>;
    /// No text at all.
    fn empty<'t>() -> &'t Self;
}

impl Text for str {
    #[inline]
    fn part(&self, start: usize, end: usize) -> Option<&Self> {
        self.get(start..end)
    }

    fn empty<'t>() -> &'t Self {
        ""
    }
}

impl Text for [u8] {
    #[inline]
    fn part(&self, start: usize, end: usize) -> Option<&Self> {
        self.get(start..end)
    }

    fn empty<'t>() -> &'t Self {
        &[]
    }
}
