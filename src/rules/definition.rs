//! A lexer with its names resolved: kinds, modes and rules by number.

use std::ops::Range;

use nerode_runtime::lex::rules::{Change, Effect};

use crate::syntax::Expr;

pub(crate) type Span = Range<usize>;

#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

pub(crate) struct Definition {
    pub(crate) kind_count: usize,
    pub(crate) modes: Vec<Name>,
    /// The rules that have no error. The earlier wins a tie.
    pub(crate) rules: Vec<Rule>,
    /// Each distinct look-ahead, with the first rule that has it.
    pub(crate) look_aheads: Vec<(Expr, Span, usize)>,
}

#[derive(Clone)]
pub(crate) struct Rule {
    /// A statement with a lazy tail becomes several rules in a row, whose names have one span.
    pub(crate) name: Name,
    pub(crate) modes: Vec<usize>,
    pub(crate) expr: Expr,
    pub(crate) span: Span,
    pub(crate) effect: Effect,
    pub(crate) change: Change,
    /// The number of its look-ahead, and whether that has to match.
    pub(crate) condition: Option<(usize, bool)>,
}

impl Definition {
    /// The rule that an outcome of the subsets belongs to: itself, or the first with that look-ahead.
    pub(crate) fn rule_of(&self, outcome: usize) -> usize {
        outcome.checked_sub(self.rules.len()).map_or(outcome, |it| self.look_aheads[it].2)
    }
}
