//! What the alphabet of an NFA is made from.

use std::sync::Arc;

use bit_set::BitSet;

use crate::store::HashMap;
use crate::syntax::{Expr, ExprKind, Half, Look, Move, SymbolSet};

/// The distinct symbols, sets and assertions in some expressions.
#[derive(Default)]
pub(super) struct Atoms<'e> {
    pub(super) symbols: BitSet,
    /// Each with the half of its characters that it stands for, if not for all.
    pub(super) sets: Vec<(&'e SymbolSet, Option<Half>)>,
    /// The position in `sets`, by address. Parsers share equal sets, so this spares hashing them.
    pub(super) positions: HashMap<(*const SymbolSet, Option<Half>), usize>,
    pub(super) looks: Vec<Look>,
}

impl<'e> Atoms<'e> {
    pub(super) fn add(&mut self, expr: &'e Expr) {
        match expr.kind() {
            ExprKind::Literal(symbols) => self.symbols.extend(symbols.iter().map(|&s| s as usize)),
            ExprKind::Set(set) => self.add_set(set, None),
            ExprKind::Half(half, set) => self.add_set(set, Some(*half)),
            ExprKind::Look(look) => self.add_look(*look),
            ExprKind::Fragment(fragment) => {
                fragment.sets.iter().for_each(|set| self.add_set(set, None));
                for (step, _) in fragment.moves.items() {
                    if let Move::Look(look) = step {
                        self.add_look(*look);
                    }
                }
            }
            ExprKind::Concat(_)
            | ExprKind::Alternate(_)
            | ExprKind::Repeat(_)
            | ExprKind::Group(_)
            | ExprKind::Forget(_)
            | ExprKind::Around(_)
            | ExprKind::Atomic(_)
            | ExprKind::Units(_) => {}
        }
    }

    fn add_set(&mut self, set: &'e Arc<SymbolSet>, half: Option<Half>) {
        self.positions.entry((Arc::as_ptr(set), half)).or_insert_with(|| {
            self.sets.push((set, half));
            self.sets.len() - 1
        });
    }

    fn add_look(&mut self, look: Look) {
        if let Err(at) = self.looks.binary_search(&look) {
            self.looks.insert(at, look);
        }
    }
}
