//! Text to search or lex. It stays as it is, unless a mark says that it is UTF-16.

use std::io::{Cursor, Read};
use std::path::Path;

use nerode::__command::{ByteOrder, Sensitivity, Utf16Reader};

use crate::failure::Failure;
use crate::input::{self, note, unreadable};

pub const MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The text in `path`, as a stream. Byte mode never decodes.
pub fn open(path: &Path, is_bytes: bool) -> Result<Box<dyn Read>, Failure> {
    let (mut reader, mut front) = (input::open(path)?, Vec::new());
    // A pipe is asked for a second byte only if the first could start a mark.
    while !is_bytes && matches!(front[..], [] | [0xFE | 0xFF]) {
        if reader.by_ref().take(1).read_to_end(&mut front).map_err(unreadable(path))? == 0 {
            break;
        }
    }
    let Some(order) = ByteOrder::marked(&front) else {
        return Ok(Box::new(Cursor::new(front).chain(reader)));
    };
    note(path, "is in UTF-16, and was decoded: offsets count the bytes of its UTF-8");
    Ok(Box::new(Utf16Reader::new(reader, order)))
}

pub fn read(path: &Path, is_bytes: bool) -> Result<Vec<u8>, Failure> {
    let size = path.metadata().map_or(0, |metadata| metadata.len() as usize);
    let mut text = Vec::new();
    text.try_reserve_exact(size).map_err(|error| unreadable(path)(error.into()))?;
    open(path, is_bytes)?.read_to_end(&mut text).map_err(unreadable(path))?;
    Ok(text)
}

/// Names what in `text` is likely to keep patterns of such a `sensitivity` from matching.
pub fn note_surprises(path: &Path, text: &[u8], sensitivity: Sensitivity) {
    if sensitivity.to_mark && text.starts_with(MARK) {
        let cure = r"allow it with `\u{FEFF}?` at the front, after any `^` or `\A`";
        note(path, &format!("starts with a byte-order mark, which is text too: {cure}"));
    }
    if ByteOrder::unmarked(text).is_some() {
        note(path, "looks like UTF-16 with no mark, which is not decoded: save it as UTF-8");
    }
    let first_end = || text.iter().position(|&byte| byte == b'\n');
    if sensitivity.to_return && first_end().is_some_and(|end| text[..end].ends_with(b"\r")) {
        note(path, r"has CRLF line ends, and `(?m)$` does not match before `\r`: add `(?R)`");
    }
}
