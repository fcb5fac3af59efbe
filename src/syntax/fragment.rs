//! A ready-made automaton that stands inside an expression.

use std::sync::Arc;

use super::{Look, SymbolSet};
use crate::store::Jagged;

/// An automaton over sets of symbols, to be copied into an NFA.
#[derive(Debug, Default)]
pub(crate) struct Fragment {
    pub(crate) sets: Vec<Arc<SymbolSet>>,
    /// Each state's moves and their targets. `None` leaves the fragment.
    pub(crate) moves: Jagged<(Move, Option<u32>)>,
    pub(crate) entry: u32,
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Move {
    /// Reads a symbol of `sets[_]`.
    Read(u32),
    /// Reads nothing.
    Free,
    /// Reads nothing, where the assertion holds.
    #[cfg_attr(not(feature = "lexer"), expect(dead_code, reason = "only a grammar makes one"))]
    Look(Look),
}
