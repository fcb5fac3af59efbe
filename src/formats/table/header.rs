//! Reading the headings of a table.

use std::collections::BTreeSet;
use std::ops::Range;

use super::cells::unquote;
use super::find::Found;
use super::grid::Grid;
use super::headings::{announces_remarks, columns, is_known_corner, set_size};
use super::own_layout::is_own_layout;
use super::remarks;
use crate::automaton::{Column, Meaning};
use crate::error::{Diagnostic, Error};
use crate::formats::empty_move;
use crate::formats::text::{Source, brief};
use crate::syntax::Unit;

pub(super) struct Header<'t> {
    pub(super) unit: Unit,
    pub(super) grid: Grid,
    pub(super) columns: Vec<Column>,
    /// For each target of a row, its heading and the numbers of its columns.
    pub(super) cells: Vec<(&'t str, Range<usize>)>,
    /// Present if the cell after the targets lists the patterns that accept.
    pub(super) set_size: Option<usize>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'t> Header<'t> {
    pub(super) fn read(
        source: Source<'_>,
        found: &Found<'t>,
        rows: &[&str],
        unit: Unit,
    ) -> Result<Self, Error> {
        let corner = found.corner.map(|corner| corner.text);
        let unit = if corner.is_some_and(|it| unquote(it) == "bytes") { Unit::Byte } else { unit };
        let grid =
            remarks::grid(found, rows).unwrap_or_else(|| found.grid(found.headings.len(), false));
        let mut cells: Vec<&str> = found.headings[..grid.width].iter().map(|it| it.text).collect();
        let remarks = cells.pop_if(|_| grid.is_open);
        let set_size = cells.last().and_then(|last| set_size(&unquote(last)));
        cells.pop_if(|_| set_size.is_some());

        let (columns_so_far, cells_so_far, warnings) = Default::default();
        let mut header =
            Self { unit, grid, columns: columns_so_far, cells: cells_so_far, set_size, warnings };
        for cell in cells {
            let first = header.columns.len();
            header.columns.extend(columns(&unquote(cell), unit));
            header.cells.push((cell, first..header.columns.len()));
        }
        header.read_lookalikes(source, || is_own_layout(found, rows));
        header.check(source)?;

        if let Some(cell) = remarks.filter(|cell| !announces_remarks(cell)) {
            let message = format!("the column {} holds no states, and is skipped", brief(cell));
            header.warnings.push(source.warning(
                cell,
                message,
                "if it holds remarks, head it `Remarks`",
            ));
        }
        let is_letter = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit();
        if let Some(cell) =
            corner.filter(|it| it.parse().is_ok_and(is_letter) && !is_known_corner(it))
        {
            let message = format!("{} is read as the heading of the states", brief(cell));
            let help = "if it is a symbol, write `-` in each row that has no edge for it";
            header.warnings.push(source.warning(cell, message, help));
        }
        header.warn_of_fullwidth_form(source);
        Ok(header)
    }

    /// Makes a column such as `Λ` that of the empty moves, unless the table shows that it is a letter.
    fn read_lookalikes(&mut self, source: Source<'_>, is_own_layout: impl Fn() -> bool) {
        let is_lookalike = |column: &Column| empty_move::is_lookalike(&column.name);
        let Some(at) = self.columns.iter().position(is_lookalike) else { return };
        if self.columns.iter().any(|column| column.meaning == Meaning::Epsilon) {
            return;
        }
        let name = &self.columns[at].name;
        let reason = if is_own_layout() {
            "this table is laid out as nerode writes one"
        } else if self.columns[at + 1..].iter().any(|it| is_lookalike(it) && it.name != *name)
            || empty_move::has_kin(name, self.columns.iter().map(|column| &column.name[..]))
        {
            "other headings are like it"
        } else {
            self.columns[at].meaning = Meaning::Epsilon;
            return;
        };
        let cell = self.cells.iter().find(|cell| cell.1.contains(&at)).map_or("", |cell| cell.0);
        let message = format!("`{name}` is read as a letter, because {reason}");
        let help = format!("write `ε` for the empty move, or `[{name}]` for the letter");
        self.warnings.push(source.warning(cell, message, &help));
    }

    /// An East Asian keyboard types `０` for `0` until it is switched.
    fn warn_of_fullwidth_form(&mut self, source: Source<'_>) {
        let is_wide = |c: char| ('０'..='ｚ').contains(&c) && c.is_alphanumeric();
        let mut headings = self.cells.iter().map(|cell| cell.0);
        if headings.clone().any(str::is_ascii)
            && let Some(cell) = headings.find(|cell| cell.parse().is_ok_and(is_wide))
        {
            let message = format!("`{cell}` is a fullwidth form, and does not match ASCII");
            let help = format!("type it in ASCII, or write `[{cell}]` if it is meant");
            self.warnings.push(source.warning(cell, message, &help));
        }
    }

    fn check(&self, source: Source<'_>) -> Result<(), Error> {
        let is_bad = |column: &Column| match &column.meaning {
            Meaning::Word(word) => {
                self.unit == Unit::Byte || word.is_empty() || word.starts_with(['[', '\\'])
            }
            _ => false,
        };
        let mut seen = BTreeSet::new();
        for (cell, columns) in &self.cells {
            let problem = if !seen.insert(cell) {
                "is there twice"
            } else if self.columns[columns.clone()].iter().any(is_bad) {
                "is not a symbol"
            } else {
                continue;
            };
            let help = r"a heading is one character, an escape such as `\x20`, a class such as `[a-z]`, `ε`, or a word";
            return Err(source.fault(cell, format!("the heading {} {problem}", brief(cell)), help));
        }
        Ok(())
    }
}
