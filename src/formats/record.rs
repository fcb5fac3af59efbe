//! What the JSON and binary formats hold, as plain numbers, and the checks on loading it.
//!
//! Nothing loaded is trusted: every number is checked, and the automaton is minimized again, so
//! even a forged file gives a canonical value that is safe to run.

use super::damaged;
use crate::alphabet::{Alphabet, ClassId};
use crate::automaton::{NamedGraph, Names};
use crate::dfa::{Dfa, Edge, Graph, Labeller, Scanner, StateId, split_tag};
use crate::error::{Diagnostic, Error};
use crate::matcher::{Matcher, Saved, SavedWhole, Sources};
use crate::minimize::minimal;
use crate::nfa::Tag;
use crate::store::Jagged;
use crate::syntax::{Context, SymbolSet, Unit};

pub(super) struct Record {
    pub(super) unit: Unit,
    pub(super) set_size: Option<u32>,
    /// The DFA for whole texts, or the patterns of a matcher whose DFA would be too large.
    pub(super) whole: Result<Machine, Vec<String>>,
    /// Present in a matcher, unless it is too large. `whole` then means nothing.
    pub(super) scanner: Option<Machine>,
    /// From version 2: what a matcher was made from.
    pub(super) sources: Option<Sources>,
    /// False for an automaton that is written as it is. Loading never relies on it.
    #[cfg_attr(not(feature = "json"), expect(dead_code, reason = "only JSON states it"))]
    pub(super) is_minimal: bool,
}

/// One automaton.
#[derive(Default)]
pub(super) struct Machine {
    /// The inclusive ranges of symbols in each class.
    pub(super) classes: Jagged<(u32, u32)>,
    /// The context of each class. Empty, except in a scanner.
    pub(super) contexts: Vec<u32>,
    pub(super) starts: Vec<Option<u32>>,
    /// The tags of each state.
    pub(super) accepts: Jagged<u32>,
    /// The class and the target of each state's edges.
    pub(super) edges: Jagged<(u32, u32)>,
}

/// Keeps a scan tag of any pattern within 32 bits.
pub(super) const MOST_PATTERNS: u32 = 1 << 28;

impl Record {
    pub(super) fn of_dfa(dfa: &Dfa) -> Self {
        Self {
            unit: dfa.alphabet().unit(),
            set_size: dfa.set_size().map(|size| size as u32),
            whole: Ok(Machine::new(dfa.alphabet(), &[], dfa.graph())),
            scanner: None,
            sources: None,
            is_minimal: true,
        }
    }

    /// `automaton` is deterministic.
    pub(super) fn of_automaton(automaton: &NamedGraph) -> Self {
        Self {
            unit: automaton.alphabet.unit(),
            set_size: automaton.set_size.map(|size| size as u32),
            whole: Ok(Machine::new(&automaton.alphabet, &[], &automaton.graph)),
            scanner: None,
            sources: None,
            is_minimal: automaton.is_minimal,
        }
    }

    pub(super) fn of_matcher(matcher: &Matcher) -> Self {
        let Saved { unit, set_size, dfas, sources } = matcher.save();
        let (scanner, whole) = dfas.unzip();
        Self {
            unit,
            set_size: set_size.map(|size| size as u32),
            whole: match whole {
                Some(SavedWhole::Dfa(dfa)) => Ok(Machine::new(dfa.alphabet(), &[], dfa.graph())),
                Some(SavedWhole::Patterns(patterns)) => Err(patterns),
                None => Err(Vec::new()),
            },
            scanner: scanner.map(|it| Machine::new(&it.alphabet, &it.contexts, &it.graph)),
            sources,
            is_minimal: true,
        }
    }

    pub(super) fn is_matcher(&self) -> bool {
        self.scanner.is_some() || self.sources.is_some()
    }

    pub(super) fn version(&self) -> u32 {
        if self.sources.is_some() { 2 } else { 1 }
    }

    pub(super) fn into_dfa(self) -> Result<Dfa, Error> {
        self.dfa(self.only_machine()?)
    }

    /// The DFA with the states that the file has.
    pub(super) fn into_automaton(self) -> Result<NamedGraph, Error> {
        let (alphabet, _, graph) =
            self.only_machine()?.check(self.unit, 1, self.pattern_count()?)?;
        let (names, set_size) =
            (Names::places(graph.state_count()), self.set_size.map(|n| n as usize));
        Ok(NamedGraph { set_size, ..NamedGraph::new(alphabet, graph, names) })
    }

    fn only_machine(&self) -> Result<&Machine, Error> {
        match (&self.whole, self.is_matcher()) {
            (Ok(machine), false) => Ok(machine),
            (Err(_), false) => Err(damaged("it has no states")),
            (_, true) => Err(wrong_kind(
                "a matcher, not a DFA",
                "`Matcher::from_bytes`, or give it alone to `find --automaton`",
            )),
        }
    }

    pub(super) fn into_matcher(self) -> Result<Matcher, Error> {
        if !self.is_matcher() {
            let way = "`Dfa::from_bytes`, and pass it to `Matcher::new`";
            return Err(wrong_kind("a DFA, not a matcher", way));
        }
        let counted = |list: &[String]| match self.set_size {
            Some(size) if size as usize != list.len() => {
                Err(damaged("it has the wrong number of patterns"))
            }
            _ => Ok(()),
        };
        self.sources.iter().try_for_each(|sources| counted(&sources.patterns))?;
        if self.sources.iter().any(|it| ![0, it.patterns.len()].contains(&it.dialects.len())) {
            return Err(damaged("it has the wrong number of dialects"));
        }
        let dfas = self.scanner.as_ref().map(|machine| {
            let scanner = self.scanner(machine)?;
            Ok::<_, Error>(match &self.whole {
                Ok(machine) => (scanner, SavedWhole::Dfa(self.dfa(machine)?)),
                Err(patterns) => {
                    (scanner, counted(patterns).map(|()| SavedWhole::Patterns(patterns.clone()))?)
                }
            })
        });
        let (dfas, set_size) = (dfas.transpose()?, self.set_size.map(|n| n as usize));
        Matcher::restore(Saved { unit: self.unit, set_size, dfas, sources: self.sources }).map_err(
            |error| damaged(format!("a pattern in it fails: {}", error.diagnostics()[0].message())),
        )
    }

    fn pattern_count(&self) -> Result<usize, Error> {
        match self.set_size {
            Some(size) if size > MOST_PATTERNS => Err(damaged("its set has too many patterns")),
            size => Ok(size.unwrap_or(1) as usize),
        }
    }

    fn dfa(&self, machine: &Machine) -> Result<Dfa, Error> {
        let (alphabet, _, graph) = machine.check(self.unit, 1, self.pattern_count()?)?;
        Ok(Dfa::from_minimal(&alphabet, minimal(&graph), self.set_size.map(|n| n as usize)))
    }

    fn scanner(&self, machine: &Machine) -> Result<Scanner, Error> {
        let tag_count = self.pattern_count()? * Context::COUNT;
        let (alphabet, listed, graph) = machine.check(self.unit, Context::COUNT, tag_count)?;
        let context = |class: &ClassId| {
            let symbols = &Context::ALL[..Context::Edge as usize];
            symbols.get(*machine.contexts.get(class.index())? as usize).copied()
        };
        let contexts: Option<Vec<Context>> = listed.iter().map(context).collect();
        let contexts = contexts.ok_or_else(|| damaged("a class has no valid context"))?;
        for tags in graph.tags.rows() {
            let bits = tags.iter().fold(0u32, |bits, &tag| bits | 1 << split_tag(tag).1 as u32);
            if bits.count_ones() as usize != tags.len() {
                return Err(damaged("a state accepts two patterns in one context"));
            }
        }
        Ok(Scanner::new(&alphabet, &contexts, minimal(&graph)))
    }
}

fn wrong_kind(what: &str, way: &str) -> Error {
    Error::Format(
        Diagnostic::new(format!("this is {what}")).with_help(format!("load it with {way}")),
    )
}

impl Machine {
    fn new(alphabet: &Alphabet, contexts: &[Context], graph: &Graph) -> Self {
        let pair = |edge: &Edge| (edge.class.index() as u32, edge.target.index() as u32);
        let tags = |state| graph.tags_of(state).iter().map(|tag| tag.index() as u32);
        Self {
            classes: alphabet.sets().iter().map(SymbolSet::exact_ranges).collect(),
            contexts: contexts.iter().map(|&context| context as u32).collect(),
            starts: graph.starts.iter().map(|start| start.map(|s| s.index() as u32)).collect(),
            accepts: graph.states().map(tags).collect(),
            edges: graph.edges.rows().map(|row| row.iter().map(pair)).collect(),
        }
    }

    /// The alphabet, where in the file each of its classes is listed, and the graph over it.
    fn check(
        &self,
        unit: Unit,
        start_count: usize,
        tag_count: usize,
    ) -> Result<(Alphabet, Vec<ClassId>, Graph), Error> {
        let (alphabet, listed) = self.check_classes(unit)?;
        let state = |number: u32| match number as usize {
            index if index < self.edges.len() => Ok(StateId::new(index)),
            _ => Err(damaged(format!("there is no state {number}"))),
        };
        if self.starts.len() != start_count {
            return Err(damaged("it has the wrong number of start states"));
        }
        let starts = self.starts.iter().map(|start| start.map(state).transpose());
        let starts = starts.collect::<Result<_, _>>()?;

        let (mut edges, mut labels, mut labeller) = (Jagged::default(), vec![], Labeller::new());
        for (number, (row, tags)) in self.edges.rows().zip(self.accepts.rows()).enumerate() {
            let in_order = row.is_sorted_by(|a, b| a.0 < b.0);
            if !in_order || row.last().is_some_and(|edge| edge.0 as usize >= listed.len()) {
                return Err(damaged(format!("state {number} has a repeated or unknown class")));
            }
            let in_order = tags.is_sorted_by(|a, b| a < b);
            if !in_order || tags.last().is_some_and(|&tag| tag as usize >= tag_count) {
                return Err(damaged(format!(
                    "state {number} accepts a repeated or unknown pattern"
                )));
            }
            for &(class, target) in row {
                edges.push(Edge { class: ClassId::new(class as usize), target: state(target)? });
            }
            edges.end_row();
            let tags: Vec<Tag> = tags.iter().map(|&tag| Tag::new(tag as usize)).collect();
            labels.push(labeller.label(&tags));
        }
        let graph =
            Graph { class_count: listed.len(), starts, edges, labels, tags: labeller.finish() };
        let graph = graph.split_classes(&listed);
        Ok((alphabet, listed, graph))
    }

    fn check_classes(&self, unit: Unit) -> Result<(Alphabet, Vec<ClassId>), Error> {
        let mut runs = Vec::new();
        for (class, ranges) in self.classes.rows().enumerate() {
            let is_valid = ranges.iter().all(|&(a, b)| a <= b && b <= unit.last_symbol());
            let set = is_valid.then(|| SymbolSet::new(ranges.iter().copied()));
            let Some(set) = set.filter(|set| !set.is_empty()) else {
                return Err(damaged(format!("class {class} is empty or has a bad range")));
            };
            runs.extend(set.ranges().iter().map(|&(first, last)| (first, last, class)));
        }
        runs.sort_unstable();
        let end =
            runs.iter().try_fold(0, |next, &(first, last, _)| (first == next).then(|| last + 1));
        if end != Some(unit.last_symbol() + 1) {
            return Err(damaged("its classes do not hold each symbol exactly once"));
        }
        let firsts = runs.iter().map(|&(first, _, class)| (first, class));
        let alphabet = Alphabet::from_runs(unit, firsts.clone(), self.classes.len());
        let mut listed = vec![ClassId::default(); self.classes.len()];
        for (first, class) in firsts {
            listed[alphabet.class_of(first).index()] = ClassId::new(class);
        }
        Ok((alphabet, listed))
    }
}
