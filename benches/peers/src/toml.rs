//! `toml.nerode` in logos.

use logos::Logos;

#[derive(Clone, Copy, Logos)]
#[logos(skip r"[ \t\r]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
pub enum Token {
    #[token("\n")]
    Newline,
    #[regex(r"[\[{]")]
    Open,
    #[regex(r"[\]}]")]
    Close,
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[regex("[A-Za-z0-9_+:-]+")]
    Word,
    #[regex(r#""([^"\\\n]|\\.)*"|'[^'\n]*'"#)]
    String,
    #[regex(r#""""([^"\\]|\\(?s:.)|"[^"]|""[^"])*""""#)]
    Long,
}
