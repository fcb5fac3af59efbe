//! Escapes for the halves of a UTF-16 pair, as JavaScript, Java and JSON write them.

use std::ops::RangeInclusive;

use super::{Fault, fault};

const HIGH: RangeInclusive<u32> = 0xD800..=0xDBFF;
const LOW: RangeInclusive<u32> = 0xDC00..=0xDFFF;

pub(super) const NO_HALVES: &str = "text is matched by character, and has no surrogates: write \
    whole characters, or leave them out; those beyond U+FFFF are `[\\u{10000}-\\u{10FFFF}]`";

/// Explains the escape at `start` in `pattern`, if it is for a surrogate.
pub(super) fn explain(pattern: &str, start: usize) -> Option<Fault> {
    let (unit, rest) = escape(&pattern[start..])?;
    // The escape may open a class of high halves.
    let class = pattern[..start].strip_suffix('[').map(str::len);
    let pair = class.into_iter().chain([start]).find_map(|start| {
        let (high, rest) = half(&pattern[start..], HIGH)?;
        let (low, rest) = half(rest, LOW)?;
        let help = format!("write {}", spell(high, low)?);
        let message = "a surrogate pair is UTF-16 for one character";
        Some(fault(start..pattern.len() - rest.len(), message, help))
    });
    let span = start..pattern.len() - rest.len();
    let is_half = HIGH.contains(&unit) || LOW.contains(&unit);
    pair.or_else(|| is_half.then(|| fault(span, "a surrogate is not a character", NO_HALVES)))
}

/// If `text` starts with the two escapes of a pair: their length, and what to write instead.
#[cfg(feature = "lexer")]
pub(crate) fn surrogate_pair(text: &str) -> Option<(usize, String)> {
    let (high, rest) = escape(text).filter(|(unit, _)| HIGH.contains(unit))?;
    let (low, rest) = escape(rest).filter(|(unit, _)| LOW.contains(unit))?;
    let help = format!("write {} for this surrogate pair", spell(high..=high, low..=low)?);
    Some((text.len() - rest.len(), help))
}

/// The characters whose halves are in `high` and `low`, if they are one range.
fn spell(high: RangeInclusive<u32>, low: RangeInclusive<u32>) -> Option<String> {
    let join =
        |high: &u32, low: &u32| 0x10000 + ((high - HIGH.start()) << 10) + (low - LOW.start());
    let (first, last) = (join(high.start(), low.start()), join(high.end(), low.end()));
    if first == last {
        return Some(format!(r"`\u{{{first:X}}}`"));
    }
    (high.start() == high.end() || low == LOW)
        .then(|| format!(r"`[\u{{{first:X}}}-\u{{{last:X}}}]`"))
}

/// An escape, or a class of one range, that lies `within` one kind of half; and the text after it.
fn half(text: &str, within: RangeInclusive<u32>) -> Option<(RangeInclusive<u32>, &str)> {
    let (first, last, rest) = match text.strip_prefix('[') {
        None => escape(text).map(|(unit, rest)| (unit, unit, rest))?,
        Some(inside) => {
            let (first, rest) = escape(inside)?;
            let (last, rest) = rest.strip_prefix('-').map_or(Some((first, rest)), escape)?;
            (first, last, rest.strip_prefix(']')?)
        }
    };
    (within.contains(&first) && within.contains(&last) && first <= last)
        .then_some((first..=last, rest))
}

/// The value of the hex escape that `text` starts with, and the text after it.
fn escape(text: &str) -> Option<(u32, &str)> {
    let (front, rest) = text.split_at_checked(2)?;
    let (digits, rest) = match (front, rest.strip_prefix('{')) {
        (r"\x" | r"\u" | r"\U", Some(braced)) => braced.split_once('}')?,
        (r"\u", None) => rest.split_at_checked(4)?,
        (r"\U", None) => rest.split_at_checked(8)?,
        _ => return None,
    };
    Some((u32::from_str_radix(digits, 16).ok()?, rest))
}
