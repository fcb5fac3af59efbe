//! Finding the header of a table below any title, and the way to cut its rows.
//!
//! The header is one of the lines above the first start. The others are titles or rows, so each is
//! weighed against the rows below: by where their cells stand, and by how many there are.

use super::cells::{Separator, has_start_mark, is_comment};
use super::grid::{Grid, HeaderLine, Sample};
use super::headings::{announces_remarks, is_known_corner, is_symbol, names_the_states};
use super::rows::{Cutter, Heading, has_inner_start_mark};
use crate::error::Error;
use crate::formats::text::Source;

/// The most lines that are tried as a header by alignment, which looks at many rows for each.
const MOST_TITLES: usize = 100;

pub(super) struct Found<'t> {
    /// The place of the header among the lines.
    pub(super) at: usize,
    pub(super) line: &'t str,
    pub(super) corner: Option<Heading<'t>>,
    pub(super) headings: Vec<Heading<'t>>,
    pub(super) sample: Sample<'t>,
}

/// How sure it is that a line is the header, the least first.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Evidence {
    /// It has symbols and then words, which may head remarks.
    Faint,
    /// Its headings are symbols, but they are not as many as a row's targets.
    Symbols,
    /// It has no corner, or a known one, and a word for each target.
    Words,
    /// It has a symbol for each target, after a corner that could be a state.
    Fitting,
    /// It has no corner, or a known one, and words that the targets stand under.
    Aligned,
    /// It has no corner, or a known one, and a symbol for each target.
    Certain,
}

#[derive(Clone, Copy)]
struct Reading {
    evidence: Evidence,
    has_corner: bool,
}

pub(super) fn find<'t>(source: Source<'t>, lines: &[&'t str]) -> Result<Found<'t>, Error> {
    let no_start = || no_start(source, lines.get(1).or(lines.first()).unwrap_or(&source.text));
    // The first line is the header or a title, even if a heading is `>`.
    let first = |is_start: fn(&str) -> bool| {
        (1..lines.len()).find(|&at| is_start(lines[at]) && !is_comment(lines[at]))
    };
    let leading = first(has_start_mark);
    let headless = || lines.first().is_some_and(|line| has_start_mark(line)).then_some(0);
    let start = leading.or_else(|| first(has_inner_start_mark)).or_else(headless);
    let (above, below) = lines.split_at(start.ok_or_else(no_start)?);
    let below: Vec<&str> = below.iter().copied().filter(|line| !is_comment(line)).collect();
    let separator = Separator::detect(above, &below);

    let marks_lead = has_start_mark(below[0]);
    let mut titles = above.iter().take(MOST_TITLES).rev();
    let headed = titles.find_map(|line| Cutter::by_heading(separator, line, marks_lead));
    let cutters = if marks_lead {
        [Some(Cutter::names_first(separator)), headed]
    } else {
        // With an arrow in every line, this is a list of edges.
        let is_table = below.len() + above.len() == 2
            || !lines[1..].iter().all(|line| has_inner_start_mark(line));
        [Cutter::by_mark(separator, below[0]).filter(|_| is_table), headed]
    };
    let found = cutters.into_iter().flatten().filter_map(|it| best(above, Sample::new(it, &below)));
    // Of equals, `max` takes the last, and the first cutter is the likelier.
    match found.rev().max_by_key(|(evidence, _)| *evidence) {
        Some((_, found)) => Ok(found),
        None if !marks_lead => Err(no_start()),
        None => {
            let help = "put a line with one symbol for each column, such as `a b`, above the rows, \
                and the states in the first column";
            Err(source.fault(lines[0], "the table has no header", help))
        }
    }
}

pub(super) fn no_start(source: Source<'_>, line: &str) -> Error {
    let help = "in a transition table, put `->` before the start state; \
        in AT&T text, a line is `source target label`";
    source.fault(line, "there is no start state", help)
}

fn best<'t>(above: &[&'t str], sample: Sample<'t>) -> Option<(Evidence, Found<'t>)> {
    let widths = sample.widths();
    let mut best: Option<(Reading, usize, Vec<Heading<'t>>)> = None;
    for (at, line) in above.iter().enumerate() {
        let cells = sample.cutter.headings(line);
        let counted =
            widths.into_iter().filter_map(|width| Some((by_count(&cells, width)?, width)));
        let counted = counted.max_by_key(|(reading, width)| (reading.evidence, *width));
        let placed = if at < MOST_TITLES { by_place(line, &cells, &sample) } else { None };
        let readings = [by_remarks(&cells), counted.map(|it| it.0), placed].into_iter().flatten();
        let Some(reading) = readings.max_by_key(|reading| reading.evidence) else { continue };
        let first = cells[0].text;
        let is_row = || {
            (first.starts_with('*') && !first.ends_with('*'))
                || (at < MOST_TITLES && sample.has_target(first))
        };
        if best.is_some() && reading.has_corner && !is_known_corner(first) && is_row() {
            continue;
        }
        // Of two lines of words, the first is the title. Of two of symbols, the last is a row.
        let is_better = |best: Evidence| {
            reading.evidence > best
                || (best == reading.evidence
                    && reading.has_corner
                    && is_known_corner(first)
                    && first != "q")
                || (best == reading.evidence && matches!(best, Evidence::Words | Evidence::Faint))
        };
        if best.as_ref().is_none_or(|best| is_better(best.0.evidence)) {
            best = Some((reading, at, cells));
        }
        if reading.evidence == Evidence::Certain {
            break;
        }
    }
    let (reading, at, mut headings) = best?;
    let corner = reading.has_corner.then(|| headings.remove(0));
    // If the states are last, a first cell is over a target, and no corner.
    let is_misplaced = |corner: Heading<'_>| {
        let is_moved = headings.last().is_none_or(|it| it.text.as_ptr() < corner.text.as_ptr());
        !sample.cutter.has_names_first() && corner.slot.map_or(!is_moved, |slot| slot > 0)
    };
    (!corner.is_some_and(is_misplaced))
        .then(|| (reading.evidence, Found { at, line: above[at], corner, headings, sample }))
}

/// The header that `cells` are if a row has `width` targets.
fn by_count(cells: &[Heading<'_>], width: usize) -> Option<Reading> {
    let (Heading { text: first, .. }, rest) = cells.split_first()?;
    let is_plain = if cells.len() == width { is_symbol(first) } else { is_known_corner(first) };
    let evidence = match (cells.len().checked_sub(width), are_symbols(rest)) {
        (Some(0 | 1), true) if is_plain && width > 0 => Evidence::Certain,
        (Some(1), true) if width == 0 => Evidence::Faint,
        (Some(1), true) => Evidence::Fitting,
        (Some(0), _) if !is_known_corner(first) => Evidence::Words,
        (Some(1), false) if is_plain => Evidence::Words,
        (_, true) if !rest.is_empty() || is_symbol(first) => Evidence::Symbols,
        _ => return None,
    };
    // A first cell that is a symbol is a corner only if the rows leave room for it.
    let has_corner = cells.len() == width + 1
        || (!is_symbol(first) && (is_known_corner(first) || cells.len() != width));
    Some(Reading { evidence, has_corner })
}

/// The header that `cells` are if each target stands under one of them.
fn by_place(line: &str, cells: &[Heading<'_>], sample: &Sample<'_>) -> Option<Reading> {
    let first = cells.first()?.text;
    let read = |has_corner: bool| {
        let (corner, headings) = cells.split_at(usize::from(has_corner));
        let corner = corner.first().copied();
        let grid = |len: usize, is_open| {
            Grid::new(HeaderLine { line, corner, headings: &headings[..len] }, is_open, sample)
        };
        let closed = grid(headings.len(), false);
        let remarks = remarks_columns(headings).find(|&at| grid(at + 1, true).is_aligned());
        let is_sloppy_corner = !has_corner
            && is_known_corner(first)
            && (!is_symbol(first) || (remarks.is_none() && !sample.fills_last_column(&closed)));
        if headings.is_empty() || is_sloppy_corner || (!closed.is_aligned() && remarks.is_none()) {
            return None;
        }
        let announced = remarks.filter(|&at| announces_remarks(headings[at].text));
        let is_plain = !has_corner || is_known_corner(first);
        let evidence =
            match (are_symbols(&headings[..announced.unwrap_or(headings.len())]), is_plain) {
                (true, true) => Evidence::Certain,
                (true, false) => Evidence::Fitting,
                (false, true) => Evidence::Aligned,
                (false, false) if remarks.is_some() => Evidence::Words,
                (false, false) => return None,
            };
        Some(Reading { evidence, has_corner })
    };
    read(false).or_else(|| read(true))
}

/// The header that `cells` are if remarks, of any number of words, follow the targets.
fn by_remarks(cells: &[Heading<'_>]) -> Option<Reading> {
    let first = cells.first()?.text;
    let has_corner = !is_symbol(first) || (is_known_corner(first) && first != "q");
    let headings = &cells[usize::from(has_corner)..];
    let at = remarks_columns(headings).next()?;
    let evidence = match (announces_remarks(headings[at].text), is_known_corner(first)) {
        (false, _) => Evidence::Faint,
        (true, true) if are_symbols(&headings[..at]) => Evidence::Aligned,
        (true, _) => Evidence::Words,
    };
    Some(Reading { evidence, has_corner })
}

/// Where remarks may begin: at the words after the last symbol, or at a last heading that says so.
pub(super) fn remarks_columns(headings: &[Heading<'_>]) -> impl Iterator<Item = usize> + use<> {
    let symbols = headings.iter().take_while(|it| is_symbol(it.text)).count();
    let words = &headings[symbols..];
    let is_phrase = words.first().is_some_and(|it| !is_known_corner(it.text))
        && words.iter().skip(1).all(|it| it.slot.is_none() || !is_symbol(it.text))
        && words.last().is_some_and(|it| !is_symbol(it.text));
    let is_announced = headings.last().is_some_and(|it| announces_remarks(it.text))
        && !words.iter().any(|it| names_the_states(it.text));
    let places = [is_phrase.then_some(symbols), is_announced.then(|| headings.len() - 1)];
    places.into_iter().flatten().filter(|&at| at > 0)
}

pub(super) fn are_symbols(cells: &[Heading<'_>]) -> bool {
    cells.iter().all(|cell| is_symbol(cell.text))
}

impl<'t> Found<'t> {
    /// The grid for the first `width` headings.
    pub(super) fn grid(&self, width: usize, is_open: bool) -> Grid {
        let (line, corner, headings) = (self.line, self.corner, &self.headings[..width]);
        Grid::new(HeaderLine { line, corner, headings }, is_open, &self.sample)
    }
}
