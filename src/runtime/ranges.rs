//! A set of bytes that a few vector compares can test.

use super::cpu::BASELINE;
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
            let test = match span {
                0 => cpu.equal(folded, low),
                _ => cpu.within(folded, low, span),
            };
            found = cpu.or(found, test);
        }
        found
    }

    /// The first position from `at` on whose byte is not in the set.
    #[inline(always)]
    pub fn skip_while(&self, text: &[u8], at: usize) -> usize {
        self.seek(BASELINE, false, text, at)
    }

    /// The first position from `at` on whose byte is in the set.
    #[inline(always)]
    pub fn skip_until(&self, text: &[u8], at: usize) -> usize {
        self.seek(BASELINE, true, text, at)
    }

    #[inline(always)]
    pub fn seek<V: Vector>(&self, cpu: V, goal: bool, text: &[u8], mut at: usize) -> usize {
        let flip = (u32::MAX >> (32 - V::WIDTH)) * u32::from(!goal);
        while let Some(bytes) = text.get(at..at + V::WIDTH) {
            let stops = cpu.mask(self.test(cpu, bytes)) ^ flip;
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += V::WIDTH;
        }
        while at < text.len() && self.contains(text[at]) != goal {
            at += 1;
        }
        at
    }
}
