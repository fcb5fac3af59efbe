//! Working on many bytes at once, whatever the processor.

/// A set of vector instructions. Having a value proves that the processor has them.
///
/// The result of a test is in the top bit of each byte; the other bits mean nothing.
pub trait Vector: Copy {
    const WIDTH: usize;
    type Bytes: Copy;

    /// The first `WIDTH` of `bytes`.
    fn load(self, bytes: &[u8]) -> Self::Bytes;
    fn splat(self, byte: u8) -> Self::Bytes;
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// Tests for `low..=low + span`, where `span` is below 128.
    fn within(self, bytes: Self::Bytes, low: u8, span: u8) -> Self::Bytes;
    /// The top bits, with that of the first byte lowest.
    fn mask(self, bytes: Self::Bytes) -> u32;

    /// For each byte, `tables[0][low nibble] & tables[1][high nibble]`, if that is fast.
    #[inline(always)]
    fn look_up(self, _: Self::Bytes, _tables: &[[u8; 16]; 2]) -> Option<Self::Bytes> {
        None
    }
}

/// A search that is written once for all vectors.
pub trait Kernel {
    /// Must be inlined, to take on the instruction set of its caller.
    fn run<V: Vector>(&self, cpu: V, text: &[u8], at: usize) -> Option<usize>;
}
