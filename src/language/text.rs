//! A string of a language.

use std::fmt::{self, Write};

use crate::error::is_invisible;
use crate::syntax::{Symbol, Unit};

/// A string that nerode found or drew. It is valid UTF-8 unless it comes from byte mode.
///
/// `Display` shows it so that it cannot be mistaken: in quotes, with all but printable ASCII
/// escaped, and with each such character's code point after it.
///
/// ```
/// let text = nerode::Dfa::new("a\u{212A}")?.shortest().unwrap();
/// assert_eq!(text.as_str(), Some("a\u{212A}"));
/// assert_eq!(text.to_string(), "\"a\\u{212A}\" (U+212A \u{212A})");
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Text(Vec<u8>);

impl Text {
    pub(crate) fn new(unit: Unit, symbols: impl IntoIterator<Item = Symbol>) -> Self {
        let mut bytes = Vec::new();
        symbols.into_iter().for_each(|symbol| unit.encode(symbol, &mut bytes));
        Self(bytes)
    }

    /// The string, if it is valid UTF-8.
    pub fn as_str(&self) -> Option<&str> {
        str::from_utf8(&self.0).ok()
    }

    /// The bytes.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }
}

impl AsRef<[u8]> for Text {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl PartialEq<&str> for Text {
    fn eq(&self, other: &&str) -> bool {
        self.0 == other.as_bytes()
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_NAMED: usize = 8;
        let mut named = Vec::new();
        f.write_char('"')?;
        for chunk in self.0.utf8_chunks() {
            for c in chunk.valid().chars() {
                match c {
                    '\'' => f.write_char(c)?,
                    ' '..='~' | '\n' | '\r' | '\t' => write!(f, "{}", c.escape_default())?,
                    _ => write!(f, "\\u{{{:X}}}", u32::from(c))?,
                }
                if !matches!(c, ' '..='~') && named.len() < MOST_NAMED && !named.contains(&c) {
                    named.push(c);
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02X}"))?;
        }
        f.write_char('"')?;
        for (index, &c) in named.iter().enumerate() {
            write!(f, "{}U+{:04X}", if index == 0 { " (" } else { ", " }, u32::from(c))?;
            if !is_invisible(c) {
                write!(f, " {c}")?;
            }
        }
        f.write_str(if named.is_empty() { "" } else { ")" })
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
