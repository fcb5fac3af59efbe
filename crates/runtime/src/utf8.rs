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
    let tail = |offset: usize| {
        let bits = u32::from(*text.get(at + offset)? ^ 0x80);
        (bits < 0x40).then_some(bits)
    };
    let lead = u32::from(text[at]);
    if (0xC2..0xE0).contains(&lead) {
        Some(Wide { code: ((lead & 0x1F) << 6) | tail(1)?, width: 2 })
    } else if (0xE0..0xF0).contains(&lead) {
        let code = ((lead & 0x0F) << 12) | (tail(1)? << 6) | tail(2)?;
        (code >= 0x800 && code & 0xF800 != 0xD800).then_some(Wide { code, width: 3 })
    } else {
        let high = (lead.checked_sub(0xF0)? << 18) | (tail(1)? << 12);
        let code = high | (tail(2)? << 6) | tail(3)?;
        (0x1_0000..0x11_0000).contains(&code).then_some(Wide { code, width: 4 })
    }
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
