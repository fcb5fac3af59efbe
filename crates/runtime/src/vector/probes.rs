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
//! Cost: a load and a compare for each probe and range, for each vector of text; four compares for each hit.
//! Source: Muła, "SIMD-friendly algorithms for substring searching", 2016.

use core::hint::select_unpredictable;

use crate::vector::kernel::{Kernel, Vector, Views};
use crate::vector::ranges::Ranges;

/// A set of bytes that vectors can test: one byte, or [`Ranges`].
pub trait Test {
    fn contains(&self, byte: u8) -> bool;
    /// Tests the first vector of `bytes`.
    fn test<V: Vector>(&self, cpu: V, bytes: &[u8]) -> V::Bytes;
}

impl Test for u8 {
    #[inline(always)]
    fn contains(&self, byte: u8) -> bool {
        byte == *self
    }

    #[inline(always)]
    fn test<V: Vector>(&self, cpu: V, bytes: &[u8]) -> V::Bytes {
        cpu.equal(cpu.load(bytes), *self)
    }
}

impl<const N: usize> Test for Ranges<N> {
    #[inline(always)]
    fn contains(&self, byte: u8) -> bool {
        Ranges::contains(self, byte)
    }

    #[inline(always)]
    fn test<V: Vector>(&self, cpu: V, bytes: &[u8]) -> V::Bytes {
        Ranges::test(self, cpu, bytes)
    }
}

/// The bytes that a window can have at one distance from its start.
#[derive(Clone, Copy, Debug)]
pub struct Probe<T> {
    pub offset: usize,
    pub bytes: T,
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
pub struct Probes<const P: usize, T> {
    /// By rising offset.
    pub probes: [Probe<T>; P],
    pub outline: Outline,
}

impl Outline {
    /// Whether the window at `start` may fit. A word that passes an end of the text is not looked at.
    #[inline(always)]
    pub fn fits(&self, text: &[u8], start: usize) -> bool {
        let rest = text.get(start.wrapping_sub(self.before)..).unwrap_or_default();
        let misses = |words: &[[u8; 8]]| {
            let mut misses = 0;
            for ((&word, mask), value) in words.iter().zip(self.masks).zip(self.values) {
                misses |= (u64::from_le_bytes(word) & mask) ^ value;
            }
            misses
        };
        let words = rest.as_chunks().0;
        0 == if words.len() >= 4 { misses(&words[..4]) } else { misses(words) }
    }
}

impl<const P: usize, T: Test> Probes<P, T> {
    /// Tests a vector of windows, from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn test<V: Vector>(&self, cpu: V, views: Views<'_, P>, at: usize) -> V::Bytes {
        let mut found = cpu.splat(0xFF);
        for (probe, view) in self.probes.iter().zip(&views.0) {
            found = cpu.and(found, probe.bytes.test(cpu, &view[at..]));
        }
        found
    }

    #[inline(always)]
    fn passes(&self, views: Views<'_, P>, start: usize) -> bool {
        let mut passes = true;
        for (probe, view) in self.probes.iter().zip(&views.0) {
            passes &= probe.bytes.contains(view[start]);
        }
        passes
    }

    /// Moves `at` past the next windows of which some may pass. Returns where they start, and a bit for
    /// each that does.
    #[inline(always)]
    fn next_hits<V: Vector>(&self, cpu: V, views: Views<'_, P>, at: &mut usize) -> (usize, u64) {
        let width = V::WIDTH;
        // One vector first, since a window is often near. Then four at a time, on aligned loads.
        while let Some(one) = views.part(*at, width) {
            let tested = self.test(cpu, one, 0);
            *at += width;
            if cpu.any(tested) {
                return (*at - width, cpu.bits(tested).into());
            } else if views.count() - *at < 4 * width {
                continue;
            }
            *at -= one.0[0].as_ptr() as usize % width;
            while let Some(four) = views.part(*at, 4 * width) {
                let a = self.test(cpu, four, 0);
                let b = self.test(cpu, four, width);
                let c = self.test(cpu, four, 2 * width);
                let d = self.test(cpu, four, 3 * width);
                if cpu.any(cpu.or(cpu.or(a, b), cpu.or(c, d))) {
                    let front = u64::from(cpu.bits(a)) | (u64::from(cpu.bits(b)) << width);
                    let back = u64::from(cpu.bits(c)) | (u64::from(cpu.bits(d)) << width);
                    let (skipped, bits) = select_unpredictable(front == 0, (2, back), (0, front));
                    *at += (skipped + 2) * width;
                    return (*at - 2 * width, bits);
                }
                debug_assert!(!self.passes(four, 0));
                *at += 4 * width;
            }
        }
        let bits = views.last_bits::<V>(
            *at,
            #[inline(always)]
            |last| cpu.bits(self.test(cpu, last, 0)),
            |start| self.passes(views, start),
        );
        (core::mem::replace(at, views.count()), bits.into())
    }
}

impl<const P: usize, T: Test> Kernel for Probes<P, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], mut at: usize) -> Option<usize> {
        let views = Views::new(text, core::array::from_fn(|index| self.probes[index].offset))?;
        while at < views.count() {
            let (first, mut hits) = self.next_hits(cpu, views, &mut at);
            while hits != 0 {
                let start = first + hits.trailing_zeros() as usize;
                debug_assert!(self.passes(views, start));
                if self.outline.fits(text, start) {
                    return Some(start);
                }
                hits &= hits - 1;
            }
        }
        None
    }
}
