//! The lexer: a place in a source, which the derived code and the callbacks move.

use core::fmt;

use nerode_runtime::lex::dead_end::error_end;
use nerode_runtime::lex::input::Input;
use nerode_runtime::lex::whole::{Buffered, Whole};
use nerode_runtime::storage::Storage;

use crate::memory::{Block, Words};
use crate::{Logos, Source, SpannedIter};

/// A range of bytes in the source.
pub type Span = core::ops::Range<usize>;

/// An iterator over the tokens of a source. It knows where the current one is.
pub struct Lexer<'source, Token: Logos<'source>> {
    source: &'source Token::Source,
    /// Whether the source is all of the input.
    is_last: bool,
    /// Where the current token starts. It ends at the cursor.
    start: usize,
    whole: Whole<Words, 0, Block>,
    /// The state that callbacks share.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// The same with a first value for [`Self::extras`].
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, is_last: true, start: 0, whole: Whole::new(0), extras }
    }

    /// A lexer for the first part of an input. It gives `None` at a token that more input could
    /// change, and [`Self::remainder`] is then the text to lex again.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// The same with a first value for [`Self::extras`].
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { is_last: false, ..Self::with_extras(source, extras) }
    }

    /// All of the source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// An iterator that gives each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// Where the current token or error is.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.whole.cursor.at
    }

    #[doc(hidden)]
    #[deprecated = "call `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token or error.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.span())
    }

    /// The text after it.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.whole.cursor.at..self.source.len())
    }

    #[inline(always)]
    fn part(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("a lexer stops only at boundaries")
    }

    /// Makes the current token `n` bytes longer.
    ///
    /// # Panics
    ///
    /// If that passes the end of the source, or cuts a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.whole.cursor.at.checked_add(n);
        assert!(end.is_some_and(|end| self.source.is_boundary(end)), "Invalid Lexer bump");
        self.whole.bump(n);
    }

    /// A lexer for other tokens, with the same source, span and extras.
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// The same with new `extras`.
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// The same with the default extras.
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// The same with the extras that `f` makes of the present ones.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, f: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        let Self { source, is_last, start, whole, extras } = self;
        // What was read ahead belongs to the old rules.
        Lexer { source, is_last, start, whole: Whole::new(whole.cursor.at), extras: f(extras) }
    }
}

/// Moves `lexer` over skipped text and the next match, and gives its kind. That is `None` for an
/// error, whose length `leads` helps to find.
#[inline(always)]
pub fn advance<'source, Token, L>(
    lexer: &mut Lexer<'source, Token>,
    lexicon: &L,
    leads: &[u64],
) -> Option<Option<u32>>
where
    Token: Logos<'source, Source: AsRef<[u8]>>,
    L: Buffered<Storage: Storage<Words = Words>>,
{
    let Lexer { source, is_last, start, whole, .. } = lexer;
    let text = source.as_ref();
    match whole.next(lexicon, Input { text, is_last: *is_last }) {
        Some(Ok(lexeme)) => {
            *start = lexeme.start;
            Some(Some(lexeme.kind.0))
        }
        Some(Err(error)) => {
            *start = error.start;
            whole.bump(error_end(lexicon.program().dfa(), leads, text, error.start) - error.end);
            Some(None)
        }
        None => {
            *start = whole.cursor.at;
            None
        }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.start = self.whole.cursor.at;
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self { whole: self.whole.clone(), extras: self.extras.clone(), ..*self }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Logos<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { source, extras, .. } = self;
        f.debug_struct("Lexer")
            .field("source", source)
            .field("extras", extras)
            .finish_non_exhaustive()
    }
}
