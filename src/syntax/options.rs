//! The settings of the `regex` crate's builders, which hold where a pattern's own flags do not.

use regex_syntax::ast;
use regex_syntax::hir::{self, Hir, HirKind};

/// How a regex is read. The default is that of the `regex` crate, with no limit on size.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[expect(missing_docs, reason = "each is named after the setting of the `regex` crate")]
pub struct Options {
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub crlf: bool,
    pub swap_greed: bool,
    pub ignore_whitespace: bool,
    pub unicode: bool,
    pub octal: bool,
    pub line_terminator: u8,
    pub nest_limit: u32,
    pub size_limit: Option<usize>,
}

impl Options {
    /// The settings of a pattern that was given none.
    pub const DEFAULT: Self = Self {
        case_insensitive: false,
        multi_line: false,
        dot_matches_new_line: false,
        crlf: false,
        swap_greed: false,
        ignore_whitespace: false,
        unicode: true,
        octal: false,
        line_terminator: b'\n',
        nest_limit: 250,
        size_limit: None,
    };

    /// Whether a pattern with no special character stands for itself.
    pub(super) fn takes_words_as_they_are(&self) -> bool {
        !self.case_insensitive && !self.ignore_whitespace && self.nest_limit >= 2
    }

    pub(crate) fn parser(&self) -> ast::parse::Parser {
        (ast::parse::ParserBuilder::new().nest_limit(self.nest_limit).octal(self.octal))
            .ignore_whitespace(self.ignore_whitespace)
            .build()
    }

    /// With `utf8`, it refuses what could match other bytes.
    pub(crate) fn translator(&self, utf8: bool) -> hir::translate::Translator {
        (hir::translate::TranslatorBuilder::new().utf8(utf8).unicode(self.unicode))
            .case_insensitive(self.case_insensitive)
            .multi_line(self.multi_line)
            .dot_matches_new_line(self.dot_matches_new_line)
            .crlf(self.crlf)
            .swap_greed(self.swap_greed)
            .line_terminator(self.line_terminator)
            .build()
    }
}

/// About how many bytes the NFA of the `regex` crate takes for `hir`. `is_own` tells the groups of the
/// pattern from our marks.
///
/// The figures are fitted to the least `size_limit` with which that crate takes repeats of each kind.
pub(super) fn peer_size(hir: &Hir, is_own: fn(&hir::Capture) -> bool) -> usize {
    const PER_STATE: usize = 32;
    const PER_RANGE: usize = 8;
    /// A range beyond ASCII is a few sequences of bytes, and one across the planes is about ten.
    const PER_WIDE_RANGE: usize = 62;
    const PER_PLANES: usize = 850;
    let parts = hir.kind().subs().iter().map(|part| peer_size(part, is_own));
    let inner = parts.fold(0, usize::saturating_add);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => PER_STATE,
        HirKind::Literal(literal) => PER_STATE * literal.0.len(),
        HirKind::Class(hir::Class::Unicode(class)) if !class.is_ascii() => {
            let is_vast = class.iter().any(|range| range.len() > 0xFFFF);
            PER_WIDE_RANGE * class.ranges().len() + if is_vast { PER_PLANES } else { 2 * PER_STATE }
        }
        HirKind::Class(hir::Class::Unicode(class)) => {
            2 * PER_STATE + PER_RANGE * class.ranges().len()
        }
        HirKind::Class(hir::Class::Bytes(class)) => {
            2 * PER_STATE + PER_RANGE * class.ranges().len()
        }
        HirKind::Capture(group) => inner.saturating_add(2 * PER_STATE * usize::from(is_own(group))),
        HirKind::Concat(_) => inner,
        HirKind::Alternation(parts) => inner.saturating_add(PER_STATE * (2 + parts.len())),
        HirKind::Repetition(repetition) => {
            let copies = repetition.max.unwrap_or(repetition.min).max(1) as usize;
            let choices = repetition.max.map_or(1, |max| (max - repetition.min) as usize);
            inner
                .saturating_mul(copies)
                .saturating_add(choices.saturating_mul(PER_STATE + PER_RANGE))
        }
    }
}
