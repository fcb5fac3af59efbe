//! Finding a window by its rarest bytes, at known distances from its start.

use super::ranges::Ranges;
use super::vector::{Kernel, Vector};

/// `P` offsets, in rising order, each with the bytes that a window can have there.
pub struct Probes<const P: usize, const N: usize>(pub [(usize, Ranges<N>); P]);

impl<const P: usize, const N: usize> Probes<P, N> {
    /// Tests the windows that start in the first vector of `bytes`.
    #[inline(always)]
    fn test<V: Vector>(&self, cpu: V, bytes: &[u8]) -> V::Bytes {
        let mut found = cpu.splat(0xFF);
        for (offset, ranges) in &self.0 {
            found = cpu.and(found, ranges.test(cpu, &bytes[*offset..]));
        }
        found
    }
}

impl<const P: usize, const N: usize> Kernel for Probes<P, N> {
    #[inline(always)]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], mut at: usize) -> Option<usize> {
        let (width, reach) = (V::WIDTH, self.0[P - 1].0);
        // One vector at a time where a window is near, and four at a time in between.
        while let Some(bytes) = text.get(at..at + reach + width) {
            let found = cpu.mask(self.test(cpu, bytes));
            if found != 0 {
                return Some(at + found.trailing_zeros() as usize);
            }
            at += width - (bytes.as_ptr() as usize + self.0[0].0) % width;
            while let Some(bytes) = text.get(at..at + reach + 4 * width) {
                let a = self.test(cpu, bytes);
                let b = self.test(cpu, &bytes[width..]);
                let c = self.test(cpu, &bytes[2 * width..]);
                let d = self.test(cpu, &bytes[3 * width..]);
                if cpu.mask(cpu.or(cpu.or(a, b), cpu.or(c, d))) != 0 {
                    let front = u64::from(cpu.mask(a)) | (u64::from(cpu.mask(b)) << width);
                    let back = u64::from(cpu.mask(c)) | (u64::from(cpu.mask(d)) << width);
                    let found = u128::from(front) | (u128::from(back) << (2 * width));
                    return Some(at + found.trailing_zeros() as usize);
                }
                at += 4 * width;
            }
        }
        (at..text.len().saturating_sub(reach)).find(|start| {
            let mut probes = self.0.iter();
            probes.all(|(offset, ranges)| ranges.contains(text[start + offset]))
        })
    }
}
