//! nerode compiles regular expressions to minimal DFAs.
//!
//! - [`Dfa`] is a language in canonical form, which can be walked [`State`] by state.
//! - [`Matcher`] searches, splits and replaces, with exactly the spans and groups of the `regex` crate.
//! - [`equivalent`], [`subset`] and [`overlap`] compare patterns, and give a shortest witness.
//! - `Grammar` is a lexer, made from a grammar file.
//! - [`Automaton`] is a DFA or an NFA from a file, to minimize by any [`Algorithm`].
//! - [`Build`] turns patterns and grammars into Rust from a build script.
//! - [`Compiler`] holds the settings: the algorithm, byte mode and the limits.
//!
//! ```
//! use nerode::{Algorithm, Compiler, Dfa, Matcher};
//!
//! let dfa = Dfa::new("(a|b)*abb")?;
//! assert_eq!(dfa.state_count(), 4);
//! assert!(dfa.accepts("babb"));
//! assert_eq!(dfa, Compiler::new().algorithm(Algorithm::Brzozowski).dfa("[ab]*abb")?);
//!
//! let words = Matcher::new(r"\b\w+\b")?;
//! assert_eq!(words.find_iter("déjà vu").count(), 2);
//!
//! let pair = Matcher::new(r"(?<key>\w+)=(?<value>\w*)")?;
//! assert_eq!(pair.captures("size=10").unwrap().name("value"), Some("10"));
//! assert_eq!(pair.replace_all("a=1 b=2", "$value=$key"), "1=a 2=b");
//! # Ok::<(), nerode::Error>(())
//! ```

#![deny(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations, clippy::undocumented_unsafe_blocks)]

// In the order of the pipeline: each module uses only those before it.
mod store;

mod random;

mod limits;

mod error;

mod files;

mod syntax;

mod alphabet;

mod nfa;

mod dfa;

mod minimize;

mod automaton;

mod refusal;

#[cfg(feature = "lexer")]
mod notation;

mod patterns;

mod compiler;

mod tagged;

mod blueprint;

mod language;

mod program;

mod matcher;

mod formats;

mod study;

mod rules;

#[cfg(feature = "lexer")]
mod lexer;

mod codegen;

mod build;

pub use automaton::Automaton;
pub use build::Build;
#[doc(hidden)]
pub use compiler::Force as __Force;
pub use compiler::{Compiler, Stages};
pub use dfa::Dfa;
pub use error::{Diagnostic, Error, Level, Location};
pub use formats::{Format, Symbols};
pub use language::{Audit, Finding, FindingKind, Semantics, State, Strings, Text, Verdict};
#[cfg(feature = "count")]
pub use language::{Count, Samples};
pub use language::{equivalent, overlap, subset};
#[cfg(feature = "lexer")]
pub use lexer::{Grammar, Lexer, Problem, Report, Stream, Token};
pub use limits::Limit;
pub use matcher::{CaptureMatches, Captures, Haystack, Matcher, Matches, PatternMatches, Split};
pub use minimize::{Algorithm, Strategy};
#[cfg(feature = "lexer")]
pub use nerode_runtime::lex::{
    error::Cause as LexCause, error::Error as LexError, position::Position,
};
pub use patterns::Patterns;
#[cfg(feature = "explain")]
pub use study::Explanation;
pub use study::{Certificate, Minimization};
pub use syntax::Dialect;

/// What the `nerode` command shares with the library. It is no part of the interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod __command {
    pub use crate::blueprint::Machine;
    pub use crate::build::source_with_notes;
    pub use crate::error::printable;
    pub use crate::files::{ByteOrder, Utf16Reader, decode, read, write};
    pub use crate::language::caveats;
    pub use crate::lexer::{is_in_pushed_mode, token_spans};
    pub use crate::limits::with_commas;
    pub use crate::matcher::{machine_of, whole_matcher};
    pub use crate::patterns::sensitivity;
    pub use crate::syntax::Sensitivity;
}

/// What `nerode-regex` and `nerode-macros` share with the library. It is no part of the interface.
#[doc(hidden)]
pub mod __regex {
    pub use crate::codegen::pattern_items;
    pub use crate::matcher::{Refusal, Searches};
    pub use crate::syntax::Options;
}

/// What `derive(Logos)` in `nerode-macros` shares with the library. It is no part of the interface.
#[doc(hidden)]
pub mod __logos {
    pub use crate::codegen::ranked_lexer_items;
    pub use crate::rules::{Attribute, Complaint, RankedRule, RankedRules, Spelling};
}

/// The Rust in the manual runs as tests.
#[cfg(all(doctest, feature = "cli"))]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/automata.md")]
    mod automata {}
    #[doc = include_str!("../docs/checks.md")]
    mod checks {}
    #[doc = include_str!("../docs/dialects.md")]
    mod dialects {}
    #[doc = include_str!("../docs/embedding.md")]
    mod embedding {}
    #[doc = include_str!("../docs/groups.md")]
    mod groups {}
    #[doc = include_str!("../docs/large.md")]
    mod large {}
    #[doc = include_str!("../docs/lexers.md")]
    mod lexers {}
    #[doc = include_str!("../docs/walking.md")]
    mod walking {}
}
