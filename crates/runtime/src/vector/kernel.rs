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
pub fn lowest(bits: u32) -> Option<usize> {
    if bits == 0 { None } else { Some(bits.trailing_zeros() as usize) }
}

/// A bit for each window from `at` on that passes, where fewer are left than a vector has bytes. A
/// window has `reach` bytes after its first. `test` gives a bit for each that starts in a vector.
///
/// The last vector of the text overlaps what has been tested. In a text that is shorter, `passes`
/// tests each window: a padded copy would have to be read back before its stores are done.
#[inline(always)]
pub fn last_windows<V: Vector>(
    (text, at): (&[u8], usize),
    reach: usize,
    test: impl FnOnce(&[u8]) -> u32,
    passes: impl Fn(&[u8]) -> bool,
) -> u32 {
    match text.len().checked_sub(reach + V::WIDTH) {
        _ if at + reach >= text.len() => 0,
        Some(last) => (test(&text[last..]) & (u32::MAX >> (32 - V::WIDTH))) >> (at - last),
        None => {
            text[at..].windows(reach + 1).rfold(0, |bits, it| bits << 1 | u32::from(passes(it)))
        }
    }
}

/// A search for the first offset from `at` on that passes some test.
pub trait Kernel {
    /// Whether it gains from wide vectors on a short text too, since only those can look up.
    const LOOKS_UP: bool = false;

    /// An optimized build must inline this, so that it takes on the instruction set of its caller.
    fn run<V: Vector>(&self, cpu: V, text: &[u8], at: usize) -> Option<usize>;
}

/// A kernel that is a constant, so that its loop is compiled with the values in it.
pub trait Constant {
    type Kernel: Kernel + 'static;
    const KERNEL: &'static Self::Kernel;
}

impl<C: Constant> Kernel for C {
    const LOOKS_UP: bool = C::Kernel::LOOKS_UP;

    #[inline(always)]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], at: usize) -> Option<usize> {
        C::KERNEL.run(cpu, text, at)
    }
}
