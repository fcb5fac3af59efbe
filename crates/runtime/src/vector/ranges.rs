//! A set of bytes that a few vector compares can test, and seeking the first byte in or out of it.
//!
//! Invariant: the bytes that `seek` has passed are all on the other side of the set.
//! Cost: a compare for each range, for each vector of text.
//! Source: the accelerated states of Hyperscan (Wang and others, 2019).

use crate::vector::kernel::Vector;

/// Holds a byte if `byte | fold` is in `low..=low + span`.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct ByteRange {
    /// 0, or 0x20 to take both cases of a letter at once.
    pub fold: u8,
    pub low: u8,
    /// Below 128.
    pub span: u8,
}

#[derive(Clone, Copy, Debug)]
pub struct Ranges<const N: usize> {
    pub ranges: [ByteRange; N],
    /// Whether the set also holds every byte from 0x80 on.
    pub high: bool,
}

impl<const N: usize> Ranges<N> {
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        let mut found = self.high && byte >= 0x80;
        for range in &self.ranges {
            found |= (byte | range.fold).wrapping_sub(range.low) <= range.span;
        }
        found
    }

    /// Tests the first vector of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn test<V: Vector>(&self, cpu: V, bytes: &[u8]) -> V::Bytes {
        let bytes = cpu.load(bytes);
        let mut found = cpu.and(bytes, cpu.splat(u8::from(self.high) << 7));
        for range in &self.ranges {
            let folded = cpu.or(bytes, cpu.splat(range.fold));
            found = cpu.or(found, cpu.within(folded, range.low, range.span));
        }
        found
    }

    /// The first offset from `at` on whose byte is in the set if `goal`, or else is not in it.
    /// That is the end of the text if there is no such byte.
    #[inline(always)]
    pub fn seek<V: Vector>(&self, cpu: V, goal: bool, text: &[u8], mut at: usize) -> usize {
        // One byte goes first, because a branch that is predicted costs less than waiting for a
        // vector's answer. The same test takes the bytes after the last vector.
        while at < text.len() && self.contains(text[at]) != goal {
            at += 1;
            while text[at..].len() >= V::WIDTH {
                let tested = self.test(cpu, &text[at..]);
                if let Some(offset) = if goal { cpu.first(tested) } else { cpu.first_miss(tested) }
                {
                    debug_assert!(
                        (0..=offset)
                            .all(|it| (self.contains(text[at + it]) == goal) == (it == offset))
                    );
                    return at + offset;
                }
                at += V::WIDTH;
            }
        }
        at
    }
}
