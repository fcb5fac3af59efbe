//! Capture groups, and what is built on them. `spans` has their layout, and `tagged` finds them.

pub mod pieces;
pub mod spans;
pub mod tagged;
pub mod template;
pub mod text;
