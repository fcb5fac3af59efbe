//! Where a program keeps its arrays.
//!
//! The loops are generic over a [`Storage`] and nothing else of a program. So all programs with the
//! same storage, which is nearly all in a generated file, run the same machine code.

use core::ops::Deref;

/// A stored number.
pub trait Number: Copy + 'static {
    fn get(self) -> usize;
}

/// Room for sets of states, which a [`Memo`](crate::memo::Memo) asks for when it first needs it.
pub trait Words: AsMut<[u64]> + Clone {
    /// The most words that it can hold.
    const MOST: usize;

    /// At least `len` words of zero.
    fn zeroed(len: usize) -> Self;
}

/// The types of a program's arrays.
pub trait Storage {
    /// A cell of a table, and an array of them.
    type Cell: Number;
    type Cells: Deref<Target = [Self::Cell]>;
    /// The number of a class, and an array of them. The trie has many, so they are kept small.
    type Class: Number;
    type Classes: Deref<Target = [Self::Class]>;
    type Words: Words;
    /// Whether the rows of a table may overlap. If not, the loops leave out the check for that.
    const MAY_OVERLAP: bool;
}

/// The storage of generated code: little-endian numbers of `CELL` and `CLASS` bytes, in byte strings.
/// A string costs rustc almost nothing, where a long array of integers costs it seconds.
pub struct Static<const CELL: usize, const CLASS: usize, W, const OVERLAP: bool>(pub W);

impl<const CELL: usize, const CLASS: usize, W: Words, const OVERLAP: bool> Storage
    for Static<CELL, CLASS, W, OVERLAP>
{
    type Cell = [u8; CELL];
    type Cells = &'static [[u8; CELL]];
    type Class = [u8; CLASS];
    type Classes = &'static [[u8; CLASS]];
    type Words = W;
    const MAY_OVERLAP: bool = OVERLAP;
}

/// A byte string as numbers of `N` bytes.
pub const fn numbers<const N: usize>(bytes: &[u8]) -> &[[u8; N]] {
    bytes.as_chunks().0
}

/// The same for one number for each byte.
pub const fn per_byte<const N: usize>(bytes: &[u8]) -> [[u8; N]; 256] {
    numbers(bytes).as_chunks().0[0]
}

impl<const N: usize> Number for [u8; N] {
    /// An optimizer makes this one load.
    #[inline(always)]
    fn get(self) -> usize {
        const { assert!(N <= 4) };
        let bytes: &[u8] = &self;
        match *bytes {
            [] => 0,
            [a] => a as usize,
            [a, b] => u16::from_le_bytes([a, b]) as usize,
            [a, b, c] => u32::from_le_bytes([a, b, c, 0]) as usize,
            [a, b, c, d, ..] => u32::from_le_bytes([a, b, c, d]) as usize,
        }
    }
}

impl Number for u32 {
    #[inline(always)]
    fn get(self) -> usize {
        self as usize
    }
}

impl<const N: usize> Words for [u64; N] {
    const MOST: usize = N;

    fn zeroed(len: usize) -> Self {
        debug_assert!(len <= N);
        [0; N]
    }
}
