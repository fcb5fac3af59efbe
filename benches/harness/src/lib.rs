//! What the benchmark crates share: timing, means, Markdown, and ways to get text.

pub mod corpus;
pub mod drawing;
mod markdown;
mod ratios;
pub mod sources;
mod timing;

pub use markdown::{duration, heading, rate, row, times};
pub use ratios::Ratios;
pub use timing::{race, race_for};
