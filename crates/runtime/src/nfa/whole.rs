//! Asking an NFA for all the patterns that match, with no regard to their priorities.
//!
//! Cost: that of the simulation.

use crate::ids::Outcome;
use crate::nfa::program::Nfa;
use crate::nfa::simulation::Simulation;
use crate::scan::Scan;
use crate::storage::{Storage, Words};

/// Where a pattern has to match.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Extent {
    WholeText,
    Anywhere,
}

/// Reports each pattern that matches from `start` on, at least once. It asks `W` for `words`.
#[inline(never)]
pub fn each<S: Storage, W: Words>(
    nfa: &Nfa<S>,
    (text, start): (&[u8], usize),
    (extent, words): (Extent, usize),
    report: &mut dyn FnMut(Outcome),
) {
    let (mut words, mut at) = (W::zeroed(words), start);
    let mut simulation = Simulation::new(nfa, 0..0, words.as_mut());
    while at <= text.len() {
        if at == start || extent == Extent::Anywhere {
            simulation.spawn(nfa.start, 0);
        } else if simulation.is_over() {
            break;
        }
        let symbol = nfa.symbol(text, at);
        simulation.step(text, at, symbol, &mut |outcome, _| {
            if at == text.len() || extent == Extent::Anywhere {
                report(outcome);
            }
            false
        });
        at += symbol.width;
    }
}

/// A scan that accepts at the end of `text` if a pattern matches all of it.
pub fn scan<S: Storage, W: Words>(nfa: &Nfa<S>, text: &[u8], words: usize) -> Scan {
    let mut scan = Scan::new(text.len());
    each::<S, W>(nfa, (text, 0), (Extent::WholeText, words), &mut |it| scan.outcome = Some(it));
    scan
}

/// Some of `N` patterns, in order.
pub struct List<const N: usize> {
    patterns: [usize; N],
    len: usize,
}

/// The patterns that match all of `text`.
pub fn list<S: Storage, W: Words, const N: usize>(
    nfa: &Nfa<S>,
    text: &[u8],
    words: usize,
) -> List<N> {
    let (mut matches, mut list) = ([false; N], List { patterns: [0; N], len: 0 });
    each::<S, W>(nfa, (text, 0), (Extent::WholeText, words), &mut |it| matches[it.index()] = true);
    for pattern in (0..N).filter(|&pattern| matches[pattern]) {
        (list.patterns[list.len], list.len) = (pattern, list.len + 1);
    }
    list
}

impl<const N: usize> core::ops::Deref for List<N> {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.patterns[..self.len]
    }
}

impl<const N: usize> core::fmt::Debug for List<N> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
