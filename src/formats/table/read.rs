//! Reading the rows of a table.

use std::borrow::Cow;

use super::cells::{Marks, Separator, has_start_mark, is_blank, list, unquote};
use super::header::Header;
use crate::automaton::{Draft, Names};
use crate::dfa::{Labeller, StateId};
use crate::error::Error;
use crate::formats::text::{Source, brief};
use crate::limits::Limits;
use crate::nfa::Tag;
use crate::store::HashMap;
use crate::syntax::Unit;

/// What a cell holds for the dead state, unless a state has that name.
const NOWHERE: [&str; 9] = ["", "-", "–", "—", "∅", "Ø", "{}", "_", "⊥"];

struct Reader<'t> {
    source: Source<'t>,
    separator: Separator,
    header: Header,
    states: HashMap<Cow<'t, str>, StateId>,
}

pub(in crate::formats) fn read(
    source: Source<'_>,
    unit: Unit,
    limits: Limits,
) -> Result<Draft, Error> {
    let lines: Vec<&str> = source.text.lines().filter(|line| !is_blank(line)).collect();
    // The first line is the header or a title, even if a heading is `>`.
    let first_start = lines.iter().skip(1).position(|line| has_start_mark(line)).map(|at| at + 1);
    let Some(first_start) =
        first_start.or(lines.first().is_some_and(|l| has_start_mark(l)).then_some(0))
    else {
        return Err(no_start(source, lines.get(1).or(lines.first()).unwrap_or(&source.text)));
    };
    let (above, below) = lines.split_at(first_start);
    let below: Vec<&str> = below.iter().copied().filter(|line| !is_comment(line)).collect();
    let separator = Separator::detect(above, &below);
    let header =
        Header::find(source, (above, below[0]), separator, widths(separator, &below), unit)?;

    let rows = lines[header.line + 1..].iter().copied().filter(|line| !is_comment(line));
    let mut reader = Reader { source, separator, header, states: HashMap::default() };
    let names = rows.clone().map(|line| reader.declare(line)).collect::<Result<Vec<_>, _>>()?;
    let (mut starts, mut arcs, mut labels) = (Vec::new(), Vec::new(), Vec::new());
    let mut labeller = Labeller::new();
    for (line, state) in rows.zip((0..).map(StateId::new)) {
        let (marks, cells) = reader.row(line)?;
        starts.extend(marks.is_start.then_some(state));
        for (cell, columns) in cells.iter().zip(&reader.header.cells) {
            for target in reader.targets(cell)? {
                arcs.extend(columns.clone().map(|column| (state, column as u32, target)));
                Draft::check(labels.len(), arcs.len(), limits)?;
            }
        }
        labels.push(labeller.label(&reader.tags(marks, &cells)?));
    }
    if starts.is_empty() {
        return Err(no_start(source, below[0]));
    }
    let Header { unit, columns, set_size, .. } = reader.header;
    let (names, tags) = (Names::Words(names), labeller.finish());
    Ok(Draft { unit, names, starts, columns, arcs, labels, tags, set_size })
}

fn no_start(source: Source<'_>, line: &str) -> Error {
    let help = "in a transition table, put `->` before the start state; \
        in AT&T text, a line is `source target label`";
    source.fault(line, "there is no start state", help)
}

fn is_comment(line: &str) -> bool {
    ["#", "//"].iter().any(|mark| line.trim_start().starts_with(mark))
}

/// The number of targets that a row may have: as most rows have it, and as the fullest fills it.
fn widths(separator: Separator, rows: &[&str]) -> [usize; 2] {
    let rows: Vec<Vec<&str>> = rows.iter().take(100).map(|row| separator.row(row).1).collect();
    let mut lengths: Vec<usize> = rows.iter().map(Vec::len).collect();
    lengths.sort_unstable();
    let filled = rows.iter().map(|cells| cells.iter().filter(|cell| !cell.is_empty()).count());
    [lengths[lengths.len() / 2], filled.max().unwrap_or(0)].map(|cells| cells.saturating_sub(1))
}

impl<'t> Reader<'t> {
    /// Numbers the state of a row, and returns its name.
    fn declare(&mut self, line: &'t str) -> Result<String, Error> {
        let Some(&cell) = self.separator.row(line).1.first() else {
            return Err(self.source.fault(
                line,
                "this row has no state",
                "put its name after the marks",
            ));
        };
        let (name, state) = (unquote(cell), StateId::new(self.states.len()));
        // A state called `"-"` keeps its quotes, so that a bare `-` is still the dead state.
        let key = if NOWHERE.contains(&&*name) { cell.into() } else { name.clone() };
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

    /// The marks of a row, and exactly one cell for each heading.
    fn row(&self, line: &'t str) -> Result<(Marks, Vec<&'t str>), Error> {
        let (marks, mut cells) = self.separator.row(line);
        cells.remove(0);
        let width = self.header.cells.len() + usize::from(self.header.set_size.is_some());
        // A spreadsheet adds empty cells at the end, and tabs may be doubled to align.
        if self.separator == Separator::Character('\t')
            && cells.iter().filter(|cell| !cell.is_empty()).count() == width
        {
            cells.retain(|cell| !cell.is_empty());
        }
        while cells.len() > width && cells.pop_if(|last| last.is_empty()).is_some() {}
        if cells.len() != width {
            let count =
                |n: usize, noun: &str| format!("{n} {noun}{}", if n == 1 { "" } else { "s" });
            let message = format!(
                "this row has {}, but the header has {}",
                count(cells.len(), "target"),
                count(width, "column")
            );
            let help = "write `-` where there is no edge, and `{p,q}` for several targets";
            return Err(self.source.fault(line.trim(), message, help));
        }
        Ok((marks, cells))
    }

    fn state(&self, cell: &str) -> Option<StateId> {
        let name = unquote(cell);
        self.states.get(if NOWHERE.contains(&&*name) { cell } else { &name }).copied()
    }

    fn targets(&self, cell: &str) -> Result<Vec<StateId>, Error> {
        let text = unquote(cell);
        if let Some(state) = self.state(cell) {
            return Ok(vec![state]);
        } else if NOWHERE.contains(&&*text) {
            return Ok(Vec::new());
        }
        let find = |item: &str| {
            self.state(item).ok_or_else(|| {
                let help = "give it a row, or write `-` for no edge; `*` and `->` go before a name";
                self.source.fault(cell, format!("there is no state {}", brief(item)), help)
            })
        };
        list(&text).into_iter().map(find).collect()
    }

    /// The patterns that accept in a row.
    fn tags(&self, marks: Marks, cells: &[&str]) -> Result<Vec<Tag>, Error> {
        let Some((size, cell)) = self.header.set_size.zip(cells.last()) else {
            return Ok(marks.accepts.then_some(Tag::new(0)).into_iter().collect());
        };
        let text = unquote(cell);
        let items = if NOWHERE.contains(&&*text) { Vec::new() } else { list(&text) };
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
