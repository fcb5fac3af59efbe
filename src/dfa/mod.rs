//! Deterministic automata: the subset construction, and the canonical form.

mod agreement;
mod canonical;
mod embed;
#[cfg(feature = "lexer")]
mod explore;
mod graph;
mod scanner;
mod shape;
mod subset;
mod translate;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub(crate) use graph::{Edge, Graph, Label, Labeller, StateId, merge_rows};
pub(crate) use scanner::{Scanner, scan_tag, split_tag};
pub(crate) use subset::{MEMORY_PER_EDGE, MEMORY_PER_STATE, Reading, Subsets, determinize};

use crate::alphabet::Alphabet;
use crate::limits::Limits;
use crate::nfa::Tag;
use crate::syntax::Unit;

/// The minimal DFA of a language, in canonical form.
///
/// Two values are equal exactly when they accept the same strings, however their patterns were
/// spelled and whichever algorithm minimized them. Cloning is cheap.
///
/// ```
/// use nerode::Dfa;
///
/// let dfa = Dfa::new("(a|b)*abb")?;
/// assert_eq!(dfa.state_count(), 4);
/// assert!(dfa.accepts("babb"));
/// assert_eq!(dfa, Dfa::new("(?:b*a)+bb")?);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone)]
pub struct Dfa {
    form: Arc<CanonicalForm>,
    /// For operations on it. They are no part of its value.
    limits: Limits,
}

#[derive(Eq, Hash, PartialEq)]
struct CanonicalForm {
    alphabet: Alphabet,
    graph: Graph,
    set_size: Option<usize>,
}

impl Dfa {
    /// Completes the canonical form of a minimal, breadth-first numbered graph with one start.
    pub(crate) fn from_minimal(
        alphabet: &Alphabet,
        mut graph: Graph,
        set_size: Option<usize>,
    ) -> Self {
        let alphabet = alphabet.merge(&graph.merge_classes(|_| 0));
        Self {
            form: Arc::new(CanonicalForm { alphabet, graph, set_size }),
            limits: Limits::DEFAULT,
        }
    }

    pub(crate) fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    pub(crate) fn limits(&self) -> Limits {
        self.limits
    }

    /// The number of live states. The dead state is not counted, so the empty language has none.
    pub fn state_count(&self) -> usize {
        self.graph().state_count()
    }

    /// The number of classes of characters or bytes, with the one that no match holds, if any.
    pub fn class_count(&self) -> usize {
        self.graph().class_count
    }

    /// Whether the symbols are bytes rather than characters.
    pub fn is_bytes(&self) -> bool {
        self.alphabet().unit() == Unit::Byte
    }

    /// The number of patterns, if this is the DFA of a [set](crate::Patterns::set).
    pub fn set_size(&self) -> Option<usize> {
        self.form.set_size
    }

    /// Whether all of `text`, a string or bytes, is in the language.
    pub fn accepts<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> bool {
        !self.run(text.as_ref()).is_empty()
    }

    /// The numbers of the patterns of a set that accept all of `text`, in order.
    /// A DFA that is not of a set has the one pattern 0.
    pub fn accepting_patterns<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> Vec<usize> {
        self.run(text.as_ref()).iter().map(|tag| tag.index()).collect()
    }

    fn run(&self, text: &[u8]) -> &[Tag] {
        let graph = self.graph();
        let end = self.start_id().and_then(|start| {
            self.alphabet().classify(text).try_fold(start, |state, class| graph.next(state, class?))
        });
        end.map_or(&[], |state| graph.tags_of(state))
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        &self.form.alphabet
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.form.graph
    }

    pub(crate) fn start_id(&self) -> Option<StateId> {
        self.graph().starts[0]
    }
}

impl PartialEq for Dfa {
    fn eq(&self, other: &Self) -> bool {
        self.form == other.form
    }
}

impl Eq for Dfa {}

impl Hash for Dfa {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.form.hash(hasher);
    }
}

impl fmt::Debug for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dfa")
            .field("states", &self.state_count())
            .field("classes", &self.class_count())
            .finish_non_exhaustive()
    }
}
