//! Lexing input that arrives in pieces, with a buffer of our own.

use std::fmt;
use std::ops::Range;

use nerode_runtime::lex::error::Error;
use nerode_runtime::lex::modes::MOST_SUSPENDED;
use nerode_runtime::lex::rules::Change;
use nerode_runtime::lex::stream;

use super::table::Tables;
use super::{Grammar, Token};
use crate::program::Bits;

/// A lexer that is fed in pieces. Any way of cutting the input gives the same items.
///
/// As an iterator it yields the items that no more input can change, and then `None` until there
/// is more. It keeps little more of the input than is still undecided.
///
/// ```
/// let grammar = nerode::Grammar::new(r"token Number = /\d+(\.\d+)?/  token Dot = /\./")?;
/// let mut stream = grammar.stream();
/// stream.push("4.");
/// assert!(stream.next().is_none());
/// stream.push("5");
/// stream.finish();
/// let token = stream.next().unwrap().unwrap();
/// assert_eq!((token.kind, stream.text(token.span())), ("Number", Some(&b"4.5"[..])));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone)]
pub struct Stream<'g> {
    tables: &'g Tables,
    inner: stream::Stream<Bits, MOST_SUSPENDED>,
    buffer: Vec<u8>,
    is_finished: bool,
}

impl Grammar {
    /// A lexer for input that arrives in pieces.
    pub fn stream(&self) -> Stream<'_> {
        Stream {
            tables: &self.0.tables,
            inner: Default::default(),
            buffer: vec![],
            is_finished: false,
        }
    }
}

impl<'g> Stream<'g> {
    /// Adds a piece, which may end inside a character. After [`Self::finish`] it is ignored.
    pub fn push(&mut self, piece: impl AsRef<[u8]>) {
        if self.is_finished {
            return;
        }
        // Moving the rest to the front costs no more than the spent bytes did.
        if self.inner.spent() * 2 >= self.buffer.len() {
            let len = self.inner.release(self.tables, &self.buffer);
            self.buffer.drain(..len);
        }
        self.buffer.extend_from_slice(piece.as_ref());
    }

    /// Says that the input has ended, which decides all that was held back.
    pub fn finish(&mut self) {
        self.is_finished = true;
    }

    /// The text at `span`. That of an item is there until the next [`Self::push`].
    pub fn text(&self, span: Range<usize>) -> Option<&[u8]> {
        let offset = self.inner.offset;
        self.buffer.get(span.start.checked_sub(offset)?..span.end.checked_sub(offset)?)
    }

    /// The name of the current mode.
    pub fn mode(&self) -> &'g str {
        self.tables.mode(&self.inner.cursor)
    }

    /// Replaces the current mode, as `-> switch` does. Returns `false` if there is no such mode.
    pub fn set_mode(&mut self, mode: &str) -> bool {
        self.tables
            .mode_named(mode)
            .is_some_and(|mode| self.inner.cursor.steer(Change::Switch(mode)))
    }

    /// Enters a mode, as `-> push` does. Returns `false` if there is no such mode, or the stack is full.
    pub fn push_mode(&mut self, mode: &str) -> bool {
        self.tables.mode_named(mode).is_some_and(|mode| self.inner.cursor.steer(Change::Push(mode)))
    }

    /// Goes back to the mode before, as `-> pop` does. Returns `false` if there is none.
    pub fn pop_mode(&mut self) -> bool {
        self.inner.cursor.steer(Change::Pop)
    }
}

/// Whether a `pop` would find a mode to go back to.
#[cfg(feature = "cli")]
pub fn is_in_pushed_mode(stream: &Stream<'_>) -> bool {
    stream.inner.cursor.modes.clone().change(Change::Pop).is_ok()
}

impl<'g> Iterator for Stream<'g> {
    type Item = Result<Token<'g>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.tables.token(self.inner.next(self.tables, &self.buffer, self.is_finished)?))
    }
}

impl fmt::Debug for Stream<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("mode", &self.mode()).finish_non_exhaustive()
    }
}
