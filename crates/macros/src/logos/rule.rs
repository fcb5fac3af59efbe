//! One pattern with its arguments: `#[token(…)]`, `#[regex(…)]` or `#[logos(skip(…))]`.

use nerode::__logos::RankedRule;
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Fields, Ident, LitBool, LitInt, Token, Variant};

use super::arguments::{Callback, Pattern, assign, each, is_named, parenthesized, set};

pub(super) struct Rule<'item> {
    /// A skip has none.
    pub(super) variant: Option<&'item Variant>,
    pub(super) pattern: Pattern,
    pub(super) callback: Option<Callback>,
    is_literal: bool,
    ignores_case: bool,
    priority: Option<usize>,
}

impl<'item> Rule<'item> {
    /// A regex that is skipped.
    pub(super) fn skip(pattern: Pattern) -> Self {
        let (is_literal, ignores_case) = (false, false);
        Self { variant: None, pattern, callback: None, is_literal, ignores_case, priority: None }
    }

    /// The same from a list of arguments, unless the first is no pattern.
    pub(super) fn read(input: ParseStream<'_>, errors: &mut Vec<Error>) -> syn::Result<Self> {
        let mut rule = Self::skip(input.parse()?);
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        if !input.is_empty() && !is_named(input) {
            rule.callback = Some(input.parse()?);
            input.parse::<Option<Token![,]>>()?;
        }
        each(input, errors, |input, _| rule.read_argument(input))?;
        Ok(rule)
    }

    fn read_argument(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        const EXPECTED: &str =
            "expected `callback = …`, `priority = …`, `ignore(case)` or `allow_greedy = …`";
        let name: Ident = input.parse().map_err(|it| Error::new(it.span(), EXPECTED))?;
        match &*name.to_string() {
            "callback" => assign(&mut self.callback, &name, input),
            "priority" => {
                input.parse::<Token![=]>()?;
                set(&mut self.priority, &name, input.parse::<LitInt>()?.base10_parse()?)
            }
            // A greedy `.*` costs nothing here, so it needs no leave.
            "allow_greedy" => assign(&mut None::<LitBool>, &name, input),
            "ignore" => {
                let flags =
                    parenthesized(input, |it| it.parse_terminated(Ident::parse, Token![,]))?;
                let other = flags.iter().find(|flag| *flag != "case");
                if let Some(wrong) = other.or(flags.is_empty().then_some(&name)) {
                    let message = "only `ignore(case)` is known; for ASCII alone, write `(?i-u)`";
                    return Err(Error::new(wrong.span(), message));
                }
                self.ignores_case = true;
                Ok(())
            }
            _ => Err(Error::new(name.span(), EXPECTED)),
        }
    }

    /// The rules in the attributes of `variant`.
    pub(super) fn all_of(variant: &'item Variant, errors: &mut Vec<Error>) -> Vec<Self> {
        let mut rules = Vec::new();
        for attribute in &variant.attrs {
            let is = |name| attribute.path().is_ident(name);
            if is("token") || is("regex") {
                match attribute.parse_args_with(|input: ParseStream<'_>| Self::read(input, errors))
                {
                    Ok(it) => {
                        rules.push(Self { variant: Some(variant), is_literal: is("token"), ..it })
                    }
                    Err(error) => errors.push(error),
                }
            } else if is("error") && attribute.meta.require_path_only().is_ok() {
                let message = "a lexer gives its errors as `Err`, and needs no `#[error]` variant";
                errors.push(Error::new_spanned(attribute, message));
            }
        }
        let fields = &variant.fields;
        let fits = matches!(fields, Fields::Unit)
            || matches!(fields, Fields::Unnamed(_)) && fields.len() == 1;
        if !fits && !rules.is_empty() {
            let message =
                "a token holds one unnamed field or none; for more, hold a tuple or a struct";
            errors.push(Error::new_spanned(fields, message));
        }
        rules
    }

    /// Those of its variant.
    pub(super) fn attributes(&self) -> &[Attribute] {
        self.variant.map_or(&[], |variant| &variant.attrs)
    }

    /// The rule as nerode takes it.
    pub(super) fn ranked(&self, kind: Option<u32>) -> RankedRule {
        let &Self { is_literal, ignores_case, priority, ref pattern, .. } = self;
        let owner = self.variant.map_or("the skip".to_owned(), |it| format!("`{}`", it.ident));
        let name = format!("{owner} ({})", pattern.to_token_stream());
        RankedRule { name, spelling: pattern.spelling(), is_literal, ignores_case, priority, kind }
    }
}
