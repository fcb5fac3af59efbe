//! `grammars/rust.nerode` in logos, with callbacks for what its patterns cannot say.

use logos::{FilterResult, Lexer, Logos};

#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"\p{Pattern_White_Space}+")]
#[logos(skip(r"//([^/!\n][^\n]*|//[^\n]*)?", allow_greedy = true))]
#[logos(subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*")]
#[logos(subpattern decimal = "[0-9][0-9_]*")]
#[logos(subpattern exponent = "[eE][+-]?_*(?&decimal)")]
pub enum Token {
    #[regex(r"//(![^\n]*|/([^/\n][^\n]*)?)", allow_greedy = true)]
    #[token("/*", block_comment)]
    DocComment,
    #[token("as")]
    As,
    #[token("async")]
    Async,
    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("crate")]
    Crate,
    #[token("dyn")]
    Dyn,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("false")]
    False,
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("impl")]
    Impl,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("match")]
    Match,
    #[token("mod")]
    Mod,
    #[token("move")]
    Move,
    #[token("mut")]
    Mut,
    #[token("pub")]
    Pub,
    #[token("ref")]
    Ref,
    #[token("return")]
    Return,
    #[token("self")]
    SelfValue,
    #[token("Self")]
    SelfType,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
    #[token("super")]
    Super,
    #[token("trait")]
    Trait,
    #[token("true")]
    True,
    #[token("type")]
    Type,
    #[token("unsafe")]
    Unsafe,
    #[token("use")]
    Use,
    #[token("where")]
    Where,
    #[token("while")]
    While,
    #[token("_", priority = 3)]
    Underscore,
    #[regex("(r#)?(?&name)")]
    Name,
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))(?&name)?", priority = 9)]
    Float,
    #[regex("(?&decimal)(?&name)?", integer)]
    Integer,
    #[regex(r"b?'([^'\\\n]|\\[^\n][^'\n]*)'(?&name)?")]
    Char,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&name)?"#)]
    String,
    #[regex(r#"[bc]?r#{0,6}""#, raw_string)]
    RawString,
    #[regex(r#"[bc]?r#{7,}""#)]
    RawStringOpen,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("!")]
    Bang,
    #[token("&")]
    And,
    #[token("|")]
    Or,
    #[token("~")]
    Tilde,
    #[token("&&")]
    AndAnd,
    #[token("||")]
    OrOr,
    #[token("<<")]
    Shl,
    #[token(">>")]
    Shr,
    #[token("+=")]
    PlusEq,
    #[token("-=")]
    MinusEq,
    #[token("*=")]
    StarEq,
    #[token("/=")]
    SlashEq,
    #[token("%=")]
    PercentEq,
    #[token("^=")]
    CaretEq,
    #[token("&=")]
    AndEq,
    #[token("|=")]
    OrEq,
    #[token("<<=")]
    ShlEq,
    #[token(">>=")]
    ShrEq,
    #[token("=")]
    Eq,
    #[token("==")]
    EqEq,
    #[token("!=")]
    Ne,
    #[token("<")]
    Lt,
    #[token("<=")]
    Le,
    #[token(">")]
    Gt,
    #[token(">=")]
    Ge,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token(",")]
    Comma,
    #[token(";")]
    Semi,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token("->")]
    Arrow,
    #[token("?")]
    Question,
    #[token("..")]
    DotDot,
    #[token("..=")]
    DotDotEq,
    #[token("=>")]
    FatArrow,
    #[token("@")]
    At,
    #[token("#")]
    Pound,
    #[token("$")]
    Dollar,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
}

fn block_comment(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    let (rest, mut at, mut depth) = (lexer.remainder().as_bytes(), 0, 1);
    while depth > 0 {
        (at, depth) = match rest[at..] {
            [b'/', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'/', ..] => (at + 2, depth - 1),
            [_, ..] => (at + 1, depth),
            [] => return FilterResult::Error(()),
        };
    }
    lexer.bump(at);
    match rest {
        [b'*', b'*' | b'/', ..] => FilterResult::Skip,
        [b'!' | b'*', ..] => FilterResult::Emit(()),
        _ => FilterResult::Skip,
    }
}

/// Takes the dot of `1.` too, unless a range or a name follows.
fn integer(lexer: &mut Lexer<'_, Token>) -> Token {
    let Some(after) = lexer.remainder().strip_prefix('.') else { return Token::Integer };
    let is_decimal = lexer.slice().bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
    if !is_decimal || after.starts_with(|c: char| c == '.' || c == '_' || c.is_alphabetic()) {
        return Token::Integer;
    }
    lexer.bump(1);
    Token::Float
}

fn raw_string(lexer: &mut Lexer<'_, Token>) -> bool {
    let close = &"\"######"[..=lexer.slice().matches('#').count()];
    lexer.remainder().find(close).map(|at| lexer.bump(at + close.len())).is_some()
}
