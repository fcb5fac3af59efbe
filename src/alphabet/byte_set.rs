//! Sets of bytes, and the bytes that the members of a class are made of.

use std::ops::{BitOr, BitOrAssign, Not};

use regex_syntax::utf8::Utf8Sequences;

use super::Alphabet;
use crate::syntax::Unit;

#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) struct ByteSet(pub(crate) [u64; 4]);

/// A [`ByteSet`] in the terms of the run-time [`Ranges`](crate::runtime::ranges::Ranges).
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct RangeList {
    pub(crate) ranges: Vec<(u8, u8, u8)>,
    pub(crate) high: bool,
}

impl RangeList {
    /// The range at `index`. Past the last, one that the set holds anyway, to fill an array.
    pub(crate) fn range(&self, index: usize) -> (u8, u8, u8) {
        self.ranges.get(index).or(self.ranges.first()).copied().unwrap_or((0, 0x80, 0))
    }
}

/// For each width from 1 to 4, the bytes that can stand at each place in a symbol of that width.
pub(crate) type Encodings = [[ByteSet; 4]; 4];

impl ByteSet {
    pub(crate) const HIGH: Self = Self([0, 0, u64::MAX, u64::MAX]);

    pub(crate) fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    pub(crate) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub(crate) fn bytes(self) -> impl Iterator<Item = u8> + Clone {
        (0..=u8::MAX).filter(move |&byte| self.contains(byte))
    }

    pub(crate) fn without(self, other: Self) -> Self {
        !(!self | other)
    }

    /// The maximal runs of bytes, as first and last.
    pub(crate) fn spans(self) -> Vec<(u8, u8)> {
        let mut spans: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match spans.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => spans.push((byte, byte)),
            }
        }
        spans
    }

    /// Exactly this set, in few ranges.
    pub(crate) fn to_ranges(self) -> RangeList {
        const FOLD: u8 = 0x20;
        let high = Self::HIGH.without(self).is_empty();
        let mut spans = if high { self.without(Self::HIGH) } else { self }.spans();
        let mut ranges = Vec::new();
        while let Some((first, last)) = spans.pop() {
            let twin = spans.iter().position(|&span| span == (first ^ FOLD, last ^ FOLD));
            if let Some(twin) = twin.filter(|_| first & FOLD != 0 && first / FOLD == last / FOLD) {
                spans.remove(twin);
                ranges.push((FOLD, first, last - first));
            } else if last - first >= 0x80 {
                spans.extend([(first, first + 0x7F), (first + 0x80, last)]);
            } else {
                ranges.push((0, first, last - first));
            }
        }
        ranges.reverse();
        RangeList { ranges, high }
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.0[usize::from(byte / 64)] |= 1 << (byte % 64));
        set
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

impl Alphabet {
    /// The encodings of each class. They are exact for one byte, and allow too much for more.
    pub(crate) fn encodings(&self) -> Vec<Encodings> {
        let encode = |ranges: &mut dyn Iterator<Item = (u32, u32)>| {
            let mut encodings = Encodings::default();
            for (first, last) in ranges {
                let chars = char::from_u32(first).zip(char::from_u32(last));
                let Some((first, last)) = chars.filter(|_| self.unit == Unit::Char) else {
                    encodings[0][0] |= (first as u8..=last as u8).collect();
                    continue;
                };
                for sequence in Utf8Sequences::new(first, last) {
                    for (set, range) in encodings[sequence.len() - 1].iter_mut().zip(&sequence) {
                        *set |= (range.start..=range.end).collect();
                    }
                }
            }
            encodings
        };
        self.sets().iter().map(|set| encode(&mut set.exact_ranges())).collect()
    }
}
