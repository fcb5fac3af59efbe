//! `regex!`: a literal in, the items of one pattern out.

use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

use crate::profile::is_optimized;
use crate::report::{Rewording, report};

const REWORDINGS: [Rewording; 6] = [
    ("`--bytes` (`Compiler::bytes`)", "`bytes::regex!`"),
    ("use `--bytes`", "use `bytes::regex!`"),
    ("use `&` or `-` with `--expr`", "test it with a second regex"),
    ("`&` or `-` with `--expr` require or exclude a second pattern for", "a second regex can test"),
    ("raise the limit with `--max-memory` (`Compiler::max_memory`)", RAISE),
    ("raise the limit with `--max-states` (`Compiler::max_states`)", RAISE),
];
const RAISE: &str = "try `Regex::new`, which needs no whole DFA";

pub(crate) fn expand(input: TokenStream, bytes: bool) -> TokenStream {
    let token = first_token(input);
    let span = token.as_ref().map_or_else(Span::call_site, TokenTree::span);
    let items = match token.map(|token| litrs::StringLit::parse(token.to_string())) {
        Some(Ok(literal)) => nerode::__regex::pattern_items(literal.value(), bytes, is_optimized())
            .map_err(|error| report(&error, error.diagnostics(), &REWORDINGS)),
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
