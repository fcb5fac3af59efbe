//! Reading the rows of a table.

use std::borrow::Cow;

use super::cells::{DASHES, is_blank, is_comment, is_nowhere, list, unquote};
use super::find::{find, no_start};
use super::header::Header;
use super::headings::is_symbol;
use super::rows::Row;
use crate::automaton::{Draft, Names};
use crate::dfa::{Labeller, StateId};
use crate::error::Error;
use crate::formats::text::{Source, brief};
use crate::limits::Limits;
use crate::nfa::Tag;
use crate::store::HashMap;
use crate::syntax::Unit;

struct Reader<'t> {
    source: Source<'t>,
    header: Header<'t>,
    states: HashMap<Cow<'t, str>, StateId>,
}

pub(in crate::formats) fn read(
    source: Source<'_>,
    unit: Unit,
    limits: Limits,
) -> Result<Draft, Error> {
    let mut rows: Vec<&str> = source.text.lines().filter(|line| !is_blank(line)).collect();
    let found = find(source, &rows)?;
    rows.drain(..=found.at);
    rows.retain(|line| !is_comment(line));
    let header = Header::read(source, &found, &rows, unit)?;

    let mut reader = Reader { source, header, states: HashMap::default() };
    let names = rows.iter().map(|line| reader.declare(line)).collect::<Result<Vec<_>, _>>()?;
    let (mut starts, mut arcs, mut labels) = (Vec::new(), Vec::new(), Vec::new());
    let (mut labeller, mut any_accepts) = (Labeller::new(), false);
    for (line, state) in rows.iter().zip((0..).map(StateId::new)) {
        let row = reader.row(line)?;
        starts.extend(row.marks.is_start.then_some(state));
        any_accepts |= row.marks.accepts;
        for (cell, (heading, columns)) in row.targets.iter().zip(&reader.header.cells) {
            for target in reader.targets(cell, heading)? {
                arcs.extend(columns.clone().map(|column| (state, column as u32, target)));
                Draft::check(labels.len(), arcs.len(), limits)?;
            }
        }
        labels.push(labeller.label(&reader.tags(&row)?));
    }
    if starts.is_empty() {
        return Err(no_start(source, rows[0]));
    }
    let Header { unit, columns, set_size, mut warnings, .. } = reader.header;
    if !any_accepts && rows.len() > 1 {
        let help = "put `*` before the name of each state that accepts";
        warnings.push(source.warning(found.line, "no state of this table accepts", help));
    }
    let (names, tags) = (Names::Words(names), labeller.finish());
    Ok(Draft { unit, names, starts, columns, arcs, labels, tags, set_size, warnings })
}

impl<'t> Reader<'t> {
    /// Numbers the state of a row, and returns its name.
    fn declare(&mut self, line: &'t str) -> Result<String, Error> {
        let (Ok(row) | Err(row)) = self.header.grid.place(line);
        let Some(cell) = row.name else {
            return Err(self.source.fault(
                line,
                "this row has no state",
                "put its name after the marks",
            ));
        };
        let (name, state) = (unquote(cell), StateId::new(self.states.len()));
        // A state called `"-"` keeps its quotes, so that a bare `-` is still the dead state.
        let key = if DASHES.contains(&&*name) { cell.into() } else { name.clone() };
        if self.states.insert(key, state).is_some() {
            let message = format!("the state {} has a second row", brief(&name));
            return Err(self.source.fault(
                cell,
                message,
                "for several targets, write `{p,q}` in one cell",
            ));
        }
        Ok(name.into_owned())
    }

    /// The row of `line`, with a cell for each heading.
    fn row(&self, line: &'t str) -> Result<Row<'t>, Error> {
        let grid = &self.header.grid;
        grid.place(line).map_err(|row| {
            let width = grid.width - usize::from(grid.is_open);
            let count =
                |n: usize, noun: &str| format!("{n} {noun}{}", if n == 1 { "" } else { "s" });
            let message = format!(
                "this row has {}, but the header has {}",
                count(row.targets.len(), "target"),
                count(width, "column")
            );
            let help = if row.targets.len() < width {
                "write `-` where there is no edge, or put each target right under its heading"
            } else {
                "write `{p,q}` for several targets, and head a last column of remarks `Remarks`"
            };
            self.source.fault(line.trim(), message, help)
        })
    }

    fn state(&self, cell: &str) -> Option<StateId> {
        let name = unquote(cell);
        self.states.get(if DASHES.contains(&&*name) { cell } else { &name }).copied()
    }

    fn targets(&self, cell: &str, heading: &str) -> Result<Vec<StateId>, Error> {
        let text = unquote(cell);
        if let Some(state) = self.state(cell) {
            return Ok(vec![state]);
        }
        let mut items = list(&text);
        items.pop_if(|last| is_nowhere(last) && self.state(last).is_none() && !text.contains(','));
        let find = |item: &str| self.state(item).ok_or_else(|| self.no_state(item, cell, heading));
        items.into_iter().map(find).collect()
    }

    fn no_state(&self, name: &str, cell: &str, heading: &str) -> Error {
        const HELP: &str = "give it a row, or write `-` for no edge; `*` and `->` go before a name";
        let message = format!("there is no state {}", brief(name));
        if is_symbol(heading) {
            return self.source.fault(cell, message, HELP);
        }
        let help = format!("{HELP}; a column of remarks goes last, and is headed `Remarks`");
        self.source.fault(cell, format!("{message}, in the column {}", brief(heading)), &help)
    }

    /// The patterns that accept in a row.
    fn tags(&self, row: &Row<'_>) -> Result<Vec<Tag>, Error> {
        let (marks, cell) = (row.marks, row.targets.get(self.header.cells.len()));
        let Some((size, cell)) = self.header.set_size.zip(cell) else {
            return Ok(marks.accepts.then_some(Tag::new(0)).into_iter().collect());
        };
        let text = unquote(cell);
        let items = if is_nowhere(&text) { Vec::new() } else { list(&text) };
        let tag = |item: &str| item.parse().ok().filter(|&number| number < size).map(Tag::new);
        match items.into_iter().map(tag).collect::<Option<Vec<Tag>>>() {
            Some(mut tags) if tags.is_empty() != marks.accepts => {
                tags.sort_unstable();
                tags.dedup();
                Ok(tags)
            }
            _ => {
                let help =
                    format!("list numbers below {size} in a row with `*`, and `{{}}` in any other");
                Err(self.source.fault(cell, "these are not the patterns that accept here", &help))
            }
        }
    }
}
