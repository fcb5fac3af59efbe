//! Cutting a string, or bytes, by spans.

use core::ops::Range;

pub trait Text: AsRef<[u8]> {
    /// The part in `span`, which lies within the text.
    fn part(&self, span: Range<usize>) -> &Self;
}

impl Text for [u8] {
    #[inline]
    fn part(&self, span: Range<usize>) -> &Self {
        &self[span]
    }
}

/// In byte mode a span can split a character, which then goes to the part that has its first byte.
impl Text for str {
    #[inline]
    fn part(&self, span: Range<usize>) -> &Self {
        let whole =
            |at| (at..self.len()).find(|&at| self.is_char_boundary(at)).unwrap_or(self.len());
        self.get(span.clone()).unwrap_or_else(|| &self[whole(span.start)..whole(span.end)])
    }
}
