//! Giving each cell of a row to its heading: by separators, by alignment or by counting.

use super::cells::Separator;
use super::rows::{Cutter, Heading, Row, Split};
use super::ruler::Ruler;

/// The widths of a tab that editors use. If several suit a table, they must agree on each row.
const TAB_STOPS: [usize; 2] = [8, 4];

/// The first rows of a table, from which its form is told.
pub(super) struct Sample<'t> {
    pub(super) cutter: Cutter,
    /// The rows as [`Split::AtSeparators`] and as [`Split::AtBlanksToo`] cut them.
    whole: Vec<Row<'t>>,
    split: Vec<Row<'t>>,
}

/// A line that is taken for the header.
#[derive(Clone, Copy)]
pub(super) struct HeaderLine<'h, 't> {
    pub(super) line: &'t str,
    pub(super) corner: Option<Heading<'t>>,
    pub(super) headings: &'h [Heading<'t>],
}

/// What shows the column of a cell, other than its number in the row.
enum Guide {
    /// For each heading, the number of cells before it.
    Slots(Vec<usize>),
    Rulers(Vec<Ruler>),
}

pub(super) struct Grid {
    cutter: Cutter,
    /// One that suits every row of the sample.
    guide: Option<Guide>,
    pub(super) width: usize,
    /// Whether the last column is free text, which may be several cells or none.
    pub(super) is_open: bool,
    /// Whether the header has tabs that only align it, so that two in a row are no empty cell.
    has_padding: bool,
}

impl<'t> Sample<'t> {
    pub(super) fn new(cutter: Cutter, lines: &[&'t str]) -> Self {
        const MOST_ROWS: usize = 100;
        let rows = |split| lines.iter().take(MOST_ROWS).map(|it| cutter.row(it, split)).collect();
        Self { cutter, whole: rows(Split::AtSeparators), split: rows(Split::AtBlanksToo) }
    }

    /// The number of targets that a row may have: as most rows have it, and as the fullest fills it.
    pub(super) fn widths(&self) -> [usize; 2] {
        let mut lengths: Vec<usize> = self.split.iter().map(|row| row.targets.len()).collect();
        lengths.sort_unstable();
        let fullest = self.split.iter().map(|row| row.filled().count()).max();
        [lengths[lengths.len() / 2], fullest.unwrap_or(0)]
    }

    /// Whether some row leads to the state `name`.
    pub(super) fn has_target(&self, name: &str) -> bool {
        self.split.iter().any(|row| row.filled().any(|cell| cell == name))
    }

    /// Whether `grid` puts anything under its last heading.
    pub(super) fn fills_last_column(&self, grid: &Grid) -> bool {
        let mut rows = self.whole.iter().filter_map(|row| grid.place(row.line).ok());
        rows.any(|row| row.targets.last().is_some_and(|cell| !cell.is_empty()))
    }
}

impl Grid {
    pub(super) fn new(header: HeaderLine<'_, '_>, is_open: bool, sample: &Sample<'_>) -> Self {
        let (cutter, width) = (sample.cutter, header.headings.len());
        let slots: Option<Vec<usize>> = header.headings.iter().map(|it| it.slot).collect();
        let has_tabs = cutter.separator == Separator::TAB;
        let offset = sample.whole.iter().map(|row| row.offset).max().unwrap_or(0);
        let last_slot = slots.as_ref().and_then(|slots| slots.last());
        let has_padding = has_tabs && last_slot.is_some_and(|&last| last >= offset + width);
        let mut grid = Self { cutter, guide: None, width, is_open, has_padding };

        let suits = |slots: &Vec<usize>| {
            !has_padding && sample.whole.iter().all(|row| grid.by_slots(slots, row).is_some())
        };
        let may_be_aligned = has_tabs || slots.is_none();
        let guide = slots.filter(suits).map(Guide::Slots).or_else(|| {
            let texts: Vec<&str> = header.headings.iter().map(|it| it.text).collect();
            let corner = header.corner.map(|it| it.text).filter(|_| cutter.has_names_first());
            let rulers: Vec<Ruler> = (TAB_STOPS.into_iter().filter(|_| may_be_aligned))
                .filter_map(|tab_stop| Ruler::new(header.line, corner, &texts, tab_stop))
                .filter(|ruler| sample.split.iter().all(|row| ruler.place(row, is_open).is_some()))
                .collect();
            (!rulers.is_empty()).then_some(Guide::Rulers(rulers))
        });
        grid.guide = guide;
        grid
    }

    /// Whether every cell of the sample stands under a heading.
    pub(super) fn is_aligned(&self) -> bool {
        self.guide.is_some()
    }

    /// The row of `line`, with a target for each heading. The error is the row as it stands.
    pub(super) fn place<'t>(&self, line: &'t str) -> Result<Row<'t>, Row<'t>> {
        if let Some(Guide::Slots(slots)) = &self.guide {
            let row = self.cutter.row(line, Split::AtSeparators);
            if let Some(targets) = self.by_slots(slots, &row) {
                return Ok(Row { targets, ..row });
            }
        }
        let mut row = self.cutter.row(line, Split::AtBlanksToo);
        let is_full = !self.is_open && row.filled().count() == self.width;
        if let (Some(Guide::Rulers(rulers)), false) = (&self.guide, is_full) {
            let mut placings = rulers.iter().map(|ruler| ruler.place(&row, self.is_open));
            let first = placings.next().flatten();
            if let Some(targets) =
                first.filter(|it| placings.all(|other| other.as_ref() == Some(it)))
            {
                return Ok(Row { targets, ..row });
            }
        }
        // A spreadsheet adds empty cells at the end, and tabs may be doubled to align.
        if self.has_padding || (is_full && self.cutter.separator == Separator::TAB) {
            row.targets.retain(|cell| !cell.is_empty());
        }
        while row.targets.len() > self.width && row.targets.pop_if(|it| it.is_empty()).is_some() {}
        let count = row.targets.len();
        if count == self.width || (self.is_open && count + 1 >= self.width) {
            Ok(row)
        } else {
            Err(row)
        }
    }

    fn by_slots<'t>(&self, slots: &[usize], row: &Row<'t>) -> Option<Vec<&'t str>> {
        let (&first, &last) = slots.first().zip(slots.last())?;
        let cell = |slot: usize| row.targets.get(slot - row.offset).copied().unwrap_or_default();
        let len = row.offset + row.targets.len();
        let needed = slots[..slots.len() - usize::from(self.is_open)].last();
        // Editors trim the tabs at the end of a line, but a missing comma may be any of them.
        let may_be_trimmed =
            self.cutter.separator == Separator::TAB && !row.filled().any(Separator::is_joined);
        if row.offset > first || (needed.is_some_and(|&slot| len <= slot) && !may_be_trimmed) {
            return None;
        }
        let mut cells: Vec<&str> = slots.iter().map(|&slot| cell(slot)).collect();
        if self.is_open {
            cells.extend((last + 1..len).map(cell));
        }
        let placed = cells.iter().filter(|cell| !cell.is_empty()).count();
        (placed == row.filled().count()).then_some(cells)
    }
}
