//! Reading the files that people write, and writing ours.

mod decode;
mod descriptor;
mod read;
mod utf16;
#[cfg(feature = "cli")]
mod utf16_reader;
mod write;

pub use decode::decode;
pub use read::read;
pub(crate) use read::{as_cargo_finds, read_so_far};
#[cfg(feature = "cli")]
pub use utf16::ByteOrder;
#[cfg(feature = "cli")]
pub use utf16_reader::Utf16Reader;
pub use write::write;
