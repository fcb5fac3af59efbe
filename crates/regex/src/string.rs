//! The interface for strings: `api/`, with what it needs to know of them.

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

type Text = str;
#[cfg(feature = "std")]
type Owned = std::string::String;

#[cfg(feature = "std")]
const IS_BYTES: bool = false;
/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "string";

#[cfg(feature = "std")]
#[inline]
fn append(to: &mut Owned, text: &Text) {
    to.push_str(text);
}

#[inline]
fn raw(text: &Text) -> &[u8] {
    text.as_bytes()
}

fn shown(text: &Text) -> impl fmt::Debug {
    text
}

impl<'h> Match<'h> {
    /// The text of the match.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.text()
    }
}
