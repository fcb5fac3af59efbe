//! The vectors of the processor that the code is compiled for.
//!
//! Standalone code with no `unsafe` has `portable` in the place of this file.

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use crate::vector::portable::{BASELINE, run};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use crate::vector::x86::{BASELINE, run};
