//! `derive(Logos)`: read the attributes, have nerode compile their patterns, and write the impl.
//!
//! A fault in one attribute does not stop the others from being read, so one run reports them all.

mod arguments;
mod dispatch;
mod generics;
mod rule;
mod settings;

use nerode::__logos::{Attribute, Complaint, RankedRules, ranked_lexer_items};
use nerode::Level;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Data, DeriveInput, Error};

use crate::profile::is_optimized;
use crate::report::{Rewording, report};
use dispatch::Dispatch;
use generics::Header;
use rule::Rule;
use settings::Settings;

const REWORDINGS: [Rewording; 3] = [
    ("`--bytes` (`Compiler::bytes`)", "`#[logos(utf8 = false)]`"),
    ("use `--bytes`", "use `#[logos(utf8 = false)]`"),
    ("drop `--bytes`", "drop `utf8 = false`"),
];

pub(crate) fn expand(item: TokenStream) -> TokenStream {
    let item: DeriveInput = match syn::parse2(item) {
        Ok(item) => item,
        Err(error) => return error.into_compile_error(),
    };
    let Data::Enum(data) = &item.data else {
        return Error::new(item.ident.span(), "only an enum can derive `Logos`")
            .into_compile_error();
    };
    let mut errors = Vec::new();
    let (settings, mut rules) = Settings::read(&item.attrs, &mut errors);
    rules.extend(data.variants.iter().flat_map(|variant| Rule::all_of(variant, &mut errors)));
    let header = Header::new(&item, &settings, &mut errors);
    let dispatch = Dispatch::new(&rules);

    let (items, complaints) = ranked_lexer_items(&patterns(&settings, &dispatch), is_optimized());
    let mut warnings = TokenStream::new();
    for Complaint { attribute, diagnostic } in complaints {
        let (span, attributes) = match attribute {
            Some(Attribute::Rule(at)) => (rules[at].pattern.span(), rules[at].attributes()),
            Some(Attribute::Subpattern(at)) => (settings.subpatterns[at].1.span(), &[][..]),
            None => (item.ident.span(), &[][..]),
        };
        let message = report(&diagnostic, [&diagnostic], &REWORDINGS);
        match diagnostic.level() {
            Level::Error => errors.push(Error::new(span, message)),
            _ => warnings.extend(warning(span, &message, item.attrs.iter().chain(attributes))),
        }
    }

    let body = match items.filter(|_| errors.is_empty()) {
        Some(items) => dispatch.body(&settings, &items),
        None => quote!(::core::unreachable!()),
    };
    // Even a faulty enum gets its impl if it can, so that no further errors say that it is missing.
    let implementation = header.map(|header| implementation(&header, &settings, &body));
    let errors = errors.into_iter().map(Error::into_compile_error);
    quote!(#implementation #warnings #(#errors)*)
}

fn patterns(settings: &Settings, dispatch: &Dispatch<'_>) -> RankedRules {
    let subpatterns = settings.subpatterns.iter();
    RankedRules {
        is_bytes: settings.is_bytes(),
        subpatterns: subpatterns.map(|(name, it)| (name.to_string(), it.spelling())).collect(),
        rules: dispatch.kinds().map(|(rule, kind)| rule.ranked(kind)).collect(),
    }
}

fn implementation(header: &Header, settings: &Settings, body: &TokenStream) -> TokenStream {
    let Header { parameters, source, token, .. } = header;
    let (logos, lexer) = (settings.path(), dispatch::lexer());
    let [extras, error] = [&settings.extras, &settings.error]
        .map(|it| it.as_ref().map_or(quote!(()), |it| header.renamed(quote!(#it))));
    let text = match settings.is_bytes() {
        true => quote!([::core::primitive::u8]),
        false => quote!(::core::primitive::str),
    };
    quote! {
        #[automatically_derived]
        impl<#(#parameters),*> #logos::Logos<#source> for #token {
            type Extras = #extras;
            type Source = #text;
            type Error = #error;

            #[inline]
            #[allow(unused_braces, unused_parens)]
            fn lex(
                #lexer: &mut #logos::Lexer<#source, Self>,
            ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                #body
            }
        }
    }
}

/// A macro on stable Rust cannot warn, but it can use something deprecated at `span`. An `allow` among
/// `attributes` holds there.
fn warning<'a>(
    span: Span,
    message: &str,
    attributes: impl Iterator<Item = &'a syn::Attribute>,
) -> TokenStream {
    let allows = attributes.filter(|it| it.path().is_ident("allow"));
    let name = Ident::new("RULE", Span::call_site());
    let usage = quote_spanned!(span=> RULE);
    quote! {
        #(#allows)*
        const _: () = {
            #[deprecated = #message]
            const #name: () = ();
            #usage
        };
    }
}
