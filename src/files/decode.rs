//! From the bytes of a file that a person saved to its text.

use std::borrow::Cow;

use crate::error::{Diagnostic, Error, Location};

/// The text of a file in UTF-8 or UTF-16, with no byte-order mark and with `\n` for every line end.
pub fn decode<'b>(name: &str, bytes: &'b [u8]) -> Result<Cow<'b, str>, Error> {
    let (text, fault) = match (utf16_order(bytes), str::from_utf8(bytes)) {
        (Some(unit), _) => decode_utf16(bytes, unit),
        (None, Ok(text)) if !text.contains('\r') => {
            return Ok(text.trim_start_matches('\u{FEFF}').into());
        }
        (None, Ok(text)) => (text.to_owned(), None),
        (None, Err(error)) => {
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            (String::from_utf8_lossy(valid).into_owned(), rest.first().map(not_utf8))
        }
    };
    let mut text = text.trim_start_matches('\u{FEFF}').to_owned();
    if text.contains('\r') {
        let old_mac = !text.contains('\n');
        text = text.replace(if old_mac { "\r" } else { "\r\n" }, "\n");
    }
    let Some(message) = fault else { return Ok(text.into()) };
    let at = text.len();
    text.push(char::REPLACEMENT_CHARACTER);
    let location = Location::new(name, 1, &text, at..text.len());
    Err(Error::Format(Diagnostic::new(message).at(location).with_help("save the file as UTF-8")))
}

fn not_utf8(byte: &u8) -> String {
    format!(
        "byte 0x{byte:02X} is not UTF-8: \
         the file is probably in a legacy code page such as Windows-1252"
    )
}

/// How to read a UTF-16 unit, if a mark or the zero bytes of ASCII text show that this is UTF-16.
fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let sample = &bytes[..bytes.len().min(1 << 12)];
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly_zero = |first| bytes.len().is_multiple_of(2) && zeros(first) * 4 > sample.len();
    match bytes {
        [0xFF, 0xFE, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => Some(u16::from_be_bytes),
        [_, _, _, _, ..] if mostly_zero(1) => Some(u16::from_le_bytes),
        [_, _, _, _, ..] if mostly_zero(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// The text up to the first fault, and that fault.
fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<String>) {
    let (pairs, odd) = bytes.as_chunks();
    let text: String =
        char::decode_utf16(pairs.iter().copied().map(unit)).map_while(Result::ok).collect();
    let fault = if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF])
    {
        return (String::new(), Some("the file is in UTF-32".to_owned()));
    } else if !odd.is_empty() || text.encode_utf16().count() < pairs.len() {
        Some("the file starts as UTF-16, but is cut short or damaged here".to_owned())
    } else {
        None
    };
    (text, fault)
}
