//! The parts that several attributes share: lists, patterns and callbacks.

use nerode::__logos::Spelling;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Error, Lit, LitByteStr, LitStr, Token, token};

/// Reads each item of a list with commas. After a faulty one it goes on from the next comma.
pub(super) fn each(
    input: ParseStream<'_>,
    errors: &mut Vec<Error>,
    mut item: impl FnMut(ParseStream<'_>, &mut Vec<Error>) -> syn::Result<()>,
) -> syn::Result<()> {
    let is_at_end = || input.is_empty() || input.peek(Token![,]);
    while !input.is_empty() {
        match item(input, errors) {
            Ok(()) if !is_at_end() => errors.push(input.error("expected `,`")),
            Ok(()) => {}
            Err(error) => errors.push(error),
        }
        while !is_at_end() {
            input.parse::<TokenTree>()?;
        }
        input.parse::<Option<Token![,]>>()?;
    }
    Ok(())
}

/// Reads what is between parentheses. An error there is the only one about them.
pub(super) fn parenthesized<T>(
    input: ParseStream<'_>,
    read: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    let inside;
    syn::parenthesized!(inside in input);
    let result = read(&inside);
    if result.is_err() {
        inside.parse::<TokenStream>()?;
    }
    result
}

/// Reads `= value` for the argument `name`, which may be given once.
pub(super) fn assign<T: Parse>(
    slot: &mut Option<T>,
    name: &Ident,
    input: ParseStream<'_>,
) -> syn::Result<()> {
    input.parse::<Token![=]>()?;
    set(slot, name, input.parse()?)
}

pub(super) fn set<T>(slot: &mut Option<T>, name: &Ident, value: T) -> syn::Result<()> {
    match slot.replace(value) {
        Some(_) => Err(Error::new(name.span(), format!("`{name}` is already given"))),
        None => Ok(()),
    }
}

pub(super) enum Pattern {
    Text(LitStr),
    Bytes(LitByteStr),
}

impl Parse for Pattern {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        match input.parse() {
            Ok(Lit::Str(text)) => Ok(Self::Text(text)),
            Ok(Lit::ByteStr(bytes)) => Ok(Self::Bytes(bytes)),
            _ => Err(Error::new(span, r#"expected a pattern, as `"…"` or `b"…"`"#)),
        }
    }
}

impl ToTokens for Pattern {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Text(text) => text.to_tokens(tokens),
            Self::Bytes(bytes) => bytes.to_tokens(tokens),
        }
    }
}

impl Pattern {
    pub(super) fn span(&self) -> Span {
        Spanned::span(self)
    }

    pub(super) fn spelling(&self) -> Spelling {
        match self {
            Self::Text(text) => Spelling::Text(text.value()),
            Self::Bytes(bytes) => Spelling::Bytes(bytes.value()),
        }
    }
}

/// A closure, or the path of a function. It is left to rustc to parse.
pub(super) struct Callback(TokenStream);

/// Whether `input` is at `name = …` or `ignore(…)`, and so not in a callback.
pub(super) fn is_named(input: ParseStream<'_>) -> bool {
    let is_ignore = input.cursor().ident().is_some_and(|(name, _)| name == "ignore");
    let is_assigned = input.peek2(Token![=]) && !input.peek2(Token![==]);
    input.peek(syn::Ident) && (is_assigned || is_ignore && input.peek2(token::Paren))
}

impl Parse for Callback {
    /// A comma, as in `parse::<A, B>`, ends it only before a named argument or the end.
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let is_at_end = || {
            let rest = input.fork();
            let has_comma = rest.parse::<Token![,]>().is_ok();
            rest.is_empty() || has_comma && is_named(&rest)
        };
        if is_at_end() || input.peek(Lit) {
            return Err(input.error("expected a callback: a function, or `|lexer| …`"));
        }
        let mut tokens = TokenStream::new();
        while !is_at_end() {
            tokens.extend([input.parse::<TokenTree>()?]);
        }
        Ok(Self(tokens))
    }
}

impl Callback {
    pub(super) fn span(&self) -> Span {
        self.0.span()
    }

    /// Whether it is known to do nothing but skip, which the automaton does faster.
    pub(super) fn only_skips(&self) -> bool {
        let text = self.0.to_string().replace(char::is_whitespace, "");
        matches!(&*text, "logos::skip" | "::logos::skip" | "|_|logos::Skip")
    }

    /// The call of it on `lexer`. `logos` is the path of the crate.
    pub(super) fn call(&self, logos: &TokenStream, lexer: &Ident) -> TokenStream {
        let Self(callback) = self;
        match self.closure() {
            Some(closure) => quote!(#logos::__private::call(#lexer, #closure)),
            None => quote_spanned!(self.span()=> #callback(#lexer)),
        }
    }

    /// It as a closure, if it is one. The body gets braces, since logos takes statements without them.
    fn closure(&self) -> Option<TokenStream> {
        let is =
            |token: &TokenTree, sign| matches!(token, TokenTree::Punct(it) if it.as_char() == sign);
        let tokens: Vec<TokenTree> = self.0.clone().into_iter().collect();
        let rest = tokens.split_first().filter(|(first, _)| is(first, '|'))?.1;
        let head_len = rest.iter().position(|it| is(it, '|')).map_or(tokens.len(), |at| at + 2);
        Some(match tokens.split_at(head_len) {
            (_, [dash, arrow, ..]) if is(dash, '-') && is(arrow, '>') => self.0.clone(),
            (head, body) => quote!(#(#head)* { #(#body)* }),
        })
    }
}
