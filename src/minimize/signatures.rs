//! A head start for Hopcroft's algorithm on a large DFA: a few of Moore's rounds, on hashes.
//!
//! A state's signature is a hash of its last one and those of its successors. Equivalent states
//! always get the same signature, so grouping by it never splits too much. It may split too little,
//! by a collision or for want of rounds; one pass checks that, and Hopcroft's algorithm does the
//! rest. A random DFA is settled in O(log log n) rounds, and there are never more than that, so the
//! bound stays O(m log n). A round has no branches and no table, and reads memory in parallel.

use super::partition::BlockId;
use crate::dfa::{Edge, Graph, StateId};
use crate::store::prefetch;

/// A partition that is no finer than equivalence, and respects labels.
pub(super) struct Guess {
    pub(super) blocks: Vec<BlockId>,
    /// The first state of each block.
    pub(super) firsts: Vec<StateId>,
}

/// Every state of `graph` must be live.
pub(super) fn guess(graph: &Graph) -> Guess {
    let rounds = graph.state_count().max(4).ilog2().ilog2() + 4;
    let mut signatures: Vec<u64> =
        graph.labels.iter().map(|label| mix(1, label.index() as u64)).collect();
    let mut next = vec![0; signatures.len()];
    for _ in 0..rounds {
        let sign = |first: usize, part: &mut [u64]| {
            for (state, next) in (first..).zip(part) {
                let of =
                    |e: &Edge| signatures[e.target.index()].wrapping_add(e.class.index() as u64);
                *next = graph.edges[state].iter().map(of).fold(signatures[state], mix);
            }
        };
        in_halves(&mut next, sign);
        std::mem::swap(&mut signatures, &mut next);
    }
    drop(next);
    group(graph, &signatures)
}

/// Calls `work` on each half of `items` with its offset: at once, if a second thread can start.
fn in_halves(items: &mut [u64], work: impl Fn(usize, &mut [u64]) + Sync) {
    let middle = items.len() / 2;
    let (front, back) = items.split_at_mut(middle);
    let has_started = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, || work(middle, back));
        work(0, front);
        thread.is_ok()
    });
    if !has_started {
        work(middle, back);
    }
}

#[inline]
fn mix(hash: u64, part: u64) -> u64 {
    let product = u128::from(hash.rotate_left(23) ^ part) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

fn group(graph: &Graph, signatures: &[u64]) -> Guess {
    const VACANT: StateId = StateId::new(u32::MAX as usize);
    let mut slots = vec![VACANT; (2 * signatures.len()).next_power_of_two()];
    let mask = slots.len() - 1;
    let mut guess = Guess { blocks: Vec::with_capacity(signatures.len()), firsts: Vec::new() };
    let key = |state: StateId| (signatures[state.index()], graph.labels[state.index()]);
    for state in graph.states() {
        prefetch(signatures.len(), signatures, state.index(), |&signature| {
            signatures.get(slots[signature as usize & mask].index()).map_or(0, |&s| s as usize)
        });
        let mut at = key(state).0 as usize & mask;
        while slots[at] != VACANT && key(slots[at]) != key(state) {
            at = (at + 1) & mask;
        }
        if slots[at] == VACANT {
            slots[at] = state;
            guess.blocks.push(BlockId::new(guess.firsts.len()));
            guess.firsts.push(state);
        } else {
            guess.blocks.push(guess.blocks[slots[at].index()]);
        }
    }
    guess
}

impl Guess {
    /// Whether the states of each block have their edges into the same blocks.
    pub(super) fn is_stable(&self, graph: &Graph) -> bool {
        let row = |state| {
            graph.edges_of(state).iter().map(|edge| (edge.class, self.blocks[edge.target.index()]))
        };
        graph.states().all(|state| {
            let first = self.firsts[self.blocks[state.index()].index()];
            first == state || row(first).eq(row(state))
        })
    }
}
