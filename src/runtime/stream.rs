//! Lexing input that arrives in pieces, from a buffer that the caller keeps.

use super::classes::Classify;
use super::items::Error;
use super::lex::{Cursor, Item, Rules};

/// The most bytes that an assertion can see behind a token.
const CONTEXT: usize = 4;

pub struct Stream<R: Rules> {
    pub cursor: Cursor<R>,
    /// The offset in the whole input of the first byte in the buffer.
    pub offset: usize,
}

impl<R: Rules> Default for Stream<R> {
    fn default() -> Self {
        let (cursor, offset) = Default::default();
        Self { cursor, offset }
    }
}

impl<R: Rules> Clone for Stream<R> {
    fn clone(&self) -> Self {
        let (cursor, offset) = (self.cursor.clone(), self.offset);
        Self { cursor, offset }
    }
}

impl<R: Rules> Stream<R> {
    /// The next item that no more input can change, with offsets in the whole input.
    #[inline]
    pub fn next(&mut self, rules: &R, buffer: &[u8], is_last: bool) -> Option<Item> {
        let mut text = buffer;
        if !is_last {
            text = &buffer[..rules.classes().complete_len(buffer)];
        }
        let item = if self.cursor.is_held() {
            self.cursor.resume(rules, text, is_last)?
        } else {
            self.cursor.next(rules, text, is_last)?
        };
        Some(match item {
            Ok((kind, start, end)) => Ok((kind, self.offset + start, self.offset + end)),
            Err(error) => Err(Error {
                start: self.offset + error.start,
                end: self.offset + error.end,
                ..error
            }),
        })
    }

    /// How many bytes at the front of the buffer are no longer needed.
    pub fn spent(&self) -> usize {
        self.cursor.start.saturating_sub(CONTEXT)
    }

    /// Lets go of the spent bytes, and returns their number.
    pub fn release(&mut self, rules: &R, buffer: &[u8]) -> usize {
        let len = self.spent();
        self.cursor.shift(rules, buffer, len);
        self.offset += len;
        len
    }
}
