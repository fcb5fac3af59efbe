//! Assertions, as relations between what lies behind a position and what lies ahead.

use std::sync::LazyLock;

use regex_syntax::hir;

use super::{Context, SymbolSet, Unit, named_set};

/// An assertion.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) struct Look {
    /// One bit for each pair of contexts in which it holds.
    pairs: u64,
    /// The symbol that makes [`Context::LineFeed`].
    line_terminator: u8,
    /// Whether its contexts are not those of the automaton's own symbols, but the usual ones of the
    /// characters in the text. Only an NFA that runs on the text can tell those.
    is_opaque: bool,
}

impl Look {
    pub(crate) fn new(holds: impl Fn(Context, Context) -> bool) -> Self {
        let mut pairs = 0;
        for behind in Context::ALL {
            for ahead in Context::ALL {
                pairs |= u64::from(holds(behind, ahead)) << Self::bit(behind, ahead);
            }
        }
        Self { pairs, line_terminator: b'\n', is_opaque: false }
    }

    /// `look` in an automaton over `unit`, whose lines end with `line_terminator`.
    pub(super) fn within(look: hir::Look, unit: Unit, line_terminator: u8) -> Self {
        let (usual, kinds) = (Self::from(look), hir::LookSet::singleton(look));
        if kinds.contains_word_unicode() && unit == Unit::Byte
            || kinds.contains_anchor_crlf() && line_terminator != b'\n'
        {
            return Self { is_opaque: true, ..usual };
        } else if !kinds.contains_word() || !regex_syntax::is_word_byte(line_terminator) {
            return Self { line_terminator, ..usual };
        }
        let seen = |it| if it == Context::LineFeed { Context::AsciiWord } else { it };
        Self {
            line_terminator,
            ..Self::new(|behind, ahead| usual.holds(seen(behind), seen(ahead)))
        }
    }

    pub(crate) fn is_opaque(self) -> bool {
        self.is_opaque
    }

    /// The symbol that ends a line for `looks`.
    pub(crate) fn line_terminator(looks: &[Self]) -> u8 {
        looks.iter().map(|look| look.line_terminator).find(|&it| it != b'\n').unwrap_or(b'\n')
    }

    /// The same assertion for a text that is read backward.
    pub(crate) fn mirrored(self) -> Self {
        Self { pairs: Self::new(|behind, ahead| self.holds(ahead, behind)).pairs, ..self }
    }

    #[inline]
    pub(crate) fn holds(self, behind: Context, ahead: Context) -> bool {
        self.pairs >> Self::bit(behind, ahead) & 1 == 1
    }

    /// Whether it ever depends on what lies behind.
    pub(crate) fn sees_behind(self) -> bool {
        self.pairs != Self::new(|_, ahead| self.holds(Context::Other, ahead)).pairs
    }

    /// Whether the two contexts differ to this assertion, on either side.
    pub(crate) fn tells_apart(self, a: Context, b: Context) -> bool {
        Context::ALL.into_iter().any(|other| {
            self.holds(a, other) != self.holds(b, other)
                || self.holds(other, a) != self.holds(other, b)
        })
    }

    /// How a regex writes it, if one can.
    #[cfg(feature = "explain")]
    pub(crate) fn spelling(self) -> Option<&'static str> {
        use hir::Look as L;

        let spellings = [
            (L::Start, "^"),
            (L::End, "$"),
            (L::StartLF, "(?m:^)"),
            (L::EndLF, "(?m:$)"),
            (L::StartCRLF, "(?mR:^)"),
            (L::EndCRLF, "(?mR:$)"),
            (L::WordAscii, r"(?-u:\b)"),
            (L::WordAsciiNegate, r"(?-u:\B)"),
            (L::WordStartAscii, r"(?-u:\<)"),
            (L::WordEndAscii, r"(?-u:\>)"),
            (L::WordStartHalfAscii, r"(?-u:\b{start-half})"),
            (L::WordEndHalfAscii, r"(?-u:\b{end-half})"),
            (L::WordUnicode, r"\b"),
            (L::WordUnicodeNegate, r"\B"),
            (L::WordStartUnicode, r"\<"),
            (L::WordEndUnicode, r"\>"),
            (L::WordStartHalfUnicode, r"\b{start-half}"),
            (L::WordEndHalfUnicode, r"\b{end-half}"),
        ];
        spellings
            .into_iter()
            .find(|&(look, _)| Self::from(look).pairs == self.pairs)
            .map(|found| found.1)
    }

    fn bit(behind: Context, ahead: Context) -> usize {
        behind as usize * Context::COUNT + ahead as usize
    }
}

impl From<hir::Look> for Look {
    fn from(look: hir::Look) -> Self {
        use Context::{AsciiWord, Edge, Invalid, LineFeed, Return, Word};
        use hir::Look as L;

        let ascii = |context| context == AsciiWord;
        let word = |context| matches!(context, AsciiWord | Word);
        let line = |context| matches!(context, Edge | LineFeed | Return);
        Self::new(|behind, ahead| match look {
            L::Start => behind == Edge,
            L::End => ahead == Edge,
            L::StartLF => matches!(behind, Edge | LineFeed),
            L::EndLF => matches!(ahead, Edge | LineFeed),
            L::StartCRLF => line(behind) && (behind, ahead) != (Return, LineFeed),
            L::EndCRLF => line(ahead) && (behind, ahead) != (Return, LineFeed),
            L::WordAscii => ascii(behind) != ascii(ahead),
            L::WordAsciiNegate => ascii(behind) == ascii(ahead),
            L::WordStartAscii => !ascii(behind) && ascii(ahead),
            L::WordEndAscii => ascii(behind) && !ascii(ahead),
            L::WordStartHalfAscii => !ascii(behind),
            L::WordEndHalfAscii => !ascii(ahead),
            L::WordUnicode => word(behind) != word(ahead),
            L::WordStartUnicode => !word(behind) && word(ahead),
            L::WordEndUnicode => word(behind) && !word(ahead),
            // The forms that need no word character never hold beside invalid UTF-8.
            L::WordUnicodeNegate => {
                word(behind) == word(ahead) && behind != Invalid && ahead != Invalid
            }
            L::WordStartHalfUnicode => !word(behind) && behind != Invalid,
            L::WordEndHalfUnicode => !word(ahead) && ahead != Invalid,
        })
    }
}

/// The symbols that make `context`. [`Context::Other`] is whatever the others leave.
pub(crate) fn symbols_of(context: Context, unit: Unit, line_terminator: u8) -> SymbolSet {
    static ASCII_WORD: LazyLock<SymbolSet> = LazyLock::new(|| named_set("[[:word:]]"));
    static WORD: LazyLock<SymbolSet> = LazyLock::new(|| named_set(r"[\w--[:word:]]"));
    let line_end = SymbolSet::single(line_terminator.into());
    match (context, unit) {
        (Context::LineFeed, _) => line_end,
        (Context::Return, _) if line_terminator != b'\r' => SymbolSet::single(b'\r'.into()),
        (Context::AsciiWord, _) if regex_syntax::is_word_byte(line_terminator) => {
            ASCII_WORD.complement(unit).union(&line_end).complement(unit)
        }
        (Context::AsciiWord, _) => ASCII_WORD.clone(),
        (Context::Word, Unit::Char) => WORD.clone(),
        _ => SymbolSet::default(),
    }
}
