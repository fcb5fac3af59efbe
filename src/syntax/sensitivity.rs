//! What the command warns of in a text, given the patterns that are to search it.

use regex_syntax::hir::Look;

/// What in a text would keep a pattern from matching where its author expects.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sensitivity {
    /// It can match only at the start of the text or of a line.
    pub to_mark: bool,
    /// It has a `(?m)$` with no `(?R)`.
    pub to_return: bool,
}

impl Sensitivity {
    /// Adds that of `pattern`, which is small enough to parse.
    pub(crate) fn with(self, pattern: &str) -> Self {
        if !pattern.contains(['^', '$']) && !pattern.contains(r"\A") {
            return self;
        }
        let parsed = regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern);
        let has =
            |look| parsed.as_ref().is_ok_and(|hir| hir.properties().look_set().contains(look));
        Self {
            to_mark: self.to_mark
                || [Look::Start, Look::StartLF, Look::StartCRLF].into_iter().any(has),
            to_return: self.to_return || (has(Look::EndLF) && !pattern.contains(r"\r")),
        }
    }
}
