//! What every picture shows: circles, and one labelled arrow for each pair of states.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::alphabet::ClassId;
use crate::automaton::NamedGraph;
use crate::dfa::{Graph, StateId};
use crate::store::HashMap;
#[cfg(feature = "lexer")]
use crate::syntax::Context;

pub(crate) struct Picture {
    pub(crate) circles: Vec<Circle>,
    /// Each arrow to a start, with a caption that may be empty.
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
    pub(crate) label: Rc<str>,
}

impl Picture {
    pub(super) fn of(automaton: &NamedGraph) -> Self {
        let graph = &automaton.graph;
        let outcome = |state| automaton.set_size.map(|_| graph.tag_list(state)).unwrap_or_default();
        let mut picture = Self::of_graph(graph, automaton.speller(), outcome);
        for (circle, state) in picture.circles.iter_mut().zip(graph.states()) {
            circle.name = automaton.names.of(state);
        }
        picture.starts.extend(graph.starts.iter().flatten().map(|s| (String::new(), s.index())));
        picture
    }

    /// A picture with no starts yet. `spell` labels an arrow, and `outcome` an accepting state.
    pub(crate) fn of_graph(
        graph: &Graph,
        spell: impl Fn(&[ClassId]) -> String,
        outcome: impl Fn(StateId) -> String,
    ) -> Self {
        let mut labels: HashMap<Vec<ClassId>, Rc<str>> = HashMap::default();
        let mut arrows = Vec::new();
        for state in graph.states() {
            let mut bundles: BTreeMap<StateId, Vec<ClassId>> = BTreeMap::new();
            for edge in graph.edges_of(state) {
                bundles.entry(edge.target).or_default().push(edge.class);
            }
            for (target, classes) in bundles {
                let label =
                    labels.entry(classes).or_insert_with_key(|classes| spell(classes).into());
                arrows.push(Link { from: state.index(), to: target.index(), label: label.clone() });
            }
        }
        let circles = graph.states().map(|state| Circle {
            name: state.index().to_string(),
            outcome: graph.accepts(state).then(|| outcome(state)),
        });
        Self { circles: circles.collect(), starts: Vec::new(), arrows }
    }

    /// Adds the starts of a scanner that has an entry for each of `names`.
    #[cfg(feature = "lexer")]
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
