//! Where a program keeps its arrays.
//!
//! The loops are generic over a [`Storage`] and nothing else of a program. So all programs with the
//! same storage, which is nearly all in a generated file, run the same machine code.

/// An array of small numbers.
pub trait Cells {
    fn at(&self, index: usize) -> usize;
}

/// Room for sets of states, which a [`Memo`](crate::memo::Memo) asks for when it first needs it.
pub trait Words: AsMut<[u64]> + Clone {
    /// At least `len` words of zero.
    fn zeroed(len: usize) -> Self;
}

/// The types of a program's arrays.
pub trait Storage {
    type Cells: Cells;
    /// The leaves of the trie of classes. They are many, and their numbers are small.
    type Leaves: Cells;
    type Words: Words;
    /// Whether the rows of a table may overlap. If not, the loops leave out the check for that.
    const MAY_OVERLAP: bool;
}

/// The storage of generated code: little-endian numbers of `CELL` and `LEAF` bytes, in byte strings.
/// A string costs rustc almost nothing, where a long array of integers costs it seconds.
pub struct Static<const CELL: usize, const LEAF: usize, const WORDS: usize, const OVERLAP: bool>;

impl<const CELL: usize, const LEAF: usize, const WORDS: usize, const OVERLAP: bool> Storage
    for Static<CELL, LEAF, WORDS, OVERLAP>
{
    type Cells = &'static [[u8; CELL]];
    type Leaves = &'static [[u8; LEAF]];
    type Words = [u64; WORDS];
    const MAY_OVERLAP: bool = OVERLAP;
}

/// A byte string as numbers of `N` bytes.
pub const fn cells<const N: usize>(bytes: &[u8]) -> &[[u8; N]] {
    bytes.as_chunks().0
}

impl<const N: usize> Cells for &[[u8; N]] {
    /// An optimizer makes this one load, and a debug build makes no call.
    #[inline(always)]
    fn at(&self, index: usize) -> usize {
        let bytes: &[u8] = &self[index];
        match *bytes {
            [a] => a as usize,
            [a, b] => u16::from_le_bytes([a, b]) as usize,
            [a, b, c] => u32::from_le_bytes([a, b, c, 0]) as usize,
            [a, b, c, d] => u32::from_le_bytes([a, b, c, d]) as usize,
            _ => unreachable!("a cell has one to four bytes"),
        }
    }
}

impl<const N: usize> Words for [u64; N] {
    fn zeroed(len: usize) -> Self {
        debug_assert!(len <= N);
        [0; N]
    }
}
