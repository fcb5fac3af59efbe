//! Finding a run of bytes that are common one by one, but rare so many in a row.

use super::ranges::Ranges;
use super::vector::{Kernel, Vector};

pub struct Run<const N: usize> {
    pub bytes: Ranges<N>,
    /// From 2 to 32.
    pub len: usize,
}

impl<const N: usize> Kernel for Run<N> {
    #[inline(always)]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], mut at: usize) -> Option<usize> {
        while let Some(block) = text.get(at..at + 64) {
            let mut starts = 0;
            for index in 0..64 / V::WIDTH {
                let found = self.bytes.test(cpu, &block[index * V::WIDTH..]);
                starts |= u64::from(cpu.mask(found)) << (index * V::WIDTH);
            }
            // Each step doubles the length of run that a bit stands for.
            let mut covered = 1;
            for _ in 0..5 {
                let step = covered.min(self.len - covered);
                starts &= starts >> step;
                covered += step;
            }
            if starts != 0 {
                return Some(at + starts.trailing_zeros() as usize);
            }
            at += 65 - self.len;
        }
        let mut len = 0;
        let last = text[at..].iter().position(|&byte| {
            len = (len + 1) * usize::from(self.bytes.contains(byte));
            len == self.len
        });
        Some(at + last? + 1 - self.len)
    }
}
