//! What this crate does and logos does not.

use nerode_logos::{Lexer, Logos};
use nerode_runtime::meter;

#[test]
fn time_is_linear_in_the_input() {
    #[derive(Logos)]
    #[logos(crate = nerode_logos)]
    enum Token {
        #[token("x")]
        #[token("y", |it| it.bump(1))]
        Short,
        #[regex("[xy]+z")]
        Long,
    }
    for unit in ["xx", "yx"] {
        let text = unit.repeat(10_000);
        let (limit, mut count) = (40 * text.len(), 0);
        let steps = meter::measure(limit, || count = Token::lexer(&text).flatten().count());
        assert_eq!(count, if unit == "xx" { 20_000 } else { 10_000 });
        assert!((text.len()..limit).contains(&steps.total()), "{steps:?}");
    }
}

#[test]
fn no_input_overflows_the_stack() {
    #[derive(Debug, Logos, PartialEq)]
    #[logos(crate = nerode_logos, skip " ", skip("_", |_| ()))]
    enum Token {
        #[regex(r#""([^"\\]|\\.)*""#)]
        Text,
    }
    let text = format!("{}\"{}\"", " _".repeat(500_000), r"a\n".repeat(500_000));
    let lex = move || Token::lexer(&text).collect::<Vec<_>>();
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(lex).unwrap();
    assert_eq!(thread.join().unwrap(), [Ok(Token::Text)]);
}

#[test]
fn more_patterns_and_callbacks_are_taken() {
    #[derive(Debug, Logos, PartialEq)]
    #[logos(crate = nerode_logos, skip("[ z]", ignore(case)))]
    enum Token<const N: usize> {
        #[regex("#.*")]
        Note,
        #[regex(r"(?m)^é\b")]
        First,
        #[regex("[0-9]", |it| (N * 2) + it.slice().len(), priority = 5)]
        #[regex("-[0-9]+", |it| { let n: u8 = it.slice()[1..].parse().ok()?; Some(n.into()) })]
        Number(usize),
    }
    let items: Vec<_> = Token::<3>::lexer("é Z1-2é#x").collect();
    let [first, note] = [Token::First, Token::Note].map(Ok);
    assert_eq!(items, [first, Ok(Token::Number(7)), Ok(Token::Number(2)), Err(()), note]);
}

#[test]
fn the_end_of_partial_input_is_not_the_end_of_the_text() {
    #[derive(Debug, Logos, PartialEq)]
    #[logos(crate = nerode_logos)]
    enum Token {
        #[regex("a$")]
        Last,
    }
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::Last)));
    assert_eq!(Lexer::<Token>::new_partial("a").next(), None);
}

#[test]
fn an_enum_with_no_rules_gives_errors() {
    #[derive(Debug, Logos, PartialEq)]
    #[logos(crate = nerode_logos)]
    enum Token {}
    assert!(Token::lexer("aé").spanned().eq([(Err(()), 0..1), (Err(()), 1..3)]));
}
