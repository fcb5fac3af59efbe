//! Whether one scanner can stand in for another on whole texts.

use std::collections::BTreeSet;

use super::{Scanner, StateId};
use crate::alphabet::ClassId;
use crate::store::Jagged;
use crate::syntax::Context;

impl Scanner {
    /// Whether this accepts at the end of just the texts that `longest` does, with the same
    /// outcomes. That is so unless a priority stops a match short, as in `a|ab`.
    ///
    /// `longest` comes from [`Scanner::longest`], so it is minimal. If the two agree, each state
    /// here stands for just one of its states, and is visited once.
    pub(crate) fn agrees_on_whole_texts(&self, longest: &Self) -> bool {
        let (ours, theirs) = (&self.graph, &longest.graph);
        let pairs = class_pairs(self, longest);
        let by_ours =
            Jagged::group(ours.class_count, pairs.iter().map(|&pair| (pair.0.index(), pair)));
        let by_theirs =
            Jagged::group(theirs.class_count, pairs.iter().map(|&pair| (pair.1.index(), pair)));

        let mut partners: Vec<Option<Option<StateId>>> = vec![None; ours.state_count()];
        let mut unread = vec![(ours.starts[Context::Edge as usize], theirs.starts[0])];
        while let Some((state, partner)) = unread.pop() {
            let Some(state) = state else {
                if partner.is_some() {
                    return false;
                }
                continue;
            };
            match partners[state.index()].replace(partner) {
                Some(known) if known == partner => continue,
                Some(_) => return false,
                None => {}
            }
            let outcome = partner.and_then(|partner| theirs.outcome(partner, Context::Edge));
            if ours.outcome(state, Context::Edge) != outcome {
                return false;
            }
            let our_pairs =
                ours.edges_of(state).iter().flat_map(|edge| &by_ours[edge.class.index()]);
            let their_edges = partner.iter().flat_map(|&partner| theirs.edges_of(partner));
            let their_pairs = their_edges.flat_map(|edge| &by_theirs[edge.class.index()]);
            unread.extend(our_pairs.chain(their_pairs).map(|&(our_class, their_class)| {
                (
                    ours.next(state, our_class),
                    partner.and_then(|partner| theirs.next(partner, their_class)),
                )
            }));
        }
        true
    }
}

/// Each pair of classes, one of each scanner, that share a symbol.
fn class_pairs(a: &Scanner, b: &Scanner) -> BTreeSet<(ClassId, ClassId)> {
    let (a, b) = (&a.alphabet, &b.alphabet);
    if a == b {
        return (0..a.class_count()).map(ClassId::new).map(|class| (class, class)).collect();
    }
    let of_a = a.runs().iter().map(|&(first, class)| (class, b.class_of(first)));
    let of_b = b.runs().iter().map(|&(first, class)| (a.class_of(first), class));
    of_a.chain(of_b).collect()
}
