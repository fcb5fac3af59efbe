//! One report: a message, a place and advice.

use std::fmt;

use super::{Location, printable};

/// What is wrong, where, and what to do about it. It is displayed as rustc displays its errors.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Diagnostic(Box<Notice>);

/// What a [`Diagnostic`] holds. It is boxed so that a `Result` stays small.
#[derive(Clone, Debug, Eq, PartialEq)]
struct Notice {
    level: Level,
    message: String,
    location: Option<Location>,
    help: Option<String>,
}

/// How serious a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Level {
    /// There is no result.
    Error,
    /// The result is probably not what was meant.
    Warning,
    /// Something that was asked for.
    Note,
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

impl Diagnostic {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Notice {
            level: Level::Error,
            message: message.into(),
            location: None,
            help: None,
        }))
    }

    pub(crate) fn at(mut self, location: impl Into<Option<Location>>) -> Self {
        self.0.location = location.into();
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub(super) fn with_prefix(mut self, prefix: &str) -> Self {
        self.0.message.insert_str(0, prefix);
        self
    }

    pub(crate) fn with_level(mut self, level: Level) -> Self {
        self.0.level = level;
        self
    }

    /// How serious it is.
    pub fn level(&self) -> Level {
        self.0.level
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where it is wrong.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.level(), printable(self.message()))?;
        let gutter = " ".repeat(self.location().map_or(1, |at| at.line().to_string().len()));
        if let Some(location) = self.location() {
            let (excerpt, underline) = location.excerpt();
            write!(f, "\n{gutter}--> {location}\n{gutter} |")?;
            write!(f, "\n{} | {excerpt}\n{gutter} | {underline}", location.line())?;
        }
        match self.help() {
            Some(help) => write!(f, "\n{gutter} = help: {}", printable(help)),
            None => Ok(()),
        }
    }
}
