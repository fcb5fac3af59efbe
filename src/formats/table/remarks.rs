//! Telling a last column of remarks from one whose symbol is a word.

use std::collections::BTreeSet;

use super::cells::{is_nowhere, list, unquote};
use super::find::{Found, are_symbols, remarks_columns};
use super::grid::Grid;
use super::headings::announces_remarks;
use super::own_layout::is_own_layout;
use super::rows::Row;

/// The grid whose last column is the remarks, if the table has any.
pub(super) fn grid(found: &Found<'_>, lines: &[&str]) -> Option<Grid> {
    remarks_columns(&found.headings).find_map(|at| {
        let grid = found.grid(at + 1, true);
        let rows: Vec<Row<'_>> = lines.iter().filter_map(|line| grid.place(line).ok()).collect();
        let Contents { has_moves, has_text } = Contents::of(&rows, at);
        let are_remarks = if !announces_remarks(found.headings[at].text) {
            // With no `*` anywhere, this column may be what says which states accept.
            has_text && !has_moves && rows.iter().any(|row| row.marks.accepts)
        } else if !has_text && is_own_layout(found, lines) {
            false
        } else {
            !has_moves || are_symbols(&found.headings[..at])
        };
        are_remarks.then_some(grid)
    })
}

/// What the rows hold from some column on.
#[derive(Default)]
struct Contents {
    /// Whether a row has states there, and nothing else.
    has_moves: bool,
    /// Whether a row has something there that is no state.
    has_text: bool,
}

impl Contents {
    fn of(rows: &[Row<'_>], column: usize) -> Self {
        let names: BTreeSet<_> = rows.iter().filter_map(|row| row.name).map(unquote).collect();
        let are_states = |cell: &&str| {
            let text = unquote(cell);
            names.contains(&text) || list(&text).iter().all(|item| names.contains(&unquote(item)))
        };
        let mut contents = Self::default();
        for row in rows {
            let cells = row.targets.iter().skip(column).copied();
            let cells: Vec<&str> = cells.filter(|cell| !is_nowhere(&unquote(cell))).collect();
            let is_text = !cells.iter().all(are_states);
            contents.has_text |= is_text;
            contents.has_moves |= !is_text && !cells.is_empty();
        }
        contents
    }
}
