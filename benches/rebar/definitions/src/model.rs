//! The kinds of work, which rebar's `MODELS.md` defines.

use serde::Deserialize;

/// What is timed, and what the count counts.
#[derive(Clone, Copy, Debug, Deserialize, Eq, PartialEq)]
#[serde(rename_all = "kebab-case")]
pub enum Model {
    /// Only compiling is timed. The count is of matches.
    Compile,
    /// The matches.
    Count,
    /// The bytes in all matches.
    CountSpans,
    /// The groups that take part in each match, the whole match included.
    CountCaptures,
    /// The lines with a match.
    Grep,
    /// As [`Model::CountCaptures`], a line at a time.
    GrepCaptures,
}

impl Model {
    pub fn needs_groups(self) -> bool {
        matches!(self, Self::CountCaptures | Self::GrepCaptures)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Compile => "compile",
            Self::Count => "count",
            Self::CountSpans => "count-spans",
            Self::CountCaptures => "count-captures",
            Self::Grep => "grep",
            Self::GrepCaptures => "grep-captures",
        }
    }
}
