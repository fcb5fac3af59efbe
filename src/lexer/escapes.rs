//! Literals, with the escapes of Rust.

use super::tree::Span;
use crate::syntax::Unit;

/// A regex for just the text between the quotes, or the place and the cure of a bad escape.
pub(super) fn literal_to_regex(text: &str, unit: Unit) -> Result<String, (Span, &'static str)> {
    let mut regex = String::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let start = text.len() - rest.len();
        rest = &rest[c.len_utf8()..];
        let piece = if c == '\\' { escape(&mut rest, unit) } else { Ok(character(c)) };
        regex += &piece.map_err(|help| (start..text.len() - rest.len(), help))?;
    }
    Ok(regex)
}

fn character(c: char) -> String {
    if c.is_ascii_alphanumeric() { c.to_string() } else { format!(r"\x{{{:X}}}", u32::from(c)) }
}

/// Takes what follows a backslash from `rest`.
fn escape(rest: &mut &str, unit: Unit) -> Result<String, &'static str> {
    let c = rest.chars().next().unwrap_or_default();
    *rest = rest.get(c.len_utf8()..).unwrap_or_default();
    let is_hex = |digits: &&str| digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    match c {
        'n' => Ok(character('\n')),
        'r' => Ok(character('\r')),
        't' => Ok(character('\t')),
        '0' => Ok(character('\0')),
        '\\' | '"' | '\'' => Ok(character(c)),
        '\n' => {
            *rest = rest.trim_start_matches([' ', '\t', '\n', '\r']);
            Ok(String::new())
        }
        'x' => {
            let byte =
                rest.get(..2).filter(is_hex).and_then(|digits| u8::from_str_radix(digits, 16).ok());
            let byte = byte.ok_or(r"write two hex digits, as in `\x7F`")?;
            *rest = &rest[2..];
            match unit {
                _ if byte.is_ascii() => Ok(character(byte.into())),
                Unit::Byte => Ok(format!(r"(?-u:\x{byte:02X})")),
                Unit::Char => Err(r"write a character as `\u{FF}`; a raw byte needs `--bytes`"),
            }
        }
        'u' => {
            const HELP: &str = r"write a code point that is not a surrogate, as in `\u{1F600}`";
            let (digits, after) =
                rest.strip_prefix('{').and_then(|r| r.split_once('}')).ok_or(HELP)?;
            *rest = after;
            let digits = digits.replace('_', "");
            let code =
                Some(&digits[..]).filter(is_hex).and_then(|d| u32::from_str_radix(d, 16).ok());
            code.and_then(char::from_u32).map(character).ok_or(HELP)
        }
        _ => Err(
            r#"a literal has `\n \r \t \0 \\ \" \' \x7F \u{…}`; a class such as `\d` needs a /regex/"#,
        ),
    }
}
