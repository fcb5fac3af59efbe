//! The procedural macros behind `nerode-regex` and `nerode-logos`: patterns in, the programs that
//! nerode prints out.
//!
//! They are no part of the interface. Use `regex!` and `derive(Logos)` from those crates.

#![forbid(unsafe_code)]

#[cfg(feature = "logos")]
mod logos;
mod profile;
mod regex;
mod report;

use proc_macro::TokenStream;

/// The items for a pattern over characters. The static `PATTERN` is one of them.
#[doc(hidden)]
#[proc_macro]
pub fn over_characters(literal: TokenStream) -> TokenStream {
    regex::expand(literal, false)
}

/// The same over bytes.
#[doc(hidden)]
#[proc_macro]
pub fn over_bytes(literal: TokenStream) -> TokenStream {
    regex::expand(literal, true)
}

/// Makes a lexer of an enum whose variants have `#[token("…")]` and `#[regex("…")]`.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(error, extras, logos, regex, token))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    logos::expand(item.into()).into()
}
