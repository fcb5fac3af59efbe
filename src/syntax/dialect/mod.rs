//! Reading patterns as JavaScript, Python, PCRE and Go mean them.
//!
//! One parser reads all four, and asks the table in `differences` wherever they disagree.
//!
//! | File | Reads or makes |
//! |---|---|
//! | `cursor` | the codes of a pattern: bytes, units of UTF-16 or characters |
//! | `parser`, `repeat` | alternatives, sequences and repetitions |
//! | `groups`, `flags` | all that starts with `(` |
//! | `escapes`, `class` | all that starts with `\` or `[` |
//! | `sets`, `properties`, `case` | the sets that have names, and letter case |
//! | `assertions` | anchors, word boundaries and look-behind |
//! | `units` | sets of units of UTF-16, as expressions over characters |

mod assertions;
mod case;
mod class;
mod cursor;
mod differences;
mod escapes;
mod flags;
mod groups;
mod parser;
mod properties;
mod repeat;
mod sets;
mod units;

use std::ops::Range;

pub(super) use parser::parse;

use super::{Fault, FaultKind, Unit};
use crate::error::named_choices;

/// Whose syntax and meaning a regex has. See [`Patterns::dialect`](crate::Patterns::dialect).
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Dialect {
    /// The `regex` crate.
    #[default]
    Rust,
    /// `new RegExp(pattern)` in ECMAScript 2023, with the web's legacy syntax.
    JavaScript,
    /// The module `re` of Python 3.11, on `str`.
    Python,
    /// PCRE2 10.42 in UTF mode, without UCP. Over bytes it is without UTF.
    Pcre,
    /// The package `regexp` of Go.
    Go,
}

impl Dialect {
    /// Every dialect. Saved matchers hold the places in this list.
    pub const ALL: &'static [Self] =
        &[Self::Rust, Self::JavaScript, Self::Python, Self::Pcre, Self::Go];

    /// The name that `--dialect` and [`str::parse`] take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::JavaScript => "javascript",
            Self::Python => "python",
            Self::Pcre => "pcre",
            Self::Go => "go",
        }
    }
}

named_choices!(Dialect, "dialect");

/// What to make of a pattern.
#[derive(Clone, Copy)]
pub(super) struct Request {
    pub(super) dialect: Dialect,
    pub(super) unit: Unit,
    pub(super) line_terminator: u8,
    pub(super) keeps_groups: bool,
    /// The number of the pattern, for its sites.
    pub(super) source: usize,
}

/// What an engine takes, and no automaton can honour.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
enum Construct {
    Backreference,
    Recursion,
    Conditional,
    Callout,
    Verb,
    NonAtomicAround,
    CharacterName,
    SearchStart,
    KeepOut,
    Cluster,
    CodeUnit,
    Property,
    Template,
    SetNotation,
}

impl Construct {
    fn at(self, span: Range<usize>) -> Fault {
        let (name, help) = match self {
            Self::Backreference => {
                ("a backreference", "no DFA can match one in general: write out the cases")
            }
            Self::Recursion => (
                "recursion, or a call of a group,",
                "write the group's pattern in its place, as deep as you need",
            ),
            Self::Conditional => ("a conditional", "write the cases as alternatives"),
            Self::Callout => ("a callout", "remove it"),
            Self::Verb => (
                "a backtracking verb, or a setting in `(*…)`,",
                "spell out the cases; the settings are those of UTF mode, without UCP",
            ),
            Self::NonAtomicAround => ("a non-atomic look-around", "write `(?=…)` or `(?<=…)`"),
            Self::CharacterName => {
                (r"a character name in `\N{…}`", r"write the character, or its code in `\U…`")
            }
            Self::SearchStart => (
                r"`\G`",
                r"write `\A` for the start of the text; `match_at` anchors a match elsewhere",
            ),
            Self::KeepOut => {
                (r"`\K`", "put what follows it in a group, or what precedes it in a look-behind")
            }
            Self::Cluster => {
                (r"`\X`", r"`\P{M}\p{M}*` is a character with its marks, though not every cluster")
            }
            Self::CodeUnit => (r"`\C`", "write `(?s:.)`, and use `--bytes`"),
            Self::Property => ("this Unicode property", "write out its ranges"),
            Self::SetNotation => (
                "the flag `v`",
                "write `u`, which differs only inside classes and for properties of strings",
            ),
            Self::Template => ("the flag `t`", "remove it"),
        };
        let message = format!("{name} is not supported");
        Fault { span, message, help: help.to_owned(), kind: FaultKind::Unsupported }
    }
}
