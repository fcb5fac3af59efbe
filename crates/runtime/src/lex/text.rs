//! The two kinds of text.

/// What a lexer reads: `str` or `[u8]`.
pub trait Text: AsRef<[u8]> {
    /// The part from `start` to `end`, if there is one.
    fn part(&self, start: usize, end: usize) -> Option<&Self>;
    /// No text at all.
    fn empty<'t>() -> &'t Self;
}

impl Text for str {
    #[inline]
    fn part(&self, start: usize, end: usize) -> Option<&Self> {
        self.get(start..end)
    }

    fn empty<'t>() -> &'t Self {
        ""
    }
}

impl Text for [u8] {
    #[inline]
    fn part(&self, start: usize, end: usize) -> Option<&Self> {
        self.get(start..end)
    }

    fn empty<'t>() -> &'t Self {
        &[]
    }
}
