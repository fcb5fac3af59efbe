//! Standard output, which carries results and nothing else.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::path::Path;

use nerode::__command as shared;
use nerode::Text;
use serde_json::Value;

use crate::failure::Failure;
use crate::progress;

pub struct Output(BufWriter<Stream>);

/// Standard output, which may share a terminal with the progress line.
struct Stream(StdoutLock<'static>);

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.is_terminal() {
            progress::interrupt(|| self.0.write(bytes))
        } else {
            self.0.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Output {
    pub fn new() -> Self {
        Self(BufWriter::with_capacity(1 << 16, Stream(io::stdout().lock())))
    }

    pub fn line(&mut self, line: impl Display) -> Result<(), Failure> {
        writeln!(self.0, "{line}").map_err(failure)
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.0.write_all(bytes).map_err(failure)
    }

    /// A JSON object with `keys`, and `text` under the key of that name.
    pub fn with_text(&mut self, keys: impl Display, text: &[u8]) -> Result<(), Failure> {
        write!(self.0, r#"{{{keys},"text":"#).map_err(failure)?;
        let written = serde_json::to_writer(&mut self.0, &String::from_utf8_lossy(text));
        written.map_err(|error| failure(error.into()))?;
        self.bytes(b"}\n")
    }

    /// Writes to the file `path`, or here if there is none.
    pub fn file(&mut self, path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
        match as_file(path) {
            Some(path) => Ok(shared::write(path, bytes)?),
            None => self.bytes(bytes),
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.0.get_ref().0.is_terminal()
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.0.flush().map_err(failure)
    }
}

/// `path`, unless it is `-`.
pub fn as_file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != Path::new("-"))
}

fn failure(error: io::Error) -> Failure {
    if error.kind() == io::ErrorKind::BrokenPipe {
        Failure::ClosedPipe
    } else {
        Failure::Output(error)
    }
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
