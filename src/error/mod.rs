//! What can go wrong, and how it is shown.

mod diagnostic;
mod location;
mod printable;

use std::fmt;
use std::path::Path;

pub use diagnostic::{Diagnostic, Level};
pub use location::Location;
pub use printable::printable;
pub(crate) use printable::{display_width, is_invisible};

use crate::limits::{Limit, Limits};

/// Gives an enum with `ALL` and `name` its `Display` and `FromStr`.
macro_rules! named_choices {
    ($choices:ty, $what:literal) => {
        $crate::error::named_choices!($choices, $what, <$choices>::ALL);
    };
    ($choices:ty, $what:literal, $all:expr) => {
        impl std::fmt::Display for $choices {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $choices {
            type Err = $crate::error::Error;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                $crate::error::Error::choose($what, name, $all, Self::name)
            }
        }
    };
}

pub(crate) use named_choices;

/// Any error of this crate. Its `Display` form is a whole report, with the place underlined.
///
/// ```
/// use nerode::{Dfa, Error};
///
/// let error = Dfa::new("ab(c").unwrap_err();
/// assert!(matches!(error, Error::Syntax(_)));
/// assert_eq!(error.span(), Some(2..3));
/// ```
#[derive(Clone, Eq, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// A pattern is not valid.
    Syntax(Diagnostic),
    /// A grammar is well formed but wrong, as when a rule can never win.
    Grammar(Diagnostic),
    /// A construction passed a limit.
    Limit(Limit, Diagnostic),
    /// A file is damaged, or is not in a format that this version reads.
    Format(Diagnostic),
    /// A request that has no answer, such as a module whose name is not valid in Rust.
    Usage(Diagnostic),
    /// A file could not be read or written.
    Io(std::io::ErrorKind, Diagnostic),
    /// Two or more of the other errors, in the order of the input.
    Several(Vec<Error>),
}

impl Error {
    /// The report of each error: one, unless this is [`Error::Several`].
    pub fn diagnostics(&self) -> Vec<&Diagnostic> {
        match self {
            Self::Syntax(diagnostic)
            | Self::Grammar(diagnostic)
            | Self::Limit(_, diagnostic)
            | Self::Format(diagnostic)
            | Self::Usage(diagnostic)
            | Self::Io(_, diagnostic) => vec![diagnostic],
            Self::Several(errors) => errors.iter().flat_map(Self::diagnostics).collect(),
        }
    }

    /// The bytes of the pattern or file that the first report underlines.
    pub fn span(&self) -> Option<std::ops::Range<usize>> {
        Some(self.diagnostics().first()?.location()?.span())
    }

    pub(crate) fn io(action: &str, path: &Path, error: &std::io::Error) -> Self {
        let message = format!("cannot {action} `{}`: {error}", path.display());
        Self::Io(error.kind(), Diagnostic::new(message))
    }

    /// Names the file, in an error about its format that has no place.
    pub(crate) fn in_file(self, name: &str) -> Self {
        match self {
            Self::Format(diagnostic) if diagnostic.location().is_none() => {
                Self::Format(diagnostic.with_prefix(&format!("cannot read `{name}`: ")))
            }
            other => other,
        }
    }

    /// The one of `choices` that is called `name`, or an error that lists them.
    pub(crate) fn choose<T: Copy>(
        what: &str,
        name: &str,
        choices: &[T],
        name_of: fn(T) -> &'static str,
    ) -> Result<T, Self> {
        choices.iter().copied().find(|&choice| name_of(choice) == name).ok_or_else(|| {
            let names: Vec<_> = choices.iter().copied().map(name_of).collect();
            let help = format!("choose one of {}", names.join(", "));
            Self::Usage(Diagnostic::new(format!("there is no {what} `{name}`")).with_help(help))
        })
    }

    /// All of the values, or else all of the errors.
    pub(crate) fn gather<T>(
        results: impl IntoIterator<Item = Result<T, Self>>,
    ) -> Result<Vec<T>, Self> {
        let (mut values, mut errors) = (Vec::new(), Vec::new());
        for result in results {
            match result {
                Ok(value) => values.push(value),
                Err(Self::Several(several)) => errors.extend(several),
                Err(error) => errors.push(error),
            }
        }
        match errors.len() {
            0 => Ok(values),
            1 => Err(errors.remove(0)),
            _ => Err(Self::Several(errors)),
        }
    }
}

impl Limits {
    /// The error for work on `subject` that passed a limit, with no place to blame.
    pub(crate) fn refusal(self, subject: &str, limit: Limit) -> Error {
        let message = format!("{subject} needs {}", self.describe(limit));
        Error::Limit(limit, Diagnostic::new(message).with_help(limit.advice()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics().into_iter().enumerate() {
            write!(f, "{}{diagnostic}", if index > 0 { "\n\n" } else { "" })?;
        }
        Ok(())
    }
}

/// Shows the report too, because this is the form that `unwrap` and `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
