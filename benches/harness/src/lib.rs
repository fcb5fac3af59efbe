//! What the benchmark crates share: timing, means, Markdown, and ways to get text.

pub mod corpus;
pub mod drawing;
mod markdown;
pub mod process;
mod ratios;
pub mod scratch;
pub mod sources;
mod tables;
mod timing;

pub use markdown::{duration, heading, rate, row, times};
pub use ratios::Ratios;
pub use tables::{Table, run_tables};
pub use timing::{race, race_for};
