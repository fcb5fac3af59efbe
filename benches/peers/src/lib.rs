//! The benchmark's lexers in logos, with the variants in the order of our kinds. As its manual
//! advises, white space and comments are `skip` patterns, and fixed text is `#[token]`.
//!
//! They take minutes to optimize, so they are a crate that changes to nerode do not rebuild.
//! `../derived` is the same source on `nerode-logos`.

/// The number of a kind, or `usize::MAX` for an error, with a start and an end.
pub type Item = (usize, usize, usize);

/// A number that depends on every part of every item.
#[inline]
pub fn digest(items: impl Iterator<Item = Item>) -> usize {
    let mut sum = 0usize;
    // A `for` loop calls `next` for each item, as a parser does.
    for (kind, start, end) in items {
        sum = sum.rotate_left(1) ^ kind.wrapping_add(start << 8).wrapping_add(end << 32);
    }
    sum
}

macro_rules! lexers {
    ($number:expr; $($name:ident),*) => {$(
        mod $name;

        /// The [`digest`] of a text's items.
        #[inline(never)]
        pub fn $name(text: &str) -> usize {
            let items = <$name::Token as logos::Logos>::lexer(text).spanned();
            digest(items.map(|(token, at)| (token.map_or(usize::MAX, $number), at.start, at.end)))
        }
    )*};
}

lexers!(|token| token as usize; c, json, rust, toml, words);
lexers!(|token| token.number(); json_values, script);
