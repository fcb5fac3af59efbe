//! What a kernel needs of a processor.

/// A set of vector instructions. Having a value proves that the processor has them.
///
/// The result of a test is in the top bit of each byte; the other bits mean nothing. Kernels ask
/// about a result with `any`, `first` and `first_miss` in their inner loops, and with `bits` only
/// once for a block or a hit. So a processor with no movemask instruction, on which `bits` is slow,
/// answers the first three in its own way.
pub trait Vector: Copy {
    /// The number of bytes in a vector: 8, 16 or 32.
    const WIDTH: usize;
    type Bytes: Copy;

    /// The first `WIDTH` of `bytes`.
    fn load(self, bytes: &[u8]) -> Self::Bytes;
    fn splat(self, byte: u8) -> Self::Bytes;
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// Tests for `low..=low + span`, where `span` is below 128.
    fn within(self, bytes: Self::Bytes, low: u8, span: u8) -> Self::Bytes;
    /// One bit for each byte that passed, with that of the first byte lowest.
    fn bits(self, tested: Self::Bytes) -> u32;

    /// Whether any byte passed.
    #[inline(always)]
    fn any(self, tested: Self::Bytes) -> bool {
        self.bits(tested) != 0
    }

    /// The offset of the first byte that passed.
    #[inline(always)]
    fn first(self, tested: Self::Bytes) -> Option<usize> {
        lowest(self.bits(tested))
    }

    /// The offset of the first byte that did not pass.
    #[inline(always)]
    fn first_miss(self, tested: Self::Bytes) -> Option<usize> {
        lowest(self.bits(tested) ^ (u32::MAX >> (32 - Self::WIDTH)))
    }

    /// For each byte, `tables[0][low nibble] & tables[1][high nibble]`, if that is fast.
    #[inline(always)]
    fn look_up(self, _: Self::Bytes, _tables: &[[u8; 16]; 2]) -> Option<Self::Bytes> {
        None
    }
}

#[inline(always)]
fn lowest(bits: u32) -> Option<usize> {
    if bits == 0 { None } else { Some(bits.trailing_zeros() as usize) }
}

/// A search for the first offset from `at` on that passes some test.
pub trait Kernel {
    /// An optimized build must inline this, so that it takes on the instruction set of its caller.
    fn run<V: Vector>(&self, cpu: V, text: &[u8], at: usize) -> Option<usize>;
}

/// A kernel that is a constant, so that its loop is compiled with the values in it.
pub trait Constant {
    type Kernel: Kernel + 'static;
    const KERNEL: &'static Self::Kernel;
}

impl<C: Constant> Kernel for C {
    #[inline(always)]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], at: usize) -> Option<usize> {
        C::KERNEL.run(cpu, text, at)
    }
}
