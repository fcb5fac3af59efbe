//! The storage of a program that is made at run time.

use std::ops::Deref;

use nerode_runtime::storage::{Cells, Storage, Words};

/// Arrays on the heap, of numbers that all have 32 bits.
pub(crate) struct Owned;

impl Storage for Owned {
    type Cells = Array;
    type Leaves = Array;
    type Words = Bits;
    const MAY_OVERLAP: bool = true;
}

pub(crate) struct Array(pub(super) Box<[u32]>);

impl Cells for Array {
    #[inline(always)]
    fn at(&self, index: usize) -> usize {
        self.0[index] as usize
    }
}

impl Deref for Array {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.0
    }
}

impl From<Vec<u32>> for Array {
    fn from(cells: Vec<u32>) -> Self {
        Self(cells.into())
    }
}

impl FromIterator<u32> for Array {
    fn from_iter<I: IntoIterator<Item = u32>>(cells: I) -> Self {
        Self(cells.into_iter().collect())
    }
}

#[derive(Clone)]
pub(crate) struct Bits(Box<[u64]>);

impl Words for Bits {
    fn zeroed(len: usize) -> Self {
        Self(vec![0; len].into())
    }
}

impl AsMut<[u64]> for Bits {
    fn as_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}
