//! Making any text safe to show.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use unicode_width::UnicodeWidthStr;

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
///
/// Generated code quotes patterns, so this goes by the tables of `regex-syntax`. Those of the
/// standard library differ from one rustc to the next.
pub(crate) fn is_invisible(c: char) -> bool {
    static INVISIBLE: LazyLock<ClassUnicode> = LazyLock::new(|| {
        // The last four are the Hangul fillers, which are letters with no glyph.
        let class =
            regex_syntax::parse(r"[\p{C}\p{Z}\u115F\u1160\u3164\uFFA0]").map(Hir::into_kind);
        match class {
            Ok(HirKind::Class(Class::Unicode(class))) => class,
            _ => unreachable!("the pattern is a class of characters"),
        }
    });
    if c.is_ascii() {
        return c.is_ascii_control();
    }
    let ranges = INVISIBLE.ranges();
    ranges
        .get(ranges.partition_point(|range| range.end() < c))
        .is_some_and(|range| range.start() <= c)
}

/// The columns that printable text takes on a terminal.
pub(crate) fn display_width(text: &str) -> usize {
    text.width()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_and_direction_marks_are_escaped() {
        assert_eq!(printable("é \"\\\x1b[0m\u{202e}\n"), r#"é "\\u{1b}[0m\u{202e}\n"#);
    }

    #[test]
    fn a_character_that_only_a_later_unicode_has_is_escaped() {
        // Unicode 16 added the first, and Unicode 17 the second.
        assert_eq!(printable("\u{1FAE9}\u{1FAEA}"), "\u{1FAE9}\\u{1faea}");
    }

    #[test]
    fn wide_characters_take_two_columns_and_marks_none() {
        assert_eq!(["ab", "漢字", "e\u{301}"].map(display_width), [2, 4, 1]);
    }
}
