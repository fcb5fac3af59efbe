//! What the benchmark crates share: timing, means, Markdown, and source files to use as text.

mod markdown;
mod ratios;
pub mod sources;
mod timing;

pub use markdown::{duration, heading, rate, row, times};
pub use ratios::Ratios;
pub use timing::race;
