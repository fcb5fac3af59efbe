//! `words.nerode` in logos.

use logos::Logos;

#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"\s+")]
pub enum Token {
    #[regex(r"\p{Alphabetic}+")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[^\s\p{Alphabetic}0-9]")]
    Other,
}
