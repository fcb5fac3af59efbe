//! Turning a DFA back into an expression, so that it can be a part of a larger one.

use std::sync::Arc;

#[cfg(feature = "lexer")]
use super::Scanner;
use super::{Dfa, Graph, StateId};
use crate::alphabet::Alphabet;
#[cfg(feature = "lexer")]
use crate::syntax::Look;
use crate::syntax::{Expr, ExprKind, Fragment, Move};

impl Dfa {
    /// An expression for the same language.
    pub(crate) fn to_expr(&self) -> Expr {
        let entries = self.start_id().map(|start| (Move::Free, start));
        let exit = |state| self.graph().accepts(state).then_some(Move::Free);
        self.graph().to_expr(self.alphabet(), entries.into_iter(), exit)
    }
}

#[cfg(feature = "lexer")]
impl Scanner {
    /// An expression that may end just where this accepts. Its contexts become assertions.
    pub(crate) fn to_expr(&self) -> Expr {
        let graph = &self.graph;
        let guard =
            |look: Look| if look == Look::new(|_, _| true) { Move::Free } else { Move::Look(look) };
        let mut starts: Vec<StateId> = graph.starts.iter().flatten().copied().collect();
        starts.sort_unstable();
        starts.dedup();
        let entries = starts.into_iter().map(|start| {
            (guard(Look::new(|behind, _| graph.starts[behind as usize] == Some(start))), start)
        });
        graph.to_expr(&self.alphabet, entries, |state| {
            let accepts = |_, ahead| graph.outcome(state, ahead).is_some();
            graph.accepts(state).then(|| guard(Look::new(accepts)))
        })
    }
}

impl Graph {
    /// An expression that is entered by `entries`, and left by each state's `exit`.
    /// A class past the last of `alphabet` is ε.
    pub(crate) fn to_expr(
        &self,
        alphabet: &Alphabet,
        entries: impl Iterator<Item = (Move, StateId)>,
        exit: impl Fn(StateId) -> Option<Move>,
    ) -> Expr {
        let number = |state: StateId| Some(state.index() as u32);
        let step = |class: usize| {
            if class < alphabet.class_count() { Move::Read(class as u32) } else { Move::Free }
        };
        let rows = self.states().map(|state| {
            let edges = self.edges_of(state).iter();
            let reads = edges.map(|edge| (step(edge.class.index()), number(edge.target)));
            reads.chain(exit(state).map(|step| (step, None)))
        });
        let sets = alphabet.sets().into_iter().map(Arc::new).collect();
        let mut fragment = Fragment { sets, moves: rows.collect(), entry: 0 };
        let entries = entries.map(|(step, state)| (step, number(state)));
        fragment.entry = fragment.moves.push_row(entries) as u32;
        Expr::new(ExprKind::Fragment(Arc::new(fragment)))
    }
}
