//! The interface of logos, on the minimal DFAs of nerode.
//!
//! ```
//! # use nerode_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Debug, Logos, PartialEq)]
//! # #[logos(crate = nerode_logos)]
//! #[logos(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
//!     Number(u8),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("let été 42 999").collect();
//! assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("été")), Ok(Token::Number(42)), Err(())]);
//! ```
//!
//! The longest match wins, and among those the rule with the highest priority. The page `docs/logos.md`
//! in the package `nerode` has all the attributes, and what a callback may return.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![warn(missing_docs, clippy::undocumented_unsafe_blocks)]

#[cfg(feature = "std")]
extern crate std;

mod callback;
mod lexer;
mod memory;
pub mod source;
mod spanned;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use lexer::{Lexer, Span};
#[cfg(feature = "export_derive")]
pub use nerode_macros::Logos;
pub use source::Source;
pub use spanned::SpannedIter;

/// A type of token, usually by `derive(Logos)` on an enum.
pub trait Logos<'source>: Sized {
    /// The state that callbacks share, from `#[logos(extras = …)]`. It is `()` by default.
    type Extras;
    /// The input: `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;
    /// From `#[logos(error = …)]`, and `()` by default. Text that no rule matches gives its default.
    type Error: Default + Clone + PartialEq + core::fmt::Debug + 'source;

    /// Takes the next token. Call [`Iterator::next`] on the lexer, which calls this.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// The same with a first value for [`Lexer::extras`].
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// What the derive expands to calls of. It is no part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use nerode_runtime as runtime;

    pub use crate::callback::{Action, ForSkip, ForVariant, call};
    pub use crate::lexer::advance;
    pub use crate::memory::Words;
}
