//! Cutting a line of AT&T text into fields, of which a label may itself be a space.

/// One more field than an arc can have, so that a field too many is seen.
pub(super) type Fields<'t> = [Option<&'t str>; 6];

/// Whether some line of `text` needs [`between_tabs`].
pub(super) fn may_have_space_label(text: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), b"\t ").is_some()
}

/// The parts of `line` between blanks.
#[inline]
pub(super) fn between_blanks(line: &str) -> Fields<'_> {
    let mut all = line.split_ascii_whitespace();
    std::array::from_fn(|_| all.next())
}

/// The same, except that a space between tabs is a label.
pub(super) fn between_tabs(line: &str) -> Fields<'_> {
    const LABELS: [usize; 2] = [2, 3];
    let mut found = Vec::new();
    let mut cells = line.split('\t').peekable();
    while let Some(cell) = cells.next() {
        // More spaces may trail the line, but before another field they only align it.
        let is_space = cell == " "
            || (cells.peek().is_none() && !cell.is_empty() && cell.bytes().all(|it| it == b' '));
        if is_space && LABELS.contains(&found.len()) {
            found.push(&cell[..1]);
        } else {
            found.extend(cell.split_ascii_whitespace());
        }
    }
    std::array::from_fn(|at| found.get(at).copied())
}
