//! From the bytes of a file that a person saved to its text.

use std::borrow::Cow;

use super::utf16::{ByteOrder, may_be_ideographs};
use crate::error::{Diagnostic, Error, Location};

/// The text of a file in UTF-8 or UTF-16, with no byte-order mark and with `\n` for every line end.
pub fn decode<'b>(name: &str, bytes: &'b [u8]) -> Result<Cow<'b, str>, Error> {
    let order = ByteOrder::marked(bytes)
        .or_else(|| ByteOrder::unmarked(bytes))
        .or_else(|| ByteOrder::of_ascii(bytes));
    let (text, fault) = match (order, str::from_utf8(bytes)) {
        _ if is_utf32(bytes) => (String::new(), Some("the file is in UTF-32".to_owned())),
        (Some(order), _) => decode_utf16(bytes, order),
        (None, Ok(_)) if may_be_ideographs(bytes) => {
            let message = "the file holds control characters: it is probably UTF-16 with no mark";
            (String::new(), Some(message.to_owned()))
        }
        (None, Ok(text)) if !text.contains('\r') => {
            return Ok(text.trim_start_matches('\u{FEFF}').into());
        }
        (None, Ok(text)) => (text.to_owned(), None),
        (None, Err(error)) => {
            let valid = String::from_utf8_lossy(&bytes[..error.valid_up_to()]).into_owned();
            (valid, Some(not_utf8(bytes, error.valid_up_to())))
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

fn not_utf8(bytes: &[u8], at: usize) -> String {
    // A last line end with no zero byte beside it rules UTF-16 out.
    let may_be_utf16 =
        bytes.len().is_multiple_of(2) && (bytes.contains(&0) || !bytes.ends_with(b"\n"));
    format!(
        "byte 0x{:02X} is not UTF-8: \
         the file is probably in a legacy code page such as Windows-1252{}",
        bytes[at],
        if may_be_utf16 { ", or in UTF-16 with no mark" } else { "" }
    )
}

/// Whether a mark says so, or each four bytes are a character and some of them need only two.
fn is_utf32(bytes: &[u8]) -> bool {
    let (groups, rest) = bytes.as_chunks::<4>();
    [u32::from_le_bytes, u32::from_be_bytes].into_iter().any(|read| {
        let mut codes = groups.iter().map(|&group| read(group));
        codes.clone().next() == Some(0xFEFF)
            || (rest.is_empty()
                && codes.clone().all(|code| char::from_u32(code).is_some())
                && codes.any(|code| (1..=0xFFFF).contains(&code)))
    })
}

/// The text up to the first fault, and that fault.
fn decode_utf16(bytes: &[u8], order: ByteOrder) -> (String, Option<String>) {
    let text: String = order.chars(bytes).map_while(|c| c).collect();
    let is_whole = 2 * text.encode_utf16().count() == bytes.len();
    let fault = "the file starts as UTF-16, but is cut short or damaged here";
    (text, (!is_whole).then(|| fault.to_owned()))
}
