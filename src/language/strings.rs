//! The strings of a language, from the shortest on.

use std::convert::Infallible;
use std::fmt;

use super::Text;
use super::readable::{Readable, Trail};
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, Edge, Graph, StateId};
use crate::store::Jagged;
use crate::syntax::{Symbol, SymbolSet};

impl Dfa {
    /// Whether there is no string at all.
    pub fn is_empty(&self) -> bool {
        self.start_id().is_none()
    }

    /// Whether there are finitely many strings.
    pub fn is_finite(&self) -> bool {
        self.graph().topological_order(|_| true).is_some()
    }

    /// A shortest string, made of letters, digits and printable ASCII where it can be.
    pub fn shortest(&self) -> Option<Text> {
        shortest(self.alphabet(), self.graph(), self.start_id()?, |state| {
            self.graph().accepts(state)
        })
    }

    /// Every string: by length in symbols, and within a length by code point.
    ///
    /// ```
    /// let first: Vec<_> = nerode::Dfa::new("[ab]*b")?.strings().take(4).collect();
    /// assert_eq!(first, ["b", "ab", "bb", "aab"]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn strings(&self) -> Strings {
        let accepting = self.graph().states().filter(|&state| self.graph().accepts(state));
        Strings {
            sets: self.alphabet().sets(),
            incoming: self.graph().incoming(),
            finishers: [accepting].into_iter().collect(),
            path: None,
            dfa: self.clone(),
        }
    }
}

/// A shortest, legible string that leads from `start` to a state that `is_goal`.
pub(crate) fn shortest(
    alphabet: &Alphabet,
    graph: &Graph,
    start: StateId,
    is_goal: impl Fn(StateId) -> bool,
) -> Option<Text> {
    let readable = Readable::new(alphabet);
    let Ok(path) = readable.best_path(|worst, longest| {
        let (mut trail, mut seen) = (Trail::new(), vec![false; graph.state_count()]);
        seen[start.index()] = true;
        let mut at = trail.push(start, None);
        while at < trail.len() && !is_goal(trail.node(at)) {
            let mut edges = graph.edges_of(trail.node(at)).to_vec();
            edges.sort_unstable_by_key(|edge| readable.rank(edge.class));
            for edge in edges.iter().take_while(|edge| readable.rank(edge.class).0 <= worst) {
                if !std::mem::replace(&mut seen[edge.target.index()], true) {
                    trail.push(edge.target, Some((at, edge.class)));
                }
            }
            at += 1;
        }
        let path = (at < trail.len()).then(|| trail.path(at));
        Ok::<_, Infallible>(path.filter(|path| path.len() <= longest))
    });
    Some(readable.spell(&path?))
}

/// The strings of a language. See [`Dfa::strings`].
pub struct Strings {
    dfa: Dfa,
    sets: Vec<SymbolSet>,
    incoming: Jagged<Edge>,
    /// Row `k` holds the states, in order, that accept some string of just `k` symbols.
    /// The last row is that of the current length.
    finishers: Jagged<StateId>,
    /// Each symbol of the last string with the state before it; `None` at a new length.
    path: Option<Vec<(StateId, Symbol)>>,
}

impl Strings {
    /// The first symbol from `least` on that leads `state` to accept after `rest` more.
    fn step(&self, state: StateId, least: Symbol, rest: usize) -> Option<(Symbol, StateId)> {
        let edges = self.dfa.graph().edges_of(state).iter();
        let useful = edges.filter(|edge| self.finishers[rest].binary_search(&edge.target).is_ok());
        useful.filter_map(|e| Some((self.sets[e.class.index()].first_from(least)?, e.target))).min()
    }

    /// The next path of the current length, as an odometer turns.
    fn advance(&mut self) -> Option<Vec<(StateId, Symbol)>> {
        let length = self.finishers.len() - 1;
        let mut state = self.dfa.start_id()?;
        let mut path = Vec::new();
        if let Some(last) = self.path.take() {
            path = last;
            state = loop {
                let (state, symbol) = path.pop()?;
                if let Some((next, target)) = self.step(state, symbol + 1, length - path.len() - 1)
                {
                    path.push((state, next));
                    break target;
                }
            };
        }
        self.finishers[length - path.len()].binary_search(&state).ok()?;
        while path.len() < length {
            let (symbol, target) = self.step(state, 0, length - path.len() - 1)?;
            path.push((std::mem::replace(&mut state, target), symbol));
        }
        Some(path)
    }
}

impl Iterator for Strings {
    type Item = Text;

    fn next(&mut self) -> Option<Text> {
        loop {
            self.path = self.advance();
            if let Some(path) = &self.path {
                return Some(Text::new(self.dfa.alphabet().unit(), path.iter().map(|step| step.1)));
            }
            let last = self.finishers[self.finishers.len() - 1].iter();
            let edges = last.flat_map(|state| &self.incoming[state.index()]);
            let mut earlier: Vec<StateId> = edges.map(|edge| edge.target).collect();
            earlier.sort_unstable();
            earlier.dedup();
            let is_over = earlier.is_empty();
            self.finishers.push_row(earlier);
            if is_over {
                return None;
            }
        }
    }
}

impl fmt::Debug for Strings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Strings").field("dfa", &self.dfa).finish_non_exhaustive()
    }
}
