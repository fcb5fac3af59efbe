/// The groups of the first match.
#[inline]
pub fn captures(text: &str) -> Option<Captures<'_>> {
    captures_at(text, 0)
}

/// The groups of the match that [`find_at`] finds.
#[inline]
pub fn captures_at(text: &str, start: usize) -> Option<Captures<'_>> {
    Captures::new(text, groups::first(text.as_bytes(), start))
}

/// The groups of each match that [`find_iter`] finds.
#[inline]
pub fn captures_iter(text: &str) -> impl Iterator<Item = Captures<'_>> {
    groups::MATCHES.find_iter(text.as_bytes()).filter_map(|found| Captures::new(text, groups::within(text.as_bytes(), found)))
}

/// Like [`replace_all`], for the first match only.
#[inline]
pub fn replace<'t>(text: &'t str, template: &'t str) -> impl core::fmt::Display + 't {
    pieces::shown(|| pieces::replaced(text, template, first::SEARCH.find_iter(text.as_bytes()).take(1), groups::within))
}

/// `text` with `template` for each match. There `$1`, `$name` and `${name}` are groups, and `$$` is `$`.
#[inline]
pub fn replace_all<'t>(text: &'t str, template: &'t str) -> impl core::fmt::Display + 't {
    pieces::shown(|| pieces::replaced(text, template, first::SEARCH.find_iter(text.as_bytes()), groups::within))
}

/// `text` with what `replacement` returns for each match. It is called as the result is displayed.
#[inline]
pub fn replace_all_with<'t, R: core::fmt::Display + 't>(text: &'t str, replacement: impl Fn(&Captures<'t>) -> R + 't) -> impl core::fmt::Display + 't {
    let of_match = move |found| Some(replacement(&Captures::new(text, groups::within(text.as_bytes(), found))?));
    pieces::shown_with(text, || first::SEARCH.find_iter(text.as_bytes()), of_match)
}

impl<'t, T: runtime::groups::text::Text + ?Sized> Captures<'t, T> {
    /// The number of groups in the pattern, with group 0 and those that took no part.
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.__groups.1.names.len()
    }

    /// The offsets of a group. `None` if it took no part in the match, or does not exist.
    pub fn span(&self, group: usize) -> Option<core::ops::Range<usize>> {
        self.__groups.1.span(group)
    }

    /// Like [`Self::span`], by name.
    pub fn named_span(&self, name: &str) -> Option<core::ops::Range<usize>> {
        self.__groups.1.named_span(name)
    }

    /// The text of a group.
    pub fn get(&self, group: usize) -> Option<&'t T> {
        Some(self.__groups.0.part(self.span(group)?))
    }

    /// Like [`Self::get`], by name.
    pub fn name(&self, name: &str) -> Option<&'t T> {
        Some(self.__groups.0.part(self.named_span(name)?))
    }

    /// The number of the pattern that won, in a set. Otherwise it is 0.
    pub fn pattern(&self) -> usize {
        self.__groups.1.pattern
    }
}

impl<T: ?Sized> Copy for Captures<'_, T> {}
impl<T: ?Sized> Clone for Captures<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: runtime::groups::text::Text + core::fmt::Debug + ?Sized> core::fmt::Debug for Captures<'_, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries((0..self.len()).map(|group| self.get(group))).finish()
    }
}
