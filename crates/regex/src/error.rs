//! Why a pattern was refused at run time.

use std::fmt;
use std::string::String;

/// Why a pattern was refused.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// It is not valid. This is the report, with the place underlined.
    Syntax(String),
    /// It passes this limit on size, or, if that was raised, a limit of nerode's own.
    CompiledTooBig(usize),
}

impl std::error::Error for Error {
    fn description(&self) -> &str {
        match self {
            Self::Syntax(report) => report,
            Self::CompiledTooBig(_) => "the pattern is too large",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(report) => f.write_str(report),
            Self::CompiledTooBig(limit) => {
                write!(f, "Compiled regex exceeds size limit of {limit} bytes.")
            }
        }
    }
}

/// `unwrap` prints this, so a report keeps its lines.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(report) => write!(f, "Syntax(\n{0:~<79}\n{report}\n{0:~<79}\n)", ""),
            Self::CompiledTooBig(limit) => f.debug_tuple("CompiledTooBig").field(limit).finish(),
        }
    }
}
