//! Finding any of many windows by table look-ups on half bytes, as Hyperscan's Teddy does.
//!
//! The windows are dealt into eight buckets, one for each bit. For each of the first `P`
//! bytes of a window, two tables tell which buckets allow its low and its high half.

use super::vector::{Kernel, Vector};

pub struct Nibbles<const P: usize> {
    halves: [[[u8; 16]; 2]; P],
    /// The same for whole bytes, where there are no vector look-ups.
    wholes: [[u8; 256]; P],
}

impl<const P: usize> Nibbles<P> {
    pub const fn new(halves: [[[u8; 16]; 2]; P]) -> Self {
        let mut wholes = [[0; 256]; P];
        let mut index = 0;
        while index < P * 256 {
            let (offset, byte) = (index / 256, index % 256);
            let [lows, highs] = &halves[offset];
            wholes[offset][byte] = lows[byte % 16] & highs[byte / 16];
            index += 1;
        }
        Self { halves, wholes }
    }

    /// One bit for each window that starts in the first vector of `bytes`.
    #[inline(always)]
    fn test<V: Vector>(&self, cpu: V, bytes: &[u8]) -> Option<u32> {
        let mut buckets = cpu.splat(0xFF);
        for (offset, tables) in self.halves.iter().enumerate() {
            buckets = cpu.and(buckets, cpu.look_up(cpu.load(&bytes[offset..]), tables)?);
        }
        Some(!cpu.mask(cpu.within(buckets, 0, 0)))
    }
}

impl<const P: usize> Kernel for Nibbles<P> {
    #[inline(always)]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], mut at: usize) -> Option<usize> {
        while let Some(bytes) = text.get(at..at + P - 1 + V::WIDTH) {
            match self.test(cpu, bytes) {
                Some(0) => at += V::WIDTH,
                Some(found) => return Some(at + found.trailing_zeros() as usize),
                None => break,
            }
        }
        let found = text[at..].windows(P).position(|window| {
            let mut buckets = 0xFF;
            for (table, &byte) in self.wholes.iter().zip(window) {
                buckets &= table[usize::from(byte)];
            }
            buckets != 0
        });
        Some(at + found?)
    }
}
