//! The head of the impl: its lifetimes, and the types that stand for the enum's parameters.
//!
//! Unless `lifetime = …` chooses, the lifetime of the source is called `'s`, as attributes written for
//! logos expect. It stands for the enum's one lifetime, and for each in a `type T = …`.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, Error, GenericParam, Lifetime};

use super::settings::{Settings, SourceLifetime};

pub(super) struct Header {
    pub(super) parameters: Vec<TokenStream>,
    pub(super) source: Lifetime,
    /// The enum with its arguments.
    pub(super) token: TokenStream,
    /// The name in the enum of the lifetime that is now `'s`.
    implied: Option<Ident>,
}

impl Header {
    /// `None` if there is an error.
    pub(super) fn new(
        item: &DeriveInput,
        settings: &Settings,
        errors: &mut Vec<Error>,
    ) -> Option<Self> {
        let known = errors.len();
        let declared: Vec<&Lifetime> = item.generics.lifetimes().map(|it| &it.lifetime).collect();
        let source = source_lifetime(&declared, settings, errors);
        let is_implied = settings.lifetime.is_none();
        let is_new = is_implied || !declared.contains(&&source);
        let mut parameters = Vec::from_iter(is_new.then(|| quote!(#source)));
        let mut arguments = Vec::new();
        for parameter in &item.generics.params {
            match parameter {
                GenericParam::Lifetime(_) if is_implied => arguments.push(quote!(#source)),
                GenericParam::Lifetime(it) => {
                    parameters.push(it.to_token_stream());
                    arguments.push(it.lifetime.to_token_stream());
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    parameters.push(quote!(const #ident: #ty));
                    arguments.push(quote!(#ident));
                }
                GenericParam::Type(syn::TypeParam { ident, .. }) => {
                    match settings.types.iter().find(|(name, _)| name == ident) {
                        Some((_, it)) if is_implied => arguments.push(rename(quote!(#it), None)),
                        Some((_, it)) => arguments.push(quote!(#it)),
                        None => {
                            let message = format!("choose a type: `#[logos(type {ident} = …)]`");
                            errors.push(Error::new(ident.span(), message));
                        }
                    }
                }
            }
        }
        errors.extend(stray_types(item, settings));
        let (name, implied) = (&item.ident, declared.first().filter(|_| is_implied));
        let (token, implied) = (quote!(#name<#(#arguments),*>), implied.map(|it| it.ident.clone()));
        (errors.len() == known).then_some(Self { parameters, source, token, implied })
    }

    /// A type from an attribute, as it reads inside the impl.
    pub(super) fn renamed(&self, tokens: TokenStream) -> TokenStream {
        match &self.implied {
            Some(name) => rename(tokens, Some(name)),
            None => tokens,
        }
    }
}

fn source_lifetime(
    declared: &[&Lifetime],
    settings: &Settings,
    errors: &mut Vec<Error>,
) -> Lifetime {
    let mut name = "'s".to_owned();
    match (&settings.lifetime, declared) {
        (Some(SourceLifetime::Named(it)), _) if declared.contains(&it) => return it.clone(),
        (Some(SourceLifetime::Named(it)), _) => {
            errors.push(Error::new(it.span(), format!("the enum has no lifetime `{it}`")));
        }
        (Some(SourceLifetime::None), _) => {
            while declared.iter().any(|it| it.to_string() == name) {
                name.push('_');
            }
        }
        (None, [first, second, ..]) => {
            let message =
                format!("say which is the source's, as in `#[logos(lifetime = {first})]`");
            errors.push(Error::new(second.span(), message));
        }
        (None, _) => {}
    }
    Lifetime::new(&name, Span::call_site())
}

/// An error for each `type T = …` that is a second one, or is for no parameter.
fn stray_types(item: &DeriveInput, settings: &Settings) -> impl Iterator<Item = Error> {
    settings.types.iter().enumerate().filter_map(|(at, (name, _))| {
        let fault = if item.generics.type_params().all(|it| it.ident != *name) {
            "is no type parameter of the enum"
        } else if settings.types[..at].iter().any(|(earlier, _)| earlier == name) {
            "already has a type"
        } else {
            return None;
        };
        Some(Error::new(name.span(), format!("`{name}` {fault}")))
    })
}

/// A type with `'s` for the lifetime `only`, or else for all, and for those that a `&` leaves out.
/// All includes `'static`, which logos's manual writes where it means the source's lifetime.
fn rename(tokens: TokenStream, only: Option<&Ident>) -> TokenStream {
    let is = |token: Option<&TokenTree>, sign| matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == sign);
    let (mut tokens, mut out) = (tokens.into_iter().peekable(), Vec::new());
    while let Some(token) = tokens.next() {
        out.push(match token {
            TokenTree::Ident(name) if is(out.last(), '\'') && only.is_none_or(|it| *it == name) => {
                Ident::new("s", Span::call_site()).into()
            }
            TokenTree::Group(it) => Group::new(it.delimiter(), rename(it.stream(), only)).into(),
            token => token,
        });
        if only.is_none() && is(out.last(), '&') && !is(tokens.peek(), '\'') {
            out.extend(quote!('s));
        }
    }
    out.into_iter().collect()
}
