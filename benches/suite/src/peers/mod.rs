//! The same lexers in logos, with the variants in the order of our kinds. As its manual advises,
//! white space and comments are `skip` patterns, and fixed text is `#[token]`.

pub mod c;
pub mod json;
pub mod rust;
pub mod words;
