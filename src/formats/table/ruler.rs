//! Which heading a cell stands under, in a table that is aligned with blanks.
//!
//! Counting cannot tell, once a row leaves a cell blank. So a cell goes to the heading that is
//! nearest on a screen, and only if that is close and the next is twice as far. That suits columns set
//! left, right or centred. A row that is not aligned gets no answer, rather than a guess.

use std::ops::Range;

use super::rows::Row;
use crate::error::display_width;

/// The narrowest gap that holds a blank cell: its own column, and a blank on each side.
const BLANK_CELL: usize = 3;

/// How far a cell may be from its heading: 0 is under it, 1 beside it, and 2 a blank away.
const FARTHEST: usize = 2;

/// The places of the headings on a screen.
pub(super) struct Ruler {
    tab_stop: usize,
    corner: Option<Range<usize>>,
    headings: Vec<Range<usize>>,
}

/// The columns of a screen that `cells` take, which are slices of `line` from left to right.
pub(super) fn spans<'t>(
    line: &str,
    cells: impl IntoIterator<Item = &'t str>,
    tab_stop: usize,
) -> Option<Vec<Range<usize>>> {
    let (mut done, mut column) = (0, 0);
    let mut advance = |end: usize| {
        for piece in line.get(done..end)?.split_inclusive('\t') {
            column += display_width(piece);
            if piece.ends_with('\t') {
                column = column.next_multiple_of(tab_stop);
            }
        }
        done = end;
        Some(column)
    };
    let span = |cell: &str| {
        let start = cell.as_ptr().addr().checked_sub(line.as_ptr().addr())?;
        Some(advance(start)?..advance(start + cell.len())?)
    };
    cells.into_iter().map(span).collect()
}

impl Ruler {
    /// `corner` is a cell before the `headings`.
    pub(super) fn new(
        line: &str,
        corner: Option<&str>,
        headings: &[&str],
        tab_stop: usize,
    ) -> Option<Self> {
        let mut headings =
            spans(line, corner.into_iter().chain(headings.iter().copied()), tab_stop)?;
        let corner = corner.map(|_| headings.remove(0));
        Some(Self { tab_stop, corner, headings })
    }

    /// A cell for each heading. If `is_open`, all that starts under the last follows the others.
    pub(super) fn place<'t>(&self, row: &Row<'t>, is_open: bool) -> Option<Vec<&'t str>> {
        let name = spans(row.line, [row.name?], self.tab_stop)?.pop()?;
        let is_name_first = name.end < self.headings.first()?.start;
        if !is_name_first && name.start <= self.headings.last()?.end {
            return None;
        }
        let (mut cells, mut end) = (Vec::new(), is_name_first.then_some(name.end));
        let spans = spans(row.line, row.filled(), self.tab_stop)?;
        for (at, (cell, span)) in row.filled().zip(&spans).enumerate() {
            if is_open && cells.len() >= self.headings.len() {
                cells.push(cell);
                continue;
            }
            let column = self
                .column_of(span)
                .or_else(|| self.open_column(&spans[at..]).filter(|_| is_open))?;
            let skipped = column.checked_sub(cells.len())?;
            if skipped > 0 && end.is_some_and(|end| span.start < end + BLANK_CELL) {
                return None;
            }
            cells.resize(column, "");
            cells.push(cell);
            end = Some(span.end);
        }
        cells.resize(cells.len().max(self.headings.len()), "");
        Some(cells)
    }

    /// The last column, if `words` start a text that reaches it and is clear of the others.
    fn open_column(&self, words: &[Range<usize>]) -> Option<usize> {
        let (last, others) = self.headings.split_last()?;
        let phrase = words.chunk_by(|word, next| next.start == word.end + 1).next()?;
        let is_clear = others.last().is_none_or(|it| phrase[0].start >= it.end + FARTHEST);
        (is_clear && phrase.last()?.end > last.start).then_some(others.len())
    }

    fn column_of(&self, span: &Range<usize>) -> Option<usize> {
        let next = self.headings.partition_point(|heading| heading.end <= span.start);
        let distance = |other: &Range<usize>| {
            (other.start + 1)
                .saturating_sub(span.end)
                .max((span.start + 1).saturating_sub(other.end))
        };
        let near = next.saturating_sub(2)..(next + 2).min(self.headings.len());
        let mut choices: Vec<_> = near.map(|at| (distance(&self.headings[at]), Some(at))).collect();
        choices.extend(self.corner.iter().map(|corner| (distance(corner), None)));
        choices.sort_unstable();
        let (least, column) = choices[0];
        let is_clear = choices.get(1).is_none_or(|second| second.0 > 2 * least);
        column.filter(|_| least <= FARTHEST && is_clear)
    }
}
