//! What a lexer reports where there is no token.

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
