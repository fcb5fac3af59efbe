//! What the readers of text formats share: errors that point at a slice of the file.

use crate::error::{Diagnostic, Error, Level, Location};

#[derive(Clone, Copy)]
pub(super) struct Source<'t> {
    pub(super) name: &'t str,
    pub(super) text: &'t str,
}

impl Source<'_> {
    /// An error that underlines `part`, which is a slice of the text.
    pub(super) fn fault(self, part: &str, message: impl Into<String>, help: &str) -> Error {
        Error::Format(self.report(part, message, help))
    }

    /// A warning that underlines `part`.
    pub(super) fn warning(self, part: &str, message: impl Into<String>, help: &str) -> Diagnostic {
        self.report(part, message, help).with_level(Level::Warning)
    }

    fn report(self, part: &str, message: impl Into<String>, help: &str) -> Diagnostic {
        let start = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        let span = start..start.saturating_add(part.len());
        let location =
            self.text.get(span.clone()).map(|_| Location::new(self.name, 1, self.text, span));
        Diagnostic::new(message).at(location).with_help(help)
    }
}

/// `text` for a message, cut short if it is long.
pub(super) fn brief(text: &str) -> String {
    const MOST: usize = 40;
    match text.char_indices().nth(MOST) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
