//! Decoding UTF-8 one byte at a time.
//!
//! UTF-8 keeps the order of code points, so the characters that begin with given bytes are one
//! range. Each further byte narrows the range to a 64th. Bytes are invalid exactly when the range is
//! empty, once the overlong forms, the surrogates and all past U+10FFFF are cut from it.

use std::ops::RangeInclusive;

/// The bytes that can follow the first byte of a character.
pub(super) const CONTINUATIONS: RangeInclusive<u8> = 0x80..=0xBF;
const BITS_PER_CONTINUATION: u8 = 6;

/// Some bytes with which a character begins, but not all of them.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct PartialChar {
    /// The high bits of the code point.
    bits: u32,
    /// The bytes of the whole character.
    width: u8,
    /// The bytes that are still to come.
    missing: u8,
}

/// What the bytes since the last whole character are.
pub(super) enum Decoded {
    Whole(char),
    /// With the characters that it can still become.
    Partial(PartialChar, RangeInclusive<char>),
    Invalid,
}

/// Reads `byte` after `pending`, or else as the first byte of a character.
pub(super) fn decode(pending: Option<PartialChar>, byte: u8) -> Decoded {
    let next = match (pending, byte.leading_ones() as u8) {
        (None, 0) => return Decoded::Whole(byte.into()),
        (None, width @ 2..=4) => {
            PartialChar { bits: (byte & (0x7F >> width)).into(), width, missing: width - 1 }
        }
        (Some(PartialChar { bits, width, missing }), 1) => {
            let bits = bits << BITS_PER_CONTINUATION | u32::from(byte & 0x3F);
            PartialChar { bits, width, missing: missing - 1 }
        }
        _ => return Decoded::Invalid,
    };
    match next.completions() {
        Some(characters) if next.missing == 0 => Decoded::Whole(*characters.start()),
        Some(characters) => Decoded::Partial(next, characters),
        None => Decoded::Invalid,
    }
}

impl PartialChar {
    fn completions(self) -> Option<RangeInclusive<char>> {
        let shift = BITS_PER_CONTINUATION * self.missing;
        let least_of_width = match self.width {
            2 => 0x80,
            3 => 0x800,
            _ => 0x1_0000,
        };
        let first = (self.bits << shift).max(least_of_width);
        let last = (((self.bits + 1) << shift) - 1).min(char::MAX.into());
        // The surrogates end any range that holds one.
        let (first, last) = (char::from_u32(first)?, char::from_u32(last).unwrap_or('\u{D7FF}'));
        (first <= last).then_some(first..=last)
    }
}
