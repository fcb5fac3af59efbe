//! What the readers of text formats share: errors that point at a slice of the file.

use crate::error::{Diagnostic, Error, Location};

#[derive(Clone, Copy)]
pub(super) struct Source<'t> {
    pub(super) name: &'t str,
    pub(super) text: &'t str,
}

impl Source<'_> {
    /// An error that underlines `part`, which is a slice of the text.
    pub(super) fn fault(self, part: &str, message: impl Into<String>, help: &str) -> Error {
        let start = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        let span = start..start.saturating_add(part.len());
        let location =
            self.text.get(span.clone()).map(|_| Location::new(self.name, 1, self.text, span));
        Error::Format(Diagnostic::new(message).at(location).with_help(help))
    }
}

/// The parts of `line` between blanks.
#[inline]
pub(super) fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split_ascii_whitespace()
}

/// `text` for a message, cut short if it is long.
pub(super) fn brief(text: &str) -> String {
    const MOST: usize = 40;
    match text.char_indices().nth(MOST) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
