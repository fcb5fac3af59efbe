//! Automata as people write them: with named states, perhaps nondeterministic, perhaps not minimal.

mod draft;
mod names;
#[cfg(feature = "explain")]
mod of_nfa;
mod subsets;

use std::fmt;
use std::sync::Arc;

pub(crate) use draft::{Column, Draft, Meaning};
pub(crate) use names::Names;

use crate::alphabet::{Alphabet, ClassId};
use crate::dfa::{Dfa, Graph, StateId};
use crate::error::{Diagnostic, Error};
use crate::limits::Limits;
use crate::nfa::{Arrow, Nfa, NodeId, SetId};
use crate::store::Marks;
use crate::syntax::{Expr, Move, SymbolSet, Unit};

/// A DFA or an NFA with its own names for its states. It need not be minimal. Cloning is cheap.
///
/// It can be passed wherever a pattern can.
///
/// ```
/// use nerode::{Automaton, Compiler, Dfa};
///
/// let mine = Automaton::parse("mine.txt", "
///           a  b
///     -> p  q  r
///      * q  q  -
///      * r  q  -
/// ")?;
/// assert!(mine.equivalent_states("q", "r")?);
/// assert_eq!(Dfa::new(&mine)?, Dfa::new("[ab]a*")?);
///
/// let result = Compiler::new().minimize(&mine)?;
/// assert_eq!(result.automaton().state_count(), 2);
/// assert_eq!(result.merged(), [["q", "r"]]);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone)]
pub struct Automaton(pub(crate) Arc<NamedGraph>);

/// A graph with its alphabet, and with the names that people gave its states and symbols.
pub(crate) struct NamedGraph {
    pub(crate) alphabet: Alphabet,
    /// The classes that it is over, in order. Every edge but an ε-move has one of them.
    pub(crate) letters: Vec<ClassId>,
    /// Unless `is_deterministic`, a row may repeat a class, the class past the alphabet's last is
    /// ε, and any of the starts may be taken. There is always a start, if only the dead state.
    pub(crate) graph: Graph,
    pub(crate) is_deterministic: bool,
    pub(crate) names: Names,
    pub(crate) vocabulary: Vocabulary,
    /// The places in its file that may have been meant otherwise.
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) set_size: Option<usize>,
    /// False if that is not known.
    pub(crate) is_minimal: bool,
    /// For operations on it.
    pub(crate) limits: Limits,
}

/// The names that a file gave its symbols, if they are to be kept.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary {
    pub(crate) terms: Vec<Term>,
    /// Whether the symbols are words such as `coin`, for which characters only stand in.
    pub(crate) has_words: bool,
}

#[derive(Clone)]
pub(crate) struct Term {
    pub(crate) name: String,
    /// What AT&T text calls it: the name or a number.
    pub(crate) label: String,
    pub(crate) set: SymbolSet,
}

impl NamedGraph {
    /// Takes the letters from the edges.
    pub(crate) fn new(alphabet: Alphabet, graph: Graph, names: Names) -> Self {
        let mut letters = graph.used_classes();
        let has_free_move = letters.pop_if(|last| last.index() == alphabet.class_count()).is_some();
        let is_deterministic = !has_free_move
            && graph.starts.len() == 1
            && graph.edges.rows().all(|row| row.is_sorted_by(|a, b| a.class < b.class));
        let class_count = alphabet.class_count() + usize::from(has_free_move);
        Self {
            alphabet,
            letters,
            graph: Graph { class_count, ..graph },
            is_deterministic,
            names,
            vocabulary: Vocabulary::default(),
            warnings: Vec::new(),
            set_size: None,
            is_minimal: false,
            limits: Limits::DEFAULT,
        }
    }

    /// The class of ε-moves, if there are any.
    pub(crate) fn epsilon(&self) -> Option<ClassId> {
        let class = self.alphabet.class_count();
        (self.graph.class_count > class).then(|| ClassId::new(class))
    }

    /// How to write a list of classes, which may hold that of ε, as one label.
    pub(crate) fn speller(&self) -> impl Fn(&[ClassId]) -> String {
        let (spell, terms) = (self.alphabet.speller(), self.terms_by_class());
        move |classes| {
            let real = classes.iter().filter(|&&class| Some(class) != self.epsilon());
            let mut parts = Vec::new();
            parts.extend((real.clone().count() < classes.len()).then(|| "ε".to_owned()));
            if self.vocabulary.has_words {
                parts.extend(real.flat_map(|class| &terms[class.index()]).map(|t| t.name.clone()));
            } else if parts.len() < classes.len() {
                parts.push(spell(&real.copied().collect::<Vec<_>>()));
            }
            parts.join(",")
        }
    }

    /// The terms of the vocabulary that start in each class.
    pub(crate) fn terms_by_class(&self) -> Vec<Vec<&Term>> {
        let mut terms = vec![Vec::new(); self.alphabet.class_count()];
        for term in &self.vocabulary.terms {
            let class = term.set.first_from(0).map(|first| self.alphabet.class_of(first));
            class.into_iter().for_each(|class| terms[class.index()].push(term));
        }
        terms
    }

    /// Refuses an automaton over words, for a use that needs text.
    pub(crate) fn require_text(&self) -> Result<(), Error> {
        if !self.vocabulary.has_words {
            return Ok(());
        }
        let longest = self.vocabulary.terms.iter().map(|term| &term.name).max_by_key(|n| n.len());
        let word = longest.map_or("", String::as_str);
        let message = format!("the automaton reads words such as `{word}`, and not text");
        let help = "make each symbol one character, or a class such as `[a-z]`";
        Err(Error::Usage(Diagnostic::new(message).with_help(help)))
    }

    pub(crate) fn to_nfa(&self) -> Nfa {
        let (graph, node) = (&self.graph, |state: StateId| NodeId::new(state.index()));
        let arrows = graph.states().map(|state| {
            let moves = graph.edges_of(state).iter().map(move |edge| match self.epsilon() {
                Some(epsilon) if edge.class == epsilon => Arrow::Free(node(edge.target)),
                _ => Arrow::Read(SetId::new(edge.class.index()), node(edge.target)),
            });
            moves.chain(graph.tags_of(state).iter().map(|&tag| Arrow::Accept(tag)))
        });
        let entry = graph.starts.iter().flatten().copied().map(node);
        Nfa::plain(self.alphabet.class_count(), arrows.collect(), [entry].into_iter().collect())
    }

    /// An expression for the same language.
    pub(crate) fn to_expr(&self) -> Expr {
        let entries = self.graph.starts.iter().flatten().map(|&start| (Move::Free, start));
        let exit = |state| self.graph.accepts(state).then_some(Move::Free);
        self.graph.to_expr(&self.alphabet, entries, exit)
    }

    pub(crate) fn of_dfa(dfa: &Dfa) -> Self {
        let names = Names::places(dfa.state_count());
        let named = Self::new(dfa.alphabet().clone(), dfa.graph().clone(), names);
        Self { set_size: dfa.set_size(), is_minimal: true, limits: dfa.limits(), ..named }
    }
}

impl Automaton {
    /// The number of states, whether or not they are of any use.
    pub fn state_count(&self) -> usize {
        self.0.graph.state_count()
    }

    /// The names of the states: in the order of a table's rows, or by rising number.
    pub fn state_names(&self) -> impl Iterator<Item = String> + '_ {
        self.0.graph.states().map(|state| self.0.names.of(state))
    }

    /// Whether it has one start, no ε-move, and at most one edge for each state and symbol.
    pub fn is_deterministic(&self) -> bool {
        self.0.is_deterministic
    }

    /// Whether it is known to be minimal: it comes from a [`Dfa`], or from a minimization that ran
    /// to its end.
    pub fn is_minimal(&self) -> bool {
        self.0.is_minimal
    }

    /// Whether the symbols are bytes rather than characters.
    pub fn is_bytes(&self) -> bool {
        self.0.alphabet.unit() == Unit::Byte
    }

    /// Whether all of `text`, a string or bytes, is in the language.
    pub fn accepts<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> bool {
        let (named, mut seen) = (&*self.0, Marks::new(self.state_count()));
        let mut states: Vec<StateId> = named.graph.starts.iter().flatten().copied().collect();
        named.close(&mut states, &mut seen);
        for class in named.alphabet.classify(text.as_ref()) {
            let edges = states.iter().flat_map(|&state| named.graph.edges_of(state));
            states = edges.filter(|edge| Some(edge.class) == class).map(|e| e.target).collect();
            named.close(&mut states, &mut seen);
        }
        states.iter().any(|&state| named.graph.accepts(state))
    }
}

impl From<NamedGraph> for Automaton {
    fn from(named: NamedGraph) -> Self {
        Self(Arc::new(named))
    }
}

impl From<&Dfa> for Automaton {
    fn from(dfa: &Dfa) -> Self {
        NamedGraph::of_dfa(dfa).into()
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Automaton")
            .field("states", &self.state_count())
            .field("is_deterministic", &self.is_deterministic())
            .field("is_minimal", &self.is_minimal())
            .finish_non_exhaustive()
    }
}
