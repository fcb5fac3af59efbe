//! Writing a table, in aligned columns.

use crate::alphabet::ClassId;
use crate::automaton::{NamedGraph, Names};
use crate::dfa::StateId;
use crate::error::{Error, display_width, printable};
use crate::formats::{check_size, empty_move};
use crate::limits::Limits;
use crate::syntax::Unit;

/// The blanks between two columns.
pub(super) const GAP: usize = 2;

pub(crate) fn write(automaton: &NamedGraph, limits: Limits) -> Result<String, Error> {
    let graph = &automaton.graph;
    let mut classes: Vec<ClassId> = automaton.letters.clone();
    classes.extend(automaton.epsilon());
    // A table with no column could not be read.
    classes.extend(classes.is_empty().then_some(ClassId::new(0)));
    let spell = automaton.speller();
    let is_bytes = automaton.alphabet.unit() == Unit::Byte;
    let corner = match (is_bytes, automaton.vocabulary.has_words) {
        (true, _) => "bytes",
        (false, true) => "state",
        (false, false) => "",
    };
    let mut header = vec![corner.to_owned()];
    header.extend(classes.iter().map(|&class| match automaton.epsilon() {
        Some(epsilon) if class == epsilon => "ε".to_owned(),
        _ => heading(&spell(&[class])),
    }));
    header.extend(automaton.set_size.map(|size| format!("patterns({size})")));

    let name = |state: StateId| match automaton.names {
        Names::Words(_) => quoted(&automaton.names.of(state)),
        _ => printable(&automaton.names.of(state)),
    };
    let cell = |state: StateId, class: ClassId| {
        let edges = graph.edges_of(state);
        let edges = edges[edges.partition_point(|edge| edge.class < class)..].iter();
        let names: Vec<_> =
            edges.take_while(|e| e.class == class).map(|e| name(e.target)).collect();
        match &names[..] {
            [] => "-".to_owned(),
            [name] => name.clone(),
            _ => format!("{{{}}}", names.join(",")),
        }
    };
    let name_width = graph.states().map(|state| display_width(&name(state))).max().unwrap_or(1);
    let starts = graph.starts.iter().flatten();
    let mark_width = if starts.clone().any(|&start| graph.accepts(start)) { 3 } else { 2 };
    let mut widths: Vec<usize> =
        header.iter().map(|cell| display_width(cell).max(name_width)).collect();
    widths[0] = widths[0].max(mark_width + 1 + name_width);
    check_size(graph.state_count().saturating_mul(widths.iter().map(|w| w + GAP).sum()), limits)?;
    if !automaton.is_deterministic {
        for (width, &class) in widths[1..].iter_mut().zip(&classes) {
            *width =
                graph.states().map(|s| display_width(&cell(s, class))).fold(*width, usize::max);
        }
        check_size(graph.state_count().saturating_mul(widths.iter().sum()), limits)?;
    }

    let mut text = String::new();
    write_row(&mut text, &widths, header.into_iter());
    let is_start: bit_set::BitSet = starts.map(|start| start.index()).collect();
    for state in graph.states() {
        let arrow = if is_start.contains(state.index()) { "->" } else { "" };
        let marks = format!("{arrow}{}", if graph.accepts(state) { "*" } else { "" });
        let indent = if matches!(automaton.names, Names::Numbers(_)) { name_width } else { 0 };
        let first = format!("{marks:>mark_width$} {:>indent$}", name(state));
        let targets = classes.iter().map(|&class| cell(state, class));
        let patterns = automaton.set_size.map(|_| graph.tag_list(state));
        write_row(&mut text, &widths, [first].into_iter().chain(targets).chain(patterns));
    }
    if is_start.is_empty() {
        let name = format!("-> {}", graph.state_count());
        let cells = classes.iter().map(|_| "-").chain(automaton.set_size.map(|_| "{}"));
        write_row(&mut text, &widths, [name].into_iter().chain(cells.map(str::to_owned)));
    }
    Ok(text)
}

/// A heading holds no blank, and stands in brackets if it could be taken for something else.
pub(in crate::formats) fn heading(spelling: &str) -> String {
    const AMBIGUOUS: [&str; 9] = [",", ";", "\"", "`", "-", "#", "=", ":", ">"];
    match printable(spelling).replace("[ ]", " ").replace(' ', r"\x20") {
        bare if AMBIGUOUS.contains(&&bare[..]) => format!("[{bare}]"),
        bare if !bare.is_ascii() && empty_move::is_spelling(&bare) => format!("[{bare}]"),
        spelling => spelling,
    }
}

/// A name, in the quotes of CSV unless it is plain.
fn quoted(name: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_'.".contains(c);
    match printable(name) {
        name if name.chars().all(is_plain) && name.chars().any(char::is_alphanumeric) => name,
        name => format!("\"{}\"", name.replace('"', "\"\"")),
    }
}

fn write_row(text: &mut String, widths: &[usize], cells: impl Iterator<Item = String>) {
    let mut padding = 0;
    for (cell, width) in cells.zip(widths) {
        text.extend(std::iter::repeat_n(' ', padding));
        text.push_str(&cell);
        padding = width.saturating_sub(display_width(&cell)) + GAP;
    }
    text.push('\n');
}
