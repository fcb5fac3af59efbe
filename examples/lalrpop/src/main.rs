//! A generated lexer that feeds lalrpop: `cargo run -- '2 * (3 + 4)'`.

include!(concat!(env!("OUT_DIR"), "/nerode.rs"));
lalrpop_util::lalrpop_mod!(sums);

use std::process::ExitCode;

fn main() -> ExitCode {
    let text: String = std::env::args().skip(1).collect();
    // lalrpop takes each token between its start and its end.
    let tokens = tokens::Lexer::new(&text).map(|item| item.map(|it| (it.start, it.kind, it.end)));
    match sums::SumParser::new().parse(&text, tokens) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
