//! The file formats, one to a file.

mod att;
mod automata;
mod binary;
mod checksum;
mod dot;
mod empty_move;
mod foreign;
#[cfg(feature = "jflap")]
mod jflap;
#[cfg(feature = "json")]
mod json;
mod mermaid;
mod picture;
mod record;
mod svg;
mod symbols;
mod table;
mod text;

use std::fmt;

pub(crate) use picture::Picture;
#[cfg(feature = "explain")]
pub(crate) use picture::{Circle, Link};
use record::Record;
#[cfg(feature = "explain")]
pub(crate) use svg::escape as escape_xml;
pub use symbols::Symbols;
#[cfg(feature = "explain")]
pub(crate) use table::write as write_table;

use crate::automaton::Automaton;
use crate::dfa::Dfa;
use crate::error::{Diagnostic, Error, named_choices};
use crate::limits::Limits;
use crate::matcher::Matcher;

/// A way to write an automaton.
///
/// ```
/// use nerode::{Dfa, Format};
///
/// let table = Dfa::new("ab*")?.emit(Format::Table)?;
/// assert_eq!(table, b"      a  b\n-> 0  1  -\n * 1  -  1\n");
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Format {
    /// A transition table, as a textbook prints it.
    Table,
    /// Versioned JSON. Needs the feature `json`.
    #[cfg(feature = "json")]
    Json,
    /// The versioned form of [`Dfa::to_bytes`].
    Binary,
    /// OpenFst's AT&T text, with code points for labels.
    Att,
    /// A picture for Graphviz.
    Dot,
    /// A picture for Mermaid.
    Mermaid,
    /// A finished picture.
    Svg,
    /// The pattern of [`Dfa::to_regex`], and a line end.
    Regex,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::Table,
        #[cfg(feature = "json")]
        Self::Json,
        Self::Binary,
        Self::Att,
        Self::Dot,
        Self::Mermaid,
        Self::Svg,
        Self::Regex,
    ];

    /// The formats that are pictures, for the command.
    #[doc(hidden)]
    pub const PICTURES: &'static [Self] = &[Self::Dot, Self::Mermaid, Self::Svg];

    /// The name that `--emit` and [`str::parse`] take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            #[cfg(feature = "json")]
            Self::Json => "json",
            Self::Binary => "binary",
            Self::Att => "att",
            Self::Dot => "dot",
            Self::Mermaid => "mermaid",
            Self::Svg => "svg",
            Self::Regex => "regex",
        }
    }
}

named_choices!(Format, "format");

impl Dfa {
    /// The automaton in `format`.
    pub fn emit(&self, format: Format) -> Result<Vec<u8>, Error> {
        match format {
            Format::Regex => Ok((self.to_regex()? + "\n").into_bytes()),
            _ => Automaton::from(self).emit(format),
        }
    }

    /// Saves the automaton. Equal DFAs give equal bytes, on every machine.
    ///
    /// ```
    /// use nerode::Dfa;
    ///
    /// let dfa = Dfa::new(r"\d{4}-\d\d")?;
    /// assert_eq!(Dfa::from_bytes(&dfa.to_bytes())?, dfa);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        binary::write(&Record::of_dfa(self))
    }

    /// Loads a DFA that was saved as [`Format::Binary`] or as JSON, after checking all of it.
    /// The bytes may have any alignment.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        read_record(bytes)?.into_dfa()
    }
}

impl Picture {
    pub(crate) fn write(&self, format: Format, limits: Limits) -> Result<Vec<u8>, Error> {
        const PER_ARROW: usize = 32;
        check_size(self.arrows.iter().map(|link| link.label.len() + PER_ARROW).sum(), limits)?;
        match format {
            Format::Dot => Ok(dot::write(self).into_bytes()),
            Format::Mermaid => Ok(mermaid::write(self)?.into_bytes()),
            Format::Svg => Ok(svg::write(self)?.into_bytes()),
            _ => Err(Error::Usage(Diagnostic::new(format!(
                "`{format}` is not a format for pictures"
            )))),
        }
    }
}

impl Matcher {
    /// Saves the matcher, with its priorities, assertions and groups.
    pub fn to_bytes(&self) -> Vec<u8> {
        binary::write(&Record::of_matcher(self))
    }

    /// Saves the matcher as JSON. Needs the feature `json`.
    #[cfg(feature = "json")]
    pub fn to_json(&self) -> String {
        json::write(&Record::of_matcher(self))
    }

    /// Loads a matcher that was saved as bytes or as JSON, after checking all of it.
    /// The bytes may have any alignment.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        read_record(bytes)?.into_matcher()
    }
}

fn read_record(bytes: &[u8]) -> Result<Record, Error> {
    if binary::is_binary(bytes) {
        return binary::read(bytes);
    }
    #[cfg(feature = "json")]
    if let Ok(text) = crate::files::decode("JSON", bytes)
        && text.trim_start().starts_with('{')
    {
        return json::read("JSON", &text);
    }
    let help = "save one with `to_bytes`, or with `nerode compile --emit binary`";
    Err(Error::Format(Diagnostic::new("this is not a saved automaton").with_help(help)))
}

/// Refuses to write `bytes` of text that would pass the limit on memory.
fn check_size(bytes: usize, limits: Limits) -> Result<(), Error> {
    limits.check(0, bytes, 0).map_err(|limit| limits.refusal("the output", limit))
}

/// The latest version of the JSON and binary formats. A file has the earliest that can hold it.
const VERSION: u64 = 2;

fn check_version(version: u64) -> Result<u64, Error> {
    match version {
        0 => Err(damaged("there is no format version 0")),
        1..=VERSION => Ok(version),
        _ => Err(Error::Format(
            Diagnostic::new(format!(
                "the automaton was saved in format version {version}, \
                 which is newer than this nerode reads (up to {VERSION})"
            ))
            .with_help("upgrade nerode, or compile the pattern again"),
        )),
    }
}

fn damaged(cause: impl fmt::Display) -> Error {
    let message = format!("the saved automaton is damaged: {cause}");
    Error::Format(Diagnostic::new(message).with_help("compile the pattern again"))
}
