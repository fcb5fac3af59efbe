//! The procedural macros behind `nerode-regex`: a literal in, the programs that nerode prints out.
//!
//! They are no part of the interface. Use `regex!` from that crate.

#![forbid(unsafe_code)]

use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// The items for a pattern over characters. The static `PATTERN` is one of them.
#[doc(hidden)]
#[proc_macro]
pub fn over_characters(literal: TokenStream) -> TokenStream {
    expand(literal, false)
}

/// The same over bytes.
#[doc(hidden)]
#[proc_macro]
pub fn over_bytes(literal: TokenStream) -> TokenStream {
    expand(literal, true)
}

fn expand(input: TokenStream, bytes: bool) -> TokenStream {
    let token = first_token(input);
    let span = token.as_ref().map_or_else(Span::call_site, TokenTree::span);
    let items = match token.map(|token| litrs::StringLit::parse(token.to_string())) {
        Some(Ok(literal)) => {
            nerode::__regex::pattern_items(literal.value(), bytes, cfg!(debug_assertions))
                .map_err(report)
        }
        _ => Err("a pattern has to be a string literal".to_owned()),
    };
    match items {
        Ok(items) => items.parse().expect("nerode prints valid Rust"),
        Err(message) => failure(&message, span),
    }
}

/// The first token, from inside the invisible group in which `macro_rules!` passes a literal on.
fn first_token(input: TokenStream) -> Option<TokenTree> {
    match input.into_iter().next()? {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            first_token(group.stream())
        }
        token => Some(token),
    }
}

/// Each piece of nerode's advice that names a flag, with what to tell the user of a macro instead.
const REWORDINGS: [(&str, &str); 5] = [
    ("`--bytes` (`Compiler::bytes`)", "`bytes::regex!`"),
    ("use `--bytes`", "use `bytes::regex!`"),
    ("use `&` or `-` with `--expr`", "test it with a second regex"),
    ("raise the limit with `--max-memory` (`Compiler::max_memory`)", RAISE),
    ("raise the limit with `--max-states` (`Compiler::max_states`)", RAISE),
];
const RAISE: &str = "try `Regex::new`, which needs no whole DFA";

/// Our report, with its underline and its advice, less the word that rustc puts before it.
fn report(error: nerode::Error) -> String {
    let mut report = error.to_string();
    for help in error.diagnostics().into_iter().filter_map(nerode::Diagnostic::help) {
        let reword = |help: String, (old, new)| help.replace(old, new);
        report = report.replace(help, &REWORDINGS.into_iter().fold(help.to_owned(), reword));
    }
    report.strip_prefix("error: ").unwrap_or(&report).to_owned()
}

/// A `PATTERN` whose value is an error at `span`, so that no second error says that it is missing.
fn failure(message: &str, span: Span) -> TokenStream {
    let mut tokens: TokenStream =
        "pub static PATTERN: linked::pattern::Pattern =".parse().expect("it is valid Rust");
    let message = TokenTree::from(Literal::string(message));
    let call: [TokenTree; 3] = [
        Ident::new("compile_error", span).into(),
        Punct::new('!', Spacing::Alone).into(),
        Group::new(Delimiter::Brace, message.into()).into(),
    ];
    tokens.extend(call.map(|mut token| {
        token.set_span(span);
        token
    }));
    tokens.extend([TokenTree::from(Punct::new(';', Spacing::Alone))]);
    tokens
}
