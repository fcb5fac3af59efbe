//! Lexing a whole text with tables.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use nerode_runtime::lex::cursor;
use nerode_runtime::lex::error::Error;
use nerode_runtime::lex::input::Input;
use nerode_runtime::lex::modes::MOST_SUSPENDED;
use nerode_runtime::lex::position::{Lines, Position};
use nerode_runtime::lex::rules::{Change, Item, Lexeme, Lexicon, Mode, Rule};
use nerode_runtime::lex::text::Text;

use super::Grammar;
use super::resolve::Kinds;
use crate::program::{Bits, LexingProgram, Owned, Target};
use crate::rules::Automaton;

type Cursor = cursor::Cursor<Bits, MOST_SUSPENDED>;

/// A grammar's program, with the names of its kinds and modes.
pub(super) struct Tables {
    pub(super) automaton: Automaton,
    pub(super) kinds: Kinds,
    pub(super) modes: Vec<String>,
    program: LexingProgram,
}

impl Tables {
    pub(super) fn new(automaton: Automaton, kinds: Kinds, modes: Vec<String>) -> Self {
        Self { program: automaton.program(Target::LIBRARY), automaton, kinds, modes }
    }

    #[inline]
    pub(super) fn token(&self, item: Item) -> Result<Token<'_>, Error> {
        let Lexeme { kind, start, end } = item?;
        let index = kind.0 as usize;
        Ok(Token { kind: &self.kinds.names[index], index, start, end })
    }

    pub(super) fn mode(&self, cursor: &Cursor) -> &str {
        &self.modes[usize::from(cursor.modes.current.0)]
    }

    pub(super) fn mode_named(&self, name: &str) -> Option<Mode> {
        Some(Mode(self.modes.iter().position(|mode| mode == name)? as u16))
    }

    /// Not generic, so that the loop is compiled here and not in each caller.
    #[inline(never)]
    fn advance(&self, cursor: &mut Cursor, text: &[u8]) -> Option<Item> {
        cursor.next(self, Input { text, is_last: true })
    }
}

impl Lexicon for Tables {
    type Storage = Owned;
    type Rules = Box<[Rule]>;

    #[inline(always)]
    fn program(&self) -> &LexingProgram {
        &self.program
    }
}

/// A token of a [`Grammar`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct Token<'g> {
    /// The name of its kind.
    pub kind: &'g str,
    /// The place of that name in [`Grammar::kinds`].
    pub index: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl Token<'_> {
    /// `start..end`.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// The tokens and errors of a text, which is `str` or `[u8]`. See [`Grammar::lex`].
pub struct Lexer<'g, 't, T: ?Sized = str> {
    tables: &'g Tables,
    input: &'t T,
    cursor: Cursor,
    lines: Lines,
}

impl Grammar {
    /// Lexes a string, by longest match.
    pub fn lex<'t>(&self, input: &'t str) -> Lexer<'_, 't> {
        Lexer::new(self, input)
    }

    /// Lexes bytes. Each that is not valid UTF-8 is an error, unless the grammar is over bytes.
    pub fn lex_bytes<'t>(&self, input: &'t [u8]) -> Lexer<'_, 't, [u8]> {
        Lexer::new(self, input)
    }
}

impl<'g, 't, T: Text + ?Sized> Lexer<'g, 't, T> {
    fn new(grammar: &'g Grammar, input: &'t T) -> Self {
        Self {
            tables: &grammar.0.tables,
            input,
            cursor: Cursor::default(),
            lines: Lines::default(),
        }
    }

    /// The text of `token`.
    pub fn text(&self, token: Token<'_>) -> &'t T {
        self.input.part(token.start, token.end).unwrap_or(T::empty())
    }

    /// The line and column of an offset. Asking in order takes linear time in all.
    pub fn position(&mut self, offset: usize) -> Position {
        self.lines.position(self.input.as_ref(), offset)
    }

    /// The name of the current mode.
    pub fn mode(&self) -> &'g str {
        self.tables.mode(&self.cursor)
    }

    /// Replaces the current mode, as `-> switch` does. Returns `false` if there is no such mode.
    pub fn set_mode(&mut self, mode: &str) -> bool {
        self.tables.mode_named(mode).is_some_and(|mode| self.cursor.steer(Change::Switch(mode)))
    }

    /// Enters a mode, as `-> push` does. Returns `false` if there is no such mode, or the stack is full.
    pub fn push_mode(&mut self, mode: &str) -> bool {
        self.tables.mode_named(mode).is_some_and(|mode| self.cursor.steer(Change::Push(mode)))
    }

    /// Goes back to the mode before, as `-> pop` does. Returns `false` if there is none.
    pub fn pop_mode(&mut self) -> bool {
        self.cursor.steer(Change::Pop)
    }

    /// The offset of the first byte that has not been lexed.
    pub fn offset(&self) -> usize {
        self.cursor.at
    }

    /// The input from [`Self::offset`] on.
    pub fn remainder(&self) -> &'t T {
        self.input.part(self.cursor.at, self.input.as_ref().len()).unwrap_or(T::empty())
    }

    /// Takes the next `len` bytes by hand, as for a raw string. Returns `None` and takes nothing
    /// if that would pass the end, or cut a character of a `str`.
    pub fn bump(&mut self, len: usize) -> Option<&'t T> {
        let taken = self.remainder().part(0, len)?;
        self.cursor.bump(len);
        Some(taken)
    }
}

impl<'g, T: Text + ?Sized> Iterator for Lexer<'g, '_, T> {
    type Item = Result<Token<'g>, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.tables.token(self.tables.advance(&mut self.cursor, self.input.as_ref())?))
    }
}

impl<T: Text + ?Sized> FusedIterator for Lexer<'_, '_, T> {}

impl<T: ?Sized> Clone for Lexer<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), ..*self }
    }
}

impl<T: ?Sized> fmt::Debug for Lexer<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("offset", &self.cursor.at).finish_non_exhaustive()
    }
}
