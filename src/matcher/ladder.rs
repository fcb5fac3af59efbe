//! Building a DFA once the text has repaid it.
//!
//! *Work* is counted in the bytes that a lazy DFA reads. When enough has been done, the full DFA gets
//! a budget in proportion. If that is too small, the next try comes after eight times the work, up to
//! a ceiling. So the tries never take much longer than the searches before them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::limits::Limits;
use crate::nfa::Nfa;

/// Reading this much takes about as long as the DFA of a small pattern, with its loops.
const LEAST_WORK: usize = 32 << 10;
const WORK_PER_NODE: usize = 16;
const MEMORY_PER_WORK: usize = 4;
/// A DFA that does not outgrow its NFA, as for a list of words, fits in this much.
const MEMORY_PER_NODE: usize = 256;
const LEAST_MEMORY: usize = 1 << 20;
const MOST_MEMORY: usize = 32 << 20;

const NEVER: usize = usize::MAX;
/// As good as never, but that try may still be under way on some thread.
const LAST_TRY_TAKEN: usize = NEVER - 1;

pub(super) struct Ladder<T> {
    built: OnceLock<T>,
    /// The work, on any one thread, at which the next try is made.
    due: AtomicUsize,
    nodes: usize,
}

impl<T> Ladder<T> {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let nodes = nfa.node_count();
        Self { built: OnceLock::new(), due: (LEAST_WORK + WORK_PER_NODE * nodes).into(), nodes }
    }

    /// A ladder on which no try is left.
    pub(super) fn settled(built: Option<T>) -> Self {
        Self {
            built: built.map_or_else(OnceLock::new, OnceLock::from),
            due: NEVER.into(),
            nodes: 0,
        }
    }

    #[inline]
    pub(super) fn get(&self) -> Option<&T> {
        self.built.get()
    }

    #[inline]
    pub(super) fn due(&self) -> usize {
        self.due.load(Relaxed)
    }

    /// Makes a try if `work` has earned one. Other threads go on with their searches meanwhile.
    pub(super) fn climb(&self, work: usize, build: impl FnOnce(Limits) -> Option<T>) {
        let limits = budget(work, self.nodes);
        let next =
            if limits == ceiling(self.nodes) { LAST_TRY_TAKEN } else { work.saturating_mul(8) };
        let claim = |due| (due <= work).then_some(next);
        if self.due.fetch_update(Relaxed, Relaxed, claim).is_ok() {
            build(limits).into_iter().for_each(|built| _ = self.built.set(built));
        }
    }

    /// What any amount of work would lead to.
    pub(super) fn top(&self, build: impl FnOnce(Limits) -> Option<T>) -> Option<&T> {
        if self.get().is_none() && self.due() != NEVER {
            build(ceiling(self.nodes)).into_iter().for_each(|built| _ = self.built.set(built));
            self.due.store(NEVER, Relaxed);
        }
        self.get()
    }
}

/// The budget of the last try, for an NFA of so many nodes.
pub(super) fn ceiling(nodes: usize) -> Limits {
    budget(NEVER, nodes)
}

fn budget(work: usize, nodes: usize) -> Limits {
    let memory = work.saturating_mul(MEMORY_PER_WORK).clamp(LEAST_MEMORY, MOST_MEMORY);
    Limits { memory: memory + MEMORY_PER_NODE * nodes, ..Limits::CEILING }
}
