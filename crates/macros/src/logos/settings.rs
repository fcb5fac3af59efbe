//! The attributes `#[logos(…)]` of the enum.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Lifetime, LitBool, LitStr, Path, Token, Type, token};

use super::arguments::{Callback, Pattern, assign, each, is_named, parenthesized, set};
use super::rule::Rule;

#[derive(Default)]
pub(super) struct Settings {
    path: Option<Path>,
    utf8: Option<LitBool>,
    pub(super) extras: Option<Type>,
    pub(super) error: Option<Type>,
    pub(super) error_callback: Option<Callback>,
    pub(super) lifetime: Option<SourceLifetime>,
    /// The type that stands for each type parameter.
    pub(super) types: Vec<(Ident, Type)>,
    pub(super) subpatterns: Vec<(Ident, Pattern)>,
}

/// Which of the enum's lifetimes is that of the source.
pub(super) enum SourceLifetime {
    Named(Lifetime),
    None,
}

impl Parse for SourceLifetime {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        if input.peek(Lifetime) {
            input.parse().map(Self::Named)
        } else if input.parse::<Ident>().is_ok_and(|word| word == "none") {
            Ok(Self::None)
        } else {
            Err(Error::new(span, "expected a lifetime, or `none`"))
        }
    }
}

const EXPECTED: &str = "expected `skip`, `subpattern`, `extras`, `error`, `utf8`, `lifetime`, \
    `type`, `crate` or `export_dir`";

impl Settings {
    /// The settings, and the skips among them.
    pub(super) fn read<'item>(
        attributes: &[Attribute],
        errors: &mut Vec<Error>,
    ) -> (Self, Vec<Rule<'item>>) {
        let (mut settings, mut skips) = (Self::default(), Vec::new());
        for attribute in attributes.iter().filter(|it| it.path().is_ident("logos")) {
            let read = attribute.parse_args_with(|input: ParseStream<'_>| {
                each(input, errors, |input, errors| settings.read_one(input, &mut skips, errors))
            });
            errors.extend(read.err());
        }
        (settings, skips)
    }

    fn read_one(
        &mut self,
        input: ParseStream<'_>,
        skips: &mut Vec<Rule<'_>>,
        errors: &mut Vec<Error>,
    ) -> syn::Result<()> {
        let name = Ident::parse_any(input).map_err(|it| Error::new(it.span(), EXPECTED))?;
        match (&*name.to_string(), input.peek(token::Paren)) {
            ("skip", false) => skips.push(Rule::skip(input.parse()?)),
            ("skip", true) => skips.push(parenthesized(input, |it| Rule::read(it, errors))?),
            ("error", false) => assign(&mut self.error, &name, input)?,
            ("error", true) => {
                let read = |it: ParseStream<'_>| Ok((it.parse()?, error_callback(it)?));
                let (error, callback) = parenthesized(input, read)?;
                set(&mut self.error, &name, error)?;
                self.error_callback = callback;
            }
            ("subpattern", _) => self.subpatterns.push(definition(input)?),
            ("type", _) => self.types.push(definition(input)?),
            ("extras", _) => assign(&mut self.extras, &name, input)?,
            ("utf8", _) => assign(&mut self.utf8, &name, input)?,
            ("lifetime", _) => assign(&mut self.lifetime, &name, input)?,
            ("crate", _) => assign(&mut self.path, &name, input)?,
            ("export_dir", _) => assign(&mut None::<LitStr>, &name, input)?,
            ("source", _) => {
                let message = "the source is `str`, or `[u8]` with `#[logos(utf8 = false)]`";
                return Err(Error::new(name.span(), message));
            }
            _ => return Err(Error::new(name.span(), EXPECTED)),
        }
        Ok(())
    }

    pub(super) fn is_bytes(&self) -> bool {
        self.utf8.as_ref().is_some_and(|it| !it.value)
    }

    /// The path of `nerode-logos` in the user's crate.
    pub(super) fn path(&self) -> TokenStream {
        self.path.as_ref().map_or(quote!(::logos), Path::to_token_stream)
    }
}

/// `name = value`.
fn definition<T: Parse>(input: ParseStream<'_>) -> syn::Result<(Ident, T)> {
    let name = Ident::parse_any(input)?;
    input.parse::<Token![=]>()?;
    Ok((name, input.parse()?))
}

/// What follows the type in `error(…)`.
fn error_callback(input: ParseStream<'_>) -> syn::Result<Option<Callback>> {
    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
        return Ok(None);
    }
    let callback = match is_named(input) {
        false => input.parse()?,
        true if input.fork().parse::<Ident>()? == "callback" => definition(input)?.1,
        true => return Err(input.error("expected `callback = …`")),
    };
    input.parse::<Option<Token![,]>>()?;
    Ok(Some(callback))
}
