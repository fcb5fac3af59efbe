//! Iterating over matches by a new search for each.

use crate::scan::Match;

/// Where the next search starts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    /// Inside a character, it stands for the end of that.
    pub at: usize,
    /// Where the last match ended, so that an empty one there does not count.
    pub last_end: Option<usize>,
    matches: u8,
}

impl Cursor {
    /// Whether the next search is still to be a new one. A search that goes on from the last has more
    /// to set up than a short text repays, but only it keeps the time linear.
    #[inline]
    pub fn is_early(&self) -> bool {
        self.matches < 4
    }

    /// Moves past what a search `found`, and tells whether that is to be reported.
    #[inline]
    pub fn pass(&mut self, found: Option<Match>) -> bool {
        let Some(Match { start, end, .. }) = found else {
            self.at = usize::MAX;
            return true;
        };
        (self.at, self.matches) = (end + usize::from(start == end), self.matches.saturating_add(1));
        self.last_end.replace(end) != Some(end)
    }
}
