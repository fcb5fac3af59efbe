//! Keeping repeated scans linear, by remembering which states are known to fail.
//!
//! A scan may read far past its last match, and the next would read all of that again.
//! But the state at that last match is *doomed*: from there, on this text, nothing more
//! is accepted. So are the states that it leads to. The doomed states are stepped along
//! with later scans, and a scan that meets one stops. Each state can then fail at each
//! position only once.
//!
//! Such scans are slow, so a stretch may first be read in vain a few times. One stray
//! quote then costs one more pass, and does not slow down all the text after it.

use super::cells::Cells;
use super::classes::Classify;
use super::table::{Scan, Table};

use super::table::DEAD;

/// How many scans in a row may overlap in vain before their states are remembered.
const FORGIVEN: usize = 8;

/// Room for three sets of states, made at the first long rewind.
pub trait Words: AsRef<[u64]> + AsMut<[u64]> + Clone {
    fn zeroed(len: usize) -> Self;
}

impl<const N: usize> Words for [u64; N] {
    fn zeroed(_: usize) -> Self {
        [0; N]
    }
}

/// A set of states: its bits start at word `base`, and lie in the words `low..high`.
#[derive(Clone, Copy, Debug, Default)]
struct Set {
    base: usize,
    low: usize,
    high: usize,
}

#[derive(Clone, Debug)]
pub struct Doomed<W> {
    words: Option<W>,
    /// The states that are doomed at `at`.
    kept: Set,
    at: usize,
    /// The same, stepped to where the current scan is.
    shadow: Set,
    spare: Set,
    frontier: usize,
    /// How many overlapping scans led to the frontier.
    overlapping: usize,
}

impl<C: Cells> Table<C> {
    /// The distance between states, which gives each its bit.
    fn spacing(&self) -> usize {
        match self.columns {
            Some(_) => 1,
            None => self.label_column + 1,
        }
    }

    /// The length of the [`Words`] for this table.
    pub fn doomed_words(&self) -> usize {
        3 * (self.last_state / self.spacing() / 64 + 1)
    }
}

impl Set {
    fn insert(&mut self, words: &mut [u64], bit: usize) {
        words[self.base + bit / 64] |= 1 << (bit % 64);
        if self.high == 0 || bit / 64 < self.low {
            self.low = bit / 64;
        }
        self.high = self.high.max(bit / 64 + 1);
    }

    fn clear(&mut self, words: &mut [u64]) {
        words[self.base + self.low..self.base + self.high].fill(0);
        (self.low, self.high) = (0, 0);
    }

    /// Replaces each state by its successor, by way of the empty set `to`.
    #[inline(never)]
    fn step(
        &mut self,
        to: &mut Self,
        words: &mut [u64],
        table: &Table<impl Cells>,
        class: usize,
    ) {
        let spacing = table.spacing();
        for word in self.low..self.high {
            let mut bits = core::mem::take(&mut words[self.base + word]);
            while bits != 0 {
                let bit = word * 64 + bits.trailing_zeros() as usize;
                let successor = table.next(bit * spacing, class);
                if successor != DEAD {
                    to.insert(words, successor / spacing);
                }
                bits &= bits - 1;
            }
        }
        (self.low, self.high) = (0, 0);
        (*self, *to) = (*to, *self);
    }
}

impl<W: Words> Default for Doomed<W> {
    #[inline]
    fn default() -> Self {
        Self {
            words: None,
            kept: Set::default(),
            at: 0,
            shadow: Set::default(),
            spare: Set::default(),
            frontier: 0,
            overlapping: 0,
        }
    }
}

impl<W: Words> Doomed<W> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.kept.high == 0
    }

    /// How far any scan has read in vain.
    #[inline(always)]
    pub fn frontier(&self) -> usize {
        self.frontier
    }

    /// Takes note of a `scan` that began in `state` at `at`, and read far in vain.
    pub fn remember(
        &mut self,
        (table, classes): (&Table<impl Cells>, &impl Classify),
        text: &[u8],
        (mut at, mut state): (usize, usize),
        scan: Scan,
    ) {
        let overlaps = scan.end < self.frontier;
        self.overlapping = if overlaps { self.overlapping + 1 } else { 1 };
        self.frontier = self.frontier.max(scan.stop);
        if self.overlapping <= FORGIVEN {
            return;
        }
        while at < scan.end {
            let (class, width) = classes.rarely_at(text, at);
            state = table.next(state, class);
            at += width;
        }
        self.advance((table, classes), text, at);
        let len = table.doomed_words();
        let words = self.words.get_or_insert_with(|| {
            (self.shadow.base, self.spare.base) = (len / 3, len / 3 * 2);
            W::zeroed(len)
        });
        self.kept.insert(words.as_mut(), state / table.spacing());
    }

    /// Moves the kept set forward to `to`, and starts the shadow there.
    #[inline(never)]
    pub fn advance(
        &mut self,
        (table, classes): (&Table<impl Cells>, &impl Classify),
        text: &[u8],
        to: usize,
    ) {
        if let Some(words) = &mut self.words {
            let words = words.as_mut();
            while self.at < to && self.kept.high > 0 {
                let (class, width) = classes.rarely_at(text, self.at);
                self.kept.step(&mut self.spare, words, table, class);
                self.at += width;
            }
            self.shadow.clear(words);
            // Only a `to` inside a character is overshot. The states mean nothing there.
            if self.at > to {
                self.kept.clear(words);
            }
            let Set { base, low, high } = self.kept;
            words.copy_within(base + low..base + high, self.shadow.base + low);
            (self.shadow.low, self.shadow.high) = (low, high);
        }
        self.at = to;
    }

    /// Adjusts to a text whose first `len` bytes, all before the kept set, have gone.
    pub fn shift(&mut self, len: usize) {
        self.at -= len;
        self.frontier = self.frontier.saturating_sub(len);
    }

    /// The successor of `state`, or the dead state if it is doomed. Steps the shadow too.
    #[inline]
    pub fn next(&mut self, table: &Table<impl Cells>, state: usize, class: usize) -> usize {
        if let (Some(words), 1..) = (&mut self.words, self.shadow.high) {
            let (words, bit) = (words.as_mut(), state / table.spacing());
            if (words[self.shadow.base + bit / 64] >> (bit % 64)) & 1 == 1 {
                return DEAD;
            }
            self.shadow.step(&mut self.spare, words, table, class);
        }
        table.next(state, class)
    }

    /// Like [`Table::scan`], but stops at a doomed state.
    pub fn scan(
        &mut self,
        (table, classes): (&Table<impl Cells>, &impl Classify),
        text: &[u8],
        (mut at, mut state): (usize, usize),
    ) -> Scan {
        self.advance((table, classes), text, at);
        let (mut end, mut verdict) = (at, 0);
        while state != DEAD {
            let here = table.verdict(state, || classes.ahead(text, at));
            if here != 0 {
                (end, verdict) = (at, here);
            }
            if at >= text.len() {
                break;
            }
            let (class, width) = classes.at(text, at);
            state = self.next(table, state, class);
            at += width;
        }
        let stop = at;
        Scan { end, verdict, stop }
    }
}
