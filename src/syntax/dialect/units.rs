//! Sets of units of UTF-16, as expressions over characters.
//!
//! A [`SymbolSet`] holds no surrogates, so while a class is read they stand just past U+FFFF. Then the
//! set is taken apart: into whole characters, high halves and low halves.

use std::sync::Arc;

use super::cursor::Encoding;
use super::parser::Parser;
use crate::syntax::{Expr, ExprKind, Half, SymbolSet};

const FIRST_SURROGATE: u32 = 0xD800;
const LAST_SURROGATE: u32 = 0xDFFF;
/// The first character of two units, and where the first surrogate stands in a set.
const BEYOND: u32 = 0x1_0000;
/// How many halves there are of each kind.
const HALVES: u32 = 0x400;

pub(super) fn set_of(ranges: impl IntoIterator<Item = (u32, u32)>) -> SymbolSet {
    let moved = |unit: u32| unit + (BEYOND - FIRST_SURROGATE);
    let both = |(first, last): (u32, u32)| {
        [(first, last), (moved(first.max(FIRST_SURROGATE)), moved(last.min(LAST_SURROGATE)))]
    };
    SymbolSet::new(ranges.into_iter().flat_map(both))
}

/// The characters whose `half` is in `set`.
fn characters_with(half: Half, set: &SymbolSet) -> SymbolSet {
    let base = BEYOND + if half == Half::High { 0 } else { HALVES };
    let overlaps = |&&(first, last): &&(u32, u32)| first < base + HALVES && last >= base;
    let own = |&(first, last): &(u32, u32)| (first.max(base) - base, (last - base).min(HALVES - 1));
    let code = |high: u32, low: u32| BEYOND + high * HALVES + low;
    let mut ranges = Vec::new();
    for (first, last) in set.ranges().iter().filter(overlaps).map(own) {
        if half == Half::High || last - first == HALVES - 1 {
            ranges.push((code(first, 0), code(last, HALVES - 1)));
        } else {
            ranges.extend((0..HALVES).map(|high| (code(high, first), code(high, last))));
        }
    }
    SymbolSet::new(ranges)
}

impl Parser<'_> {
    /// Reads one unit of `set`.
    pub(super) fn unit_of(&mut self, set: &SymbolSet) -> Expr {
        let whole = set.difference(&SymbolSet::beyond_bmp());
        if whole == *set {
            return self.symbol_of(whole);
        }
        let mut parts = Vec::from_iter((!whole.is_empty()).then(|| self.symbol_of(whole)));
        for half in [Half::High, Half::Low] {
            let characters = Some(characters_with(half, set)).filter(|it| !it.is_empty());
            parts.extend(characters.map(|it| Expr::new(ExprKind::Half(half, self.shared(it)))));
        }
        Expr::alternate(parts)
    }

    /// The whole pattern, marked if one of its matches could start or end inside a character.
    pub(super) fn over_text(&self, expr: Expr) -> Expr {
        let is_assertion = |it: &ExprKind| matches!(it, ExprKind::Look(_) | ExprKind::Around(_));
        let can_split = || {
            expr.has(|it| matches!(it, ExprKind::Half(..)))
                || expr.may_be_empty() && expr.has(is_assertion)
        };
        if self.encoding == Encoding::Utf16 && can_split() {
            Expr::new(ExprKind::Units(Arc::new(expr)))
        } else {
            expr
        }
    }
}
