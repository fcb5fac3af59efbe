//! Finding a window by its rarest bytes, at known distances from its start.
//!
//! Each probe tests a vector that is loaded at its own distance, so byte `i` of every result is
//! about the window that starts at `at + i`. For `Holmes` two probes test for `H` and, three bytes
//! on, for `m`.
//!
//! Invariant: no window that passes all probes starts before `at`.
//! Cost: a load and a compare for each probe and range, for each vector of text.
//! Source: Muła, "SIMD-friendly algorithms for substring searching", 2016.

use crate::vector::kernel::{Kernel, Vector, last_windows};
use crate::vector::ranges::Ranges;

/// The bytes that a window can have at one distance from its start.
#[derive(Clone, Copy, Debug)]
pub struct Probe<const N: usize> {
    pub offset: usize,
    pub bytes: Ranges<N>,
}

/// `P` probes, by rising offset.
pub struct Probes<const P: usize, const N: usize>(pub [Probe<N>; P]);

impl<const P: usize, const N: usize> Probes<P, N> {
    /// Tests the windows that start in the first vector of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn test<V: Vector>(&self, cpu: V, bytes: &[u8]) -> V::Bytes {
        let mut found = cpu.splat(0xFF);
        for probe in &self.0 {
            found = cpu.and(found, probe.bytes.test(cpu, &bytes[probe.offset..]));
        }
        found
    }

    #[inline(always)]
    fn passes(&self, text: &[u8], start: usize) -> bool {
        let mut passes = true;
        for probe in &self.0 {
            passes = passes && probe.bytes.contains(text[start + probe.offset]);
        }
        passes
    }

    /// Whether `start` is the first offset from `at` on that passes.
    fn is_first(&self, text: &[u8], at: usize, start: usize) -> bool {
        (at..=start).all(|offset| self.passes(text, offset) == (offset == start))
    }
}

impl<const P: usize, const N: usize> Kernel for Probes<P, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], mut at: usize) -> Option<usize> {
        let (width, reach) = (V::WIDTH, self.0[P - 1].offset);
        // One vector first, since a window is often near. Then four at a time, on aligned loads.
        while let Some(bytes) = text.get(at..at + reach + width) {
            if let Some(offset) = cpu.first(self.test(cpu, bytes)) {
                debug_assert!(self.is_first(text, at, at + offset));
                return Some(at + offset);
            }
            at += width - (bytes.as_ptr() as usize + self.0[0].offset) % width;
            while let Some(bytes) = text.get(at..at + reach + 4 * width) {
                let a = self.test(cpu, bytes);
                let b = self.test(cpu, &bytes[width..]);
                let c = self.test(cpu, &bytes[2 * width..]);
                let d = self.test(cpu, &bytes[3 * width..]);
                if cpu.any(cpu.or(cpu.or(a, b), cpu.or(c, d))) {
                    let front = u64::from(cpu.bits(a)) | (u64::from(cpu.bits(b)) << width);
                    let back = u64::from(cpu.bits(c)) | (u64::from(cpu.bits(d)) << width);
                    let found = u128::from(front) | (u128::from(back) << (2 * width));
                    let start = at + found.trailing_zeros() as usize;
                    debug_assert!(self.is_first(text, at, start));
                    return Some(start);
                }
                debug_assert!(!self.passes(text, at));
                at += 4 * width;
            }
        }
        last_windows::<V>(
            text,
            at,
            reach,
            #[inline(always)]
            |bytes| cpu.bits(self.test(cpu, bytes)),
        )
    }
}
