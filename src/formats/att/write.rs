//! Writing AT&T text, as `fstcompile --acceptor` reads it.

use crate::alphabet::{ClassId, spell_set};
use crate::automaton::NamedGraph;
use crate::dfa::StateId;
use crate::error::{Diagnostic, Error};
use crate::formats::text::brief;
use crate::formats::{Symbols, check_size, table};
use crate::limits::Limits;
use crate::syntax::{SymbolSet, Unit};

/// The most symbols of one class that are written out.
const LARGEST_CLASS: usize = 256;

/// OpenFst reads a line into 8,096 bytes, and silently ends the file at one that does not fit.
/// A NUL, two tabs and two state numbers of ten digits share them with the label.
const LONGEST_LABEL: usize = 8096 - 23;

/// With the labels that the automaton was read with, or else with code points.
pub(in crate::formats) fn write(automaton: &NamedGraph, limits: Limits) -> Result<String, Error> {
    let (sets, terms) = (automaton.alphabet.sets(), automaton.terms_by_class());
    let has_vocabulary = !automaton.vocabulary.terms.is_empty();
    let mut labels = vec![Vec::new(); automaton.graph.class_count];
    for class in automaton.graph.used_classes() {
        let Some(set) = sets.get(class.index()) else {
            let is_named =
                automaton.vocabulary.terms.iter().any(|term| term.label.parse::<u64>().is_err());
            labels[class.index()].push(if is_named { "<eps>" } else { "0" }.to_owned());
            continue;
        };
        let terms = &terms[class.index()];
        let covered = SymbolSet::new(terms.iter().flat_map(|term| term.set.ranges()).copied());
        labels[class.index()] = if covered == *set {
            let mut terms = terms.clone();
            terms.sort_by_key(|term| term.set.first_from(0));
            terms.dedup_by_key(|term| &term.set);
            terms.iter().map(|term| term.label.clone()).collect()
        } else if has_vocabulary {
            return Err(needs_symbols(automaton, class, "is no union of the symbols in the table"));
        } else if set.len() > LARGEST_CLASS {
            return Err(needs_symbols(automaton, class, "has too many characters to list"));
        } else if set.contains(0) {
            return Err(needs_symbols(automaton, class, "holds NUL, whose code 0 would mean ε"));
        } else {
            set.exact_ranges()
                .flat_map(|(first, last)| first..=last)
                .map(|c| c.to_string())
                .collect()
        };
    }
    write_arcs(automaton, &labels, limits)
}

fn needs_symbols(automaton: &NamedGraph, class: ClassId, problem: &str) -> Error {
    let spelling = brief(&automaton.speller()(&[class]));
    let help = "add `--symbols FILE` (`Automaton::to_att_with_symbols`), \
        which writes one label for each class, and their table to FILE";
    Error::Usage(Diagnostic::new(format!("the class {spelling} {problem}")).with_help(help))
}

/// With one label for each class, or for each word. A class with a long spelling gets several.
pub(in crate::formats) fn write_with_symbols(
    automaton: &NamedGraph,
    limits: Limits,
) -> Result<(String, Symbols), Error> {
    let (spell, terms) = (automaton.speller(), automaton.terms_by_class());
    let (sets, unit) = (automaton.alphabet.sets(), automaton.alphabet.unit());
    let mut labels = vec![Vec::new(); automaton.graph.class_count];
    for &class in &automaton.letters {
        labels[class.index()] = if automaton.vocabulary.has_words {
            terms[class.index()].iter().map(|term| term.name.replace(' ', r"\x20")).collect()
        } else {
            short_labels(&spell(&[class]), &sets[class.index()], unit)
        };
    }
    let names = ["<eps>".to_owned()].into_iter().chain(labels.iter().flatten().cloned());
    let symbols = Symbols { entries: names.zip(0..).collect() };
    if let Some(epsilon) = automaton.epsilon() {
        labels[epsilon.index()].push("<eps>".to_owned());
    }
    Ok((write_arcs(automaton, &labels, limits)?, symbols))
}

/// Labels that OpenFst can read, and that together stand for `set`, which is spelled `spelling`.
fn short_labels(spelling: &str, set: &SymbolSet, unit: Unit) -> Vec<String> {
    let label = table::heading(spelling);
    if label.len() <= LONGEST_LABEL {
        return vec![label];
    }
    let parts = set.ranges().chunks(set.ranges().len().div_ceil(2));
    let parts = parts.map(|ranges| SymbolSet::new(ranges.iter().copied()));
    parts.flat_map(|part| short_labels(&spell_set(&part, unit), &part, unit)).collect()
}

/// Refuses a name from a file that OpenFst would not read as one label.
fn check_label(label: &str) -> Result<(), Error> {
    let (problem, help) = if label.len() > LONGEST_LABEL {
        ("is too long for OpenFst, which reads lines of less than 8,096 bytes", "shorten it")
    } else if label != " " && label.contains(|c: char| c.is_ascii_whitespace()) {
        ("has a blank, at which OpenFst would end it", "rename it")
    } else {
        return Ok(());
    };
    let message = format!("the label {} {problem}", brief(label));
    Err(Error::Usage(Diagnostic::new(message).with_help(help)))
}

fn write_arcs(
    automaton: &NamedGraph,
    labels: &[Vec<String>],
    limits: Limits,
) -> Result<String, Error> {
    if automaton.set_size.is_some() {
        let message = "AT&T text cannot say which pattern of a set accepts";
        let help = "leave out `--set`, or write `table`, `json` or `binary`";
        return Err(Error::Usage(Diagnostic::new(message).with_help(help)));
    }
    labels.iter().flatten().try_for_each(|label| check_label(label))?;
    let graph = &automaton.graph;
    let digits = graph.state_count().to_string().len();
    let sizes: Vec<usize> = labels
        .iter()
        .map(|all| all.iter().map(|label| label.len() + 2 * digits + 3).sum())
        .collect();
    let size = graph.edges.items().iter().map(|edge| sizes[edge.class.index()]).sum();
    check_size(size, limits)?;

    let mut text = String::with_capacity(size);
    let arc = |text: &mut String, (source, target): (StateId, StateId), label: &str| {
        for state in [source, target] {
            push_number(text, state.index());
            text.push('\t');
        }
        text.push_str(label);
        text.push('\n');
    };
    // The first line names the one start, so several need a new state before them.
    let start = match graph.starts[..] {
        [Some(start)] => start,
        [None] => return Ok("0\tInfinity\n".to_owned()),
        _ => {
            let new = StateId::new(graph.state_count());
            let is_named = labels.iter().flatten().any(|label| label.parse::<u64>().is_err());
            let epsilon = if is_named { "<eps>" } else { "0" };
            graph.starts.iter().flatten().for_each(|&start| arc(&mut text, (new, start), epsilon));
            StateId::new(0)
        }
    };
    for state in [start].into_iter().chain(graph.states().filter(|&state| state != start)) {
        for edge in graph.edges_of(state) {
            for label in &labels[edge.class.index()] {
                arc(&mut text, (state, edge.target), label);
            }
        }
        if graph.accepts(state) || graph.edges_of(state).is_empty() {
            push_number(&mut text, state.index());
            text.push_str(if graph.accepts(state) { "\n" } else { "\tInfinity\n" });
        }
    }
    Ok(text)
}

/// Several times quicker than `write!`, which counts for millions of lines.
#[inline]
fn push_number(text: &mut String, mut number: usize) {
    let (mut digits, mut at) = ([0; 20], 20);
    while at == digits.len() || number > 0 {
        at -= 1;
        digits[at] = b'0' + (number % 10) as u8;
        number /= 10;
    }
    text.extend(digits[at..].iter().map(|&digit| char::from(digit & 0x7F)));
}
