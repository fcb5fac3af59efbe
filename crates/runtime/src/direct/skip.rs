//! Skipping the bytes on which a state of direct code loops.
//!
//! Each ends in [`Ranges::seek`] or does its work, and so has its invariant and cost.
//! An optimized build inlines these, so that the sets are constants in the vector loops. A debug
//! build shares one copy.

use crate::direct::reader::Reader;
use crate::vector::cpu::BASELINE;
use crate::vector::ranges::Ranges;

/// Skips the bytes in `set`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn all_in<const N: usize>(reader: &mut Reader<'_>, set: &Ranges<N>) {
    // One range, such as the digits, is cheap to test and often runs for just two bytes.
    if N == 1 {
        if !is_next(reader, set) {
            return;
        }
        reader.scan.stop += 1;
    }
    reader.scan.stop = set.seek(BASELINE, false, reader.text, reader.scan.stop);
}

/// Skips the bytes that are not in `set`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn none_in<const N: usize>(reader: &mut Reader<'_>, set: &Ranges<N>) {
    reader.scan.stop = set.seek(BASELINE, true, reader.text, reader.scan.stop);
}

/// Skips the bytes in a `set` of blanks, which holds the space. Indentation is predictable, so
/// branches find its end sooner than a vector does.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn blanks<const N: usize>(reader: &mut Reader<'_>, set: &Ranges<N>) {
    debug_assert!(set.contains(b' '));
    if !is_next(reader, set) {
        return;
    }
    loop {
        while reader.text[reader.scan.stop..].starts_with(&[b' '; 8]) {
            reader.scan.stop += 8;
        }
        while reader.text[reader.scan.stop..].starts_with(b"  ") {
            reader.scan.stop += 2;
        }
        if !is_next(reader, set) {
            return;
        }
        reader.scan.stop += 1;
    }
}

#[inline(always)]
fn is_next<const N: usize>(reader: &Reader<'_>, set: &Ranges<N>) -> bool {
    matches!(reader.peek(), Some(byte) if set.contains(byte))
}
