//! Which characters are the same letter under the flag `i`.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};

use crate::syntax::SymbolSet;
use crate::syntax::parse::set_of;

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Case {
    Ascii,
    /// Unicode's simple case folding, for characters and ranges. Sets with names stay as they are.
    FoldCharacters,
    /// For `\w` and for properties too. `\P{Lu}` is folded after it is negated.
    FoldAll,
    /// The same, but every set is folded before it is negated.
    FoldBeforeNegating,
    /// As `FoldCharacters`, and `İ` and `ı` go with `i`: their lower or upper cases meet.
    Lower,
    /// Units with the same upper case, if that is one unit and does not lead into ASCII.
    Upper,
}

impl Case {
    /// `set`, with the other cases of its letters.
    pub(super) fn close(self, set: &SymbolSet) -> SymbolSet {
        let ascii = SymbolSet::new([(0, 0x7F)]);
        match self {
            Self::Ascii => set.union(&within(&folded(&within(set, &ascii)), &ascii)),
            Self::FoldCharacters | Self::FoldAll | Self::FoldBeforeNegating => folded(set),
            Self::Lower => {
                let eyes = ['i', 'I', 'İ', 'ı'].map(u32::from);
                let has_one = eyes.iter().any(|&it| set.contains(it));
                folded(set)
                    .union(&SymbolSet::new(eyes.into_iter().filter(|_| has_one).map(|it| (it, it))))
            }
            Self::Upper => {
                let whole = set.difference(&SymbolSet::beyond_bmp());
                let others = folded(&whole).difference(&whole);
                let meets = |&other: &u32| {
                    let kin = folded(&SymbolSet::single(other));
                    codes(&kin).any(|own| set.contains(own) && upper(own) == upper(other))
                };
                set.union(&SymbolSet::new(codes(&others).filter(meets).map(|it| (it, it))))
            }
        }
    }
}

fn codes(set: &SymbolSet) -> impl Iterator<Item = u32> {
    set.exact_ranges().flat_map(|(first, last)| first..=last)
}

fn within(set: &SymbolSet, bounds: &SymbolSet) -> SymbolSet {
    set.difference(&set.difference(bounds))
}

fn folded(set: &SymbolSet) -> SymbolSet {
    let range =
        |(first, last)| Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?));
    let mut class = ClassUnicode::new(set.exact_ranges().filter_map(range));
    class.case_fold_simple();
    set_of(&Class::Unicode(class))
}

/// What the standard of JavaScript calls `Canonicalize`.
fn upper(code: u32) -> u32 {
    let mut upper = char::from_u32(code).into_iter().flat_map(char::to_uppercase).map(u32::from);
    match (upper.next(), upper.next()) {
        (Some(one), None) if code < 0x80 || one >= 0x80 => one,
        _ => code,
    }
}
