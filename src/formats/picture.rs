//! What every picture shows: circles, and one labelled arrow for each pair of states.

use std::collections::BTreeMap;

use crate::alphabet::{Alphabet, ClassId, spell_set};
use crate::dfa::{Dfa, Graph, StateId};
use crate::runtime::classes::Context;
use crate::store::HashMap;
use crate::syntax::SymbolSet;

pub(crate) struct Picture {
    pub(crate) circles: Vec<Circle>,
    /// Each way in, with a caption that may be empty.
    pub(crate) starts: Vec<(String, usize)>,
    pub(crate) arrows: Vec<Link>,
}

pub(crate) struct Circle {
    pub(crate) name: String,
    /// Present if the state accepts: with what, or empty if there is nothing to add.
    pub(crate) outcome: Option<String>,
}

pub(crate) struct Link {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) label: String,
}

impl Picture {
    pub(super) fn of(dfa: &Dfa) -> Self {
        let graph = dfa.graph();
        let mut picture = Self::of_graph(dfa.alphabet(), graph, |state| {
            let tags = graph.tags_of(state).iter().map(|tag| tag.index().to_string());
            let patterns = || format!("{{{}}}", tags.collect::<Vec<_>>().join(","));
            if dfa.set_size().is_some() { patterns() } else { String::new() }
        });
        picture.starts.extend(dfa.start().map(|start| (String::new(), start.index())));
        picture
    }

    /// A picture with no starts yet. `outcome` describes an accepting state.
    pub(crate) fn of_graph(
        alphabet: &Alphabet,
        graph: &Graph,
        outcome: impl Fn(StateId) -> String,
    ) -> Self {
        let sets = alphabet.sets();
        let mut labels: HashMap<Vec<ClassId>, String> = HashMap::default();
        let mut arrows = Vec::new();
        for state in graph.states() {
            let mut bundles: BTreeMap<StateId, Vec<ClassId>> = BTreeMap::new();
            for edge in graph.edges_of(state) {
                bundles.entry(edge.target).or_default().push(edge.class);
            }
            for (target, classes) in bundles {
                let label = labels.entry(classes).or_insert_with_key(|classes| {
                    let ranges = classes.iter().flat_map(|class| sets[class.index()].ranges());
                    match spell_set(&SymbolSet::new(ranges.copied()), alphabet.unit()) {
                        blank if blank == " " => "[ ]".to_owned(),
                        spelling => spelling,
                    }
                });
                arrows.push(Link { from: state.index(), to: target.index(), label: label.clone() });
            }
        }
        let circles = graph.states().map(|state| Circle {
            name: state.index().to_string(),
            outcome: graph.accepts(state).then(|| outcome(state)),
        });
        Self { circles: circles.collect(), starts: Vec::new(), arrows }
    }

    /// Adds the starts of a scanner that has a way in for each of `names`.
    pub(crate) fn add_entries(&mut self, graph: &Graph, names: &[String]) {
        const BEHIND: [&str; Context::COUNT] =
            ["", "an ASCII word", "a word", r"\n", r"\r", "the start", "invalid UTF-8"];
        for (name, starts) in names.iter().zip(graph.starts.chunks(Context::COUNT)) {
            self.starts.extend(starts[0].map(|start| (name.clone(), start.index())));
            for (behind, start) in
                BEHIND.iter().zip(starts).filter(|(_, start)| **start != starts[0])
            {
                self.starts
                    .extend(start.map(|start| (format!("{name} after {behind}"), start.index())));
            }
        }
    }
}

impl Circle {
    /// The lines of text inside.
    pub(super) fn lines(&self) -> impl Iterator<Item = &str> {
        [&self.name[..]].into_iter().chain(self.outcome.as_deref().filter(|text| !text.is_empty()))
    }
}
