//! Building the tables in which a running automaton finds the class of a character.

use super::Alphabet;
use crate::runtime::classes::{Classes, Context, DIRECT, LEAF};
use crate::store::Interner;
use crate::syntax::{Symbol, Unit};

/// The run-time form of an [`Alphabet`]. [`Classes`] describes the layout.
pub(crate) type Lookup = Classes<Box<[u32]>, Box<[u32]>>;

impl Alphabet {
    /// `contexts` holds the context of each class.
    pub(crate) fn lookup(&self, contexts: &[Context]) -> Lookup {
        let single = if self.unit == Unit::Byte { 0x100 } else { 0x80 };
        let is_uniform = self.runs.last().is_some_and(|run| run.0 as usize <= single);
        let direct = if is_uniform { single } else { DIRECT };
        let mut leaves: Vec<u32> = self.classes_from(0).take(direct).collect();
        let index = if is_uniform { Vec::new() } else { self.trie(&mut leaves) };
        let contexts = contexts.iter().chain([&Context::Invalid]);
        Classes {
            single,
            uniform: is_uniform.then(|| self.class_of(single as Symbol).index()),
            invalid: self.class_count,
            leaves: leaves.into(),
            index: index.into(),
            contexts: contexts.map(|&context| context as u32).collect(),
        }
    }

    /// Appends each distinct leaf to `leaves`, and returns the two levels above them.
    fn trie(&self, leaves: &mut Vec<u32>) -> Vec<u32> {
        const BRANCH: usize = LEAF * LEAF;
        let branch_count = (self.unit.last_symbol() as usize + 1) / BRANCH;
        let first_leaf = leaves.len() / LEAF;
        let first_branch = branch_count.div_ceil(LEAF);

        let (mut shared_leaves, mut branches) = (Interner::default(), Interner::default());
        let mut leaf_at = |first: usize| {
            let leaf: Vec<u32> = self.classes_from(first).take(LEAF).collect();
            (first_leaf + shared_leaves.intern(&leaf)) as u32
        };
        let mut index = Vec::new();
        for first in (0..branch_count).map(|branch| branch * BRANCH) {
            let is_uniform = self.is_uniform(first as Symbol, (first + BRANCH - 1) as Symbol);
            let branch: Vec<u32> = if is_uniform {
                vec![leaf_at(first); LEAF]
            } else {
                (0..LEAF).map(|leaf| leaf_at(first + leaf * LEAF)).collect()
            };
            index.push((first_branch + branches.intern(&branch)) as u32);
        }
        index.resize(first_branch * LEAF, 0);
        index.extend(branches.into_lists().items());
        leaves.extend(shared_leaves.into_lists().items());
        index
    }

    /// The class of each symbol from `first` on.
    fn classes_from(&self, first: usize) -> impl Iterator<Item = u32> + '_ {
        let mut run = self.runs.partition_point(|run| run.0 as usize <= first) - 1;
        (first..).map(move |symbol| {
            if self.runs.get(run + 1).is_some_and(|next| next.0 as usize == symbol) {
                run += 1;
            }
            self.runs[run].1.index() as u32
        })
    }
}
