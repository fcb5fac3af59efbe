//! JSON, with the value of each token.

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[regex(r"[\[{]")]
    Open,
    #[regex(r"[\]}]")]
    Close,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?", |it| it.slice().parse().ok())]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    String(&'s str),
}

impl Token<'_> {
    pub fn number(self) -> usize {
        match self {
            Self::Open => 0,
            Self::Close => 1,
            Self::Colon => 2,
            Self::Comma => 3,
            Self::Null => 4,
            Self::Bool(value) => value.into(),
            Self::Number(value) => value.to_bits() as usize,
            Self::String(text) => text.len(),
        }
    }
}
