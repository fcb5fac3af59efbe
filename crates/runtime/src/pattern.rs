//! A compiled pattern as one type, whatever its programs are. `regex!` makes a static of it.

use crate::groups::spans::Spans;
use crate::scan::Match;
use crate::search::cursor::Cursor;
use crate::search::matches;

/// The words of the memo of every such pattern: three sets, with a bit for each of 1,024 states.
pub const MEMO_WORDS: usize = 3 * 1024 / 64;

/// How far an iteration has come.
pub type Progress<'t> = matches::Progress<'t, [u64; MEMO_WORDS]>;

/// Each function takes a text.
pub struct Pattern {
    pub source: &'static str,
    /// The name of each group, which is empty if it has none.
    pub names: &'static [&'static str],
    /// How many groups take part in a match, if the syntax makes that the same for all.
    pub steady_groups: Option<usize>,
    pub earliest_at: fn(&[u8], usize) -> Option<Match>,
    pub find_at: fn(&[u8], usize) -> Option<Match>,
    /// Absent if each match takes a new search.
    pub iteration: Option<Iteration>,
    /// Absent if there is group 0 alone.
    pub groups: Option<Groups>,
}

/// Each function fills a [`Window`], and tells whether there is a match.
pub struct Groups {
    pub at: fn(&[u8], usize, Window<'_>) -> bool,
    pub within: fn(&[u8], Match, Window<'_>) -> bool,
}

impl Pattern {
    /// Fills `window` for the first match from `at` on, if there is one.
    #[inline]
    pub fn groups_at(&self, text: &[u8], at: usize, window: Window<'_>) -> bool {
        match &self.groups {
            Some(groups) => (groups.at)(text, at, window),
            None => (self.find_at)(text, at).is_some_and(|it| self.groups_in(text, it, window)),
        }
    }

    /// The same for a match that has been `found`.
    #[inline]
    pub fn groups_in(&self, text: &[u8], found: Match, window: Window<'_>) -> bool {
        let slots = [found.start + 1, found.end + 1];
        match &self.groups {
            Some(groups) => (groups.within)(text, found, window),
            None => window.take(Some(Spans { slots, names: self.names, pattern: 0 })),
        }
    }
}

pub struct Iteration {
    pub resume: fn(&[u8], Cursor) -> Progress<'_>,
    pub next: fn(&mut Progress<'_>) -> Option<Match>,
}

/// Room for some slots, from the `first` on.
pub struct Window<'s> {
    pub first: usize,
    pub slots: &'s mut [usize],
}

impl Window<'_> {
    /// Takes as many slots of `found` as it has room for, and tells whether there was a match.
    #[inline]
    pub fn take<const N: usize>(self, found: Option<Spans<'_, [usize; N]>>) -> bool {
        let Some(Spans { slots, .. }) = found else { return false };
        match self.slots.first_chunk_mut() {
            Some(all) if self.first == 0 => *all = slots,
            _ => self
                .slots
                .iter_mut()
                .zip(slots.iter().skip(self.first))
                .for_each(|(to, from)| *to = *from),
        }
        true
    }
}
