//! Cutting the lines of a table into marks and cells. Every cell is a slice of the file.

use std::borrow::Cow;

const BARS: [char; 3] = ['|', '│', '‖'];

/// What a cell holds for the dead state, unless a state has that name with no quotes.
pub(super) const DASHES: [&str; 9] = ["", "-", "–", "—", "∅", "Ø", "{}", "_", "⊥"];

/// Whether `text` means the dead state, if no state has that name.
pub(super) fn is_nowhere(text: &str) -> bool {
    DASHES.contains(&text) || ["φ", "Φ", "ϕ", "𝜙", "𝜑", "ɸ", "ø", "⌀", "−", "--"].contains(&text)
}

pub(super) fn is_comment(line: &str) -> bool {
    ["#", "//"].iter().any(|mark| line.trim_start().starts_with(mark))
}

/// What the marks before a state's name say.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    pub(super) is_start: bool,
    pub(super) accepts: bool,
}

/// Takes the marks off the front of `text`.
fn strip_marks<'t>(mut text: &'t str, marks: &mut Marks) -> &'t str {
    const MARKS: [(&str, bool, bool); 15] = [
        ("<->", true, true),
        ("↔", true, true),
        ("-->", true, false),
        ("->", true, false),
        ("=>", true, false),
        ("→", true, false),
        ("⟶", true, false),
        ("⇒", true, false),
        ("–>", true, false),
        (">", true, false),
        ("<-", false, true),
        ("←", false, true),
        ("*", false, true),
        ("∗", false, true),
        (r"\*", false, true),
    ];
    while let Some(&(mark, is_start, accepts)) = MARKS.iter().find(|m| text.starts_with(m.0)) {
        marks.is_start |= is_start;
        marks.accepts |= accepts;
        text = text[mark.len()..].trim_start();
    }
    text
}

/// Whether `line` is the row of a start, whatever separates its cells.
pub(in crate::formats) fn has_start_mark(mut line: &str) -> bool {
    let is_filler = |c: char| c.is_whitespace() || BARS.contains(&c) || ",;\"`".contains(c);
    let mut marks = Marks::default();
    loop {
        let rest = strip_marks(line.trim_start_matches(is_filler), &mut marks);
        if std::mem::replace(&mut line, rest).len() == rest.len() {
            return marks.is_start;
        }
    }
}

/// Whether `line` is empty, or is only a rule, a fence of Markdown or separators.
pub(super) fn is_blank(line: &str) -> bool {
    let is_rule = ["--", "==", "─", ":-", "-|"].iter().any(|part| line.contains(part));
    let is_filler = |c: char| c.is_whitespace() || BARS.contains(&c) || ",;".contains(c);
    line.trim_start().starts_with("```")
        || line.chars().all(|c| is_filler(c) || (is_rule && "-=+:─═┼┬┴├┤┌┐└┘".contains(c)))
}

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Separator {
    Bar,
    Character(char),
    Blanks,
}

impl Separator {
    pub(super) const TAB: Self = Self::Character('\t');
    /// In the order in which they are tried.
    pub(super) const ALL: [Self; 5] =
        [Self::Bar, Self::Character(';'), Self::Character(','), Self::TAB, Self::Blanks];

    /// The first separator that all of `rows` have, and one of the lines `above` them too.
    pub(super) fn detect(above: &[&str], rows: &[&str]) -> Self {
        let fits = |&separator: &Self| {
            let has = |line: &&str| separator.cut(line).len() > 1;
            let count = rows.iter().take(100).filter(|row| has(row)).count();
            // One damaged row must not change how the others are read.
            above.iter().any(has) && count * 2 > rows.len().min(100)
        };
        Self::ALL.into_iter().find(fits).unwrap_or(Self::Blanks)
    }

    /// Takes the marks off the front of `cell`.
    pub(super) fn unmark<'t>(self, cell: &'t str, marks: &mut Marks) -> &'t str {
        // A spreadsheet puts the marks inside the quotes.
        let is_marked = |inner: &&str| strip_marks(inner, &mut Marks::default()) != *inner;
        let inner = inside_quotes(cell).filter(|inner| self != Self::Blanks && is_marked(inner));
        strip_marks(inner.unwrap_or(cell), marks)
    }

    pub(super) fn is_only_marks(self, cell: &str) -> bool {
        self.unmark(cell, &mut Marks::default()).is_empty()
    }

    pub(super) fn cells(self, line: &str) -> Vec<&str> {
        let mut cells = self.cut(line);
        if self == Self::Bar && line.trim_start().starts_with(BARS) {
            cells.pop_if(|last| last.is_empty());
        }
        cells.retain(|cell| self != Self::Blanks || !cell.is_empty());
        cells
    }

    /// `cells` cut at blanks, if some are joined by them: a textbook may rule off only the names,
    /// and tabs may be mixed with spaces.
    pub(super) fn split_joined<'t>(self, cells: &[&'t str]) -> Option<Vec<&'t str>> {
        (matches!(self, Self::Bar | Self::TAB) && has_joined_cells(cells))
            .then(|| cells.iter().flat_map(|cell| Self::Blanks.cells(cell)).collect())
    }

    /// Whether `cell` is really several, with blanks and no comma between them.
    pub(super) fn is_joined(cell: &str) -> bool {
        Self::Blanks.cells(cell).len() > 1 && list(cell).len() == 1
    }

    /// Cuts at each separator outside quotes and brackets.
    fn cut(self, line: &str) -> Vec<&str> {
        let separates = |c: char| match self {
            Self::Bar => BARS.contains(&c),
            Self::Character(separator) => c == separator,
            Self::Blanks => c.is_whitespace(),
        };
        let (mut cells, mut start, mut at) = (Vec::new(), 0, 0);
        // After a group that never closes, none is looked for, so that a line takes linear time.
        let mut may_group = true;
        while let Some(c) = line[at..].chars().next() {
            let rest = &line[at..];
            let opens = match c {
                '"' => !line[start..at].ends_with(|c: char| c.is_alphanumeric() || c == '"'),
                '[' => !rest[1..].starts_with(char::is_whitespace) || rest.starts_with("[ ]"),
                _ => c == '{',
            };
            if separates(c) {
                cells.push(line[start..at].trim());
                // A double rule stands in blanks; an empty cell of Markdown has them inside.
                at += usize::from(rest.starts_with("|| ") && line[..at].ends_with(' '));
                start = at + c.len_utf8();
            } else if [r"\|", r"\[", r"\{", r"\\"].iter().any(|escape| rest.starts_with(escape)) {
                at += 1;
            } else if opens && may_group {
                let len = group_len(rest);
                may_group = len.is_some();
                at += len.map_or(0, |len| len - 1);
            }
            at += c.len_utf8();
        }
        cells.push(line[start..].trim());
        cells
    }
}

/// Whether a cell other than a name is really several.
fn has_joined_cells(cells: &[&str]) -> bool {
    let is_before_name = |cell: &&&str| strip_marks(cell, &mut Marks::default()).is_empty();
    let filled: Vec<&&str> = cells.iter().skip_while(is_before_name).collect();
    // A header has no name.
    let mut targets = filled.iter().skip(usize::from(filled.len() > 1));
    targets.any(|cell| Separator::is_joined(cell))
}

/// The length of the quoted or bracketed group at the front of `text`, if it is closed.
fn group_len(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let (open, mut depth, mut at) = (bytes[0], 1, 1);
    while depth > 0 {
        match (open, *bytes.get(at)?) {
            (b'"', b'"') if bytes.get(at + 1) == Some(&b'"') => at += 1,
            (b'[', b'\\') => at += 1,
            (b'"', b'"') | (b'[', b']') | (b'{', b'}') => depth -= 1,
            (b'[', b'[') | (b'{', b'{') => depth += 1,
            (b'{', b'"') if matches!(bytes[at - 1], b'{' | b',') => {
                at += group_len(&text[at..])? - 1;
            }
            _ => {}
        }
        at += 1;
    }
    Some(at)
}

fn inside_quotes(cell: &str) -> Option<&str> {
    ['"', '`'].into_iter().find_map(|quote| cell.strip_prefix(quote)?.strip_suffix(quote))
}

/// The text of a cell, without the quotes of CSV or Markdown.
pub(super) fn unquote(cell: &str) -> Cow<'_, str> {
    match inside_quotes(cell) {
        Some(inner) if inner.contains("\"\"") => inner.replace("\"\"", "\"").into(),
        inner => inner.unwrap_or(cell).into(),
    }
}

/// The items of `a, b` or `{a, b}`.
pub(super) fn list(text: &str) -> Vec<&str> {
    let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let mut items = Separator::Character(',').cut(inner.unwrap_or(text));
    if inner.is_some() {
        items.retain(|item| !item.is_empty());
    }
    items
}
