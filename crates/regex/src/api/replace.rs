//! Replacing the matches in a text.

use std::borrow::Cow;

use super::{Captures, Match, Owned, Regex, Text, append, raw};

/// What stands in for a match: a template for `Captures::expand`, a closure, or a [`NoExpand`].
pub trait Replacer {
    /// Adds the replacement for the match of `captures` to `to`.
    fn replace_append(&mut self, captures: &Captures<'_>, to: &mut Owned);

    /// The replacement, if it is the same for every match. No groups are found then.
    fn no_expansion<'r>(&'r mut self) -> Option<Cow<'r, Text>> {
        None
    }

    /// Lends this to a function that takes a replacer by value.
    fn by_ref<'r>(&'r mut self) -> ReplacerRef<'r, Self> {
        ReplacerRef(self)
    }
}

/// A replacer on loan, from [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

/// A replacement in which `$` is plain text.
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Text);

impl Regex {
    /// `haystack` with its first match replaced.
    #[inline]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Text, replacer: R) -> Cow<'h, Text> {
        self.replacen(haystack, 1, replacer)
    }

    /// `haystack` with each match replaced.
    #[inline]
    pub fn replace_all<'h, R: Replacer>(&self, haystack: &'h Text, replacer: R) -> Cow<'h, Text> {
        self.replacen(haystack, 0, replacer)
    }

    /// `haystack` with its first `limit` matches replaced, or with all if that is 0.
    /// With no match, it is borrowed.
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Text,
        limit: usize,
        mut replacer: R,
    ) -> Cow<'h, Text> {
        let limit = if limit == 0 { usize::MAX } else { limit };
        if let Some(fixed) = replacer.no_expansion() {
            let matches = self.find_iter(haystack).take(limit);
            return rewrite(haystack, matches, |&found| found, |_, to| append(to, &fixed));
        }
        let matches = self.captures_iter(haystack).take(limit);
        rewrite(haystack, matches, Captures::get_match, |found, to| {
            replacer.replace_append(found, to)
        })
    }
}

/// `haystack` with what `write` adds in the place of each of `matches`.
fn rewrite<'h, M>(
    haystack: &'h Text,
    matches: impl Iterator<Item = M>,
    whole: impl Fn(&M) -> Match<'h>,
    mut write: impl FnMut(&M, &mut Owned),
) -> Cow<'h, Text> {
    let (mut result, mut from) = (None, 0);
    for found in matches {
        let to = result.get_or_insert_with(|| Owned::with_capacity(haystack.len()));
        append(to, &haystack[from..whole(&found).start()]);
        write(&found, to);
        from = whole(&found).end();
    }
    let Some(mut result) = result else { return Cow::Borrowed(haystack) };
    append(&mut result, &haystack[from..]);
    Cow::Owned(result)
}

/// Makes each type a replacer, as a template. Its generic parameters stand before it.
macro_rules! templates {
    ($([$($parameters:tt)*] $template:ty),*) => {$(
        impl<$($parameters)*> Replacer for $template {
            fn replace_append(&mut self, captures: &Captures<'_>, to: &mut Owned) {
                captures.expand(&self[..], to);
            }

            fn no_expansion(&mut self) -> Option<std::borrow::Cow<'_, Text>> {
                let template: &Text = &self[..];
                (!raw(template).contains(&b'$')).then_some(template.into())
            }
        }
    )*};
}

#[allow(unused_imports, reason = "only bytes have more kinds of template")]
pub(super) use templates;

templates!([] &Text, [] Owned, [] &Owned, [] Cow<'_, Text>, [] &Cow<'_, Text>);

impl<F: FnMut(&Captures<'_>) -> T, T: AsRef<Text>> Replacer for F {
    fn replace_append(&mut self, captures: &Captures<'_>, to: &mut Owned) {
        append(to, self(captures).as_ref());
    }
}

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    fn replace_append(&mut self, captures: &Captures<'_>, to: &mut Owned) {
        self.0.replace_append(captures, to);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        self.0.no_expansion()
    }
}

impl Replacer for NoExpand<'_> {
    fn replace_append(&mut self, _: &Captures<'_>, to: &mut Owned) {
        append(to, self.0);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        Some(self.0.into())
    }
}
