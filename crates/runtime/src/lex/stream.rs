//! Lexing input that arrives in pieces, from a buffer that the caller keeps.

use crate::lex::apply::Applied;
use crate::lex::cursor::Cursor;
use crate::lex::error::Error;
use crate::lex::input::Input;
use crate::lex::rules::{Item, Lexeme, Lexicon};
use crate::storage::{Storage, Words};

/// The most bytes that an assertion can see behind a token.
const LOOK_BEHIND: usize = 4;

#[derive(Clone)]
pub struct Stream<W, const DEPTH: usize> {
    pub cursor: Cursor<W, DEPTH>,
    /// The offset in the whole input of the first byte in the buffer.
    pub offset: usize,
}

impl<W, const DEPTH: usize> Default for Stream<W, DEPTH> {
    fn default() -> Self {
        Self { cursor: Cursor::default(), offset: 0 }
    }
}

impl<W: Words, const DEPTH: usize> Stream<W, DEPTH> {
    /// The next item that no more input can change, with offsets in the whole input.
    #[inline]
    pub fn next<S: Storage<Words = W>>(
        &mut self,
        lexicon: &impl Lexicon<Storage = S>,
        buffer: &[u8],
        is_last: bool,
    ) -> Option<Item> {
        let program = lexicon.program();
        let len = if is_last { buffer.len() } else { program.classes.complete_len(buffer) };
        let input = Input { text: &buffer[..len], is_last };
        let resumed = match self.cursor.waiting {
            Some(_) => self.cursor.apply(program, input, None),
            None => Applied::NoItem,
        };
        let item = match resumed {
            Applied::Item(item) => item,
            Applied::NoItem => self.cursor.next(lexicon, input)?,
            Applied::OutOfText => return None,
        };
        let offset = self.offset;
        Some(match item {
            Ok(Lexeme { kind, start, end }) => {
                Ok(Lexeme { kind, start: offset + start, end: offset + end })
            }
            Err(Error { start, end, cause }) => {
                Err(Error { start: offset + start, end: offset + end, cause })
            }
        })
    }

    /// How many bytes at the front of the buffer are no longer needed.
    pub fn spent(&self) -> usize {
        self.cursor.start.saturating_sub(LOOK_BEHIND)
    }

    /// Lets go of the spent bytes, and returns their number.
    pub fn release<S: Storage>(
        &mut self,
        lexicon: &impl Lexicon<Storage = S>,
        buffer: &[u8],
    ) -> usize {
        let len = self.spent();
        self.cursor.shift(lexicon.program().dfa(), buffer, len);
        self.offset += len;
        len
    }
}
