//! Finding the header of a table below any title, and reading its headings.

use std::collections::BTreeSet;

use super::cells::{Separator, list, unquote};
use crate::automaton::{Column, Meaning};
use crate::error::Error;
use crate::formats::record::MOST_PATTERNS;
use crate::formats::text::{Source, brief};
use crate::syntax::{SymbolSet, Unit};

pub(super) struct Header {
    /// Its place among the lines.
    pub(super) line: usize,
    pub(super) unit: Unit,
    pub(super) columns: Vec<Column>,
    /// For each cell of a row after the name, the numbers of its columns.
    pub(super) cells: Vec<std::ops::Range<usize>>,
    /// Present if the last cell of a row lists the patterns that accept.
    pub(super) set_size: Option<usize>,
}

/// How sure it is that a line is the header, the least first.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Evidence {
    /// Its headings are symbols, but they are not as many as a row's targets.
    Symbols,
    /// It has no corner, or a known one, and a word for each target.
    Words,
    /// It has a symbol for each target, after a corner that could be a state.
    Fitting,
    /// The same with no corner, or a known one.
    Certain,
}

impl Header {
    /// `above` are the lines before the first start, whose rows have one of `widths` targets.
    pub(super) fn find(
        source: Source<'_>,
        (above, start): (&[&str], &str),
        separator: Separator,
        widths: [usize; 2],
        unit: Unit,
    ) -> Result<Self, Error> {
        let mut best: Option<((Evidence, usize), usize, Vec<&str>)> = None;
        for (line, text) in above.iter().enumerate() {
            let mut cells = separator.cells(text);
            cells.retain(|cell| !cell.is_empty());
            let weighed =
                widths.into_iter().filter_map(|width| Some((weigh(&cells, width)?, width)));
            let Some((evidence, width)) = weighed.max() else { continue };
            // Of two lines of words, the first is the title. Of two of symbols, the last is a row.
            let is_better = |best: Evidence| {
                evidence > best || (best, evidence) == (Evidence::Words, Evidence::Words)
            };
            if best.as_ref().is_none_or(|best| is_better(best.0.0)) {
                best = Some(((evidence, width), line, cells));
            }
        }
        let Some(((_, width), line, mut cells)) = best else {
            let help = "put a line with one symbol for each column, such as `a b`, above the rows";
            return Err(source.fault(
                above.first().unwrap_or(&start),
                "the table has no header",
                help,
            ));
        };

        // A first cell that is a symbol is a corner only if the rows leave room for it.
        let has_corner = cells.len() == width + 1
            || (!is_symbol(cells[0]) && (is_known_corner(cells[0]) || cells.len() != width));
        let corner = has_corner.then(|| cells.remove(0));
        let unit =
            if corner.is_some_and(|cell| unquote(cell) == "bytes") { Unit::Byte } else { unit };
        let set_size = cells.last().and_then(|last| set_size(&unquote(last)));
        cells.truncate(cells.len() - usize::from(set_size.is_some()));
        let mut header = Self { line, unit, columns: Vec::new(), cells: Vec::new(), set_size };
        let mut seen = BTreeSet::new();
        for cell in cells {
            let first = header.columns.len();
            header.columns.extend(columns(&unquote(cell), unit));
            header.cells.push(first..header.columns.len());
            if let Some(problem) = header.problem(first, !seen.insert(cell)) {
                let help = r"a heading is one character, an escape such as `\x20`, a class such as `[a-z]`, `ε`, or a word";
                return Err(source.fault(
                    cell,
                    format!("the heading {} {problem}", brief(cell)),
                    help,
                ));
            }
        }
        Ok(header)
    }

    /// What is wrong with the heading whose columns start at `first`.
    fn problem(&self, first: usize, is_repeated: bool) -> Option<&'static str> {
        let is_bad = |column: &Column| match &column.meaning {
            Meaning::Word(word) => {
                self.unit == Unit::Byte || word.is_empty() || word.starts_with(['[', '\\'])
            }
            _ => false,
        };
        let is_bad = self.columns[first..].iter().any(is_bad);
        is_repeated.then_some("is there twice").or(is_bad.then_some("is not a symbol"))
    }
}

fn weigh(cells: &[&str], width: usize) -> Option<Evidence> {
    let (first, rest) = cells.split_first()?;
    let are_symbols = rest.iter().all(|cell| is_symbol(cell));
    let is_plain = if cells.len() == width { is_symbol(first) } else { is_known_corner(first) };
    match (cells.len().checked_sub(width), are_symbols) {
        (Some(0 | 1), true) if is_plain => Some(Evidence::Certain),
        (Some(1), true) => Some(Evidence::Fitting),
        (Some(0), _) if !is_known_corner(first) => Some(Evidence::Words),
        (Some(1), false) if is_plain => Some(Evidence::Words),
        (_, true) if !rest.is_empty() || is_symbol(first) => Some(Evidence::Symbols),
        _ => None,
    }
}

fn is_known_corner(cell: &str) -> bool {
    const CORNERS: [&str; 9] =
        ["state", "states", "bytes", "δ", "delta", "q", "from", "input", "transition"];
    let text = unquote(cell).to_lowercase();
    let first = text.split(['\\', '/', ' ']).next().unwrap_or_default();
    CORNERS.contains(&first)
}

fn is_symbol(cell: &str) -> bool {
    let text = unquote(cell);
    let is_word = |column: &Column| matches!(column.meaning, Meaning::Word(_));
    let reads = |unit| !columns(&text, unit).iter().any(is_word);
    set_size(&text).is_some() || reads(Unit::Char) || reads(Unit::Byte)
}

fn set_size(heading: &str) -> Option<usize> {
    heading
        .strip_prefix("patterns(")?
        .strip_suffix(')')?
        .parse()
        .ok()
        .filter(|&size| size <= MOST_PATTERNS as usize)
}

/// The symbols of a heading: one, or several with commas.
fn columns(heading: &str, unit: Unit) -> Vec<Column> {
    let column = |name: &str| {
        let meaning = match (name, &name.chars().take(4).collect::<Vec<_>>()[..]) {
            ("ε" | "ϵ" | "λ" | "eps" | "epsilon" | "lambda", _) => Meaning::Epsilon,
            (_, &[first, '-' | '–', last])
                if first < last
                    && first.is_alphanumeric()
                    && u32::from(last) <= unit.last_symbol() =>
            {
                Meaning::Symbols(SymbolSet::new([(first.into(), last.into())]))
            }
            _ => Meaning::of(name, unit),
        };
        Column { name: name.to_owned(), label: None, meaning }
    };
    match column(heading) {
        Column { meaning: Meaning::Word(_), .. } if heading != "{}" => {
            list(heading).into_iter().map(column).collect()
        }
        whole => vec![whole],
    }
}
