//! The tokens of a grammar file.

use std::ops::Range;

use logos::{Lexer, Logos};

#[derive(Clone, Copy, Debug, Eq, Logos, PartialEq)]
#[logos(skip r"[\s\u{FEFF}]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
pub(super) enum Token {
    #[token("let")]
    Let,
    #[token("token")]
    Yield,
    #[token("skip")]
    Skip,
    #[token("more")]
    More,
    #[token("mode")]
    Mode,
    #[token("not")]
    Not,
    #[token("before")]
    Before,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    /// Each of these two tells whether it is closed.
    #[token("\"", literal)]
    Literal(bool),
    #[token("/", regex)]
    Regex(bool),
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token("->")]
    Arrow,
    #[token("*")]
    Star,
    #[token("+")]
    Plus,
    #[token("?")]
    Question,
    #[token("~")]
    Tilde,
    #[token("&")]
    And,
    #[token("-")]
    Minus,
    #[token("|")]
    Bar,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    Unknown,
    End,
}

/// The tokens of `source`, and [`Token::End`] just after the last.
pub(super) fn tokenize(source: &str) -> Vec<(Token, Range<usize>)> {
    let tokens = Token::lexer(source).spanned();
    let mut tokens: Vec<_> =
        tokens.map(|(token, span)| (token.unwrap_or(Token::Unknown), span)).collect();
    let end = tokens.last().map_or(0, |last| last.1.end);
    tokens.push((Token::End, end..end));
    tokens
}

/// The name and the span of each token of a grammar, to compare `grammars/nerode.nerode` with.
#[cfg(feature = "cli")]
pub fn token_spans(source: &str) -> Vec<(String, Range<usize>)> {
    let tokens = tokenize(source).into_iter().filter(|(token, _)| *token != Token::End);
    tokens.map(|(token, span)| (format!("{token:?}").replace("(true)", ""), span)).collect()
}

fn literal(lexer: &mut Lexer<'_, Token>) -> bool {
    let is_closed = close(lexer, |rest| Some(1).filter(|_| !rest.starts_with('"')));
    let mut after = Token::lexer(lexer.remainder());
    if is_closed
        && lexer.remainder().starts_with('i')
        && after.next().is_some()
        && after.slice() == "i"
    {
        lexer.bump(1);
    }
    is_closed
}

fn regex(lexer: &mut Lexer<'_, Token>) -> bool {
    let mut depth = 0usize;
    close(lexer, |rest| match rest.as_bytes() {
        [b'/', ..] if depth == 0 => None,
        [b'[', ..] => {
            depth += 1;
            // A `]` that comes first in a class stands for itself.
            Some(
                ["[^]", "[]"]
                    .iter()
                    .find(|open| rest.starts_with(**open))
                    .map_or(1, |open| open.len()),
            )
        }
        [b']', ..] => {
            depth = depth.saturating_sub(1);
            Some(1)
        }
        _ => Some(1),
    })
}

/// Takes the text up to the closing delimiter, and tells whether there is one. `step` sees the rest
/// at each unescaped character, and returns how many bytes to pass, or `None` at the delimiter.
///
/// Text that runs into the next statement ends with its first line instead, so that one missing
/// delimiter is one error.
fn close(lexer: &mut Lexer<'_, Token>, mut step: impl FnMut(&str) -> Option<usize>) -> bool {
    let text = lexer.remainder();
    let mut at = 0;
    while at < text.len() {
        match text.get(at..) {
            Some(rest) if rest.strip_prefix('\n').is_some_and(starts_statement) => break,
            Some(rest) if rest.starts_with('\\') => at += 2,
            Some(rest) => match step(rest) {
                Some(len) => at += len,
                None => {
                    lexer.bump(at + 1);
                    return true;
                }
            },
            None => at += 1,
        }
    }
    lexer.bump(text.find('\n').unwrap_or(text.len()));
    false
}

fn starts_statement(text: &str) -> bool {
    let line = text.split('\n').next().unwrap_or_default();
    let Some((head, _)) = line.split_once(['=', '{']) else { return false };
    matches!(
        head.split_whitespace().collect::<Vec<_>>()[..],
        ["let" | "token" | "skip" | "more" | "mode", _]
    )
}
