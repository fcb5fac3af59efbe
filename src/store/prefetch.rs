//! Hiding the wait for memory in a walk whose branches depend on what it loads.

use std::hint::black_box;

/// Below this many items, they are in the cache anyway.
const LARGE: usize = 1 << 18;
const BATCH: usize = 64;

/// For a walk over `size` items that is at place `done` in its `queue`. At the start of each batch
/// it calls `load` on every item of the batch. Nothing waits on those loads, so they overlap, and
/// the walk then finds what they read in the cache.
#[inline]
pub(crate) fn prefetch<T>(size: usize, queue: &[T], done: usize, load: impl Fn(&T) -> usize) {
    if size >= LARGE && done.is_multiple_of(BATCH) {
        black_box(queue[done..].iter().take(BATCH).map(load).fold(0, usize::wrapping_add));
    }
}
