//! The vectors of the processor that the code is compiled for: `BASELINE` and `run`.
//!
//! Standalone code with no `unsafe` has `portable` in the place of this file.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub use crate::vector::neon::*;
#[cfg(not(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")))]
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use crate::vector::portable::*;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use crate::vector::x86::*;
