//! What a lexer has been given.

/// The text so far. Unless it `is_last`, it does not end inside a character.
#[derive(Clone, Copy)]
pub struct Input<'t> {
    pub text: &'t [u8],
    pub is_last: bool,
}
