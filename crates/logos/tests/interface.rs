//! What both crates must do alike. `subject` is one of them.

use std::num::ParseIntError;

use super::subject::{self, Filter, FilterResult, Lexer, Logos, Skip, Source};

/// Each item with its text, as `A:a Err(()):?`.
fn shown<'s, T>(lexer: Lexer<'s, T>) -> String
where
    T: Logos<'s, Source = str> + std::fmt::Debug,
{
    let source = lexer.source();
    let show = |(item, span): (Result<T, _>, subject::Span)| match item {
        Ok(token) => format!("{token:?}:{}", &source[span]),
        Err(error) => format!("Err({error:?}):{}", &source[span]),
    };
    lexer.spanned().map(show).collect::<Vec<_>>().join(" ")
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    At(usize),
    Number,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn callbacks_of_variants_with_a_field() {
    fn halve<'s>(lexer: &Lexer<'s, Token<'s>>) -> FilterResult<usize, Fault> {
        match lexer.slice().len() {
            1 => FilterResult::Skip,
            2 => FilterResult::Emit(1),
            _ => FilterResult::Error(Fault::At(lexer.span().start)),
        }
    }
    #[derive(Debug, Logos)]
    #[logos(crate = subject, error = Fault, skip " ")]
    #[expect(dead_code, reason = "the fields are only shown")]
    enum Token<'a> {
        #[regex("a+")]
        Slice(&'a str),
        #[regex("b+", |it| it.slice().len())]
        Plain(usize),
        #[regex("[0-9]+", |it| it.slice().parse())]
        #[regex("#[0-9]+", callback = |it| it.slice()[1..].parse().ok())]
        Byte(u8),
        #[regex("c+", |it| if it.slice() == "c" { Filter::Skip } else { Filter::Emit('c') })]
        Filtered(char),
        #[regex("d+", halve)]
        Half(usize),
    }
    assert_eq!(
        shown(Token::lexer("aa bbb 7 777 #7 #777 c cc d dd ddd ?")),
        "Slice(\"aa\"):aa Plain(3):bbb Byte(7):7 Err(Number):777 Byte(7):#7 Err(Unknown):#777 \
         Filtered('c'):cc Half(1):dd Err(At(31)):ddd Err(Unknown):?"
    );
}

#[test]
fn callbacks_of_bare_variants_and_of_skips() {
    fn other() -> FilterResult<Token, Fault> {
        FilterResult::Emit(Token::Other)
    }
    fn short<T>(lexer: &Lexer<'_, Token>, value: T) -> Result<T, Fault> {
        if lexer.slice().len() == 1 { Ok(value) } else { Err(Fault::Number) }
    }
    #[derive(Debug, Logos)]
    #[logos(crate = subject, extras = usize, error(Fault, |it| Fault::At(it.span().end)))]
    #[logos(skip(" ", |it| it.extras += 1))]
    #[logos(skip("_", subject::skip))]
    #[logos(skip("x+", |it| short(it, ())))]
    #[logos(skip("y+", callback = |it| short(it, Skip)))]
    enum Token {
        #[token("a", |_| ())]
        #[regex("b+", |it| it.slice() == "b")]
        #[token("c", |_| Skip)]
        #[regex("d+", |it| short(it, Skip))]
        #[token("e", |_| Token::Other)]
        #[regex("f+", |it| short(it, Token::Other))]
        #[token("g", |_| Filter::Emit(Token::Other))]
        #[token("h", |_| other())]
        #[regex("i+", |it| short(it, ()).ok())]
        Bare,
        Other,
    }
    assert_eq!(
        shown(Token::lexer("abcdefghixy_?bbddffiixxyy")),
        "Bare:a Bare:b Other:e Other:f Other:g Other:h Bare:i Err(At(13)):? Err(At(15)):bb \
         Err(Number):dd Err(Number):ff Err(At(21)):ii Err(Number):xx Err(Number):yy"
    );
    let mut lexer = Token::lexer_with_extras("a  a ", 10);
    assert_eq!((lexer.by_ref().count(), lexer.extras, lexer.span()), (2, 13, 5..5));
}

#[test]
fn priorities_subpatterns_and_case() {
    #[derive(Debug, Logos)]
    #[logos(crate = subject, skip " ", subpattern digit = "[0-9]", subpattern two = "(?&digit){2}")]
    enum Token {
        #[regex(r"[a-zé0-9]+", priority = 1)]
        Word,
        #[regex("(?&digit)+")]
        Number,
        #[regex("(?&two)")]
        Pair,
        #[token("été", ignore(case))]
        Summer,
        #[regex("<.+?>", allow_greedy = true)]
        Tag,
    }
    assert_eq!(
        shown(Token::lexer("4 42 420 4a ÉtÉ étés <a> <b>")),
        "Number:4 Pair:42 Number:420 Word:4a Summer:ÉtÉ Word:étés Tag:<a> <b>"
    );
}

#[test]
fn generics_and_lifetimes() {
    #[derive(Debug, Logos, PartialEq)]
    #[logos(crate = subject, type S = &str, type N = u64, extras = Vec<&'s str>)]
    enum Typed<S, N> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |it| { it.extras.push(it.slice()); it.slice().parse().ok() })]
        Number(N),
    }
    let mut lexer = Typed::lexer("ab12");
    assert!(lexer.by_ref().eq([Ok(Typed::Word("ab")), Ok(Typed::Number(12))]));
    assert_eq!(lexer.extras, ["12"]);

    #[derive(Debug, Logos, PartialEq)]
    #[logos(crate = subject, lifetime = 'text, extras = &'table [u8])]
    enum Two<'table, 'text> {
        #[token("a")]
        Text(&'text str),
        #[token("b", |it| it.extras)]
        Table(&'table [u8]),
    }
    assert!(Two::lexer_with_extras("ab", &[7]).eq([Ok(Two::Text("a")), Ok(Two::Table(&[7]))]));

    #[derive(Debug, Logos, PartialEq)]
    #[logos(crate = subject, lifetime = none, extras = &'s str)]
    enum Apart<'s> {
        #[token("a", |it| it.extras)]
        Name(&'s str),
    }
    let token = Apart::lexer_with_extras(&String::from("a"), "kept").next();
    assert_eq!(token, Some(Ok(Apart::Name("kept"))));
}

#[test]
fn bytes() {
    #[derive(Debug, Logos, PartialEq)]
    #[logos(crate = subject, utf8 = false)]
    enum Token<'s> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"[\x00-\x1F]+")]
        Low(&'s [u8]),
        #[regex(r"\p{Greek}")]
        Greek,
    }
    let items: Vec<_> = Token::lexer(b"\xCA\xFE\0\x01\xCE\xBB\xCA\xFF").spanned().collect();
    let tokens = [(Token::Magic, 0..2), (Token::Low(b"\0\x01"), 2..4), (Token::Greek, 4..6)];
    assert_eq!(items[..3], tokens.map(|(token, span)| (Ok(token), span)));
    assert_eq!(items[3..], [(Err(()), 6..7), (Err(()), 7..8)]);
}

#[derive(Clone, Debug, Logos, PartialEq)]
#[logos(crate = subject, extras = u8, skip " ")]
enum Outer {
    #[regex("[a-zé]+")]
    Word,
    #[token("\"", quoted)]
    Quoted(usize),
}

#[derive(Clone, Debug, Logos, PartialEq)]
#[logos(crate = subject, extras = u8)]
enum Inner {
    #[regex(r#"[^"]"#)]
    Character,
    #[token("\"")]
    End,
}

fn quoted(lexer: &mut Lexer<'_, Outer>) -> usize {
    let mut inner = lexer.clone().morph::<Inner>();
    let count = inner.by_ref().take_while(|it| *it == Ok(Inner::Character)).count();
    *lexer = inner.morph();
    count
}

#[test]
fn a_lexer_is_cloned_morphed_and_bumped() {
    let text = "ab \"c d\" ".repeat(3000);
    let expected = [Ok(Outer::Word), Ok(Outer::Quoted(3))].into_iter().cycle().take(6000);
    assert!(Outer::lexer(&text).eq(expected));

    let mut lexer = Outer::lexer_with_extras("ab cd é", 1);
    lexer.next();
    lexer.bump(2);
    assert_eq!((lexer.slice(), lexer.remainder(), lexer.source().len()), ("ab c", "d é", 8));
    assert_eq!(shown(lexer.clone()), "Word:d Word:é");
    assert_eq!(format!("{lexer:?}"), "Lexer { source: \"ab cd é\", extras: 1, .. }");
    assert_eq!(lexer.clone().morph_with_extras::<Inner>(5).extras, 5);
    assert_eq!(lexer.clone().morph_map_extras::<Inner, _>(|it| it + 1).extras, 2);
    assert_eq!(lexer.clone().morph_default_extras::<Inner>().span(), 0..4);
    let mut spanned = lexer.clone().spanned();
    spanned.bump(1);
    assert_eq!(spanned.clone().next(), Some((Ok(Outer::Word), 6..8)));
    for len in [3, 5] {
        let mut lexer = lexer.clone();
        assert!(std::panic::catch_unwind(move || lexer.bump(len)).is_err());
    }
}

#[test]
fn partial_input_waits_for_a_token_that_could_grow() {
    let mut lexer = Lexer::<Outer>::new_partial("ab cd");
    assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Outer::Word)), None));
    assert_eq!((lexer.span(), lexer.remainder()), (3..3, "cd"));
    assert_eq!(shown(Lexer::<Inner>::partial_with_extras("a\"", 0)), "Character:a End:\"");
}

#[test]
fn sources() {
    let (text, bytes) = (String::from("aé"), &b"abc"[..]);
    assert_eq!(
        (text.read::<u8>(0), text.read(1), text.read::<&[u8; 3]>(1)),
        (Some(97), Some(b"\xC3\xA9"), None)
    );
    assert_eq!((Source::slice(&text, 1..3), Source::slice(&text, 1..2)), (Some("é"), None));
    assert_eq!(
        (text.find_boundary(2), text.is_boundary(2), text.is_boundary(4)),
        (3, false, false)
    );
    assert_eq!(
        (bytes.find_boundary(2), bytes.is_boundary(3), bytes.read::<u8>(usize::MAX)),
        (2, true, None)
    );
}

#[test]
fn an_enum_may_take_the_names_of_the_prelude() {
    #[derive(Debug, Logos, PartialEq)]
    #[logos(crate = subject)]
    enum Name {
        #[token("n")]
        None,
        #[token("s")]
        Some,
        #[token("o")]
        Ok,
    }
    use Name::*;
    assert!(Name::lexer("nso").flatten().eq([None, Some, Ok]));
}

#[test]
#[expect(non_upper_case_globals, reason = "the names are those of plain variables")]
fn a_closure_may_hold_statements_and_no_name_collides() {
    const kind: usize = 1;
    const item: usize = 2;
    #[derive(Debug, Logos)]
    #[logos(crate = subject, extras = usize)]
    #[expect(dead_code, reason = "the field is only shown")]
    enum Token {
        #[token("a", |it| it.bump(kind);)]
        Pair,
        #[token("b", |it| it.extras += item; it.extras)]
        Count(usize),
        #[token("c", |_| (item + 1))]
        Three(usize),
    }
    // `assert_eq!` has a variable `kind` of its own.
    let tokens = shown(Token::lexer("axbbc"));
    assert!(tokens == "Pair:ax Count(2):b Count(4):b Three(3):c", "{tokens}");
}
