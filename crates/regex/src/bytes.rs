//! Searching `&[u8]`, which need not be UTF-8. Under `(?-u)` a pattern can match any byte.
//!
//! ```
//! # use nerode_regex as regex;
//! let field = regex::bytes::regex!(r"(?-u)([^\x00]+)\x00");
//! assert_eq!(&field.captures(b"\xFFab\x00").unwrap()[1], b"\xFFab");
//! ```

#[cfg(feature = "std")]
#[path = "api/builder.rs"]
mod builder;
#[path = "api/captures.rs"]
mod captures;
#[path = "api/iterators.rs"]
mod iterators;
#[path = "api/regex.rs"]
mod regex;
#[cfg(feature = "std")]
#[path = "api/replace.rs"]
mod replace;
#[cfg(feature = "std")]
#[path = "api/set.rs"]
mod set;

use core::fmt;

#[cfg(feature = "std")]
pub use builder::{RegexBuilder, RegexSetBuilder};
pub use captures::{CaptureLocations, Captures, Locations, Match};
pub use iterators::{CaptureMatches, CaptureNames, Matches, Split, SplitN, SubCaptureMatches};
pub use regex::Regex;
#[cfg(feature = "std")]
pub use replace::{NoExpand, Replacer, ReplacerRef};
#[cfg(feature = "std")]
pub use set::{RegexSet, SetMatches, SetMatchesIntoIter, SetMatchesIter};

#[doc(inline)]
pub use crate::__bytes_regex as regex;

type Text = [u8];
#[cfg(feature = "std")]
type Owned = std::vec::Vec<u8>;

#[cfg(feature = "std")]
const IS_BYTES: bool = true;
/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "bytes";

#[cfg(feature = "std")]
#[inline]
fn append(to: &mut Owned, text: &Text) {
    to.extend_from_slice(text);
}

#[inline]
fn raw(text: &Text) -> &[u8] {
    text
}

/// Bytes as a string, with an escape for each that is not UTF-8 or is a control character.
fn shown(text: &Text) -> impl fmt::Debug {
    struct Shown<'t>(&'t [u8]);

    impl fmt::Debug for Shown<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("\"")?;
            for chunk in self.0.utf8_chunks() {
                chunk.valid().chars().try_for_each(|c| match c {
                    '\x01'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x19' | '\x7F' => {
                        write!(f, "\\x{:02x}", c as u32)
                    }
                    _ => write!(f, "{}", c.escape_debug()),
                })?;
                chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
            }
            f.write_str("\"")
        }
    }

    Shown(text)
}

impl<'h> Match<'h> {
    /// The bytes of the match.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.text()
    }
}

#[cfg(feature = "std")]
replace::templates!([const N: usize] [u8; N], [const N: usize] &[u8; N]);
