//! The operations under which regular languages are closed.

use crate::alphabet::{Alphabet, ClassId};
use crate::compiler::mixed_units;
use crate::dfa::{Dfa, Edge, Graph, Label, MEMORY_PER_EDGE, MEMORY_PER_STATE, Reading, StateId};
use crate::dfa::{determinize, merge_rows};
use crate::error::Error;
use crate::limits::{Limit, Limits};
use crate::minimize::minimal;
use crate::nfa::{Branch, Nfa, Tag, thompson};
use crate::store::{HashMap, Jagged};
use crate::syntax::Expr;

/// Each operation gives the canonical minimal DFA. It runs under the limits of the
/// [`Compiler`](crate::Compiler) that built `self`, and takes a set as the union of its patterns.
///
/// ```
/// use nerode::Dfa;
///
/// let name = Dfa::new("[a-z]+")?.difference(&Dfa::new("if|else")?)?;
/// assert!(name.accepts("iffy") && !name.accepts("if"));
/// assert_eq!(Dfa::new("ab")?.star()?.reverse()?, Dfa::new("(ba)*")?);
/// # Ok::<(), nerode::Error>(())
/// ```
impl Dfa {
    /// The strings of either.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, "the union", |a, b| a || b)
    }

    /// The strings of both.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, "the intersection", |a, b| a && b)
    }

    /// The strings of `self` that are not of `other`.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, "the difference", |a, b| a && !b)
    }

    /// All other strings.
    pub fn complement(&self) -> Result<Self, Error> {
        self.combine(self, "the complement", |a, _| !a)
    }

    /// A string of `self` followed by one of `other`.
    pub fn concat(&self, other: &Self) -> Result<Self, Error> {
        self.check_unit(other)?;
        self.of_expr("the concatenation", Expr::concat([self.to_expr(), other.to_expr()]))
    }

    /// Any number of strings of `self` in a row, or none.
    pub fn star(&self) -> Result<Self, Error> {
        self.of_expr("the star", Expr::star(self.to_expr()))
    }

    /// The strings of `self`, written backwards symbol by symbol.
    pub fn reverse(&self) -> Result<Self, Error> {
        self.of_nfa("the reversal", self.alphabet(), &self.unlabelled().to_nfa().reverse(1))
    }

    /// The graph with one tag for all patterns.
    fn unlabelled(&self) -> Graph {
        let mut graph = self.graph().clone();
        graph.retag(|_| vec![Tag::new(0)]);
        graph
    }

    fn combine(
        &self,
        other: &Self,
        subject: &'static str,
        accepts: fn(bool, bool) -> bool,
    ) -> Result<Self, Error> {
        self.check_unit(other)?;
        let alphabet = self.alphabet().meet(other.alphabet());
        let within = [self, other].map(|dfa| alphabet.classes_within(dfa.alphabet()));
        let cells = self.graph().split_size(&within[0]) + other.graph().split_size(&within[1]);
        let graph = self.limits().check(0, cells * MEMORY_PER_EDGE, 0).and_then(|()| {
            let (a, b) =
                (self.graph().split_classes(&within[0]), other.graph().split_classes(&within[1]));
            product(&a, &b, accepts, self.limits())
        });
        let graph = graph.map_err(|limit| self.refusal(subject, limit))?;
        Ok(Self::from_minimal(&alphabet, minimal(&graph), None).with_limits(self.limits()))
    }

    fn of_expr(&self, subject: &'static str, expr: Expr) -> Result<Self, Error> {
        let branch = Branch { expr, tag: Tag::new(0), site: None };
        let built = thompson(&[&[branch]], self.alphabet().unit(), self.limits());
        let (alphabet, nfa) = built.map_err(|overflow| self.refusal(subject, overflow.limit))?;
        self.of_nfa(subject, &alphabet, &nfa)
    }

    fn of_nfa(&self, subject: &'static str, alphabet: &Alphabet, nfa: &Nfa) -> Result<Self, Error> {
        let graph = determinize(nfa, Reading::Whole, self.limits())
            .map_err(|overflow| self.refusal(subject, overflow.limit))?;
        Ok(Self::from_minimal(alphabet, minimal(&graph), None).with_limits(self.limits()))
    }

    fn check_unit(&self, other: &Self) -> Result<(), Error> {
        if self.is_bytes() == other.is_bytes() { Ok(()) } else { Err(mixed_units()) }
    }

    /// The error for work on this DFA that passed a limit.
    pub(crate) fn refusal(&self, subject: &'static str, limit: Limit) -> Error {
        self.limits().refusal(subject, limit)
    }
}

/// Runs two graphs over one alphabet side by side.
fn product(
    a: &Graph,
    b: &Graph,
    accepts: fn(bool, bool) -> bool,
    limits: Limits,
) -> Result<Graph, Limit> {
    type Pair = (Option<StateId>, Option<StateId>);
    // A pair is worth keeping if it could accept, given which of its sides are dead.
    let is_hopeful = |(p, q): Pair| {
        let choices = [(false, false), (p.is_some(), false), (false, q.is_some())];
        choices.into_iter().chain([(p.is_some(), q.is_some())]).any(|(p, q)| accepts(p, q))
    };
    let mut pairs: Vec<Pair> = vec![(a.starts[0], b.starts[0])];
    let mut numbers: HashMap<Pair, StateId> = HashMap::from_iter([(pairs[0], StateId::new(0))]);
    let (mut edges, mut labels) = (Jagged::default(), Vec::new());
    while let Some(&(p, q)) = pairs.get(labels.len()) {
        let rows =
            [(a, p), (b, q)].map(|(graph, state)| state.map_or(&[][..], |s| graph.edges_of(s)));
        let mut steps: Vec<(ClassId, Pair)> = merge_rows(rows[0], rows[1]).collect();
        if accepts(false, false) {
            let mut all: Vec<_> =
                (0..a.class_count).map(|c| (ClassId::new(c), (None, None))).collect();
            steps.into_iter().for_each(|step| all[step.0.index()] = step);
            steps = all;
        }
        for (class, pair) in steps.into_iter().filter(|step| is_hopeful(step.1)) {
            let target = *numbers.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                StateId::new(pairs.len() - 1)
            });
            edges.push(Edge { class, target });
        }
        edges.end_row();
        let verdict = accepts(p.is_some_and(|p| a.accepts(p)), q.is_some_and(|q| b.accepts(q)));
        labels.push(Label::new(usize::from(verdict)));
        let memory = pairs.len() * 2 * MEMORY_PER_STATE + edges.items().len() * MEMORY_PER_EDGE;
        limits.check(pairs.len(), memory, 0)?;
    }
    let (starts, tags) =
        (vec![Some(StateId::new(0))], [None, Some(Tag::new(0))].into_iter().collect());
    Ok(Graph { class_count: a.class_count, starts, edges, labels, tags })
}
