//! NEON vectors. They have no movemask. The one load reads only from a checked slice.

#![cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
// Which intrinsics are safe to call depends on the version of Rust.
#![allow(unsafe_code, unused_unsafe)]

use core::arch::aarch64 as arch;

use crate::vector::kernel::{Kernel, Vector};

#[derive(Clone, Copy)]
pub struct Neon;

/// The vectors that need no check at run time.
pub const BASELINE: Neon = Neon;

/// Runs `kernel` on the widest vectors there are.
#[inline]
pub fn run(kernel: &impl Kernel, text: &[u8], at: usize) -> Option<usize> {
    kernel.run(Neon, text, at)
}

/// Four bits for each byte, which are ones if it passed. One narrowing shift makes them.
#[inline(always)]
fn nibbles(tested: arch::uint8x16_t) -> u64 {
    // SAFETY: this module is compiled only for targets with NEON.
    unsafe {
        let full = arch::vcltzq_s8(arch::vreinterpretq_s8_u8(tested));
        let halved = arch::vshrn_n_u16::<4>(arch::vreinterpretq_u16_u8(full));
        arch::vget_lane_u64::<0>(arch::vreinterpret_u64_u8(halved))
    }
}

#[inline(always)]
fn lowest(nibbles: u64) -> Option<usize> {
    if nibbles == 0 { None } else { Some(nibbles.trailing_zeros() as usize / 4) }
}

impl Vector for Neon {
    const WIDTH: usize = 16;
    type Bytes = arch::uint8x16_t;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> Self::Bytes {
        // SAFETY: the slice has just the 16 bytes that are read, at any alignment.
        unsafe { arch::vld1q_u8(bytes[..16].as_ptr()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Bytes {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { arch::vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { arch::vorrq_u8(a, b) }
    }

    #[inline(always)]
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { arch::vandq_u8(a, b) }
    }

    #[inline(always)]
    fn within(self, bytes: Self::Bytes, low: u8, span: u8) -> Self::Bytes {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe { arch::vcleq_u8(arch::vsubq_u8(bytes, self.splat(low)), self.splat(span)) }
    }

    #[inline(always)]
    fn bits(self, tested: Self::Bytes) -> u32 {
        let weights = self.load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe {
            let bits = self.and(arch::vcltzq_s8(arch::vreinterpretq_s8_u8(tested)), weights);
            let (low, high) = (arch::vget_low_u8(bits), arch::vget_high_u8(bits));
            u32::from(arch::vaddv_u8(low)) | u32::from(arch::vaddv_u8(high)) << 8
        }
    }

    #[inline(always)]
    fn any(self, tested: Self::Bytes) -> bool {
        nibbles(tested) != 0
    }

    #[inline(always)]
    fn first(self, tested: Self::Bytes) -> Option<usize> {
        lowest(nibbles(tested))
    }

    #[inline(always)]
    fn first_miss(self, tested: Self::Bytes) -> Option<usize> {
        lowest(!nibbles(tested))
    }

    #[inline(always)]
    fn look_up(self, bytes: Self::Bytes, [lows, highs]: &[[u8; 16]; 2]) -> Option<Self::Bytes> {
        // SAFETY: this module is compiled only for targets with NEON.
        unsafe {
            let by_low = arch::vqtbl1q_u8(self.load(lows), self.and(bytes, self.splat(0x0F)));
            Some(self.and(by_low, arch::vqtbl1q_u8(self.load(highs), arch::vshrq_n_u8::<4>(bytes))))
        }
    }
}
