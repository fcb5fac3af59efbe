//! Standard output, which carries results and nothing else.
//!
//! A reader may go away, as `head` does. That is no error, and no answer either: the exit status must
//! still be the one that the whole run would have had. So writes to a closed pipe succeed and are
//! dropped, and a command with much to do asks [`Output::is_closed`] to leave out what it can.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, StdoutLock, Write};
use std::path::Path;

use nerode::__command as shared;
use nerode::{Error, Text};
use serde_json::Value;

use crate::failure::{Failure, tell};
use crate::progress;

pub struct Output(BufWriter<Stream>);

/// Standard output, which may share a terminal with the progress line.
struct Stream {
    stdout: StdoutLock<'static>,
    is_closed: bool,
}

impl Stream {
    /// Runs `action` unless the pipe is closed. If it is, or turns out to be, the result is `dropped`.
    fn unless_closed<T>(
        &mut self,
        dropped: T,
        action: impl FnOnce(&mut StdoutLock<'static>) -> io::Result<T>,
    ) -> io::Result<T> {
        if !self.is_closed {
            match action(&mut self.stdout) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => self.is_closed = true,
                result => return result,
            }
        }
        Ok(dropped)
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(bytes.len(), |stdout| {
            if stdout.is_terminal() {
                progress::interrupt(|| stdout.write(bytes))
            } else {
                stdout.write(bytes)
            }
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed((), Write::flush)
    }
}

impl Output {
    pub fn new() -> Self {
        let stream = Stream { stdout: io::stdout().lock(), is_closed: false };
        Self(BufWriter::with_capacity(1 << 16, stream))
    }

    pub fn line(&mut self, line: impl Display) -> Result<(), Failure> {
        writeln!(self.0, "{line}").map_err(Failure::Output)
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.0.write_all(bytes).map_err(Failure::Output)
    }

    /// A JSON object with `keys`, and `text` under the key of that name.
    pub fn with_text(&mut self, keys: impl Display, text: &[u8]) -> Result<(), Failure> {
        write!(self.0, "{{{keys},").map_err(Failure::Output)?;
        write_member(&mut self.0, "text", text).map_err(Failure::Output)?;
        self.bytes(b"}\n")
    }

    /// Writes to the file `path`, or here if there is none.
    pub fn file(&mut self, path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
        let Some(path) = as_file(path) else { return self.bytes(bytes) };
        // The path may be another name for standard output, or for some other pipe.
        self.flush()?;
        match shared::write(path, bytes) {
            Err(Error::Io(ErrorKind::BrokenPipe, _)) => Ok(()),
            written => Ok(written?),
        }
    }

    /// Says something about the results on standard error, after them, if they are still read.
    pub fn remark(&mut self, message: impl Display) -> Result<(), Failure> {
        self.flush()?;
        if !self.is_closed() {
            tell(message);
        }
        Ok(())
    }

    pub fn is_terminal(&self) -> bool {
        self.0.get_ref().stdout.is_terminal()
    }

    /// Whether the reader is known to have gone away.
    pub fn is_closed(&self) -> bool {
        self.0.get_ref().is_closed
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.0.flush().map_err(Failure::Output)
    }
}

/// `path`, unless it is `-`.
pub fn as_file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != Path::new("-"))
}

/// Any bytes, as one line that is safe on a terminal.
pub fn shown(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks.map(|c| shared::printable(c.valid()) + &c.invalid().escape_ascii().to_string()).collect()
}

/// `1 state` or `1,024 states`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", shared::with_commas(count), if count == 1 { one } else { many })
}

/// Puts `text` under `key`. JSON cannot hold invalid UTF-8, so such bytes also go under `KEY_bytes`.
pub fn add_text(object: &mut Value, key: &str, text: Option<&Text>) {
    object[key] = text.map(|text| String::from_utf8_lossy(text.as_bytes())).into();
    if let Some(text) = text.filter(|text| text.as_str().is_none()) {
        object[format!("{key}_bytes")] = text.as_bytes().into();
    }
}

/// The same as [`add_text`], as JSON text: for output so long that building objects would slow it.
pub fn write_member(to: &mut impl Write, key: &str, text: &[u8]) -> io::Result<()> {
    write!(to, r#""{key}":"#)?;
    if let Ok(text) = str::from_utf8(text) {
        return Ok(serde_json::to_writer(to, text)?);
    }
    serde_json::to_writer(&mut *to, &String::from_utf8_lossy(text))?;
    write!(to, r#","{key}_bytes":"#)?;
    Ok(serde_json::to_writer(to, text)?)
}
