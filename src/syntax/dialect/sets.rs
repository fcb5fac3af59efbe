//! Sets of codes: those that have names, and the piece that reads one of a set.

use std::sync::{Arc, LazyLock};

use super::case::Case;
use super::cursor::Encoding;
use super::parser::{Parser, Piece};
use super::units;
use crate::syntax::{Expr, ExprKind, SymbolSet, Unit, named_set};

/// A set that an escape stands for.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Named {
    Digit,
    Space,
    Word,
    /// `\h`.
    Blank,
    /// `\v`.
    LineEnd,
}

/// What `\d`, `\s` and `\w` hold.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Perl {
    /// `[0-9]`, `[\t-\r ]` and `[0-9A-Za-z_]`.
    Ascii,
    AsciiWithoutVerticalTab,
    /// The same as `Ascii`, but `\s` has Unicode's spaces and line ends, and U+FEFF.
    Script,
    /// What Python's `isdecimal`, `isspace` and `isalnum` take, and `_`.
    Unicode,
}

type Ranges = &'static [(u32, u32)];

const DIGITS: Ranges = &[(0x30, 0x39)];
const WORD: Ranges = &[(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];
const SPACES: Ranges = &[(0x09, 0x0D), (0x20, 0x20)];
/// The general category Zs.
const SEPARATORS: Ranges = &[
    (0x20, 0x20),
    (0xA0, 0xA0),
    (0x1680, 0x1680),
    (0x2000, 0x200A),
    (0x202F, 0x202F),
    (0x205F, 0x205F),
    (0x3000, 0x3000),
];
pub(super) const WIDE_LINE_ENDS: Ranges = &[(0x2028, 0x2029)];

impl Named {
    pub(super) fn set(self, perl: Perl) -> SymbolSet {
        static DECIMAL: LazyLock<SymbolSet> = LazyLock::new(|| named_set(r"\p{Nd}"));
        static ALPHANUMERIC: LazyLock<SymbolSet> = LazyLock::new(|| named_set(r"[\pL\pN_]"));
        let parts: &[Ranges] = match (self, perl) {
            (Self::Digit, Perl::Unicode) => return DECIMAL.clone(),
            (Self::Word, Perl::Unicode) => return ALPHANUMERIC.clone(),
            (Self::Digit, _) => &[DIGITS],
            (Self::Word, _) => &[WORD],
            (Self::Space, Perl::Ascii) => &[SPACES],
            (Self::Space, Perl::AsciiWithoutVerticalTab) => {
                &[&[(0x09, 0x0A), (0x0C, 0x0D), (0x20, 0x20)]]
            }
            (Self::Space, Perl::Script) => {
                &[SPACES, SEPARATORS, WIDE_LINE_ENDS, &[(0xFEFF, 0xFEFF)]]
            }
            (Self::Space, Perl::Unicode) => {
                &[SPACES, SEPARATORS, WIDE_LINE_ENDS, &[(0x1C, 0x1F), (0x85, 0x85)]]
            }
            (Self::Blank, _) => &[SEPARATORS, &[(0x09, 0x09), (0x180E, 0x180E)]],
            (Self::LineEnd, _) => &[WIDE_LINE_ENDS, &[(0x0A, 0x0D), (0x85, 0x85)]],
        };
        SymbolSet::new(parts.concat())
    }
}

impl Parser<'_> {
    /// Under Python's flag `a`, these are of ASCII.
    pub(super) fn perl_and_case(&self) -> (Perl, Case) {
        match self.flags.is_ascii {
            Some(true) => (Perl::Ascii, Case::Ascii),
            _ => (self.table.perl, self.table.case),
        }
    }

    pub(super) fn named_set(&self, name: Named, is_negated: bool) -> SymbolSet {
        let (perl, case) = self.perl_and_case();
        let set = name.set(perl);
        let is_folded = matches!(case, Case::FoldAll | Case::FoldBeforeNegating);
        self.negated_if(is_negated, if is_folded { self.with_cases(set) } else { set })
    }

    /// The set of `[[:name:]]` or `[[:^name:]]`.
    pub(super) fn posix_set(&self, name: &str) -> Option<SymbolSet> {
        let (name, is_negated) = name.strip_prefix('^').map_or((name, false), |name| (name, true));
        let class =
            regex_syntax::ast::ClassAsciiKind::from_name(name).map(|_| format!("[[:{name}:]]"))?;
        let set = match self.table.case {
            _ if !self.flags.ignores_case => named_set(&class),
            Case::FoldBeforeNegating => self.with_cases(named_set(&class)),
            _ => Case::Ascii.close(&named_set(&class)),
        };
        Some(self.negated_if(is_negated, set))
    }

    /// `set` or its complement, among the codes that there are.
    pub(super) fn negated_if(&self, is_negated: bool, set: SymbolSet) -> SymbolSet {
        match self.encoding {
            _ if is_negated => self.complement(&set),
            Encoding::Bytes => self.complement(&self.complement(&set)),
            _ => set,
        }
    }

    pub(super) fn complement(&self, set: &SymbolSet) -> SymbolSet {
        match self.encoding {
            Encoding::Bytes => SymbolSet::all(Unit::Byte).difference(set),
            Encoding::Utf16 => units::set_of([(0, 0xFFFF)]).difference(set),
            Encoding::Characters => set.complement(Unit::Char),
        }
    }

    /// The set of these ranges of codes.
    pub(super) fn set_of(&self, ranges: impl IntoIterator<Item = (u32, u32)>) -> SymbolSet {
        if self.encoding == Encoding::Utf16 {
            units::set_of(ranges)
        } else {
            SymbolSet::new(ranges)
        }
    }

    /// `set`, with the other cases of its letters under the flag `i`.
    pub(super) fn with_cases(&self, set: SymbolSet) -> SymbolSet {
        if self.flags.ignores_case { self.perl_and_case().1.close(&set) } else { set }
    }

    pub(super) fn character(&mut self, code: u32) -> Piece {
        self.set(self.with_cases(self.set_of([(code, code)])))
    }

    pub(super) fn dot(&mut self) -> Piece {
        let line_ends: &[Ranges] = match self.table.has_four_line_ends {
            _ if self.flags.dot_takes_all => &[],
            true => &[&[(0x0A, 0x0A), (0x0D, 0x0D)], WIDE_LINE_ENDS],
            false => &[&[(0x0A, 0x0A)]],
        };
        self.set(self.complement(&SymbolSet::new(line_ends.concat())))
    }

    /// Reads one code of `set`.
    pub(super) fn set(&mut self, set: SymbolSet) -> Piece {
        let expr =
            if self.encoding == Encoding::Utf16 { self.unit_of(&set) } else { self.symbol_of(set) };
        Piece::new(expr, Some(1))
    }

    /// Reads one symbol of `set`.
    pub(super) fn symbol_of(&mut self, set: SymbolSet) -> Expr {
        Expr::new(match *set.ranges() {
            [(first, last)] if first == last => ExprKind::Literal([first].into()),
            _ => ExprKind::Set(self.shared(set)),
        })
    }

    pub(super) fn shared(&mut self, set: SymbolSet) -> Arc<SymbolSet> {
        self.sets.entry(set).or_insert_with_key(|set| set.clone().into()).clone()
    }
}
