//! Reading UTF-8 that need not be valid.

/// A valid character of two to four bytes.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    pub code: u32,
    pub width: usize,
}

/// The wide character at `at`, if there is one.
#[inline(always)]
pub fn decode(text: &[u8], at: usize) -> Option<Wide> {
    // A continuation byte less 0x80 is its six bits, and any other byte is more.
    let bits = |byte: u8| u32::from(byte ^ 0x80);
    let (code, tails, width) = match text[at..] {
        [a @ 0xC2..=0xDF, b, ..] => (u32::from(a & 0x1F) << 6 | bits(b), bits(b), 2),
        [a @ 0xE0..=0xEF, b, c, ..] => {
            let code = u32::from(a & 0x0F) << 12 | bits(b) << 6 | bits(c);
            // Blocks of 0x800 codes: the first is overlong, and one holds the surrogates.
            if code >> 11 == 0 || code >> 11 == 0xD800 >> 11 {
                return None;
            }
            (code, bits(b) | bits(c), 3)
        }
        [a @ 0xF0..=0xF4, b, c, d, ..] => {
            let code = u32::from(a & 0x07) << 18 | bits(b) << 12 | bits(c) << 6 | bits(d);
            if !(0x1_0000..0x11_0000).contains(&code) {
                return None;
            }
            (code, bits(b) | bits(c) | bits(d), 4)
        }
        _ => return None,
    };
    if tails < 0x40 { Some(Wide { code, width }) } else { None }
}

/// Where the last character before `at` starts, if it is valid.
#[inline]
pub fn lead_before(text: &[u8], at: usize) -> usize {
    let mut start = at - 1;
    while start > 0 && at - start < 4 && text[start] & 0xC0 == 0x80 {
        start -= 1;
    }
    start
}

/// `at`, or the end of the character that `at` is inside.
#[inline(always)]
pub fn boundary(text: &[u8], at: usize) -> usize {
    #[cold]
    fn beyond(text: &[u8], at: usize) -> usize {
        let start = if at == 0 { 0 } else { lead_before(text, at) };
        decode(text, start).map_or(at, |wide| at.max(start + wide.width))
    }
    if matches!(text.get(at), Some(0x80..=0xBF)) { beyond(text, at) } else { at }
}

/// The length of `text` without a character that its end cuts short.
#[inline]
pub fn complete_len(text: &[u8]) -> usize {
    if !matches!(text.last(), Some(0x80..)) {
        return text.len();
    }
    let start = lead_before(text, text.len());
    match core::str::from_utf8(&text[start..]) {
        Err(error) if error.error_len().is_none() => start,
        _ => text.len(),
    }
}
