//! Making any text safe to show.

/// `text` with every character escaped that is invisible, moves the cursor or reorders the line.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_invisible(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// Whether `c` is a control, a format character, a blank other than the space, or unassigned.
pub(crate) fn is_invisible(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_control();
    }
    // After a letter, `escape_debug` leaves exactly the characters alone that have a glyph.
    let has_glyph = String::from_iter(['a', c]).escape_debug().count() == 2;
    !has_glyph || matches!(c, '\u{115F}' | '\u{1160}' | '\u{3164}' | '\u{FFA0}')
}

/// The columns that printable text takes on a terminal.
pub(crate) fn display_width(text: &str) -> usize {
    let width = |c: char| match u32::from(c) {
        0..0x300 => 1,
        // Only a combining mark is escaped alone but not after a letter.
        _ if c.escape_debug().len() > 1 => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFE30..=0xFE6F | 0xFF00..=0xFF60 | 0xFFE0..=0xFFE6 => 2,
        0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_and_direction_marks_are_escaped() {
        assert_eq!(printable("é \"\\\x1b[0m\u{202e}\n"), r#"é "\\u{1b}[0m\u{202e}\n"#);
    }

    #[test]
    fn wide_characters_take_two_columns_and_marks_none() {
        assert_eq!(["ab", "漢字", "e\u{301}"].map(display_width), [2, 4, 1]);
    }
}
