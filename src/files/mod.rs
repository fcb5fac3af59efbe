//! Reading the files that people write, and writing ours.

mod decode;
mod descriptor;
mod read;
mod utf16;
mod write;

pub use decode::decode;
pub use read::read;
pub(crate) use read::{as_cargo_finds, read_so_far};
pub use utf16::{ByteOrder, Utf16Reader};
pub use write::write;
