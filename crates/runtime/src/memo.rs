//! Memoized scanning: keep repeated scans linear, by remembering which states fail where.
//!
//! A scan may read far past its last match, and the next scan would read all of that again: with
//! `x*z|x` on `xxx…`, each one-byte match reads to the end. But the state at that last match has
//! *failed*: from there, on this text, nothing more is accepted. So have the states that it leads
//! to. The failed states are stepped along with later scans, and a scan that meets one stops.
//!
//! Such scans are slow, so a stretch may first be read in vain a few times. One stray quote then
//! costs one more pass, and does not slow down all the text after it.
//!
//! Invariant: from each state of `failed`, the DFA accepts nothing after the offset `at`.
//! Cost: a state fails at an offset only once, so the time is linear in the text for a given DFA.
//! Source: Reps, "Maximal-munch" tokenization in linear time, 1998. It keeps a set of states for
//! each offset; stepping one set forward needs no memory that grows with the text.

use crate::dfa::{Dfa, Head};
use crate::ids::{Class, State};
use crate::scan::Scan;
use crate::storage::{Storage, Words};
use crate::table::Table;

/// How many scans in a row may overrun the same text before their states are remembered.
const FORGIVEN: usize = 8;
/// The number of sets in a memo.
const SETS: usize = 3;

pub struct Memo<W> {
    /// The bits of all three sets, made when the first state fails.
    words: Option<W>,
    /// The states that have failed at `at`.
    failed: StateSet,
    at: usize,
    /// The same, stepped to where the current scan is.
    ahead: StateSet,
    /// An empty set, to step another into.
    spare: StateSet,
    /// How far any scan has read in vain.
    frontier: usize,
    /// How many overlapping overruns led to the frontier.
    overlapping: usize,
}

/// A set of states: its bits start at word `base`, and lie in the words `low..high`.
#[derive(Clone, Copy)]
struct StateSet {
    base: usize,
    low: usize,
    high: usize,
}

/// The distance between the states of `table`, which gives each its bit.
fn spacing<S: Storage>(table: &Table<S>) -> usize {
    if table.check.is_some() { 1 } else { table.label_column + 1 }
}

/// How many [`Words`] a memo for `table` needs.
pub fn words_for<S: Storage>(table: &Table<S>) -> usize {
    SETS * (table.last.ordinary.0 / spacing(table) / 64 + 1)
}

impl StateSet {
    const EMPTY: Self = Self { base: 0, low: 0, high: 0 };

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.high == 0
    }

    #[inline]
    fn contains(&self, words: &[u64], bit: usize) -> bool {
        (words[self.base + bit / 64] >> (bit % 64)) & 1 == 1
    }

    #[inline]
    fn insert(&mut self, words: &mut [u64], bit: usize) {
        words[self.base + bit / 64] |= 1 << (bit % 64);
        if self.is_empty() || bit / 64 < self.low {
            self.low = bit / 64;
        }
        self.high = self.high.max(bit / 64 + 1);
    }

    #[inline]
    fn clear(&mut self, words: &mut [u64]) {
        words[self.base + self.low..self.base + self.high].fill(0);
        (self.low, self.high) = (0, 0);
    }

    /// Replaces each state by its successor, by way of the set `spare`.
    #[inline(never)]
    fn step<S: Storage>(
        &mut self,
        spare: &mut Self,
        words: &mut [u64],
        table: &Table<S>,
        class: Class,
    ) {
        debug_assert!(spare.is_empty());
        let spacing = spacing(table);
        for word in self.low..self.high {
            let mut bits = core::mem::take(&mut words[self.base + word]);
            count_steps!(Memo, bits.count_ones() as usize);
            while bits != 0 {
                let bit = word * 64 + bits.trailing_zeros() as usize;
                let successor = table.next(State(bit * spacing), class);
                if !successor.is_dead() {
                    spare.insert(words, successor.0 / spacing);
                }
                bits &= bits - 1;
            }
        }
        (self.low, self.high) = (0, 0);
        core::mem::swap(self, spare);
    }
}

impl<W> Default for Memo<W> {
    #[inline]
    fn default() -> Self {
        let [failed, ahead, spare] = [StateSet::EMPTY; SETS];
        Self { words: None, failed, at: 0, ahead, spare, frontier: 0, overlapping: 0 }
    }
}

impl<W: Clone> Clone for Memo<W> {
    fn clone(&self) -> Self {
        Self { words: self.words.clone(), ..*self }
    }
}

impl<W: Words> Memo<W> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.failed.is_empty()
    }

    /// How far any scan has read in vain.
    #[inline(always)]
    pub fn frontier(&self) -> usize {
        self.frontier
    }

    /// Takes note of a `scan` that began at `from`, and overran by more than the table's limit.
    #[cold]
    #[inline(never)]
    pub fn remember<S: Storage>(&mut self, dfa: Dfa<'_, S>, text: &[u8], from: Head, scan: Scan) {
        self.overlapping = if scan.end < self.frontier { self.overlapping + 1 } else { 1 };
        self.frontier = self.frontier.max(scan.stop);
        let len = words_for(dfa.table);
        if self.overlapping <= FORGIVEN || len > W::MOST {
            return;
        }
        // A scan does not tell in which state it last accepted, so read that far again.
        let mut last = from;
        while last.at < scan.end {
            last = dfa.step(text, last);
        }
        count_steps!(Memo, last.at - from.at);
        debug_assert!(last.at == scan.end && !last.state.is_dead());
        self.advance(dfa, text, last.at);
        let words = self.words.get_or_insert_with(|| {
            (self.ahead.base, self.spare.base) = (len / SETS, len / SETS * 2);
            W::zeroed(len)
        });
        self.failed.insert(words.as_mut(), last.state.0 / spacing(dfa.table));
    }

    /// Steps the failed states to `to`, where a scan is about to start.
    #[inline(never)]
    pub fn advance<S: Storage>(&mut self, dfa: Dfa<'_, S>, text: &[u8], to: usize) {
        if let Some(words) = &mut self.words {
            let words = words.as_mut();
            while self.at < to && !self.failed.is_empty() {
                let symbol = dfa.classes.rarely_at(text, self.at);
                self.failed.step(&mut self.spare, words, dfa.table, symbol.class);
                self.at += symbol.width;
            }
            self.ahead.clear(words);
            // Only a `to` inside a character is overshot. The states mean nothing there.
            if self.at > to {
                self.failed.clear(words);
            }
            let StateSet { base, low, high } = self.failed;
            words.copy_within(base + low..base + high, self.ahead.base + low);
            (self.ahead.low, self.ahead.high) = (low, high);
        }
        self.at = to;
    }

    /// Adjusts to a text whose first `len` bytes, all before the failed states, have gone.
    pub fn shift(&mut self, len: usize) {
        self.at -= len;
        self.frontier = self.frontier.saturating_sub(len);
    }

    /// Like [`Dfa::step`] for the current scan, but a state that has failed leads to the dead one.
    #[inline]
    pub fn step<S: Storage>(&mut self, dfa: Dfa<'_, S>, text: &[u8], head: Head) -> Head {
        let symbol = dfa.classes.rarely_at(text, head.at);
        let mut state = dfa.table.next(head.state, symbol.class);
        if let (Some(words), false) = (&mut self.words, self.ahead.is_empty()) {
            if self.ahead.contains(words.as_mut(), head.state.0 / spacing(dfa.table)) {
                state = State::DEAD;
            } else {
                self.ahead.step(&mut self.spare, words.as_mut(), dfa.table, symbol.class);
            }
        }
        Head { at: head.at + symbol.width, state }
    }

    /// Like [`Dfa::scan`], but stops at a state that has failed.
    #[cold]
    #[inline(never)]
    pub fn scan<S: Storage>(&mut self, dfa: Dfa<'_, S>, text: &[u8], from: Head) -> Scan {
        self.advance(dfa, text, from.at);
        let (mut head, mut scan) = (from, Scan::new(from.at));
        while !head.state.is_dead() {
            if let outcome @ Some(_) = dfa.outcome(text, head) {
                (scan.outcome, scan.end) = (outcome, head.at);
            }
            if head.at >= text.len() {
                break;
            }
            head = self.step(dfa, text, head);
        }
        count_steps!(Memo, head.at - from.at);
        Scan { stop: head.at, ..scan }
    }
}
