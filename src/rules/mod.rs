//! From the rules of a lexer to its DFA, whether a grammar file or `derive(Logos)` gave them.
//!
//! A `Definition` becomes `Subsets`, on which each way in runs its own checks, and then an `Automaton`.

mod automaton;
mod definition;
mod rank_checks;
mod ranked;
mod subpatterns;
mod subsets;

pub(crate) use automaton::Automaton;
pub(crate) use definition::{Definition, Name, Rule, Span};
pub use ranked::{Attribute, Complaint, RankedRule, RankedRules, Spelling};
#[cfg(feature = "lexer")]
pub(crate) use subsets::Place;
pub(crate) use subsets::Subsets;
