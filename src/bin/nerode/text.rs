//! Text to search or lex. It stays as it is, unless a mark says that it is UTF-16.

use std::io::{self, Cursor, ErrorKind, Read};
use std::path::Path;

use nerode::__command::Sensitivity;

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
    let unit = match front[..] {
        [0xFF, 0xFE] => u16::from_le_bytes,
        [0xFE, 0xFF] => u16::from_be_bytes,
        _ => return Ok(Box::new(Cursor::new(front).chain(reader))),
    };
    note(path, "is in UTF-16, and was decoded: offsets count the bytes of its UTF-8");
    Ok(Box::new(Utf16 { reader, unit, undecoded: Vec::new(), decoded: Cursor::default() }))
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
    let first_end = || text.iter().position(|&byte| byte == b'\n');
    if sensitivity.to_return && first_end().is_some_and(|end| text[..end].ends_with(b"\r")) {
        note(path, r"has CRLF line ends, and `(?m)$` does not match before `\r`: add `(?R)`");
    }
}

/// Turns UTF-16 into UTF-8, with U+FFFD for what is damaged.
struct Utf16 {
    reader: Box<dyn Read>,
    unit: fn([u8; 2]) -> u16,
    /// The start of a character whose rest is still to come.
    undecoded: Vec<u8>,
    decoded: Cursor<Vec<u8>>,
}

impl Read for Utf16 {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.decoded.read(buffer)? {
                0 if !buffer.is_empty() => {}
                len => return Ok(len),
            }
            let mut piece = [0; 1 << 14];
            let len = match self.reader.read(&mut piece) {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Ok(0) if self.undecoded.is_empty() => return Ok(0),
                other => other?,
            };
            self.undecoded.extend(&piece[..len]);
            let mut units: Vec<u16> =
                self.undecoded.as_chunks().0.iter().copied().map(self.unit).collect();
            units.pop_if(|last| len > 0 && (0xD800..0xDC00).contains(last));
            self.undecoded.drain(..2 * units.len());
            let mut text = String::from_utf16_lossy(&units);
            text.extend(self.undecoded.pop_if(|_| len == 0).map(|_| char::REPLACEMENT_CHARACTER));
            self.decoded = Cursor::new(text.into_bytes());
        }
    }
}
