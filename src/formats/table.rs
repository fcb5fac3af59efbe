//! The transition table of the textbooks: a row for each state and a column for each class.
//!
//! `->` marks the start and `*` an accepting state. `-` is the dead state. A class that leads
//! nowhere has no column. The table of a set has one more column, for the patterns that accept.

use crate::alphabet::{ClassId, spell_set};
use crate::dfa::Dfa;
use crate::error::display_width;
use crate::syntax::{SymbolSet, Unit};

pub(super) fn write(dfa: &Dfa) -> String {
    let graph = dfa.graph();
    let mut is_used = vec![false; graph.class_count];
    graph.edges.items().iter().for_each(|edge| is_used[edge.class.index()] = true);
    let sets = dfa.alphabet().sets();
    let mut classes: Vec<ClassId> =
        (0..sets.len()).filter(|&c| is_used[c]).map(ClassId::new).collect();
    if classes.is_empty() {
        classes.push(ClassId::new(0));
    }

    let mut header = vec![if dfa.is_bytes() { "bytes" } else { "" }.to_owned()];
    header.extend(classes.iter().map(|class| heading(&sets[class.index()], dfa.alphabet().unit())));
    header.extend(dfa.set_size().map(|size| format!("patterns({size})")));
    let digits = graph.state_count().saturating_sub(1).to_string().len();
    let start_accepts = dfa.start().is_some_and(|start| graph.accepts(start));
    let mark_width = if start_accepts { 3 } else { 2 };
    let mut widths: Vec<usize> =
        header.iter().map(|cell| display_width(cell).max(digits)).collect();
    widths[0] = widths[0].max(mark_width + 1 + digits);

    let mut text = String::new();
    write_row(&mut text, &widths, header.into_iter());
    for state in graph.states() {
        let arrow = if Some(state) == dfa.start() { "->" } else { "" };
        let marks = format!("{arrow}{}", if graph.accepts(state) { "*" } else { "" });
        let name = format!("{marks:>mark_width$} {:>digits$}", state.index());
        let targets = classes.iter().map(|&class| {
            graph.next(state, class).map_or("-".to_owned(), |target| target.index().to_string())
        });
        let patterns = dfa.set_size().map(|_| {
            let numbers: Vec<_> =
                graph.tags_of(state).iter().map(|t| t.index().to_string()).collect();
            format!("{{{}}}", numbers.join(","))
        });
        write_row(&mut text, &widths, [name].into_iter().chain(targets).chain(patterns));
    }
    if dfa.start().is_none() {
        let cells = ["-> 0", "-"].into_iter().chain(dfa.set_size().map(|_| "{}"));
        write_row(&mut text, &widths, cells.map(str::to_owned));
    }
    text
}

/// A heading holds no blank, and stands in brackets if it could be taken for a separator.
fn heading(set: &SymbolSet, unit: Unit) -> String {
    match spell_set(set, unit).replace(' ', r"\x20") {
        bare if [",", ";", "\"", "-", "#", "ε", "λ"].contains(&&bare[..]) => format!("[{bare}]"),
        spelling => spelling,
    }
}

fn write_row(text: &mut String, widths: &[usize], cells: impl Iterator<Item = String>) {
    let mut padding = 0;
    for (cell, width) in cells.zip(widths) {
        text.extend(std::iter::repeat_n(' ', padding));
        text.push_str(&cell);
        padding = width.saturating_sub(display_width(&cell)) + 2;
    }
    text.push('\n');
}
