//! A small language like C, whose callbacks count lines, parse numbers and take comments by hand.

use logos::{Lexer, Logos, Skip};

#[derive(Logos)]
#[logos(extras = usize, skip r"[ \t\r]+")]
#[logos(skip("\n", |it| it.extras += 1))]
#[logos(skip("/\\*", |it| pass(it, "*/")))]
#[logos(skip("//", |it| pass(it, "\n")))]
pub enum Token<'s> {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[regex("for|while")]
    Loop,
    #[token("return")]
    Return,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[token(";", |it| it.extras)]
    End(usize),
    #[regex(r"[-+*/%<>=!&|^]=?|->|&&|\|\||[.,:?~#\\]", |it| it.slice().as_bytes()[0])]
    Sign(u8),
    #[regex("[0-9]+", |it| it.slice().parse().ok())]
    Integer(u64),
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)'"#, |it| &it.slice()[1..it.span().len() - 1])]
    Text(&'s str),
}

fn pass<'s>(lexer: &mut Lexer<'s, Token<'s>>, end: &str) -> Result<Skip, ()> {
    lexer.bump(lexer.remainder().find(end).ok_or(())? + end.len());
    Ok(Skip)
}

impl Token<'_> {
    pub fn number(self) -> usize {
        match self {
            Self::If => 0,
            Self::Else => 1,
            Self::Loop => 2,
            Self::Return => 3,
            Self::Open => 4,
            Self::Close => 5,
            Self::End(line) => line,
            Self::Sign(first) => first.into(),
            Self::Integer(value) => value as usize,
            Self::Name(text) | Self::Text(text) => text.len(),
        }
    }
}
