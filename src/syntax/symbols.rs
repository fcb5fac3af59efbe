//! Symbols, and sets of them.

/// A code point or a byte, as the [`Unit`] says.
pub(crate) type Symbol = u32;

/// What an automaton reads in one step.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub(crate) enum Unit {
    #[default]
    Char,
    Byte,
}

impl Unit {
    pub(crate) fn last_symbol(self) -> Symbol {
        match self {
            Self::Char => char::MAX.into(),
            Self::Byte => u8::MAX.into(),
        }
    }

    /// How many bytes `symbol` is in a text.
    pub(crate) fn width(self, symbol: Symbol) -> usize {
        match self {
            Self::Byte => 1,
            // A range may end in the surrogates, which lie among the characters of three bytes.
            Self::Char => char::from_u32(symbol).map_or(3, char::len_utf8),
        }
    }

    /// Appends the bytes that `symbol` is in a text.
    pub(crate) fn encode(self, symbol: Symbol, text: &mut Vec<u8>) {
        match (self, char::from_u32(symbol)) {
            (Self::Char, Some(c)) => text.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            _ => text.push(symbol as u8),
        }
    }
}

const BEFORE_SURROGATES: Symbol = 0xD7FF;
const LAST_SURROGATE: Symbol = 0xDFFF;

/// A set of symbols, as sorted inclusive ranges that do not touch.
///
/// Surrogates are not characters. They count as part of U+D7FF, so that they never split a range
/// and equal sets of characters are equal values.
#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
pub(crate) struct SymbolSet(Vec<(Symbol, Symbol)>);

impl SymbolSet {
    /// The union of ranges in any order.
    pub(crate) fn new(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let in_gap = |symbol| (BEFORE_SURROGATES + 1..=LAST_SURROGATE).contains(&symbol);
        let mut ranges: Vec<_> = ranges
            .into_iter()
            .map(|(first, last)| {
                let first = if in_gap(first) { LAST_SURROGATE + 1 } else { first };
                (first, if in_gap(last + 1) { LAST_SURROGATE } else { last })
            })
            .filter(|(first, last)| first <= last)
            .collect();
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges)
    }

    pub(crate) fn single(symbol: Symbol) -> Self {
        Self::new([(symbol, symbol)])
    }

    pub(crate) fn all(unit: Unit) -> Self {
        Self(vec![(0, unit.last_symbol())])
    }

    /// The characters that take two units in UTF-16.
    pub(crate) fn beyond_bmp() -> Self {
        Self(vec![(0x1_0000, char::MAX.into())])
    }

    pub(crate) fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    /// The ranges with the surrogates cut out.
    pub(crate) fn exact_ranges(&self) -> impl Iterator<Item = (Symbol, Symbol)> + '_ {
        let halves = |&(first, last): &(Symbol, Symbol)| {
            [(first, last.min(BEFORE_SURROGATES)), (first.max(LAST_SURROGATE + 1), last)]
        };
        self.0.iter().flat_map(halves).filter(|(first, last)| first <= last)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of symbols.
    pub(crate) fn len(&self) -> usize {
        self.exact_ranges().map(|(first, last)| (last - first + 1) as usize).sum()
    }

    pub(crate) fn contains(&self, symbol: Symbol) -> bool {
        let at = self.0.partition_point(|&(_, last)| last < symbol);
        self.0.get(at).is_some_and(|&(first, _)| first <= symbol)
    }

    /// The lowest symbol from `least` on.
    pub(crate) fn first_from(&self, least: Symbol) -> Option<Symbol> {
        let least =
            if char::from_u32(least).is_some() { least } else { least.max(LAST_SURROGATE + 1) };
        Some(self.0.get(self.0.partition_point(|&(_, last)| last < least))?.0.max(least))
    }

    /// The symbol that has `index` lower ones.
    #[cfg(feature = "count")]
    pub(crate) fn nth(&self, mut index: u32) -> Option<Symbol> {
        self.exact_ranges().find_map(|(first, last)| {
            let symbol = first + index;
            index = symbol.saturating_sub(last + 1);
            (symbol <= last).then_some(symbol)
        })
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(&other.0).copied())
    }

    pub(crate) fn complement(&self, unit: Unit) -> Self {
        let firsts = [0].into_iter().chain(self.0.iter().map(|&(_, last)| last + 1));
        let ends = self.0.iter().map(|&(first, _)| first).chain([unit.last_symbol() + 1]);
        let gaps = firsts.zip(ends).filter(|(first, end)| first < end);
        Self(gaps.map(|(first, end)| (first, end - 1)).collect())
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        let mut kept = Vec::with_capacity(self.0.len());
        let mut holes = &other.0[..];
        for &(mut first, last) in &self.0 {
            holes = &holes[holes.iter().take_while(|hole| hole.1 < first).count()..];
            for hole in holes.iter().take_while(|hole| hole.0 <= last) {
                kept.extend((first < hole.0).then(|| (first, hole.0 - 1)));
                first = hole.1 + 1;
            }
            kept.extend((first <= last).then_some((first, last)));
        }
        Self(kept)
    }

    pub(crate) fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().all(|&(first, last)| {
            let at = other.0.partition_point(|range| range.1 < last);
            other.0.get(at).is_some_and(|range| range.0 <= first)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn surrogates_neither_split_a_range_nor_count() {
        let split = SymbolSet::new([(0xE000, 0x10FFFF), (0, 0xD7FF)]);
        assert_eq!(split, SymbolSet::all(Unit::Char));
        assert_eq!(split.len(), 0x110000 - 0x800);
        assert!(split.complement(Unit::Char).is_empty());
        assert!(SymbolSet::new([(0xD800, 0xDFFF)]).is_empty());
    }
}
