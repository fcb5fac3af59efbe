//! Reading the files that people write, and writing ours.

mod decode;
mod utf16;
mod write;

use std::path::Path;

pub use decode::decode;
pub use utf16::{ByteOrder, Utf16Reader};
pub use write::write;

use crate::error::Error;

/// The bytes of a file.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    std::fs::read(path).map_err(|error| Error::io("read", path, &error))
}
