//! Teddy: finding any of many windows by table look-ups on half bytes.
//!
//! The windows are dealt into eight buckets, one for each bit of a byte. For each of `P`
//! bytes of a window, two tables tell which buckets allow its low and its high half. A shuffle looks
//! up a whole vector at once, and a bit that survives all the look-ups marks a likely window.
//!
//! Invariant: no offset before `at` has a bucket that allows all its `P` bytes.
//! Cost: two shuffles for each of the `P` bytes, for each vector of text.
//! Source: Qiu and others, "Teddy: an efficient SIMD-based literal matching engine", 2021.

use crate::vector::kernel::{Kernel, Vector, last_windows, lowest};

/// The buckets that allow each low half of a byte, and each high half.
pub type Halves = [[u8; 16]; 2];

pub struct Teddy<const P: usize> {
    /// Where the bytes lie in a window, in order.
    pub offsets: [usize; P],
    pub halves: [Halves; P],
    /// The same for whole bytes, for processors with no shuffle.
    pub wholes: [[u8; 256]; P],
}

/// The buckets that allow each byte.
pub fn wholes([lows, highs]: &Halves) -> [u8; 256] {
    core::array::from_fn(|byte| lows[byte % 16] & highs[byte / 16])
}

impl<const P: usize> Teddy<P> {
    /// The buckets of each window that starts in the first vector of `bytes`.
    #[inline(always)]
    fn buckets<V: Vector>(&self, cpu: V, bytes: &[u8]) -> Option<V::Bytes> {
        let mut buckets = cpu.splat(0xFF);
        for (&offset, tables) in self.offsets.iter().zip(&self.halves) {
            buckets = cpu.and(buckets, cpu.look_up(cpu.load(&bytes[offset..]), tables)?);
        }
        Some(buckets)
    }

    #[inline(always)]
    fn passes(&self, window: &[u8]) -> bool {
        let mut buckets = 0xFF;
        for (&offset, table) in self.offsets.iter().zip(&self.wholes) {
            buckets &= table[usize::from(window[offset])];
        }
        buckets != 0
    }
}

impl<const P: usize> Kernel for Teddy<P> {
    const LOOKS_UP: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], mut at: usize) -> Option<usize> {
        let (width, reach) = (V::WIDTH, self.offsets[P - 1]);
        if cpu.look_up(cpu.splat(0), &self.halves[0]).is_none() {
            return Some(
                at + text[at..].windows(reach + 1).position(|window| self.passes(window))?,
            );
        }
        while let Some(bytes) = text.get(at..at + reach + width) {
            let buckets = self.buckets(cpu, bytes)?;
            if let Some(offset) = cpu.first_miss(cpu.within(buckets, 0, 0)) {
                debug_assert!((0..=offset).all(|it| self.passes(&bytes[it..]) == (it == offset)));
                return Some(at + offset);
            }
            debug_assert!(!self.passes(bytes));
            at += width;
            // Two vectors at a time, until one of them has a window.
            while let Some(bytes) = text.get(at..at + reach + 2 * width) {
                let both = cpu.or(self.buckets(cpu, bytes)?, self.buckets(cpu, &bytes[width..])?);
                if cpu.first_miss(cpu.within(both, 0, 0)).is_some() {
                    break;
                }
                at += 2 * width;
            }
        }
        let bits = last_windows::<V>(
            (text, at),
            reach,
            #[inline(always)]
            |bytes| match self.buckets(cpu, bytes) {
                Some(buckets) => !cpu.bits(cpu.within(buckets, 0, 0)),
                None => 0,
            },
            |window| self.passes(window),
        );
        Some(at + lowest(bits)?)
    }
}
