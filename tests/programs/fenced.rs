//! Memory between two pages that cannot be read. Programs of generated code compile this file too.

use std::ffi::{c_int, c_void};

unsafe extern "C" {
    fn mprotect(address: *mut c_void, len: usize, protection: c_int) -> c_int;
}

/// A multiple of the size of a page on any system.
const PAGE: usize = 1 << 16;

pub struct Fenced(&'static mut [u8]);

impl Fenced {
    pub fn new() -> Self {
        let memory = vec![0u8; 4 * PAGE].leak();
        let skipped = memory.as_ptr().align_offset(PAGE);
        let (before, rest) = memory[skipped..].split_at_mut(PAGE);
        let (inside, after) = rest.split_at_mut(PAGE);
        for fence in [before, after] {
            // SAFETY: the page is ours, is never freed, and no reference to it outlives this loop.
            assert_eq!(unsafe { mprotect(fence.as_mut_ptr().cast(), PAGE, 0) }, 0);
        }
        Self(inside)
    }

    /// What `ask` says of `text`, which must be the same flush against either fence.
    pub fn ask(&mut self, text: &[u8], ask: impl Fn(&[u8]) -> String) -> String {
        let [first, last] = [0, PAGE - text.len()].map(|start| {
            self.0[start..][..text.len()].copy_from_slice(text);
            ask(&self.0[start..][..text.len()])
        });
        assert_eq!(first, last);
        first
    }
}
