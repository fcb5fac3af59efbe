//! Pruning the search for a common string.
//!
//! Two sets share a string only if some element of one shares it with some element of the other.
//! So a pair of sets is new only if it couples two elements for the first time, and the search
//! keeps no more pairs than the product of the NFAs has states.

use std::collections::HashSet;

use super::product::Element;

/// Larger pairs, as of two word lists, are cheaper to search than to record.
const MOST_COUPLES: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Couples {
    seen: HashSet<(Element, Element), ahash::RandomState>,
    pub(super) steps: u64,
}

impl Couples {
    pub(super) fn add(&mut self, a: &[Element], b: &[Element]) {
        if a.len() * b.len() <= MOST_COUPLES {
            self.steps += (a.len() * b.len()) as u64;
            self.seen.extend(couples(a, b));
        }
    }

    /// Whether every couple of the two sets has been added.
    pub(super) fn covers(&mut self, a: &[Element], b: &[Element]) -> bool {
        couples(a, b).inspect(|_| self.steps += 1).all(|couple| self.seen.contains(&couple))
    }

    pub(super) fn memory(&self) -> usize {
        self.seen.capacity() * 2 * size_of::<(Element, Element)>()
    }
}

fn couples(a: &[Element], b: &[Element]) -> impl Iterator<Item = (Element, Element)> {
    a.iter().flat_map(move |&p| b.iter().map(move |&q| (p, q)))
}
