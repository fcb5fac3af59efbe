//! A set of bytes that a few vector compares can test.

use super::vector::Vector;

#[derive(Clone, Copy, Debug)]
pub struct Ranges<const N: usize> {
    /// `(fold, low, span)` holds a byte if `byte | fold` is in `low..=low + span`.
    /// A fold of 0x20 takes both cases of a letter at once. A span is below 128.
    pub ranges: [(u8, u8, u8); N],
    /// Whether the set also holds every byte from 0x80 on.
    pub high: bool,
}

impl<const N: usize> Ranges<N> {
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        let mut found = self.high && byte >= 0x80;
        for (fold, low, span) in self.ranges {
            found |= (byte | fold).wrapping_sub(low) <= span;
        }
        found
    }

    /// Tests the first vector of `bytes`.
    #[inline(always)]
    pub fn test<V: Vector>(&self, cpu: V, bytes: &[u8]) -> V::Bytes {
        let bytes = cpu.load(bytes);
        let mut found = cpu.and(bytes, cpu.splat(u8::from(self.high) << 7));
        for (fold, low, span) in self.ranges {
            let folded = cpu.or(bytes, cpu.splat(fold));
            found = cpu.or(found, cpu.within(folded, low, span));
        }
        found
    }

    /// The first position from `at` on whose byte is in the set if `goal`, or else is not.
    #[inline(always)]
    pub fn seek<V: Vector>(&self, cpu: V, goal: bool, text: &[u8], mut at: usize) -> usize {
        let flip = (u32::MAX >> (32 - V::WIDTH)) * u32::from(!goal);
        // One byte goes first, because a branch that is predicted costs less than waiting
        // for a vector's answer. The same test takes the bytes after the last vector.
        while at < text.len() && self.contains(text[at]) != goal {
            at += 1;
            while text[at..].len() >= V::WIDTH {
                let stops = cpu.mask(self.test(cpu, &text[at..])) ^ flip;
                if stops != 0 {
                    return at + stops.trailing_zeros() as usize;
                }
                at += V::WIDTH;
            }
        }
        at
    }
}
