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

    #[inline(always)]
    fn equal(self, bytes: Self::Bytes, byte: u8) -> Self::Bytes {
        self.within(bytes, byte, 0)
    }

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

/// A text, seen from each of `P` offsets in a window. Byte `i` of every view belongs to the window that
/// starts at `i`. They have one length, so one check of bounds serves them all.
#[derive(Clone, Copy)]
pub struct Views<'t, const P: usize>(pub [&'t [u8]; P]);

impl<'t, const P: usize> Views<'t, P> {
    /// `offsets` rise. There is a byte for each window that `text` has room for.
    #[inline(always)]
    pub fn new(text: &'t [u8], offsets: [usize; P]) -> Option<Self> {
        let (count, mut views) = (text.len().checked_sub(offsets[P - 1])?, [text; P]);
        for (view, offset) in views.iter_mut().zip(offsets) {
            *view = text.get(offset..)?.get(..count)?;
        }
        Some(Self(views))
    }

    #[inline(always)]
    pub fn count(self) -> usize {
        self.0[0].len()
    }

    /// The `len` windows from `at` on, if there are so many.
    #[inline(always)]
    pub fn part(mut self, at: usize, len: usize) -> Option<Self> {
        for view in &mut self.0 {
            *view = view.get(at..at + len)?;
        }
        Some(self)
    }

    /// A bit for each window from `at` on that passes, where fewer are left than a vector has bytes.
    /// `test` gives a bit for each of a vector of them.
    ///
    /// The last vector overlaps what has been tested. Where there is none, `passes` tests each window:
    /// a padded copy would have to be read back before its stores are done.
    #[inline(always)]
    pub fn last_bits<V: Vector>(
        self,
        at: usize,
        test: impl FnOnce(Self) -> u32,
        passes: impl Fn(usize) -> bool,
    ) -> u32 {
        let last = self.count().saturating_sub(V::WIDTH);
        match self.part(last, V::WIDTH) {
            _ if at >= self.count() => 0,
            Some(vector) => (test(vector) & (u32::MAX >> (32 - V::WIDTH))) >> (at - last),
            None => (at..self.count()).rfold(0, |bits, start| bits << 1 | u32::from(passes(start))),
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
