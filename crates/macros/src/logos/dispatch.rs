//! The body of `lex`: from the kind of a match to its token, by way of its callback.
//!
//! All rules that give one variant with no callback share a kind, so that minimization can merge them.
//! The *bare* kinds, of variants with no field, come first: their `match` then compiles to a look-up,
//! and costs no branch that could be mispredicted.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::rule::Rule;
use super::settings::Settings;

pub(super) struct Dispatch<'r> {
    rules: &'r [Rule<'r>],
    /// The first rule of each kind.
    firsts: Vec<&'r Rule<'r>>,
}

/// The parameter of `lex`. It hides no name from a callback.
pub(super) fn lexer() -> Ident {
    local("lexer")
}

/// The name of a variable. Hygiene alone would not keep it apart from a constant or a unit variant.
fn local(name: &str) -> Ident {
    Ident::new(&format!("__nerode_{name}"), Span::mixed_site())
}

fn is_skipped(rule: &Rule<'_>) -> bool {
    let has_no_field = rule.variant.is_none_or(|it| it.fields.is_empty());
    rule.callback.as_ref().map_or(rule.variant.is_none(), |it| it.only_skips() && has_no_field)
}

/// The variant of a rule that has no callback.
fn plain<'r>(rule: &Rule<'r>) -> Option<&'r syn::Variant> {
    rule.variant.filter(|_| rule.callback.is_none())
}

fn bare<'r>(rule: &Rule<'r>) -> Option<&'r Ident> {
    plain(rule).filter(|it| it.fields.is_empty()).map(|it| &it.ident)
}

fn share_a_kind(one: &Rule<'_>, other: &Rule<'_>) -> bool {
    std::ptr::eq(one, other)
        || plain(one).zip(plain(other)).is_some_and(|(a, b)| std::ptr::eq(a, b))
}

impl<'r> Dispatch<'r> {
    pub(super) fn new(rules: &'r [Rule<'r>]) -> Self {
        let mut firsts: Vec<&Rule<'_>> = rules.iter().filter(|rule| !is_skipped(rule)).collect();
        firsts.sort_by_key(|rule| (bare(rule).is_none(), plain(rule).is_none()));
        firsts.dedup_by(|one, other| share_a_kind(one, other));
        Self { rules, firsts }
    }

    /// Each rule, with its kind unless the automaton skips it.
    pub(super) fn kinds(&self) -> impl Iterator<Item = (&Rule<'r>, Option<u32>)> {
        let kind = |rule| self.firsts.iter().position(|first| share_a_kind(first, rule));
        self.rules.iter().map(move |rule| (rule, kind(rule).map(|kind| kind as u32)))
    }

    /// `items` are those that nerode printed.
    pub(super) fn body(&self, settings: &Settings, items: &str) -> TokenStream {
        let items: TokenStream = items.parse().expect("nerode prints valid Rust");
        let (logos, lexer) = (settings.path(), lexer());
        let [kind, item] = ["kind", "item"].map(local);
        let [some, ok, err] = [
            quote!(::core::option::Option::Some),
            quote!(::core::result::Result::Ok),
            quote!(::core::result::Result::Err),
        ];

        let bare: Vec<&Ident> = self.firsts.iter().map_while(|rule| bare(rule)).collect();
        let bare_arm = bare.split_last().map(|(last, others)| {
            let (numbers, count) = (0..others.len() as u32, bare.len() as u32);
            quote!(#some(#kind @ 0..#count) => {
                return #some(#ok(match #kind { #(#numbers => Self::#others,)* _ => Self::#last }));
            })
        });
        let arms = self.firsts.iter().zip(0u32..).skip(bare.len()).map(|(rule, number)| {
            let action = action(rule, &logos);
            quote!(#some(#number) => #action,)
        });
        let refusal = match &settings.error_callback {
            Some(callback) => {
                let call = callback.call(&logos, &lexer);
                quote_spanned!(callback.span()=> ::core::convert::Into::into(#call))
            }
            None => quote!(::core::default::Default::default()),
        };
        // With logos, a callback that skips counts as a use of its variant.
        let skipped = self.rules.iter().filter(|rule| is_skipped(rule));
        let skipped = skipped.filter_map(|rule| rule.variant).map(|variant| &variant.ident);
        quote! {
            #(let _ = Self::#skipped;)*
            loop {
                // In a block of their own, the items hide no name from a callback.
                let #kind = {
                    use ::core::option::Option::{self, None, Some};
                    use ::core::primitive::{bool, u8, u32, u64, usize};
                    use #logos::__private::{Words, advance, runtime};
                    #items
                    advance(#lexer, &Grammar, LEADS)?
                };
                match match #kind { #bare_arm #(#arms)* _ => #logos::__private::Action::Refuse } {
                    #logos::__private::Action::Give(#item) => return #some(#item),
                    #logos::__private::Action::Refuse => return #some(#err(#refusal)),
                    #logos::__private::Action::Skip => {}
                }
            }
        }
    }
}

/// An expression for the `Action` on a match of `rule`, which is not bare.
fn action(rule: &Rule<'_>, logos: &TokenStream) -> TokenStream {
    let (lexer, name) = (lexer(), rule.variant.map(|variant| &variant.ident));
    let Some(callback) = &rule.callback else {
        let token = quote_spanned!(rule.pattern.span()=> Self::#name(#lexer.slice()));
        return quote!(#logos::__private::Action::Give(::core::result::Result::Ok(#token)));
    };
    let call = callback.call(logos, &lexer);
    let for_variant = quote!(#logos::__private::ForVariant);
    match rule.variant.map(|variant| variant.fields.is_empty()) {
        None => quote!(#logos::__private::ForSkip::<Self>::action(#call)),
        Some(true) => quote!(#for_variant::<(), Self>::action(|()| Self::#name, #call)),
        Some(false) => quote!(#for_variant::<_, Self>::action(Self::#name, #call)),
    }
}
