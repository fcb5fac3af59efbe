//! Working on many bytes at once. A *kernel* is a loop that is written once for all processors.

pub mod cpu;
pub mod kernel;
pub mod neon;
pub mod portable;
pub mod probes;
pub mod ranges;
pub mod run;
pub mod teddy;
pub mod x86;
