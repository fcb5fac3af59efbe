//! The time that generated code adds to a user's build.

pub mod lexers;
pub mod patterns;
