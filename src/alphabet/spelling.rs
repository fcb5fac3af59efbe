//! Writing a set of symbols as a person would: `a`, `[a-z]`, `\w`, `[^\n]`, `[\w--\d]`.
//!
//! Every spelling is an exact class in the syntax of the `regex` crate; over bytes, under `(?-u)`.
//! Named classes are added and taken away greedily for as long as that shortens the list of ranges.

use std::fmt::Write;
use std::sync::LazyLock;

use super::{Alphabet, ClassId};
use crate::error::is_invisible;
use crate::syntax::{Symbol, SymbolSet, Unit, named_set};

type Named = (String, SymbolSet);

const PERL: &str = r"\w \d \s";
const PROPERTIES: &str = "L Lu Ll Lt Lm Lo LC M Mn Mc Me N Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc \
    Sk So Z Zs C Cc Cf Co Cn Alphabetic Uppercase Lowercase XID_Start XID_Continue ID_Start \
    ID_Continue Emoji Emoji_Presentation Extended_Pictographic Math Latin Greek Cyrillic Armenian \
    Hebrew Arabic Devanagari Bengali Tamil Thai Georgian Hangul Hiragana Katakana Han Common \
    gcb=Control gcb=Extend gcb=Prepend gcb=SpacingMark gcb=L gcb=V gcb=T gcb=LV gcb=LVT";

static CHAR_NAMES: LazyLock<Vec<Named>> = LazyLock::new(|| {
    let properties = PROPERTIES.split(' ').map(|name| format!(r"\p{{{name}}}"));
    let names = PERL.split(' ').map(str::to_owned).chain(properties);
    names.map(|name| (name.clone(), named_set(&name))).collect()
});
static BYTE_NAMES: LazyLock<Vec<Named>> = LazyLock::new(|| {
    PERL.split(' ').map(|name| (name.to_owned(), named_set(&format!("(?-u){name}")))).collect()
});

/// A set with no more ranges than this is listed without looking for names.
const FEW_RANGES: usize = 3;
/// The named classes that are tried with a part taken out.
const MOST_TRIED: usize = 4;

impl Alphabet {
    /// How to write a list of classes as one label, which is neither blank nor the ε of free moves.
    pub(crate) fn speller(&self) -> impl Fn(&[ClassId]) -> String + use<> {
        let (sets, unit) = (self.sets(), self.unit());
        move |classes| {
            let ranges = classes.iter().flat_map(|class| sets[class.index()].ranges());
            match spell_set(&SymbolSet::new(ranges.copied()), unit) {
                bare if bare == " " || bare == "ε" => format!("[{bare}]"),
                spelling => spelling,
            }
        }
    }
}

/// The shortest spelling of `set` that we find.
pub(crate) fn spell_set(set: &SymbolSet, unit: Unit) -> String {
    let complement = set.complement(unit);
    if complement.is_empty() {
        return r"[\s\S]".to_owned();
    } else if set.is_empty() {
        return r"[^\s\S]".to_owned();
    } else if set.len() == 1 {
        return spell_symbol(set.ranges()[0].0, unit, r"\.+*?()|[]{}^$");
    }
    let names: &[Named] = match unit {
        Unit::Char if set.ranges().len() <= FEW_RANGES => &[],
        Unit::Char => &CHAR_NAMES,
        Unit::Byte => &BYTE_NAMES,
    };
    if let Some((name, _)) = names.iter().find(|named| named.1 == *set) {
        return name.clone();
    } else if let Some((name, _)) = names.iter().find(|named| named.1 == complement) {
        return name[..2].to_uppercase() + &name[2..];
    }
    let plain = format!("[{}]", spell_items(set, unit, names));
    let negated = format!("[^{}]", spell_items(&complement, unit, names));
    if negated.len() < plain.len() { negated } else { plain }
}

/// What goes between the brackets.
fn spell_items(set: &SymbolSet, unit: Unit, names: &[Named]) -> String {
    let mut best = spell_union(set, &SymbolSet::default(), unit, names);
    if set.ranges().len() <= FEW_RANGES {
        return best;
    }
    // Try a named class with a part taken out. That part may hold anything else outside `set`.
    let outside = set.complement(unit);
    let mut nearest: Vec<_> = (names.iter().filter(|named| !named.1.is_subset(set)))
        .map(|(name, named)| (name, set.difference(named), named.difference(set)))
        .filter(|(_, extra, _)| extra.ranges().len() * 2 <= set.ranges().len())
        .collect();
    nearest.sort_by_key(|(_, extra, missing)| extra.ranges().len() + missing.ranges().len());
    for (name, extra, missing) in nearest.into_iter().take(MOST_TRIED) {
        let added = spell_union(&extra, set, unit, names);
        let removed = spell_union(&missing, &outside, unit, names);
        if name.len() + added.len() + removed.len() + 4 < best.len() {
            best = format!("{name}{added}--[{removed}]");
        }
    }
    best
}

/// Names and ranges that cover `set`, and may cover any of `spare` too.
fn spell_union(set: &SymbolSet, spare: &SymbolSet, unit: Unit, names: &[Named]) -> String {
    let allowed = set.union(spare);
    let fitting: Vec<&Named> = names.iter().filter(|named| named.1.is_subset(&allowed)).collect();
    let (mut text, mut rest) = (String::new(), set.clone());
    while !rest.is_empty() {
        let choices = fitting.iter().map(|(name, named)| (name, rest.difference(named)));
        match choices.min_by_key(|(name, left)| name.len() + listed_length(left)) {
            Some((name, left)) if name.len() + listed_length(&left) + 1 < listed_length(&rest) => {
                text += name;
                rest = left;
            }
            _ => break,
        }
    }
    text + &spell_ranges(&rest, unit)
}

/// About the length of [`spell_ranges`].
fn listed_length(set: &SymbolSet) -> usize {
    let one = |symbol: Symbol| if (0x20..0x7F).contains(&symbol) { 1 } else { 5 };
    let range = |&(first, last): &(_, _)| one(first) + if last > first { 1 + one(last) } else { 0 };
    set.ranges().iter().map(range).sum()
}

fn spell_ranges(set: &SymbolSet, unit: Unit) -> String {
    let spell = |symbol| spell_symbol(symbol, unit, r"\[]^-&~");
    let mut text = String::new();
    for &(first, last) in set.ranges() {
        // A range that ends in the surrogates ends at the character before them.
        let last = if char::from_u32(last).is_some() { last } else { 0xD7FF };
        text += &spell(first);
        if last > first {
            let _ = write!(text, "{}{}", if last > first + 1 { "-" } else { "" }, spell(last));
        }
    }
    text
}

fn spell_symbol(symbol: Symbol, unit: Unit, special: &str) -> String {
    static LETTERS: LazyLock<SymbolSet> =
        LazyLock::new(|| named_set(r"[\p{Alphabetic}\p{N}--\p{Grapheme_Extend}]"));
    let c = char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER);
    // Beyond ASCII, only letters and digits of left-to-right scripts are sure to read as meant.
    let is_clear = unit == Unit::Char
        && LETTERS.contains(symbol)
        && !matches!(symbol, 0x590..0x900 | 0x2100..0x2150 | 0xFB1D..0xFF00 | 0x10000..);
    match c {
        '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if special.contains(c) => format!("\\{c}"),
        _ if (c.is_ascii() || is_clear) && !is_invisible(c) => c.to_string(),
        _ if symbol <= 0xFF => format!(r"\x{symbol:02X}"),
        _ => format!(r"\x{{{symbol:X}}}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_are_spelled_briefly_and_exactly() {
        let spellings = [
            r"[a-z]",
            r"\w",
            r"\D",
            r"[^\n]",
            r"\P{Greek}",
            r"[\w+\-.]",
            r"[^\w@]",
            r"[\w--[\d]]",
            r"[\p{L}--[a-z]]",
            r"[^\s,]",
            r"[Kk\x{212A}]",
            r"[\s\S]",
        ];
        for spelling in spellings {
            assert_eq!(spell_set(&named_set(spelling), Unit::Char), spelling);
        }
    }
}
