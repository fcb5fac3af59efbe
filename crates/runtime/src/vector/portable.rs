//! Vectors of eight bytes in an ordinary integer, for any processor. They have no movemask.

use crate::vector::kernel::{Kernel, Vector};

#[derive(Clone, Copy)]
pub struct Portable;

/// The vectors that need no check at run time.
pub const BASELINE: Portable = Portable;

/// Runs `kernel` on the widest vectors there are.
#[inline]
pub fn run(kernel: &impl Kernel, text: &[u8], at: usize) -> Option<usize> {
    kernel.run(Portable, text, at)
}

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES * 0x80;

impl Vector for Portable {
    const WIDTH: usize = 8;
    type Bytes = u64;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> u64 {
        let mut word = [0; 8];
        word.copy_from_slice(&bytes[..8]);
        u64::from_le_bytes(word)
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> u64 {
        ONES * u64::from(byte)
    }

    #[inline(always)]
    fn or(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn within(self, bytes: u64, low: u8, span: u8) -> u64 {
        if span == 0 {
            let difference = bytes ^ self.splat(low);
            return !(((difference & !TOPS) + !TOPS) | difference);
        }
        // The top bits are handled apart, so that no carry crosses into the next byte.
        let low = self.splat(low);
        let offset = ((bytes | TOPS) - (low & !TOPS)) ^ ((bytes ^ !low) & TOPS);
        !(((offset & !TOPS) + self.splat(0x7F - span)) | offset)
    }

    #[inline(always)]
    fn bits(self, tested: u64) -> u32 {
        // The product moves each top bit to its own place in the highest byte.
        ((tested & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
    }

    #[inline(always)]
    fn any(self, tested: u64) -> bool {
        tested & TOPS != 0
    }

    #[inline(always)]
    fn first(self, tested: u64) -> Option<usize> {
        if self.any(tested) { Some((tested & TOPS).trailing_zeros() as usize / 8) } else { None }
    }

    #[inline(always)]
    fn first_miss(self, tested: u64) -> Option<usize> {
        self.first(!tested)
    }
}
