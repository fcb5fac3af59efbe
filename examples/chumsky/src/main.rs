//! A generated lexer that feeds chumsky: `cargo run -- '(a (b c))'` prints the lists in brackets.

include!(concat!(env!("OUT_DIR"), "/nerode.rs"));

use std::process::ExitCode;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use tokens::Kind;

fn lists<'t, I>(text: &'t str) -> impl Parser<'t, I, String, extra::Err<Rich<'t, Kind>>>
where
    I: ValueInput<'t, Token = Kind, Span = SimpleSpan>,
{
    recursive(|item| {
        let atom = just(Kind::Atom).to_span().map(|at: SimpleSpan| text[at.into_range()].into());
        let items = item.repeated().collect::<Vec<String>>();
        let list = items.delimited_by(just(Kind::Open), just(Kind::Close));
        atom.or(list.map(|items| format!("[{}]", items.join(", "))))
    })
}

fn main() -> ExitCode {
    let text: String = std::env::args().skip(1).collect();
    // chumsky takes each token with its span, and a span for the end of the input.
    let tokens = tokens::Lexer::new(&text).flatten().map(|it| (it.kind, it.span().into()));
    let input = Stream::from_iter(tokens).map((text.len()..text.len()).into(), |pair| pair);
    let (output, errors) = lists(&text).parse(input).into_output_errors();
    errors.iter().for_each(|error| eprintln!("{}: {error}", error.span()));
    output.iter().for_each(|output| println!("{output}"));
    if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
