//! The storage of a program that is made at run time.

use nerode_runtime::storage::{Storage, Words};

/// Arrays on the heap, of numbers that all have 32 bits.
pub(crate) struct Owned;

impl Storage for Owned {
    type Cell = u32;
    type Cells = Box<[u32]>;
    type Class = u32;
    type Classes = Box<[u32]>;
    type Words = Bits;
    const MAY_OVERLAP: bool = true;
}

#[derive(Clone)]
pub(crate) struct Bits(Box<[u64]>);

impl Words for Bits {
    const MOST: usize = usize::MAX;

    fn zeroed(len: usize) -> Self {
        Self(vec![0; len].into())
    }
}

impl AsMut<[u64]> for Bits {
    fn as_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}
