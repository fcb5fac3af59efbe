use super::groups;

/// The groups of a match.
pub type Captures<'t> = super::Captures<'t, [u8]>;

/// The groups of the first match.
#[inline]
pub fn captures(text: &[u8]) -> Option<Captures<'_>> {
    captures_at(text, 0)
}

/// The groups of the match that [`find_at`] finds.
#[inline]
pub fn captures_at(text: &[u8], start: usize) -> Option<Captures<'_>> {
    Captures::new(text, groups::first(text, start))
}

/// The groups of each match that [`find_iter`] finds.
#[inline]
pub fn captures_iter(text: &[u8]) -> impl Iterator<Item = Captures<'_>> {
    groups::MATCHES.find_iter(text).filter_map(|found| Captures::new(text, groups::within(text, found)))
}

/// Like [`replace_all`], for the first match only.
#[inline]
pub fn replace<'t>(text: &'t [u8], template: &'t [u8]) -> impl Iterator<Item = u8> + 't {
    pieces::replaced(text, template, SEARCH.find_iter(text).take(1), groups::within).flatten().copied()
}

/// The bytes of `text`, with `template` for each match. See [`super::replace_all`].
#[inline]
pub fn replace_all<'t>(text: &'t [u8], template: &'t [u8]) -> impl Iterator<Item = u8> + 't {
    pieces::replaced(text, template, SEARCH.find_iter(text), groups::within).flatten().copied()
}

/// The bytes of `text`, with those that `replacement` returns for each match.
#[inline]
pub fn replace_all_with<'t, R: IntoIterator<Item = u8> + 't>(text: &'t [u8], mut replacement: impl FnMut(&Captures<'t>) -> R + 't) -> impl Iterator<Item = u8> + 't {
    let mut of_match = move |found: Option<Match>| Some(replacement(&Captures::new(text, groups::within(text, found?))?));
    let parts = pieces::around(text, SEARCH.find_iter(text));
    parts.flat_map(move |(before, found)| before.iter().copied().chain(of_match(found).into_iter().flatten()))
}
