//! Lexing by longest match, on a whole text or on one that arrives in pieces.

#[doc(hidden)]
pub mod apply;
#[doc(hidden)]
pub mod buffer;
#[doc(hidden)]
pub mod cursor;
#[doc(hidden)]
pub mod dead_end;
pub mod error;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod interleave;
#[doc(hidden)]
pub mod look_ahead;
#[doc(hidden)]
pub mod modes;
pub mod position;
#[doc(hidden)]
pub mod resumable;
#[doc(hidden)]
pub mod rules;
#[doc(hidden)]
pub mod stream;
pub mod text;
#[doc(hidden)]
pub mod whole;
