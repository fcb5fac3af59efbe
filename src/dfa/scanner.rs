//! An automaton that starts anywhere in a text, and may accept anywhere after.

use super::{Dfa, Graph, StateId};
use crate::alphabet::{Alphabet, ClassId};
use crate::nfa::Tag;
use crate::syntax::Context;

/// The tag for "accepts with `outcome` if what lies ahead is `context`".
#[inline]
pub(crate) fn scan_tag(outcome: Tag, context: Context) -> Tag {
    Tag::new(outcome.index() * Context::COUNT + context as usize)
}

/// The two halves of a [`scan_tag`].
#[inline]
pub(crate) fn split_tag(tag: Tag) -> (Tag, Context) {
    (Tag::new(tag.index() / Context::COUNT), Context::ALL[tag.index() % Context::COUNT])
}

/// A minimal DFA that keeps assertions. A scan's result is the last place where it accepts.
///
/// Each entry has one start for each context behind. Tags are [`scan_tag`]s, at most one for each
/// context ahead.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct Scanner {
    pub(crate) alphabet: Alphabet,
    /// The context of each class.
    pub(crate) contexts: Vec<Context>,
    pub(crate) graph: Graph,
}

impl Scanner {
    /// Whether a scan that has accepted can go on for any distance, and not accept again.
    pub(crate) fn can_overrun(&self) -> bool {
        let graph = &self.graph;
        let starts = graph.states().filter(|&state| graph.accepts(state)).map(Some).collect();
        let after = Graph { starts, ..graph.clone() }.reachable_states();
        let is_sure = |state| graph.tags_of(state).len() == Context::COUNT;
        graph.topological_order(|state| after.contains(state.index()) && !is_sure(state)).is_none()
    }

    /// Merges the classes that a minimal `graph` does not need.
    pub(crate) fn new(alphabet: &Alphabet, contexts: &[Context], mut graph: Graph) -> Self {
        let merged = graph.merge_classes(|class| contexts[class.index()] as usize);
        let mut kept = vec![Context::Other; graph.class_count];
        for (class, &context) in merged.iter().zip(contexts) {
            kept[class.index()] = context;
        }
        Self { alphabet: alphabet.merge(&merged), contexts: kept, graph }
    }

    /// The scanner for the longest prefix that `dfa` accepts. An outcome is a label of `dfa`, less one.
    pub(crate) fn longest(dfa: &Dfa) -> Self {
        let mut graph = dfa.graph().clone();
        graph.starts = vec![dfa.start_id(); Context::COUNT];
        let accepting = (0..graph.tags.len() - 1).map(Tag::new);
        let rows =
            accepting.map(|outcome| Context::ALL.map(|ahead| scan_tag(outcome, ahead)).to_vec());
        graph.tags = [Vec::new()].into_iter().chain(rows).collect();
        let contexts = vec![Context::Other; graph.class_count];
        Self { alphabet: dfa.alphabet().clone(), contexts, graph }
    }

    pub(crate) fn context(&self, class: ClassId) -> Context {
        self.contexts[class.index()]
    }
}

impl Graph {
    /// What a state of a scanner accepts with, before `ahead`.
    pub(crate) fn outcome(&self, state: StateId, ahead: Context) -> Option<Tag> {
        let mut verdicts = self.tags_of(state).iter().map(|&tag| split_tag(tag));
        verdicts.find(|&(_, context)| context == ahead).map(|(outcome, _)| outcome)
    }

    /// Whether a state of a scanner accepts whatever lies ahead.
    pub(crate) fn always_accepts(&self, state: StateId) -> bool {
        self.tags_of(state).len() == Context::COUNT
    }

    /// Keeps only the lowest outcome for each context.
    pub(crate) fn prefer_lowest_outcome(&mut self) {
        self.retag(|tags| {
            let mut taken = [false; Context::COUNT];
            let is_first =
                |&tag: &Tag| !std::mem::replace(&mut taken[split_tag(tag).1 as usize], true);
            tags.iter().copied().filter(is_first).collect()
        });
    }
}
