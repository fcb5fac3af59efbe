//! Why an engine has no time in a row.

use std::fmt::Display;

#[derive(Clone, Debug)]
pub enum Failure {
    /// The model asks for groups, and the engine reports none.
    NeedsGroups,
    /// The benchmark has several patterns, and the engine takes one.
    NeedsSets,
    /// The engine did not compile the pattern.
    Refused(String),
    /// The engine stopped in the middle of the search.
    GaveUp(String),
    WrongCount {
        found: usize,
        expected: usize,
    },
    /// The groups are not those of the `regex` crate.
    WrongSpans(String),
    /// The haystack could not be read, and nothing stands in.
    NoText(String),
    /// The `regex` crate failed, so there is nothing to compare with.
    NoBaseline,
}

impl Failure {
    pub fn refused(error: impl Display) -> Self {
        Self::Refused(error.to_string())
    }

    pub fn gave_up(error: impl Display) -> Self {
        Self::GaveUp(error.to_string())
    }

    /// The reason, short enough for a cell.
    pub fn label(&self) -> &'static str {
        match self {
            Self::NeedsGroups => "needs groups",
            Self::NeedsSets => "needs sets",
            Self::Refused(_) => "refused",
            Self::GaveUp(_) => "gave up",
            Self::WrongCount { .. } => "wrong count",
            Self::WrongSpans(_) => "wrong spans",
            Self::NoText(_) => "no text",
            Self::NoBaseline => "no baseline",
        }
    }

    /// What the label leaves out, in one line.
    pub fn detail(&self) -> Option<String> {
        match self {
            Self::NeedsGroups | Self::NeedsSets | Self::NoBaseline => None,
            Self::Refused(message) | Self::GaveUp(message) | Self::NoText(message) => {
                Some(one_line(message))
            }
            Self::WrongSpans(message) => Some(message.clone()),
            Self::WrongCount { found, expected } => Some(format!("{found}, not {expected}")),
        }
    }
}

/// An engine's message may quote all of a huge pattern.
pub fn one_line(message: &str) -> String {
    const MOST_CHARACTERS: usize = 160;
    let mut line = message.split_whitespace().collect::<Vec<_>>().join(" ");
    if let Some((end, _)) = line.char_indices().nth(MOST_CHARACTERS) {
        line.replace_range(end.., "…");
    }
    line
}
