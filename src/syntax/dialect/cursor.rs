//! A place in a pattern, which is read as *codes*: bytes, units of UTF-16 or characters.

use std::ops::Range;

/// How a pattern and its text are cut into codes.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Encoding {
    Bytes,
    Utf16,
    Characters,
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'p> {
    pattern: &'p str,
    encoding: Encoding,
    /// Where the character of the next code starts, and how many of its codes have been read.
    offset: usize,
    part: usize,
}

impl<'p> Cursor<'p> {
    pub(super) fn new(pattern: &'p str, offset: usize, encoding: Encoding) -> Self {
        Self { pattern, encoding, offset, part: 0 }
    }

    pub(super) fn moved_to(self, offset: usize) -> Self {
        Self { offset, part: 0, ..self }
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    /// From the character of the next code on.
    pub(super) fn rest(&self) -> &'p str {
        &self.pattern[self.offset..]
    }

    /// The whole characters from `start` to here.
    pub(super) fn since(&self, start: usize) -> Range<usize> {
        start..self.offset + self.peek().filter(|_| self.part > 0).map_or(0, char::len_utf8)
    }

    /// The character of the next code. All of the syntax is in ASCII, where the two are the same.
    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn next_code(&mut self) -> Option<u32> {
        let c = self.peek()?;
        let (code, count) = match self.encoding {
            Encoding::Bytes => (self.rest().as_bytes()[self.part].into(), c.len_utf8()),
            Encoding::Utf16 => (c.encode_utf16(&mut [0; 2])[self.part].into(), c.len_utf16()),
            Encoding::Characters => (c.into(), 1),
        };
        self.part += 1;
        if self.part == count {
            self.skip(c.len_utf8());
        }
        Some(code)
    }

    pub(super) fn skip(&mut self, bytes: usize) {
        (self.offset, self.part) = (self.offset + bytes, 0);
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        if is_next {
            self.skip(text.len());
        }
        is_next
    }

    /// Up to `most` digits.
    pub(super) fn digits(&mut self, radix: u32, most: usize) -> &'p str {
        let rest = self.rest();
        let len = rest.bytes().take(most).take_while(|&it| char::from(it).is_digit(radix)).count();
        self.offset += len;
        &rest[..len]
    }

    /// The text before the next `end`, which is passed too.
    pub(super) fn until(&mut self, end: &str) -> Option<&'p str> {
        let (text, _) = self.rest().split_once(end)?;
        self.skip(text.len() + end.len());
        Some(text)
    }
}

/// The number that `digits` spell, or the largest there is.
pub(super) fn value(digits: &str, radix: u32) -> u32 {
    let add = |sum: u32, digit| sum.saturating_mul(radix).saturating_add(digit);
    digits.chars().filter_map(|it| it.to_digit(radix)).fold(0, add)
}
