//! Taking a row apart into its marks, its state and its targets, wherever the states stand.

use super::cells::{Marks, Separator, has_start_mark};
use super::headings::{is_known_corner, is_symbol, names_the_states};

/// Where a row has the name of its state.
#[derive(Clone, Copy, Eq, PartialEq)]
enum NamePlace {
    First,
    /// After so many separators.
    Cell(usize),
    /// After the last blank.
    Last,
}

/// Whether blanks part the cells between bars or tabs too.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Split {
    AtSeparators,
    AtBlanksToo,
}

/// The way in which the lines of one table are cut.
#[derive(Clone, Copy)]
pub(super) struct Cutter {
    pub(super) separator: Separator,
    names: NamePlace,
    /// Whether marks lead the line, even if the name does not.
    marks_lead: bool,
}

pub(super) struct Row<'t> {
    pub(super) line: &'t str,
    pub(super) marks: Marks,
    pub(super) name: Option<&'t str>,
    /// The number of cells before the first target.
    pub(super) offset: usize,
    pub(super) targets: Vec<&'t str>,
}

/// A cell of a header that is not empty.
#[derive(Clone, Copy)]
pub(super) struct Heading<'t> {
    /// The number of cells before it, unless blanks part them.
    pub(super) slot: Option<usize>,
    pub(super) text: &'t str,
}

/// Whether `line` has the mark of a start at the front of a later cell.
pub(in crate::formats) fn has_inner_start_mark(line: &str) -> bool {
    Separator::ALL.into_iter().any(|separator| marked_cell(separator, line).is_some())
}

fn marked_cell(separator: Separator, line: &str) -> Option<usize> {
    let cells = separator.cells(line);
    let at = cells.iter().rposition(|cell| has_start_mark(cell))?;
    // Between blanks, an arrow that is not before the last name is part of a sentence.
    let after = cells[at..].iter().filter(|cell| !separator.is_only_marks(cell)).count();
    (at > 0 && (separator != Separator::Blanks || after == 1)).then_some(at)
}

impl Cutter {
    pub(super) fn names_first(separator: Separator) -> Self {
        Self { separator, names: NamePlace::First, marks_lead: true }
    }

    /// For a table with a later column headed `state`, if `line` could be its header.
    pub(super) fn by_heading(separator: Separator, line: &str, marks_lead: bool) -> Option<Self> {
        let cells = separator.cells(line);
        let at = cells.iter().position(|cell| names_the_states(cell))?;
        let names = match separator {
            _ if marks_lead && cells[..at].iter().all(|cell| cell.is_empty()) => return None,
            Separator::Blanks if at + 1 < cells.len() => return None,
            Separator::Blanks => NamePlace::Last,
            _ => NamePlace::Cell(at),
        };
        Some(Self { separator, names, marks_lead })
    }

    /// For a table whose row `start` has its mark before a later cell.
    pub(super) fn by_mark(separator: Separator, start: &str) -> Option<Self> {
        let (at, cells) = (marked_cell(separator, start)?, separator.cells(start));
        let name = at + cells[at..].iter().position(|cell| !separator.is_only_marks(cell))?;
        let names =
            if separator == Separator::Blanks { NamePlace::Last } else { NamePlace::Cell(name) };
        Some(Self { separator, names, marks_lead: false })
    }

    pub(super) fn has_names_first(self) -> bool {
        self.names == NamePlace::First
    }

    pub(super) fn row(self, line: &str, split: Split) -> Row<'_> {
        let (mut marks, mut cells) = (Marks::default(), self.separator.cells(line));
        if !self.has_names_first() {
            let leader = cells.iter().position(|cell| self.marks_lead && !cell.is_empty());
            for (at, cell) in cells.iter_mut().enumerate() {
                if leader == Some(at) || self.separator.is_only_marks(cell) {
                    *cell = self.separator.unmark(cell, &mut marks);
                }
            }
            cells.retain(|cell| self.names != NamePlace::Last || !cell.is_empty());
            self.move_name_first(&mut cells);
        }
        if split == Split::AtBlanksToo {
            cells = self.separator.split_joined(&cells).unwrap_or(cells);
        }
        let name = cells.iter_mut().position(|cell| {
            *cell = self.separator.unmark(cell, &mut marks);
            !cell.is_empty()
        });
        let offset = name.map_or(cells.len(), |at| at + 1);
        let targets = cells.split_off(offset);
        Row { line, marks, name: name.map(|at| cells[at]), offset, targets }
    }

    /// The cells of `line` as a header, with any that stands over the states first.
    pub(super) fn headings(self, line: &str) -> Vec<Heading<'_>> {
        let mut cells = self.separator.cells(line);
        if self.names != NamePlace::Last || ends_in_corner(&cells) {
            self.move_name_first(&mut cells);
        }
        // The heading of remarks may be several words.
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
        let is_phrase = |cell: &&str| !cell.split_whitespace().all(is_symbol);
        let kept = usize::from(filled > 2 && cells.last().is_some_and(is_phrase));
        let is_joined = self.separator.split_joined(&cells[..cells.len() - kept]).is_some();
        if is_joined {
            cells = self.separator.split_joined(&cells).unwrap_or(cells);
        }
        let has_slots = !is_joined && self.separator != Separator::Blanks;
        let filled = cells.into_iter().enumerate().filter(|(_, text)| !text.is_empty());
        filled.map(|(at, text)| Heading { slot: has_slots.then_some(at), text }).collect()
    }

    fn move_name_first(self, cells: &mut Vec<&str>) {
        let at = match self.names {
            NamePlace::First => return,
            NamePlace::Cell(at) => at,
            NamePlace::Last => cells.len().saturating_sub(1),
        };
        cells.resize(cells.len().max(at + 1), "");
        cells[..=at].rotate_right(1);
    }
}

/// Whether the last cell of a header stands over the states, which may also have no heading.
fn ends_in_corner(cells: &[&str]) -> bool {
    cells.split_last().is_some_and(|(&last, others)| {
        (is_known_corner(last) && last != "q")
            || (!is_symbol(last) && others.iter().all(|cell| is_symbol(cell)))
    })
}

impl<'t> Row<'t> {
    pub(super) fn filled(&self) -> impl Iterator<Item = &'t str> + '_ {
        self.targets.iter().copied().filter(|cell| !cell.is_empty())
    }
}
