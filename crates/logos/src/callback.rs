//! What a callback may return, and what the lexer does for each.

use crate::{Lexer, Logos};

/// From a callback: pass over this match.
pub struct Skip;

/// From a callback: a token, or none.
pub enum Filter<T> {
    /// Give the token, with this value.
    Emit(T),
    /// Pass over the match.
    Skip,
}

/// From a callback: a token, none, or an error.
pub enum FilterResult<T, E> {
    /// Give the token, with this value.
    Emit(T),
    /// Pass over the match.
    Skip,
    /// Give this error, converted to the lexer's type.
    Error(E),
}

/// The callback that passes over each match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What the lexer does with a match.
pub enum Action<Token, Error> {
    /// It gives this item.
    Give(Result<Token, Error>),
    /// It goes on.
    Skip,
    /// It gives the error for text that no rule matches.
    Refuse,
}

/// Calls a closure, and so tells the compiler the type of its parameter.
#[inline(always)]
pub fn call<'lexer, 'source, Token: Logos<'source>, R>(
    lexer: &'lexer mut Lexer<'source, Token>,
    closure: impl FnOnce(&'lexer mut Lexer<'source, Token>) -> R,
) -> R {
    closure(lexer)
}

/// What the callback of a variant returns. `Field` is `()` for a variant that has none.
#[diagnostic::on_unimplemented(
    message = "a callback cannot return `{Self}` for a variant that holds `{Field}`",
    note = "return `{Field}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it"
)]
pub trait ForVariant<'source, Field, Token: Logos<'source>> {
    /// `variant` makes the token. It comes first, so that rustc infers `Field` from it, and blames the `value`.
    fn action(variant: impl FnOnce(Field) -> Token, value: Self) -> Action<Token, Token::Error>;
}

/// Each row reads: with these parameters, for a variant with this field, a value of this type is
/// handled by these arms.
macro_rules! returns {
    ($variant:ident; $([$($parameters:tt)*] $field:ty, $type:ty { $($arms:tt)* })*) => {$(
        impl<'source, Token: Logos<'source>, $($parameters)*> ForVariant<'source, $field, Token> for $type {
            #[inline(always)]
            #[allow(unused_variables, reason = "some types hold the whole token, or none")]
            fn action($variant: impl FnOnce($field) -> Token, value: Self) -> Action<Token, Token::Error> {
                match value { $($arms)* }
            }
        }
    )*};
}

returns! {
    variant;
    [T] T, T { value => Action::Give(Ok(variant(value))) }
    [T] T, Option<T> { Some(value) => Action::Give(Ok(variant(value))), None => Action::Refuse }
    [T, E: Into<Token::Error>] T, Result<T, E> { it => Action::Give(it.map(variant).map_err(E::into)) }
    [T] T, Filter<T> { it => it.into_action(variant) }
    [T, E: Into<Token::Error>] T, FilterResult<T, E> { it => it.into_action(variant) }

    [] (), bool { true => Action::Give(Ok(variant(()))), false => Action::Refuse }
    [] (), Skip { Skip => Action::Skip }
    [E: Into<Token::Error>] (), Result<Skip, E> { it => ForSkip::<Token>::action(it) }
    [] (), Token { token => Action::Give(Ok(token)) }
    [E: Into<Token::Error>] (), Result<Token, E> { it => Action::Give(it.map_err(E::into)) }
    [] (), Filter<Token> { it => it.into_action(|token| token) }
    [E: Into<Token::Error>] (), FilterResult<Token, E> { it => it.into_action(|token| token) }
}

impl<T> Filter<T> {
    #[inline(always)]
    fn into_action<Token, Error>(self, variant: impl FnOnce(T) -> Token) -> Action<Token, Error> {
        match self {
            Self::Emit(value) => Action::Give(Ok(variant(value))),
            Self::Skip => Action::Skip,
        }
    }
}

impl<T, E> FilterResult<T, E> {
    #[inline(always)]
    fn into_action<Token, Error>(self, variant: impl FnOnce(T) -> Token) -> Action<Token, Error>
    where
        E: Into<Error>,
    {
        match self {
            Self::Emit(value) => Action::Give(Ok(variant(value))),
            Self::Skip => Action::Skip,
            Self::Error(error) => Action::Give(Err(error.into())),
        }
    }
}

/// What the callback of a `skip` returns.
#[diagnostic::on_unimplemented(
    message = "the callback of a skip cannot return `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of one"
)]
pub trait ForSkip<'source, Token: Logos<'source>>: Sized {
    /// Only an error is not skipped.
    #[inline(always)]
    fn action(self) -> Action<Token, Token::Error> {
        Action::Skip
    }
}

/// What says nothing but "go on".
pub trait Nothing {}

impl Nothing for () {}
impl Nothing for Skip {}

impl<'source, Token: Logos<'source>> ForSkip<'source, Token> for () {}
impl<'source, Token: Logos<'source>> ForSkip<'source, Token> for Skip {}

impl<'source, Token: Logos<'source>, T: Nothing, E: Into<Token::Error>> ForSkip<'source, Token>
    for Result<T, E>
{
    #[inline(always)]
    fn action(self) -> Action<Token, Token::Error> {
        self.map_or_else(|error| Action::Give(Err(error.into())), |_| Action::Skip)
    }
}
