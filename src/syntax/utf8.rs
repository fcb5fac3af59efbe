//! A set of characters as an automaton over the bytes of their UTF-8 forms.
//!
//! The byte sequences come sorted, so they form a trie in which only the rightmost branch is
//! unfinished. Each node is merged with an equal one as it is finished, which gives the minimal
//! automaton without ever holding the trie.

use std::sync::Arc;

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::{Fragment, Move, SymbolSet};
use crate::store::Interner;

type Node = Vec<(Move, Option<u32>)>;

#[derive(Default)]
struct Trie {
    ranges: Interner<u8>,
    finished: Interner<(Move, Option<u32>)>,
    /// The rightmost branch. The last move of each node leads to the next node.
    branch: Vec<Node>,
}

pub(super) fn fragment(class: &ClassUnicode) -> Fragment {
    let mut trie = Trie { branch: vec![Node::new()], ..Trie::default() };
    for range in class.ranges() {
        for sequence in Utf8Sequences::new(range.start(), range.end()) {
            trie.add(sequence.as_slice());
        }
    }
    trie.finish_below(1);
    let entry = trie.finished.intern(&trie.branch[0]) as u32;
    let set = |range: &[u8]| Arc::new(SymbolSet::new([(range[0].into(), range[1].into())]));
    let sets = trie.ranges.into_lists().rows().map(set).collect();
    Fragment { sets, moves: trie.finished.into_lists(), entry }
}

impl Trie {
    fn add(&mut self, sequence: &[Utf8Range]) {
        let moves: Vec<Move> = sequence
            .iter()
            .map(|range| Move::Read(self.ranges.intern(&[range.start, range.end]) as u32))
            .collect();
        let shared = (self.branch.iter().zip(&moves))
            .take_while(|&(node, step)| node.last().is_some_and(|last| last.0 == *step))
            .count();
        self.finish_below(shared + 1);
        self.branch[shared].push((moves[shared], None));
        self.branch.extend(moves[shared + 1..].iter().map(|&step| vec![(step, None)]));
    }

    /// Finishes all but the first `depth` nodes of the branch.
    fn finish_below(&mut self, depth: usize) {
        for at in (depth..self.branch.len()).rev() {
            let state = self.finished.intern(&self.branch[at]) as u32;
            if let Some(last) = self.branch[at - 1].last_mut() {
                last.1 = Some(state);
            }
        }
        self.branch.truncate(depth);
    }
}
