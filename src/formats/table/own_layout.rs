//! Recognizing a table that nerode wrote, by the exact places of its cells.
//!
//! Version 0.1.0 writes the letters `Λ` and `ɛ` bare, and its files must keep their meaning. A table
//! has no version number, so its layout is all that tells it from a textbook's.

use std::collections::BTreeSet;

use super::cells::{Separator, is_nowhere};
use super::find::Found;
use super::rows::Split;
use super::ruler::spans;
use super::write::GAP;

pub(super) fn is_own_layout(found: &Found<'_>, lines: &[&str]) -> bool {
    let cutter = found.sample.cutter;
    let corner = found.corner.map(|corner| corner.text);
    let headings = || found.headings.iter().map(|heading| heading.text);
    let letters = headings().filter_map(|text| text.parse::<char>().ok()).filter(|&c| c != 'ε');
    // Only a table of words, which has a corner, leaves a sign such as `∈` unescaped.
    let is_written_bare = |c: char| c.is_ascii() || (c.is_alphanumeric() && c <= '\u{FFFF}');
    cutter.separator == Separator::Blanks
        && cutter.has_names_first()
        && matches!(corner, None | Some("state" | "bytes"))
        && (corner.is_some() || letters.clone().all(is_written_bare))
        && letters.is_sorted()
        && has_own_spacing(found, lines) == Some(true)
        && has_only_own_dashes(found, lines)
}

/// Whether each sign such as `φ` is a state, since a missing edge is always written `-`.
fn has_only_own_dashes(found: &Found<'_>, lines: &[&str]) -> bool {
    let (mut signs, mut names) = (BTreeSet::new(), BTreeSet::from(["-", "{}"]));
    for row in lines.iter().map(|line| found.sample.cutter.row(line, Split::AtSeparators)) {
        signs.extend(row.filled().filter(|cell| is_nowhere(cell)));
        names.extend(row.name.filter(|name| is_nowhere(name)));
    }
    signs.is_subset(&names)
}

/// Whether each column is set left, and is as wide as its widest cell or the widest name.
fn has_own_spacing(found: &Found<'_>, lines: &[&str]) -> Option<bool> {
    let headings = spans(found.line, found.headings.iter().map(|heading| heading.text), 1)?;
    let mut widths: Vec<usize> = headings.iter().map(ExactSizeIterator::len).collect();
    let (mut name_width, mut names_end) = (0, 0);
    for line in lines {
        let row = found.sample.cutter.row(line, Split::AtSeparators);
        let cells = spans(line, row.name.into_iter().chain(row.filled()), 1)?;
        let (name, targets) = cells.split_first()?;
        let marks = match (row.marks.is_start, row.marks.accepts) {
            (true, true) => "->* ",
            (true, false) => "-> ",
            (false, true) => "* ",
            (false, false) => "",
        };
        let is_aligned = targets.iter().map(|it| it.start).eq(headings.iter().map(|it| it.start));
        if !is_aligned || !line.trim_start().starts_with(marks) || line.contains('\t') {
            return Some(false);
        }
        (name_width, names_end) = (name_width.max(name.len()), names_end.max(name.end));
        widths.iter_mut().zip(targets).for_each(|(width, cell)| *width = cell.len().max(*width));
    }
    let pitches = headings.windows(2).map(|pair| pair[1].start - pair[0].start);
    let is_tight = pitches.zip(widths).all(|(pitch, width)| pitch == width.max(name_width) + GAP);
    Some(is_tight && (found.corner.is_some() || headings.first()?.start == names_end + GAP))
}
