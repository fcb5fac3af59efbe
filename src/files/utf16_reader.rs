//! Reading UTF-16 as it arrives, for a text that the command does not hold whole.

use std::io::{self, Cursor, ErrorKind, Read};

use super::utf16::ByteOrder;

/// Turns a stream of UTF-16 into UTF-8, with U+FFFD for what is damaged.
#[derive(Debug)]
pub struct Utf16Reader<R> {
    reader: R,
    order: ByteOrder,
    /// The start of a character whose rest is still to come.
    undecoded: Vec<u8>,
    decoded: Cursor<Vec<u8>>,
}

impl<R> Utf16Reader<R> {
    /// `reader` is past any mark.
    pub fn new(reader: R, order: ByteOrder) -> Self {
        Self { reader, order, undecoded: Vec::new(), decoded: Cursor::default() }
    }
}

impl<R: Read> Read for Utf16Reader<R> {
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
            let mut ready = self.undecoded.len();
            if len > 0 {
                let last = self.order.units(&self.undecoded).last();
                let awaits_partner = last.is_some_and(|unit| (0xD800..0xDC00).contains(&unit));
                ready -= ready % 2 + 2 * usize::from(awaits_partner);
            }
            let chars = self.order.chars(&self.undecoded[..ready]);
            let text: String = chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
            self.undecoded.drain(..ready);
            self.decoded = Cursor::new(text.into_bytes());
        }
    }
}
