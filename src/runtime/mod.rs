//! The code that runs automata, shared by the library and by generated files.
//!
//! Each file here but the tests is compiled and tested in this crate, and copied as text into generated Rust.
//! So each uses only `core`, refers to the others through `super`, never allocates or recurses, and
//! is valid in editions 2021 and 2024. Those sort constants differently in imports, so a constant
//! is imported in a group of its own.

pub mod cells;
pub mod classes;
pub mod doomed;
pub mod items;
pub mod lanes;
pub mod lex;
pub mod nibbles;
pub mod portable;
pub mod prefilter;
pub mod probes;
pub mod ranges;
pub mod runs;
pub mod search;
pub mod stream;
pub mod sweep;
pub mod table;
#[cfg(test)]
mod tests;
pub mod track;
pub mod vector;
pub mod walk;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
pub mod x86;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use self::portable as cpu;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use self::x86 as cpu;

impl cells::Cells for Box<[u32]> {
    #[inline(always)]
    fn at(&self, index: usize) -> usize {
        self[index] as usize
    }
}

impl doomed::Words for Vec<u64> {
    fn zeroed(len: usize) -> Self {
        vec![0; len]
    }
}
