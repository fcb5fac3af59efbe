//! A rough guess at how common bytes are in prose, code and logs. It only ranks prefilters: a
//! wrong guess costs a little time until the gauge notices, and never changes a result.

use crate::alphabet::ByteSet;

/// Neighbouring bytes occur together about this much more often than by chance.
const CLUMPING: f64 = 2.5;
/// The share of a text that each kind of stretch takes: numbers, capitals and indentation.
const STRETCHES: f64 = 0.04;

/// The share of a text's bytes that are in `set`.
pub(super) fn frequency(set: ByteSet) -> f64 {
    total(set, share)
}

/// How often bytes of all of `columns` occur together.
pub(super) fn together(columns: impl Iterator<Item = ByteSet> + Clone) -> f64 {
    let anywhere = columns.clone().map(frequency);
    let anywhere = anywhere.reduce(|all, next| all * (next * CLUMPING).min(1.0)).unwrap_or(1.0);
    anywhere.max(in_stretches(columns))
}

/// How often they do so in a stretch, whose bytes are seldom alone.
pub(super) fn in_stretches(columns: impl Iterator<Item = ByteSet> + Clone) -> f64 {
    let within = |share| columns.clone().map(|set| total(set, share)).product::<f64>();
    let kinds = [share_in_numbers, share_in_capitals, share_in_indentation];
    STRETCHES * kinds.into_iter().map(within).fold(0.0, f64::max)
}

fn total(set: ByteSet, share: fn(u8) -> f64) -> f64 {
    let ascii = set.without(ByteSet::HIGH);
    let high = set.without(ascii);
    // A pattern that names a few characters beyond ASCII is meant for text that is full of them.
    let beyond = if high.len() > 32 { 0.01 } else { high.bytes().map(share).sum() };
    (ascii.bytes().map(share).sum::<f64>() + beyond).min(1.0)
}

fn share_in_numbers(byte: u8) -> f64 {
    match byte {
        b'0' | b'1' | b'2' => 0.1,
        b'3'..=b'9' => 0.035,
        b'.' | b'-' | b':' | b',' | b'/' => 0.04,
        // The bytes above leave a quarter of the stretch to all the others.
        _ => share(byte) / 4.0,
    }
}

fn share_in_capitals(byte: u8) -> f64 {
    share(if byte.is_ascii_alphabetic() { byte ^ 0x20 } else { byte })
}

fn share_in_indentation(byte: u8) -> f64 {
    if byte == b' ' { 0.9 } else { 0.0 }
}

fn share(byte: u8) -> f64 {
    match byte {
        b' ' => 0.16,
        b'e' => 0.085,
        b't' | b'a' | b'o' => 0.06,
        b'i' | b'n' | b's' | b'r' | b'h' => 0.045,
        b'd' | b'l' | b'u' => 0.026,
        b'c' | b'm' | b'w' | b'y' | b'\n' => 0.018,
        b'f' | b'g' | b'p' | b'b' | b'.' | b',' => 0.013,
        b'v' | b'k' | b'"' | b'\'' | b'-' | b'\r' => 0.006,
        b'0'..=b'9' | b'_' | b'(' | b')' | b'/' | b':' | b'\t' => 0.002,
        b'A'..=b'Z' | b'a'..=b'z' | b'=' | b';' | b'?' | b'!' => 0.0012,
        0x21..=0x7E => 0.0004,
        0x80..=0xBF => 0.02,
        0xC2..=0xEF => 0.2,
        _ => 0.0002,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shares_of_each_kind_of_text_add_up_to_about_one() {
        for kind in [share, share_in_numbers, share_in_capitals, share_in_indentation] {
            let sum: f64 = (0..0x80).map(kind).sum();
            assert!((0.85..1.15).contains(&sum), "{sum}");
        }
    }
}
