//! The arrays of a generated file. Each long one is a static, which all modules that need it share.

use super::Source;
use crate::store::HashMap;

/// Shorter arrays are written in place, where the optimizer can see their values.
const MOST_BYTES_IN_PLACE: usize = 32;

#[derive(Default)]
pub(super) struct Arrays<'m> {
    statics: Source,
    /// Whether the module `arrays` stands beside its users, and not in `runtime`.
    is_local: bool,
    /// The name of the static for some numbers and their width.
    known: HashMap<(&'m [u32], usize), String>,
}

impl<'m> Arrays<'m> {
    pub(super) fn local() -> Self {
        Self { is_local: true, ..Self::default() }
    }

    /// An expression for `numbers` of `width` bytes. A new static is named after `role`.
    pub(super) fn numbers(&mut self, role: &str, numbers: &'m [u32], width: usize) -> String {
        let bytes = if numbers.len() * width <= MOST_BYTES_IN_PLACE {
            byte_string(&little_endian(numbers, width))
        } else {
            let home = if self.is_local { "" } else { "runtime::" };
            format!("&{home}arrays::{}", self.static_for(role, numbers, width))
        };
        format!("runtime::storage::numbers({bytes})")
    }

    /// The name of the static that holds `numbers`, which is added if there is none.
    fn static_for(&mut self, role: &str, numbers: &'m [u32], width: usize) -> &str {
        let count = self.known.len();
        self.known.entry((numbers, width)).or_insert_with(|| {
            let (name, bytes) = (format!("{role}_{count}"), little_endian(numbers, width));
            let (len, value) = (bytes.len(), literal(&bytes, true));
            self.statics.lines(&format!("pub static {name}: [u8; {len}] = *{value};"));
            name
        })
    }

    /// The bytes of source so far.
    pub(super) fn len(&self) -> usize {
        self.statics.len()
    }

    pub(super) fn write(&self, out: &mut Source) {
        if !self.known.is_empty() {
            out.block("pub mod arrays", |out| out.append(&self.statics));
        }
    }
}

pub(super) fn little_endian(numbers: &[u32], width: usize) -> Vec<u8> {
    let (mut bytes, mut at) = (vec![0; numbers.len() * width], 0);
    // Plain loops, here and below, since a macro runs unoptimized in a debug build.
    let room = &mut bytes[..];
    while at < room.len() {
        room[at] = (numbers[at / width] >> (at % width * 8)) as u8;
        at += 1;
    }
    bytes
}

/// `bytes` as a literal, over several lines if they are many.
pub(super) fn byte_string(bytes: &[u8]) -> String {
    literal(bytes, false)
}

/// If it `is_dense`, most printable bytes stand for themselves. Only the statics are, since the text of
/// a module is searched for the paths that it names.
fn literal(bytes: &[u8], is_dense: bool) -> String {
    const HEX: &[u8; 16] = b"0123456789ABCDEF";
    const PER_LINE: usize = 32;
    let per_line = if is_dense { 2 * PER_LINE } else { PER_LINE };
    let mut text = String::from("b\"");
    for line in bytes.chunks(per_line) {
        if bytes.len() > per_line {
            text.push_str("\\\n    ");
        }
        let (mut escaped, mut len, mut rest) = ([0; 4 * 2 * PER_LINE], 0, line);
        while let &[byte, ref others @ ..] = rest {
            (escaped[len], rest) = (b'\\', others);
            match byte {
                b'#'..=b'.' | b'0'..=b'[' | b']'..=b'~' if is_dense => escaped[len] = byte,
                0 => (escaped[len + 1], len) = (b'0', len + 1),
                _ => {
                    escaped[len + 1] = b'x';
                    escaped[len + 2] = HEX[byte as usize / 16];
                    escaped[len + 3] = HEX[byte as usize % 16];
                    len += 3;
                }
            }
            len += 1;
        }
        text.push_str(str::from_utf8(&escaped[..len]).expect("it is ASCII"));
    }
    text + "\""
}
