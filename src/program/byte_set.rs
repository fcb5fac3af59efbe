//! Sets of bytes.
//!
//! Choosing a prefilter works on thousands of them, and in a build script it is not optimized. So
//! each operation takes a step for a word or a span, and not for a byte.

use std::ops::{BitOr, BitOrAssign, Not, RangeInclusive};

use nerode_runtime::vector::ranges::ByteRange;

#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) struct ByteSet {
    ascii: u128,
    high: u128,
}

/// A set in the terms of the run-time [`Ranges`](nerode_runtime::vector::ranges::Ranges).
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct RangeList {
    pub(crate) ranges: Vec<ByteRange>,
    pub(crate) high: bool,
}

impl RangeList {
    pub(crate) fn is_one_byte(&self) -> bool {
        !self.high && matches!(self.ranges[..], [ByteRange { fold: 0, span: 0, .. }])
    }

    /// The range at `index`. Past the last, one that the set holds anyway, to fill an array.
    pub(crate) fn range(&self, index: usize) -> ByteRange {
        let first_high = ByteRange { fold: 0, low: 0x80, span: 0 };
        self.ranges.get(index).or(self.ranges.first()).copied().unwrap_or(first_high)
    }
}

impl ByteSet {
    pub(crate) const EMPTY: Self = Self { ascii: 0, high: 0 };
    pub(crate) const HIGH: Self = Self { ascii: 0, high: u128::MAX };

    /// The bytes from `first` to `last`.
    pub(crate) fn span(first: u8, last: u8) -> Self {
        let from = |first: u32| Self {
            ascii: u128::MAX.unbounded_shl(first),
            high: u128::MAX.unbounded_shl(first.saturating_sub(128)),
        };
        from(first as u32).without(from(last as u32 + 1))
    }

    pub(crate) fn single(byte: u8) -> Self {
        let bit = 1 << (byte % 128);
        if byte < 128 { Self { ascii: bit, high: 0 } } else { Self { ascii: 0, high: bit } }
    }

    pub(crate) fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    pub(crate) fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    pub(crate) fn first(self) -> Option<u8> {
        match self {
            Self { ascii: 0, high: 0 } => None,
            Self { ascii: 0, high } => Some(128 + high.trailing_zeros() as u8),
            Self { ascii, .. } => Some(ascii.trailing_zeros() as u8),
        }
    }

    pub(crate) fn bytes(self) -> impl Iterator<Item = u8> + Clone {
        self.spans().flatten()
    }

    /// The longest runs of bytes, in order.
    pub(crate) fn spans(self) -> impl Iterator<Item = RangeInclusive<u8>> + Clone {
        // A bit is set where a byte differs from the one before, so spans start and end by turns.
        let mut changes = Self {
            ascii: self.ascii ^ (self.ascii << 1),
            high: self.high ^ (self.high << 1 | self.ascii >> 127),
        };
        std::iter::from_fn(move || {
            let first = changes.pop()?;
            Some(first..=changes.pop().map_or(u8::MAX, |end| end - 1))
        })
    }

    fn pop(&mut self) -> Option<u8> {
        let first = self.first()?;
        let word = if first < 128 { &mut self.ascii } else { &mut self.high };
        *word &= *word - 1;
        Some(first)
    }

    /// For each byte, 1 if it is in the set, and else 0.
    pub(crate) fn to_flags(self) -> [u8; 256] {
        let mut flags = [0; 256];
        for span in self.spans() {
            flags[usize::from(*span.start())..=usize::from(*span.end())].fill(1);
        }
        flags
    }

    /// Exactly this set, in few ranges.
    pub(crate) fn to_ranges(self) -> RangeList {
        const FOLD: u8 = 0x20;
        let high = self.high == u128::MAX;
        let rest = if high { self.without(Self::HIGH) } else { self };
        let mut spans: Vec<_> = rest.spans().map(RangeInclusive::into_inner).collect();
        let mut ranges = Vec::new();
        while let Some((low, last)) = spans.pop() {
            let twin = spans.iter().position(|&span| span == (low ^ FOLD, last ^ FOLD));
            if let Some(twin) = twin.filter(|_| low & FOLD != 0 && low / FOLD == last / FOLD) {
                spans.remove(twin);
                ranges.push(ByteRange { fold: FOLD, low, span: last - low });
            } else if last - low >= 0x80 {
                spans.extend([(low, low + 0x7F), (low + 0x80, last)]);
            } else {
                ranges.push(ByteRange { fold: 0, low, span: last - low });
            }
        }
        ranges.reverse();
        RangeList { ranges, high }
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        bytes.into_iter().fold(Self::EMPTY, |set, byte| set | Self::single(byte))
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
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
        Self { ascii: !self.ascii, high: !self.high }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn spans_and_ranges_hold_exactly_the_set() {
        let random = &mut Random::new(1);
        for _ in 0..2000 {
            let mut end = || [0, 127, 128, 255, random.next() as u8][random.below(5)];
            let spans = [(); 3].map(|()| end()..=end());
            let bytes: Vec<u8> =
                (0..=255).filter(|b| spans.iter().any(|s| s.contains(b))).collect();
            let set = spans
                .iter()
                .fold(ByteSet::EMPTY, |set, s| set | ByteSet::span(*s.start(), *s.end()));
            assert_eq!(set, bytes.iter().copied().collect());
            assert_eq!(set.bytes().collect::<Vec<_>>(), bytes);
            let RangeList { ranges, high } = set.to_ranges();
            let holds = |&byte: &u8| {
                high && byte >= 0x80
                    || ranges.iter().any(|r| (byte | r.fold).wrapping_sub(r.low) <= r.span)
            };
            assert_eq!((0..=255).filter(holds).collect::<Vec<_>>(), bytes);
        }
    }
}
