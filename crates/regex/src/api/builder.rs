//! Building a regex or a set with other than the default settings.

use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use nerode::Patterns;

use super::{IS_BYTES, Regex, RegexSet};
use crate::Error;
use crate::built::Settings;
use crate::engine::Engine;

/// A pattern with its settings. A flag inside the pattern overrides the setting of the same meaning.
#[derive(Clone, Debug)]
pub struct RegexBuilder {
    pattern: String,
    settings: Settings,
}

/// Some patterns with the settings for all of them.
#[derive(Clone, Debug)]
pub struct RegexSetBuilder {
    patterns: Vec<String>,
    settings: Settings,
}

/// The functions that both builders have.
macro_rules! setters {
    () => {
        setters! {
            /// Whether `.`, classes and letter case are those of Unicode, as by the flag `u`. It is on.
            unicode: bool,
            /// Whether a letter matches in either case, as by the flag `i`.
            case_insensitive: bool,
            /// Whether `^` and `$` match at the ends of each line, as by the flag `m`.
            multi_line: bool,
            /// Whether `.` matches the end of a line too, as by the flag `s`.
            dot_matches_new_line: bool,
            /// Whether `\r`, `\n` and `\r\n` each end a line, as by the flag `R`.
            crlf: bool,
            /// The byte that ends a line, unless [`Self::crlf`] is on. It is `\n`.
            line_terminator: u8,
            /// Whether `*` is lazy and `*?` greedy, as by the flag `U`.
            swap_greed: bool,
            /// Whether blanks are ignored and `#` starts a comment, as by the flag `x`.
            ignore_whitespace: bool,
            /// Whether `\141` is the character with that octal code. Otherwise it is an error.
            octal: bool,
            /// How deep a pattern may nest. It is 250.
            nest_limit: u32,
        }

        /// Refuses patterns whose NFA in the `regex` crate would take about more than this. It is 10 MiB.
        pub fn size_limit(&mut self, bytes: usize) -> &mut Self {
            self.settings.options.size_limit = Some(bytes);
            self
        }

        /// Bounds each cache of states that a search builds. It changes no result.
        pub fn dfa_size_limit(&mut self, bytes: usize) -> &mut Self {
            self.settings.cache = Some(bytes);
            self
        }
    };
    ($($(#[$doc:meta])* $name:ident: $kind:ty,)+) => {$(
        $(#[$doc])*
        pub fn $name(&mut self, value: $kind) -> &mut Self {
            self.settings.options.$name = value;
            self
        }
    )+};
}

impl RegexBuilder {
    /// A builder with the default settings. Only [`Self::build`] looks at the pattern.
    pub fn new(pattern: &str) -> Self {
        Self { pattern: pattern.into(), settings: Settings::DEFAULT }
    }

    /// Compiles the pattern.
    #[inline]
    pub fn build(&self) -> Result<Regex, Error> {
        Ok(Regex(Engine::Built(self.settings.single(&self.pattern, IS_BYTES)?)))
    }

    setters!();
}

impl RegexSetBuilder {
    /// A builder with the default settings. Only [`Self::build`] looks at the patterns.
    pub fn new<I: IntoIterator<Item = S>, S: AsRef<str>>(patterns: I) -> Self {
        let patterns = patterns.into_iter().map(|pattern| pattern.as_ref().into()).collect();
        Self { patterns, settings: Settings::DEFAULT }
    }

    /// Compiles the patterns.
    #[inline]
    pub fn build(&self) -> Result<RegexSet, Error> {
        let searches = self.settings.searches(Patterns::set(&self.patterns), IS_BYTES)?;
        Ok(RegexSet { searches: Arc::new(searches), patterns: self.patterns[..].into() })
    }

    setters!();
}
