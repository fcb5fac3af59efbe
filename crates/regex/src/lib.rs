//! The interface of the `regex` crate, on the minimal DFAs of nerode.
//!
//! Patterns, matches and groups are exactly that crate's. [`regex!`] compiles a pattern with the
//! program, and `Regex::new` at run time. The module [`bytes`] has the same for `&[u8]`.
//!
//! ```
//! # use nerode_regex as regex;
//! let date = regex::regex!(r"(?<year>\d{4})-(\d\d)");
//! let found = date.captures("on 2026-12").unwrap();
//! assert_eq!((&found["year"], &found[2]), ("2026", "12"));
//! assert_eq!(date.replace_all("2026-12", "$2/$year"), "12/2026");
//! ```
//!
//! Without the feature `std` the crate is `no_std` and needs no allocator. It then has [`regex!`], and
//! all of [`Regex`] that returns no owned text.

#![no_std]
#![cfg_attr(feature = "pattern", feature(pattern))]
#![cfg_attr(not(feature = "pattern"), forbid(unsafe_code))]
#![warn(missing_docs, missing_debug_implementations)]
#![expect(clippy::duplicate_mod, reason = "`api/` is compiled for strings, and again for bytes")]

#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "std")]
mod built;
pub mod bytes;
mod engine;
#[cfg(feature = "std")]
mod error;
mod iteration;
#[cfg(feature = "pattern")]
mod searcher;
mod slots;
mod string;

#[cfg(feature = "std")]
pub use error::Error;
pub use string::*;

/// `text` with a backslash before each character that has a meaning in a pattern.
///
/// ```
/// assert_eq!(nerode_regex::escape("1+1 [é]"), r"1\+1 \[é\]");
/// ```
#[cfg(feature = "std")]
pub fn escape(text: &str) -> std::string::String {
    let is_special = |c: char| r"\.+*?()|[]{}^$#&-~".contains(c);
    text.chars().flat_map(|c| is_special(c).then_some('\\').into_iter().chain([c])).collect()
}

/// A `&'static Regex` for a string literal, compiled with the program.
///
/// ```
/// # use nerode_regex as regex;
/// static WORD: &regex::Regex = regex::regex!(r"\w+");
/// assert_eq!(WORD.find_iter("déjà vu").count(), 2);
/// ```
///
/// A bad pattern is a compile error.
///
/// ```compile_fail
/// nerode_regex::regex!("ab(c");
/// ```
#[macro_export]
macro_rules! regex {
    ($pattern:literal $(,)?) => {
        $crate::__compiled!($crate::Regex, over_characters, $pattern)
    };
}

/// A `&'static bytes::Regex` for a string literal, compiled with the program.
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($pattern:literal $(,)?) => {
        $crate::__compiled!($crate::bytes::Regex, over_bytes, $pattern)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __compiled {
    ($regex:ty, $compile:ident, $pattern:literal) => {{
        mod compiled {
            use $crate::__private::runtime as linked;
            $crate::__private::$compile!($pattern);
        }
        static REGEX: $regex = <$regex>::__of(&compiled::PATTERN);
        &REGEX
    }};
}

/// What the macros expand to calls of. It is no part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use nerode_macros::{over_bytes, over_characters};
    pub use nerode_runtime as runtime;
}
