//! The simulation: run all paths of an NFA at once, in memory that the caller lends.
//!
//! A *thread* is a node with some saved slots. The threads are kept in order of priority, and of
//! two that reach one node only the first goes on. In a search, a thread that accepts ends all
//! after it.
//!
//! Invariant: no two threads came by the same arrow, so they fit in `most_threads` rows.
//! Cost: at most one step for each instruction and symbol, and one copy of a row for each thread.
//! Source: Pike's virtual machine, in Cox, "Regular expression matching: the virtual machine
//! approach", 2009.

use core::ops::Range;

use crate::classes::Symbol;
use crate::ids::Outcome;
use crate::nfa::backtrack::{Frame, RESTORE};
use crate::nfa::program::{Kind, Nfa, Node};
use crate::storage::Storage;

pub struct Simulation<'a, S: Storage> {
    nfa: &'a Nfa<S>,
    /// The slots that the threads carry.
    window: Range<usize>,
    /// A row for each thread: its node, and its slots.
    threads: &'a mut [u64],
    len: usize,
    next: &'a mut [u64],
    /// A bit for each instruction that was reached at this offset.
    seen: &'a mut [u64],
    stack: &'a mut [Frame],
}

/// Hears of a thread that accepts, with its slots, and tells whether that ends all after it.
pub type Listener<'l> = &'l mut dyn FnMut(Outcome, &[u64]) -> bool;

/// The words that a simulation needs, if its threads carry so many slots.
pub fn words_for<S: Storage>(nfa: &Nfa<S>, slots: usize) -> usize {
    2 * row_count(nfa) * (1 + slots) + nfa.instruction_count().div_ceil(64) + 2 * nfa.most_depth
}

/// How many slots the threads can carry in `words`.
pub fn slots_in<S: Storage>(nfa: &Nfa<S>, words: usize) -> usize {
    (words - words_for(nfa, 0)) / (2 * row_count(nfa))
}

/// One more for the thread that starts.
fn row_count<S: Storage>(nfa: &Nfa<S>) -> usize {
    nfa.most_threads + 1
}

impl<'a, S: Storage> Simulation<'a, S> {
    /// A simulation with no threads yet.
    pub fn new(nfa: &'a Nfa<S>, window: Range<usize>, words: &'a mut [u64]) -> Self {
        let (threads, words) = words.split_at_mut(row_count(nfa) * (1 + window.len()));
        let (next, words) = words.split_at_mut(threads.len());
        let (seen, words) = words.split_at_mut(nfa.instruction_count().div_ceil(64));
        Self { nfa, window, threads, len: 0, next, seen, stack: words.as_chunks_mut().0 }
    }

    pub fn is_over(&self) -> bool {
        self.len == 0
    }

    /// The last slot of the last thread.
    pub fn last_slot(&self) -> Option<u64> {
        self.threads[..self.len].last().copied()
    }

    /// A bit for each instruction that the last step reached.
    pub fn reached(&self) -> &[u64] {
        self.seen
    }

    /// Adds a thread after all others, with `value` in all its slots.
    pub fn spawn(&mut self, node: Node, value: u64) {
        let row = &mut self.threads[self.len..][..1 + self.window.len()];
        row.fill(value);
        row[0] = node.0 as u64;
        self.len += row.len();
    }

    /// Moves the threads over `symbol`, which is at `at`. Returns whether `accept` ended the step.
    #[inline(never)]
    pub fn step(&mut self, text: &[u8], at: usize, symbol: Symbol, accept: Listener<'_>) -> bool {
        core::mem::swap(&mut self.threads, &mut self.next);
        let (nfa, width, old_len) = (self.nfa, 1 + self.window.len(), self.len);
        self.len = 0;
        self.seen.fill(0);
        for row in self.next[..old_len].chunks_exact_mut(width) {
            let (mut node, mut depth) = (Some(Node(row[0] as usize)), 0);
            loop {
                let Some(Node(index)) = node.take() else {
                    let Some(below) = usize::checked_sub(depth, 1) else { break };
                    depth = below;
                    match self.stack[depth] {
                        [column, value] if column >= RESTORE => {
                            row[(column - RESTORE) as usize] = value
                        }
                        [index, _] => node = Some(Node(index as usize)),
                    }
                    continue;
                };
                count_steps!(Simulation, 1);
                let (word, bit) = (&mut self.seen[index / 64], 1 << (index % 64));
                if *word & bit != 0 {
                    continue;
                }
                *word |= bit;
                let step = nfa.instruction(Node(index));
                // A shortcut would get round the marks of the arrows that it stands for.
                if step.kind == Kind::Shortcut || !nfa.allows(step, text, at, symbol.class) {
                    node = step.otherwise;
                    continue;
                }
                let frame = match step.kind {
                    Kind::Read => {
                        row[0] = step.target.0 as u64;
                        self.threads[self.len..][..width].copy_from_slice(row);
                        self.len += width;
                        continue;
                    }
                    Kind::Accept if accept(Outcome::new(step.operand as u32), &row[1..]) => {
                        return true;
                    }
                    Kind::Accept => continue,
                    Kind::Save | Kind::Forget if self.window.contains(&step.operand) => {
                        let column = 1 + step.operand - self.window.start;
                        let earlier = core::mem::replace(&mut row[column], step.saved(at) as u64);
                        Some([RESTORE + column as u64, earlier])
                    }
                    _ => step.otherwise.map(|otherwise| [otherwise.0 as u64, 0]),
                };
                if let Some(frame) = frame {
                    (self.stack[depth], depth) = (frame, depth + 1);
                }
                node = Some(step.target);
            }
        }
        false
    }
}
