//! Arrays of small numbers, in whichever width fits them.

/// An array of numbers.
pub trait Cells {
    fn at(&self, index: usize) -> usize;
}

impl Cells for &[u8] {
    #[inline(always)]
    fn at(&self, index: usize) -> usize {
        usize::from(self[index])
    }
}

impl Cells for &[u16] {
    #[inline(always)]
    fn at(&self, index: usize) -> usize {
        usize::from(self[index])
    }
}

/// Little-endian numbers of `N` bytes each. A byte string costs rustc almost nothing,
/// where a long array of integers costs it seconds.
pub struct Wide<const N: usize>(pub &'static [u8]);

impl<const N: usize> Cells for Wide<N> {
    #[inline(always)]
    fn at(&self, index: usize) -> usize {
        let mut bytes = [0; 4];
        bytes[..N].copy_from_slice(&self.0[index * N..index * N + N]);
        u32::from_le_bytes(bytes) as usize
    }
}
