//! The functions of a [`Matcher`] that replace its matches, or split a text at them.

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;

use nerode_runtime::groups::template::{self, Piece};
use nerode_runtime::scan::Match;

use super::haystack::{Haystack, Slice};
use super::{Captures, Matcher, Matches};

/// The parts of a text between its matches. See [`Matcher::split`].
pub struct Split<'m, 't, T: ?Sized = str> {
    text: &'t T,
    matches: Matches<'m, 't>,
    /// Where the next part starts, unless the last has been given.
    from: Option<usize>,
}

impl Matcher {
    /// Like [`Matcher::replace_all`], for the first match only.
    pub fn replace<'t, T: Haystack + ?Sized>(
        &self,
        text: &'t T,
        template: &(impl AsRef<T::Slice> + ?Sized),
    ) -> Cow<'t, T::Slice> {
        self.fill_template(text.as_haystack(), template.as_ref(), 1)
    }

    /// `text` with `template` in the place of each match. With no match, it is `text` itself.
    ///
    /// In the template, `$1` and `$name` stand for the text of a group, and `$$` for `$`. A name
    /// takes all the ASCII letters, digits and `_` after it, so write `${1}st` and not `$1st`.
    /// A group that took no part, or does not exist, gives the empty string.
    ///
    /// ```
    /// let date = nerode::Matcher::new(r"(?<year>\d{4})-(?<month>\d\d)")?;
    /// assert_eq!(date.replace_all("2026-12, 2027-01", "$month/$1"), "12/2026, 01/2027");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn replace_all<'t, T: Haystack + ?Sized>(
        &self,
        text: &'t T,
        template: &(impl AsRef<T::Slice> + ?Sized),
    ) -> Cow<'t, T::Slice> {
        self.fill_template(text.as_haystack(), template.as_ref(), usize::MAX)
    }

    /// `text` with what `replacement` returns in the place of each match. A `$` in that is plain text.
    ///
    /// ```
    /// let word = nerode::Matcher::new(r"(\w)\w*")?;
    /// let initials = word.replace_all_with("déjà vu", |found| found.get(1).unwrap().to_uppercase());
    /// assert_eq!(initials, "D V");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn replace_all_with<'t, T: Haystack + ?Sized, R: AsRef<T::Slice>>(
        &self,
        text: &'t T,
        mut replacement: impl FnMut(&Captures<'_, 't, T::Slice>) -> R,
    ) -> Cow<'t, T::Slice> {
        let text = text.as_haystack();
        self.rewrite(text, usize::MAX, |found, out| {
            if let Some(found) = self.groups().within(text.as_ref(), found) {
                replacement(&Captures { text, found }).as_ref().append_to(out);
            }
        })
    }

    /// The parts of `text` before, between and after its matches. Some may be empty.
    ///
    /// ```
    /// let comma = nerode::Matcher::new(r"\s*,\s*")?;
    /// assert_eq!(comma.split("a, b,").collect::<Vec<_>>(), ["a", "b", ""]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn split<'t, T: Haystack + ?Sized>(&self, text: &'t T) -> Split<'_, 't, T::Slice> {
        let text = text.as_haystack();
        Split { text, matches: self.find_iter(text), from: Some(0) }
    }

    /// Groups are found only if the template names one.
    fn fill_template<'t, T: Slice + ?Sized>(
        &self,
        text: &'t T,
        template: &T,
        most: usize,
    ) -> Cow<'t, T> {
        let mut pieces = None;
        self.rewrite(text, most, |found, out| {
            let mut groups = None;
            for piece in &*pieces.get_or_insert_with(|| Vec::from_iter(template::pieces(template)))
            {
                let part = match piece {
                    Piece::Literal(literal) => Some(*literal),
                    Piece::Group(name) => (groups
                        .get_or_insert_with(|| self.groups().within(text.as_ref(), found))
                        .as_ref())
                    .and_then(|groups| Some(text.part(groups.referenced_span(name)?))),
                };
                part.into_iter().for_each(|part| part.append_to(out));
            }
        })
    }

    /// `text` with what `write` adds in the place of each of the first `most` matches.
    fn rewrite<'t, T: Slice + ?Sized>(
        &self,
        text: &'t T,
        most: usize,
        mut write: impl FnMut(Match, &mut T::Owned),
    ) -> Cow<'t, T> {
        let (mut matches, len) = (self.find_iter(text), text.as_ref().len());
        let (mut out, mut from) = (None, 0);
        for found in std::iter::from_fn(|| matches.next_match()).take(most) {
            let out = out.get_or_insert_with(|| T::with_capacity(len));
            text.part(from..found.start).append_to(out);
            write(found, out);
            from = found.end;
        }
        let Some(mut out) = out else { return Cow::Borrowed(text) };
        text.part(from..len).append_to(&mut out);
        Cow::Owned(out)
    }
}

impl<'t, T: Slice + ?Sized> Iterator for Split<'_, 't, T> {
    type Item = &'t T;

    #[inline]
    fn next(&mut self) -> Option<&'t T> {
        let (from, found) = (self.from?, self.matches.next());
        self.from = found.as_ref().map(|span| span.end);
        Some(self.text.part(from..found.map_or(self.text.as_ref().len(), |span| span.start)))
    }
}

impl<T: Slice + ?Sized> FusedIterator for Split<'_, '_, T> {}

impl<T: ?Sized> fmt::Debug for Split<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").finish_non_exhaustive()
    }
}
