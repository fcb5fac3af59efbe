//! From patterns to our own expression tree.
//!
//! `regex-syntax` parses the default dialect, and `dialect` the others. This stage adds what later ones need: the place of each
//! repetition, sets of symbols that are characters or bytes, and assertions as relations.

mod advice;
mod context;
mod dialect;
mod expr;
mod fragment;
mod hints;
mod identifier;
mod look;
mod options;
mod parse;
#[cfg(feature = "cli")]
mod sensitivity;
mod symbols;
mod utf8;

pub(crate) use advice::Host;
#[cfg(feature = "lexer")]
pub(crate) use advice::{first_assertion, surrogate_pair};
pub(crate) use context::Context;
pub use dialect::Dialect;
pub(crate) use expr::{Around, Direction, EmptyRound, Expr, ExprKind, Group, Half, Repeat, Site};
pub(crate) use fragment::{Fragment, Move};
pub(crate) use hints::hints;
#[cfg(feature = "lexer")]
pub(crate) use hints::possessives;
pub(crate) use identifier::{field_name, name_fault, normalized};
pub(crate) use look::{Look, symbols_of};
pub use options::Options;
pub(crate) use parse::{Fault, FaultKind, Parser, named_set, symbols_named};
#[cfg(feature = "cli")]
pub use sensitivity::Sensitivity;
pub(crate) use symbols::{Symbol, SymbolSet, Unit};
