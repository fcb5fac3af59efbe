//! Finding a run of bytes that are common one by one, but rare so many in a row, as for `[a-z]{12}`.
//!
//! A block of 64 bytes becomes 64 bits. `bits & bits >> k` leaves a bit only where the run is `k`
//! longer, so five shifts reach any length up to 32. Blocks overlap by one byte less than a run.
//!
//! Invariant: no run starts before `at`. Cost: each byte is tested at most twice, but for the last few.
//! Source: Warren, "Hacker's Delight", on finding the first string of ones of a given length.

use crate::vector::kernel::{Kernel, Vector};
use crate::vector::ranges::Ranges;

pub struct Run<const N: usize> {
    pub bytes: Ranges<N>,
    /// From 2 to 32.
    pub len: usize,
}

impl<const N: usize> Run<N> {
    /// A bit for each run that lies within `block`, which has from one vector to 64 bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn starts<V: Vector>(&self, cpu: V, block: &[u8]) -> u64 {
        let mut starts = 0;
        for index in 0..64 / V::WIDTH {
            let offset = (index * V::WIDTH).min(block.len() - V::WIDTH);
            starts |= u64::from(cpu.bits(self.bytes.test(cpu, &block[offset..]))) << offset;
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
        let Some(last) = text.len().checked_sub(V::WIDTH).filter(|_| at + self.len <= text.len())
        else {
            return Some(at + self.first_in(text.get(at..)?)?);
        };
        let first = at.min(last);
        let starts = self.starts(cpu, &text[first..]) >> (at - first);
        if starts == 0 { None } else { Some(at + starts.trailing_zeros() as usize) }
    }
}
