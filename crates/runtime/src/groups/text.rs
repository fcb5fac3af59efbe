//! Cutting a string, or bytes, by spans.

use core::ops::Range;

pub trait Text: AsRef<[u8]> {
    /// The part in `span`. It is empty if there is no such part.
    fn part(&self, span: Range<usize>) -> &Self;
}

impl Text for [u8] {
    #[inline]
    fn part(&self, span: Range<usize>) -> &Self {
        self.get(span).unwrap_or_default()
    }
}

/// In byte mode a span can split a character, which then goes to the part that has its first byte.
impl Text for str {
    #[inline]
    fn part(&self, span: Range<usize>) -> &Self {
        let whole =
            |at| (at..self.len()).find(|&at| self.is_char_boundary(at)).unwrap_or(self.len());
        self.get(span.clone())
            .or_else(|| self.get(whole(span.start)..whole(span.end)))
            .unwrap_or("")
    }
}
