//! SSE2 and AVX2 vectors. They read only from checked slices.

#![cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
// Which intrinsics are safe to call depends on the version of Rust.
#![allow(unsafe_code, unused_unsafe)]

use core::arch::x86_64 as arch;
use core::sync::atomic::{AtomicU8, Ordering};

use crate::vector::kernel::{Kernel, Vector};

#[derive(Clone, Copy)]
pub struct Sse2;

/// Only [`Avx2::detect`] makes a value.
#[derive(Clone, Copy)]
pub struct Avx2(());

/// The vectors that need no check at run time.
pub const BASELINE: Sse2 = Sse2;

/// Runs `kernel` on the widest vectors there are, unless it can do with SSE2 and the text is too short to gain.
#[inline]
pub fn run<K: Kernel>(kernel: &K, text: &[u8], at: usize) -> Option<usize> {
    #[target_feature(enable = "avx2")]
    unsafe fn wide(cpu: Avx2, job: &impl Kernel, text: &[u8], at: usize) -> Option<usize> {
        job.run(cpu, text, at)
    }
    #[inline(never)]
    fn narrow(job: &impl Kernel, text: &[u8], at: usize) -> Option<usize> {
        job.run(Sse2, text, at)
    }
    match Avx2::detect().filter(|_| K::LOOKS_UP || text.len() >= 64) {
        // SAFETY: the processor has AVX2, as `cpu` proves.
        Some(cpu) => unsafe { wide(cpu, kernel, text, at) },
        None => narrow(kernel, text, at),
    }
}

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        const UNKNOWN: u8 = 2;
        static PRESENT: AtomicU8 = AtomicU8::new(UNKNOWN);
        let mut present = PRESENT.load(Ordering::Relaxed);
        if present == UNKNOWN {
            present = u8::from(Self::ask_processor());
            PRESENT.store(present, Ordering::Relaxed);
        }
        (present == 1).then_some(Self(()))
    }

    #[cold]
    fn ask_processor() -> bool {
        const OSXSAVE_AND_AVX: u32 = 0b11 << 27;
        const SAVES_XMM_AND_YMM: u64 = 0b110;
        const AVX2: u32 = 1 << 5;
        if cfg!(any(miri, target_env = "sgx")) {
            return false;
        }
        // SAFETY: every x86-64 processor has `cpuid`, and OSXSAVE vouches for `xgetbv`.
        unsafe {
            arch::__cpuid(0).eax >= 7
                && arch::__cpuid(1).ecx & OSXSAVE_AND_AVX == OSXSAVE_AND_AVX
                && arch::_xgetbv(0) & SAVES_XMM_AND_YMM == SAVES_XMM_AND_YMM
                && arch::__cpuid_count(7, 0).ebx & AVX2 != 0
        }
    }
}

impl Vector for Sse2 {
    const WIDTH: usize = 16;
    type Bytes = arch::__m128i;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> Self::Bytes {
        // SAFETY: the slice has just the 16 bytes that are read, at any alignment.
        unsafe { arch::_mm_loadu_si128(bytes[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Bytes {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { arch::_mm_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { arch::_mm_or_si128(a, b) }
    }

    #[inline(always)]
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { arch::_mm_and_si128(a, b) }
    }

    #[inline(always)]
    fn within(self, bytes: Self::Bytes, low: u8, span: u8) -> Self::Bytes {
        // Shifts the range to the top of the signed numbers, where one compare finds it.
        // For a constant span of zero, the compiler makes this a test for equality.
        let shift = self.splat((0x7F - span).wrapping_sub(low));
        let bound = self.splat(0x7Eu8.wrapping_sub(span));
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { arch::_mm_cmpgt_epi8(arch::_mm_add_epi8(bytes, shift), bound) }
    }

    #[inline(always)]
    fn bits(self, tested: Self::Bytes) -> u32 {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { arch::_mm_movemask_epi8(tested) as u32 }
    }
}

impl Vector for Avx2 {
    const WIDTH: usize = 32;
    type Bytes = arch::__m256i;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> Self::Bytes {
        // SAFETY: `self` proves AVX2, and the slice has just the 32 bytes that are read.
        unsafe { arch::_mm256_loadu_si256(bytes[..32].as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Bytes {
        // SAFETY: `self` proves AVX2.
        unsafe { arch::_mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes {
        // SAFETY: `self` proves AVX2.
        unsafe { arch::_mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes {
        // SAFETY: `self` proves AVX2.
        unsafe { arch::_mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn within(self, bytes: Self::Bytes, low: u8, span: u8) -> Self::Bytes {
        let shift = self.splat((0x7F - span).wrapping_sub(low));
        let bound = self.splat(0x7Eu8.wrapping_sub(span));
        // SAFETY: `self` proves AVX2.
        unsafe { arch::_mm256_cmpgt_epi8(arch::_mm256_add_epi8(bytes, shift), bound) }
    }

    #[inline(always)]
    fn equal(self, bytes: Self::Bytes, byte: u8) -> Self::Bytes {
        // SAFETY: `self` proves AVX2.
        unsafe { arch::_mm256_cmpeq_epi8(bytes, self.splat(byte)) }
    }

    #[inline(always)]
    fn bits(self, tested: Self::Bytes) -> u32 {
        // SAFETY: `self` proves AVX2.
        unsafe { arch::_mm256_movemask_epi8(tested) as u32 }
    }

    #[inline(always)]
    fn look_up(self, bytes: Self::Bytes, tables: &[[u8; 16]; 2]) -> Option<Self::Bytes> {
        let nibble = self.splat(0x0F);
        // SAFETY: `self` proves AVX2.
        unsafe {
            let lows = arch::_mm256_broadcastsi128_si256(Sse2.load(&tables[0]));
            let highs = arch::_mm256_broadcastsi128_si256(Sse2.load(&tables[1]));
            let high = self.and(arch::_mm256_srli_epi16::<4>(bytes), nibble);
            // A shuffle gives zero for a byte beyond ASCII, which is right if no bucket has one.
            let is_ascii = tables[1][8..] == [0; 8];
            let low = self.and(bytes, self.splat(if is_ascii { 0xFF } else { 0x0F }));
            let by_low = arch::_mm256_shuffle_epi8(lows, low);
            Some(self.and(by_low, arch::_mm256_shuffle_epi8(highs, high)))
        }
    }
}
