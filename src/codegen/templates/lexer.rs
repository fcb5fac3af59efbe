#[allow(unused_imports)]
pub use self::runtime::lex::error::{Cause, Error};
pub use self::runtime::lex::position::Position;
use self::runtime::lex::rules::Change;
pub use self::runtime::lex::text::Text;

/// The kind whose number is `number`, which is the way back from `kind as u16`.
#[inline]
pub fn kind_from_u16(number: u16) -> Option<Kind> {
    KINDS.get(usize::from(number)).copied()
}

impl Mode {
    fn number(self) -> runtime::lex::rules::Mode {
        runtime::lex::rules::Mode(self as u16)
    }
}

/// A token.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Token {
    /// Which token it is.
    pub kind: Kind,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl Token {
    /// `start..end`.
    #[inline]
    pub fn span(&self) -> core::ops::Range<usize> {
        self.start..self.end
    }

    #[inline(always)]
    fn new(lexeme: runtime::lex::rules::Lexeme) -> Self {
        Self { kind: KINDS[lexeme.kind.0 as usize], start: lexeme.start, end: lexeme.end }
    }
}

/// The tokens and errors of a text, which is `str` or `[u8]`.
pub struct Lexer<'t, T: ?Sized = str> {
    input: &'t T,
    inner: runtime::lex::whole::Whole<tokens::Words, { tokens::DEPTH }>,
    lines: runtime::lex::position::Lines,
}

impl<'t> Lexer<'t> {
    /// Lexes a string.
    #[inline]
    pub fn new(input: &'t str) -> Self {
        Self::start(input)
    }
}

impl<'t> Lexer<'t, [u8]> {
    /// Lexes bytes, which need not be valid UTF-8.
    #[inline]
    pub fn from_bytes(input: &'t [u8]) -> Self {
        Self::start(input)
    }
}

impl<'t, T: Text + ?Sized> Lexer<'t, T> {
    #[inline]
    fn start(input: &'t T) -> Self {
        Self { input, inner: runtime::lex::whole::Whole::new(0), lines: Default::default() }
    }

    /// The text of `token`.
    #[inline]
    pub fn text(&self, token: Token) -> &'t T {
        let text = self.input.part(token.start, token.end);
        text.unwrap_or(T::empty())
    }

    /// The line and column of an offset. Asking in order takes linear time in all.
    pub fn position(&mut self, offset: usize) -> Position {
        self.lines.position(self.input.as_ref(), offset)
    }

    /// The current mode.
    pub fn mode(&self) -> Mode {
        MODES[usize::from(self.inner.cursor.modes.current.0)]
    }

    /// Replaces the current mode, as `-> switch` does.
    pub fn set_mode(&mut self, mode: Mode) {
        self.inner.steer(Change::Switch(mode.number()));
    }

    /// Enters a mode, as `-> push` does. Returns `false` if the stack is full.
    pub fn push_mode(&mut self, mode: Mode) -> bool {
        self.inner.steer(Change::Push(mode.number()))
    }

    /// Goes back to the mode before, as `-> pop` does. Returns `false` if there is none.
    pub fn pop_mode(&mut self) -> bool {
        self.inner.steer(Change::Pop)
    }

    /// The offset of the first byte that has not been lexed.
    pub fn offset(&self) -> usize {
        self.inner.cursor.at
    }

    /// The input from [`Self::offset`] on.
    pub fn remainder(&self) -> &'t T {
        let rest = self.input.part(self.inner.cursor.at, self.input.as_ref().len());
        rest.unwrap_or(T::empty())
    }

    /// Takes the next `len` bytes by hand, as for a raw string. Returns `None` and takes
    /// nothing if that would pass the end, or cut a character of a `str`.
    pub fn bump(&mut self, len: usize) -> Option<&'t T> {
        let taken = self.remainder().part(0, len)?;
        self.inner.bump(len);
        Some(taken)
    }
}

impl<T: Text + ?Sized> Iterator for Lexer<'_, T> {
    type Item = Result<Token, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let input = runtime::lex::input::Input { text: self.input.as_ref(), is_last: true };
        let item = self.inner.next(&tokens::Grammar, input)?;
        Some(item.map(Token::new))
    }
}

impl<T: Text + ?Sized> core::iter::FusedIterator for Lexer<'_, T> {}

impl<T: ?Sized> Clone for Lexer<'_, T> {
    fn clone(&self) -> Self {
        Self { inner: self.inner.clone(), ..*self }
    }
}

impl<T: ?Sized> core::fmt::Debug for Lexer<'_, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Lexer at {}", self.inner.cursor.at)
    }
}

/// A lexer for input that arrives in pieces. Any way of cutting it gives the same items.
///
/// The caller keeps a buffer: it appends each piece, calls [`Self::next_item`] until that
/// returns `None`, and drops from the front as many bytes as [`Self::release`] says.
#[derive(Clone, Default)]
pub struct Stream(runtime::lex::stream::Stream<tokens::Words, { tokens::DEPTH }>);

impl Stream {
    /// A lexer at the start of its input.
    pub fn new() -> Self {
        Self::default()
    }

    /// The next item that no more input can change. `is_last` says that there is no more.
    /// Offsets count from the start of the whole input.
    pub fn next_item(&mut self, buffer: &[u8], is_last: bool) -> Option<Result<Token, Error>> {
        let item = self.0.next(&tokens::Grammar, buffer, is_last)?;
        Some(item.map(Token::new))
    }

    /// Returns how many bytes the caller must now drop from the front of `buffer`.
    #[must_use]
    pub fn release(&mut self, buffer: &[u8]) -> usize {
        self.0.release(&tokens::Grammar, buffer)
    }

    /// The offset in the whole input of the first byte in the buffer.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// The current mode.
    pub fn mode(&self) -> Mode {
        MODES[usize::from(self.0.cursor.modes.current.0)]
    }

    /// Replaces the current mode, as `-> switch` does.
    pub fn set_mode(&mut self, mode: Mode) {
        self.0.cursor.steer(Change::Switch(mode.number()));
    }

    /// Enters a mode, as `-> push` does. Returns `false` if the stack is full.
    pub fn push_mode(&mut self, mode: Mode) -> bool {
        self.0.cursor.steer(Change::Push(mode.number()))
    }

    /// Goes back to the mode before, as `-> pop` does. Returns `false` if there is none.
    pub fn pop_mode(&mut self) -> bool {
        self.0.cursor.steer(Change::Pop)
    }
}

impl core::fmt::Debug for Stream {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Stream at {}", self.0.offset + self.0.cursor.at)
    }
}
