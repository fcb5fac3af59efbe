//! Finding a window by its rarest bytes, at known distances from its start.
//!
//! Each probe tests a vector that is loaded at its own distance, so byte `i` of every result is
//! about the window that starts at `at + i`. For `Holmes` two probes test for `H` and, three bytes
//! on, for `m`.
//!
//! A window that passes is then held against its *outline*, without leaving the loop. So a text full
//! of near misses costs a few compares for each, and no attempt.
//!
//! Invariant: no window that passes all probes, and fits the outline, starts before `at`.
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

/// The bits that are the same in all windows, in 32 bytes as little-endian words.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outline {
    /// How many of those bytes lie before the start of the window.
    pub before: usize,
    pub masks: [u64; 4],
    pub values: [u64; 4],
}

#[derive(Clone, Copy)]
pub struct Probes<const P: usize, const N: usize> {
    /// By rising offset.
    pub probes: [Probe<N>; P],
    pub outline: Outline,
}

impl Outline {
    /// Whether the window at `start` may fit. Near an end of the text it is not looked at.
    #[inline(always)]
    pub fn fits(&self, text: &[u8], start: usize) -> bool {
        let bytes = text.get(start.wrapping_sub(self.before)..).and_then(<[u8]>::first_chunk::<32>);
        let Some(bytes) = bytes else { return true };
        let mut misses = 0;
        for (index, &word) in bytes.as_chunks().0.iter().enumerate() {
            misses |= (u64::from_le_bytes(word) & self.masks[index]) ^ self.values[index];
        }
        misses == 0
    }
}

impl<const P: usize, const N: usize> Probes<P, N> {
    /// Tests the windows that start in the first vector of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn test<V: Vector>(&self, cpu: V, bytes: &[u8]) -> V::Bytes {
        let mut found = cpu.splat(0xFF);
        for probe in &self.probes {
            found = cpu.and(found, probe.bytes.test(cpu, &bytes[probe.offset..]));
        }
        found
    }

    #[inline(always)]
    fn passes(&self, window: &[u8]) -> bool {
        let mut passes = true;
        for probe in &self.probes {
            passes &= probe.bytes.contains(window[probe.offset]);
        }
        passes
    }

    /// Moves `at` past the next windows of which some may pass. Returns where they start, and a bit for
    /// each that does.
    #[inline(always)]
    fn next_hits<V: Vector>(&self, cpu: V, text: &[u8], at: &mut usize) -> (usize, u64) {
        let (width, reach) = (V::WIDTH, self.probes[P - 1].offset);
        // One vector first, since a window is often near. Then four at a time, on aligned loads.
        while let Some(bytes) = text.get(*at..*at + reach + width) {
            let tested = self.test(cpu, bytes);
            if cpu.any(tested) {
                *at += width;
                return (*at - width, cpu.bits(tested).into());
            } else if text.len() - *at < reach + 5 * width {
                *at += width;
                continue;
            }
            *at += width - (bytes.as_ptr() as usize + self.probes[0].offset) % width;
            while let Some(bytes) = text.get(*at..*at + reach + 4 * width) {
                let a = self.test(cpu, bytes);
                let b = self.test(cpu, &bytes[width..]);
                let c = self.test(cpu, &bytes[2 * width..]);
                let d = self.test(cpu, &bytes[3 * width..]);
                if cpu.any(cpu.or(cpu.or(a, b), cpu.or(c, d))) {
                    let front = u64::from(cpu.bits(a)) | (u64::from(cpu.bits(b)) << width);
                    let back = u64::from(cpu.bits(c)) | (u64::from(cpu.bits(d)) << width);
                    let (skipped, bits) =
                        core::hint::select_unpredictable(front == 0, (2, back), (0, front));
                    *at += (skipped + 2) * width;
                    return (*at - 2 * width, bits);
                }
                debug_assert!(!self.passes(bytes));
                *at += 4 * width;
            }
        }
        let bits = last_windows::<V>(
            (text, *at),
            reach,
            #[inline(always)]
            |bytes| cpu.bits(self.test(cpu, bytes)),
            |window| self.passes(window),
        );
        (core::mem::replace(at, text.len()), bits.into())
    }
}

impl<const P: usize, const N: usize> Kernel for Probes<P, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], mut at: usize) -> Option<usize> {
        while at < text.len() {
            let (first, mut hits) = self.next_hits(cpu, text, &mut at);
            while hits != 0 {
                let start = first + hits.trailing_zeros() as usize;
                debug_assert!(self.passes(&text[start..]));
                if self.outline.fits(text, start) {
                    return Some(start);
                }
                hits &= hits - 1;
            }
        }
        None
    }
}
