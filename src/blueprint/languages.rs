//! The blueprints for questions that need no span: whether a text matches whole, or anywhere.
//!
//! A search settles each look-around where it meets it, and so may read the same text again and again.
//! These questions have the look-around compiled into the NFA, and read each symbol once.

use super::Blueprint;
use crate::limits::Limits;
use crate::nfa::{Branch, with_conditions};
use crate::syntax::Expr;

/// What compiling the look-around may take. Past that it stays, and is settled as a search does.
const BUDGET: Limits = Limits { memory: 64 << 20, ..Limits::DEFAULT };

impl Blueprint {
    /// The blueprint that tells whole matches, unless this one does.
    pub(crate) fn for_whole_texts(&self) -> Option<Self> {
        (!self.tells_whole_texts).then(|| self.for_language(Expr::clone))
    }

    /// One whose whole matches are the texts with a match anywhere, if a search could take more than
    /// linear time to tell that. No text that is invalid UTF-8 is among them.
    pub(crate) fn for_any_match(&self) -> Option<Self> {
        let is_slow = !self.nfa.conditions.is_empty() && self.nfa.has_endless_condition();
        let blueprint =
            is_slow.then(|| self.for_language(|expr| expr.anywhere(self.compiler.unit)));
        blueprint.filter(|it| it.nfa.conditions.is_empty())
    }

    fn for_language(&self, language: impl Fn(&Expr) -> Expr) -> Self {
        let branches = self.compiler.parse(&self.patterns).expect("they have been parsed before");
        let branches: Vec<Branch> =
            branches.into_iter().map(|it| Branch { expr: language(&it.expr), ..it }).collect();
        let (alphabet, nfa) = with_conditions(&[&branches], self.alphabet.unit(), Limits::CEILING)
            .expect("it is hardly larger than the NFA that was built");
        // Only an NFA that runs on the text can settle an opaque assertion, in a body too.
        let can_compile = !nfa.looks.iter().any(|look| look.is_opaque());
        let compiled = can_compile.then(|| nfa.clone().without_conditions(BUDGET).ok()).flatten();
        let (compiler, patterns) = (self.compiler, self.patterns.clone());
        Self { compiler, patterns, alphabet, nfa: compiled.unwrap_or(nfa), tells_whole_texts: true }
    }
}
