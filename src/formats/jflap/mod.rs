//! The finite automata of JFLAP, which are read as its simulator runs them.
//!
//! An edge there reads a string: none for an empty move, and several characters one after another.
//! A string gets a state after each of its characters but the last, shared between strings that
//! start alike. `[a-z]` is one character of a range.

mod document;

use document::{Machine, Transition};

use super::empty_move;
use super::text::{Source, brief};
use crate::automaton::{Column, Draft, Meaning, Names};
use crate::dfa::{Label, Labeller, StateId};
use crate::error::Error;
use crate::limits::Limits;
use crate::nfa::Tag;
use crate::store::HashMap;
use crate::syntax::{Symbol, SymbolSet, Unit};

/// The first and the last symbol that one step may read.
type Span = (Symbol, Symbol);

/// The states and edges so far.
#[derive(Default)]
struct Builder {
    names: Vec<String>,
    /// For each name that is taken, the last number that was put after it to make another.
    suffixes: HashMap<String, usize>,
    /// What each column reads; `None` is the empty move.
    columns: Vec<Option<Span>>,
    column_numbers: HashMap<Option<Span>, u32>,
    /// The state inside a string that a state and a column lead to.
    inner_states: HashMap<(StateId, u32), StateId>,
    arcs: Vec<(StateId, u32, StateId)>,
}

pub(super) fn read(source: Source<'_>, unit: Unit, limits: Limits) -> Result<Draft, Error> {
    let Machine { states, start, transitions } = document::read(source, limits)?;
    let mut builder = Builder::default();
    for state in &states {
        builder.add_state(&state.name);
    }
    for transition in &transitions {
        builder.add_path(transition, &steps(source, transition, unit)?, limits)?;
    }

    let mut labeller = Labeller::new();
    let accepting = labeller.label(&[Tag::new(0)]);
    let mut labels: Vec<Label> =
        states.iter().map(|state| if state.accepts { accepting } else { Label::NONE }).collect();
    labels.resize(builder.names.len(), Label::NONE);
    let column = |span: Option<Span>| Column {
        name: String::new(),
        label: None,
        meaning: span.map_or(Meaning::Epsilon, |span| Meaning::Symbols(SymbolSet::new([span]))),
    };
    let first_where = |is_odd: fn(&str) -> bool| transitions.iter().find(|it| is_odd(&it.reads));
    let list = first_where(|reads| reads.trim_matches(',').contains(',')).map(|it| {
        let message = format!("{} is read as one string, commas and all", brief(&it.reads));
        source.warning(it.place, message, "JFLAP does so too: for a choice, draw an edge for each")
    });
    let letter = first_where(empty_move::is_spelling).map(|it| {
        let message = format!("{} is read as text, and not as the empty move", brief(&it.reads));
        source.warning(it.place, message, "JFLAP does so too: for an empty move, type nothing")
    });
    Ok(Draft {
        unit,
        names: Names::Words(builder.names),
        starts: vec![start],
        columns: builder.columns.into_iter().map(column).collect(),
        arcs: builder.arcs,
        labels,
        tags: labeller.finish(),
        set_size: None,
        warnings: list.into_iter().chain(letter).collect(),
    })
}

/// What `transition` reads, one symbol at a time.
fn steps(source: Source<'_>, transition: &Transition<'_>, unit: Unit) -> Result<Vec<Span>, Error> {
    let reads = &transition.reads;
    match reads.chars().take(6).collect::<Vec<_>>()[..] {
        ['[', first, '-', last, ']']
            if first <= last && (unit == Unit::Char || last.is_ascii()) =>
        {
            Ok(vec![(first.into(), last.into())])
        }
        // JFLAP takes any `[` for the start of a range, and ignores what does not fit.
        [_, _, ..] if reads.contains('[') => {
            let message = format!("{} has a `[`, but is not one range of symbols", brief(reads));
            Err(source.fault(
                transition.place,
                message,
                "give each range, such as `[a-z]`, an edge",
            ))
        }
        _ if unit == Unit::Byte => Ok(reads.bytes().map(|it| (it.into(), it.into())).collect()),
        _ => Ok(reads.chars().map(|c| (c.into(), c.into())).collect()),
    }
}

impl Builder {
    /// Adds a state called `name`, or `name.1` and so on if that is taken.
    fn add_state(&mut self, name: &str) -> StateId {
        let mut unique = name.to_owned();
        while self.suffixes.contains_key(&unique) {
            let suffix = self.suffixes.entry(name.to_owned()).or_default();
            *suffix += 1;
            unique = format!("{name}.{suffix}");
        }
        self.suffixes.insert(unique.clone(), 0);
        self.names.push(unique);
        StateId::new(self.names.len() - 1)
    }

    fn column(&mut self, span: Option<Span>) -> u32 {
        *self.column_numbers.entry(span).or_insert_with(|| {
            self.columns.push(span);
            self.columns.len() as u32 - 1
        })
    }

    fn add_path(
        &mut self,
        transition: &Transition<'_>,
        steps: &[Span],
        limits: Limits,
    ) -> Result<(), Error> {
        /// An inner state is named after the source; a long name must not be copied without end.
        const LONGEST_STEM: usize = 32;
        let stem: String = self.names[transition.from.index()].chars().take(LONGEST_STEM).collect();
        let mut state = transition.from;
        for &span in &steps[..steps.len().saturating_sub(1)] {
            let column = self.column(Some(span));
            state = match self.inner_states.get(&(state, column)) {
                Some(&inner) => inner,
                None => {
                    let inner = self.add_state(&stem);
                    self.inner_states.insert((state, column), inner);
                    self.arcs.push((state, column, inner));
                    inner
                }
            };
            Draft::check(self.names.len(), self.arcs.len(), limits)?;
        }
        let column = self.column(steps.last().copied());
        self.arcs.push((state, column, transition.to));
        Ok(())
    }
}
