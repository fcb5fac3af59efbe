//! Finding a run of bytes that are common one by one, but rare so many in a row, as for `[a-z]{12}`.
//!
//! A block of 64 bytes becomes 64 bits. `bits & bits >> k` leaves a bit only where the run is `k`
//! longer, so five shifts reach any length up to 32. Blocks overlap by one byte less than a run.
//!
//! Invariant: no run starts before `at`. Cost: each byte is tested at most twice.
//! Source: Warren, "Hacker's Delight", on finding the first string of ones of a given length.

use crate::vector::kernel::{Kernel, Vector};
use crate::vector::ranges::Ranges;

pub struct Run<const N: usize> {
    pub bytes: Ranges<N>,
    /// From 2 to 32.
    pub len: usize,
}

impl<const N: usize> Run<N> {
    /// A bit for each run that lies within the 64 bytes of `block`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn starts<V: Vector>(&self, cpu: V, block: &[u8]) -> u64 {
        let mut starts = 0;
        for index in 0..64 / V::WIDTH {
            let found = self.bytes.test(cpu, &block[index * V::WIDTH..]);
            starts |= u64::from(cpu.bits(found)) << (index * V::WIDTH);
        }
        // The length of run that a bit stands for.
        let mut covered = 1;
        for _ in 0..5 {
            let step = covered.min(self.len - covered);
            starts &= starts >> step;
            covered += step;
        }
        starts
    }

    /// The start of the first run, byte by byte.
    #[inline(always)]
    fn first_in(&self, bytes: &[u8]) -> Option<usize> {
        let mut len = 0;
        let last = bytes.iter().position(|&byte| {
            len = (len + 1) * usize::from(self.bytes.contains(byte));
            len == self.len
        });
        Some(last? + 1 - self.len)
    }
}

impl<const N: usize> Kernel for Run<N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], mut at: usize) -> Option<usize> {
        while let Some(block) = text.get(at..at + 64) {
            let starts = self.starts(cpu, block);
            if starts != 0 {
                debug_assert!(self.first_in(block) == Some(starts.trailing_zeros() as usize));
                return Some(at + starts.trailing_zeros() as usize);
            }
            at += 65 - self.len;
        }
        let last = text.len().checked_sub(at + self.len)?;
        let mut padded = [0; 64];
        padded[..text.len() - at].copy_from_slice(&text[at..]);
        let first = self.starts(cpu, &padded).trailing_zeros() as usize;
        if first <= last { Some(at + first) } else { None }
    }
}
