//! A rough guess at how common bytes are in prose, code and logs. It only ranks prefilters: a
//! wrong guess costs a little time until the search turns the prefilter off, and never changes a result.

use crate::program::ByteSet;

/// Neighbouring bytes occur together about this much more often than by chance.
pub(super) const CLUMPING: f64 = 2.5;
/// The share of a text that each kind of stretch takes: numbers, capitals and indentation.
const STRETCHES: f64 = 0.04;

/// The share of a text's bytes that are in `set`.
pub(super) fn frequency(set: ByteSet) -> f64 {
    PROSE.total(set)
}

/// Whether `set` has the first bytes of most scripts, or nearly all the bytes that can follow them.
pub(super) fn takes_any_script(set: ByteSet) -> bool {
    let count = |first, last| set.without(!ByteSet::span(first, last)).len();
    count(0xC0, 0xFF) > 24 || count(0x80, 0xBF) > 60
}

/// How often bytes of all of `columns` occur together.
pub(super) fn together(columns: impl Iterator<Item = ByteSet> + Clone) -> f64 {
    let anywhere = columns.clone().map(frequency);
    let anywhere = anywhere.reduce(|all, next| all * (next * CLUMPING).min(1.0)).unwrap_or(1.0);
    anywhere.max(in_stretches(columns))
}

/// How often they do so in a stretch, whose bytes are seldom alone.
pub(super) fn in_stretches(columns: impl Iterator<Item = ByteSet> + Clone) -> f64 {
    let within = |text: &Text| columns.clone().map(|set| text.total(set)).product::<f64>();
    STRETCHES * [&NUMBERS, &CAPITALS, &INDENTATION].into_iter().map(within).fold(0.0, f64::max)
}

/// A kind of text: for each byte, the sum of the shares of those before it, in millionths.
struct Text([u32; 257]);

macro_rules! text {
    ($share:ident) => {{
        let (mut sums, mut byte) = ([0; 257], 0);
        while byte < 256 {
            sums[byte + 1] = sums[byte] + $share(byte as u8);
            byte += 1;
        }
        Text(sums)
    }};
}

static PROSE: Text = text!(share);
static NUMBERS: Text = text!(share_in_numbers);
static CAPITALS: Text = text!(share_in_capitals);
static INDENTATION: Text = text!(share_in_indentation);

impl Text {
    fn total(&self, mut set: ByteSet) -> f64 {
        // The leads of Chinese characters are many, but of one script.
        let leads = ByteSet::span(0xC0, 0xFF).without(ByteSet::span(0xE4, 0xE9));
        let mut millionths = 0;
        // A pattern that names a few characters beyond ASCII is meant for text that is full of
        // them. One that names many just takes whatever comes.
        if takes_any_script(set) {
            (set, millionths) = (set.without(ByteSet::HIGH), 20_000);
        } else if let count @ 5.. = set.without(!leads).len() {
            (set, millionths) = (set.without(leads), 200 * count as u32);
        }
        for span in set.spans() {
            millionths += self.0[usize::from(*span.end()) + 1] - self.0[usize::from(*span.start())];
        }
        (f64::from(millionths) / 1e6).min(1.0)
    }
}

const fn share_in_numbers(byte: u8) -> u32 {
    match byte {
        b'0' | b'1' | b'2' => 100_000,
        b'3'..=b'9' => 35_000,
        b'.' | b'-' | b':' | b',' | b'/' => 40_000,
        // The bytes above leave a quarter of the stretch to all the others.
        _ => share(byte) / 4,
    }
}

const fn share_in_capitals(byte: u8) -> u32 {
    share(if byte.is_ascii_alphabetic() { byte ^ 0x20 } else { byte })
}

const fn share_in_indentation(byte: u8) -> u32 {
    if byte == b' ' { 900_000 } else { 0 }
}

const fn share(byte: u8) -> u32 {
    match byte {
        b' ' => 160_000,
        b'e' => 85_000,
        b't' | b'a' | b'o' => 60_000,
        b'i' | b'n' | b's' | b'r' | b'h' => 45_000,
        b'd' | b'l' | b'u' => 26_000,
        b'c' | b'm' | b'w' | b'y' | b'\n' => 18_000,
        b'f' | b'g' | b'p' | b'b' | b'.' | b',' => 13_000,
        b'v' | b'k' | b'"' | b'\'' | b'-' | b'\r' => 6_000,
        b'0'..=b'9' | b'_' | b'(' | b')' | b'/' | b':' | b'\t' => 2_000,
        b'A'..=b'Z' | b'a'..=b'z' | b'=' | b';' | b'?' | b'!' => 1_200,
        0x21..=0x7E => 400,
        // In Cyrillic and Greek these end the commonest letters, the capitals, and the other letters.
        0x80..=0x82 | 0xB0 | 0xB1 | 0xB5 | 0xB8 | 0xBB..=0xBF => 35_000,
        0x90..=0xAF => 6_000,
        0x83..=0xBA => 15_000,
        0xC2..=0xEF => 200_000,
        _ => 200,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shares_of_each_kind_of_text_add_up_to_about_one() {
        for text in [&PROSE, &NUMBERS, &CAPITALS, &INDENTATION] {
            assert!((850_000..1_150_000).contains(&text.0[0x80]), "{}", text.0[0x80]);
        }
    }
}
