//! An automaton as a text file lists it, before its symbols are sorted into classes.

use super::{NamedGraph, Names, Term, Vocabulary};
use crate::alphabet::{Alphabet, ClassId};
use crate::dfa::{Edge, Graph, Label, MEMORY_PER_EDGE, MEMORY_PER_STATE, StateId};
use crate::error::{Diagnostic, Error};
use crate::limits::Limits;
use crate::nfa::Tag;
use crate::store::{Jagged, Marks};
use crate::syntax::{Symbol, SymbolSet, Unit, symbols_named};

pub(crate) struct Draft {
    pub(crate) unit: Unit,
    pub(crate) names: Names,
    pub(crate) starts: Vec<StateId>,
    pub(crate) columns: Vec<Column>,
    /// The source, the number of the column and the target of each edge.
    pub(crate) arcs: Vec<(StateId, u32, StateId)>,
    pub(crate) labels: Vec<Label>,
    pub(crate) tags: Jagged<Tag>,
    pub(crate) set_size: Option<usize>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// A heading of a table, or a label of AT&T text.
pub(crate) struct Column {
    pub(crate) name: String,
    /// What AT&T text is to call it, if a symbol table said.
    pub(crate) label: Option<String>,
    pub(crate) meaning: Meaning,
}

#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) enum Meaning {
    Epsilon,
    Symbols(SymbolSet),
    /// A symbol that is no text, such as `coin`.
    Word(String),
}

impl Meaning {
    /// What a name stands for: one character, an escape or a class of the regex syntax, or itself.
    pub(crate) fn of(name: &str, unit: Unit) -> Self {
        match name {
            "<eps>" | "<epsilon>" => Self::Epsilon,
            "<space>" | "<SPACE>" | "␣" => Self::Symbols(SymbolSet::single(b' '.into())),
            _ => symbols_named(name, unit).map_or_else(|| Self::Word(name.into()), Self::Symbols),
        }
    }
}

/// Words stand as the characters from here on, where there are no surrogates.
const FIRST_WORD: Symbol = 0xE000;

impl Draft {
    /// Refuses an automaton of so many `states` and `edges`, if they pass a limit.
    pub(crate) fn check(states: usize, edges: usize, limits: Limits) -> Result<(), Error> {
        let memory =
            (states * MEMORY_PER_STATE).saturating_add(edges.saturating_mul(MEMORY_PER_EDGE));
        limits.check(states, memory, 0).map_err(|limit| limits.refusal("the automaton", limit))
    }

    pub(crate) fn finish(mut self, limits: Limits) -> Result<NamedGraph, Error> {
        let vocabulary = self.vocabulary()?;
        let sets = self.columns.iter().filter_map(|column| match &column.meaning {
            Meaning::Symbols(set) => Some(set),
            _ => None,
        });
        let alphabet = Alphabet::separating(self.unit, &sets.collect::<Vec<_>>());
        let (epsilon, mut seen) = (alphabet.class_count(), Marks::new(alphabet.class_count()));
        let mut classes = Jagged::default();
        for column in &self.columns {
            classes.push_row(match &column.meaning {
                Meaning::Symbols(set) => alphabet.classes_in(set, &mut seen),
                _ => vec![ClassId::new(epsilon)],
            });
            Self::check(0, classes.items().len(), limits)?;
        }

        let edge_count = self.arcs.iter().map(|arc| classes[arc.1 as usize].len()).sum();
        Self::check(self.labels.len(), edge_count, limits)?;
        let edges = self.arcs.iter().flat_map(|&(source, column, target)| {
            classes[column as usize]
                .iter()
                .map(move |&class| (source.index(), Edge { class, target }))
        });
        let mut edges = Jagged::group(self.labels.len(), edges);
        drop(self.arcs);
        (0..edges.len()).for_each(|row| edges[row].sort_unstable());
        if !edges.rows().all(|row| row.is_sorted_by(|a, b| a < b)) {
            edges = edges.rows().map(|row| row.chunk_by(Edge::eq).map(|same| same[0])).collect();
        }

        let mut starts: Vec<_> = self.starts.into_iter().map(Some).collect();
        starts.extend(starts.is_empty().then_some(None));
        let (labels, tags) = (self.labels, self.tags);
        let graph = Graph { class_count: epsilon + 1, starts, edges, labels, tags };
        let mut letters = classes.items().to_vec();
        letters.retain(|class| class.index() != epsilon);
        letters.sort_unstable();
        letters.dedup();
        let (set_size, named) = (self.set_size, NamedGraph::new(alphabet, graph, self.names));
        Ok(NamedGraph { letters, vocabulary, set_size, warnings: self.warnings, ..named })
    }

    /// If one symbol is a word, all are taken as words, and each gets a character to stand for it.
    fn vocabulary(&mut self) -> Result<Vocabulary, Error> {
        let has_words =
            self.columns.iter().any(|column| matches!(column.meaning, Meaning::Word(_)));
        let mut columns: Vec<&mut Column> =
            self.columns.iter_mut().filter(|column| column.meaning != Meaning::Epsilon).collect();
        if has_words {
            if FIRST_WORD as usize + columns.len() > self.unit.last_symbol() as usize {
                let message = "the symbols are words, which cannot be bytes or pass a million";
                return Err(Error::Format(Diagnostic::new(message)));
            }
            columns.sort_by(|a, b| a.name.cmp(&b.name));
            for (same, code) in columns.chunk_by_mut(|a, b| a.name == b.name).zip(FIRST_WORD..) {
                same.iter_mut().for_each(|c| c.meaning = Meaning::Symbols(SymbolSet::single(code)));
            }
            columns.dedup_by(|a, b| a.name == b.name);
        }
        let terms = columns.into_iter().filter_map(|Column { name, label, meaning }| {
            let label = label.clone().or_else(|| has_words.then(|| name.clone()))?;
            let Meaning::Symbols(set) = meaning else { return None };
            Some(Term { name: name.clone(), label, set: set.clone() })
        });
        Ok(Vocabulary { terms: terms.collect(), has_words })
    }
}
