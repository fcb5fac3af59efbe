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

/// The number in an environment variable.
pub fn setting(name: &str) -> Option<u64> {
    Some(std::env::var(name).ok()?.parse().unwrap_or_else(|_| panic!("{name} is not a number")))
}

/// What draws patterns and texts.
pub fn seed() -> u64 {
    setting("NERODE_SEED").unwrap_or(1)
}
