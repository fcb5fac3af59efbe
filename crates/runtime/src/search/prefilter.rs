//! The prefilter: skip the text in which no match can start.
//!
//! Every match holds a *window*: a few bytes at its start, at its end or inside, which a vector
//! loop finds far faster than a DFA reads. From the first window the search steps back over the
//! bytes that a match can have before it. For `[a-z]+ing` it finds `ing`, and steps back over
//! letters.
//!
//! A finder that tests several bytes is slower than a search for one. So now and then the search looks for
//! the *key*, a rare byte that every match has: many a text has none for a long way.
//!
//! Invariant: no match starts between `at` and the first candidate.
//! Cost: each byte is passed once by the finder and once for the key, and stepped back over at most once.
//! Source: the literal factors of Hyperscan (Wang and others, 2019), which here are read off the DFA.

use crate::ids::Outcome;
use crate::scan::Match;
use crate::vector::cpu::run;
use crate::vector::probes::{Outline, Probe, Probes};

/// The most bytes of a window.
pub const LONGEST_WINDOW: usize = 32;

/// Finds windows. It may also stop where there is none, unless its prefilter has a `match_len`.
pub trait Finder {
    /// The start of the first window from `at` on.
    fn find(&self, text: &[u8], at: usize) -> Option<usize>;
}

/// The finder of generated code: a vector loop that was compiled with its window's bytes in it.
pub type Compiled = fn(&[u8], usize) -> Option<usize>;

impl Finder for Compiled {
    #[inline(always)]
    fn find(&self, text: &[u8], at: usize) -> Option<usize> {
        self(text, at)
    }
}

pub struct Prefilter<F> {
    pub finder: F,
    /// The most bytes that a match has before its window.
    pub reach: usize,
    /// For each value, 1 if those bytes can have it, and else 0.
    pub before: [u8; 256],
    /// Whether a window can end on the line end after a match.
    pub overhangs: bool,
    /// The length of a window, if each that fits its outline is a match of the first pattern.
    pub match_len: Option<usize>,
    pub key: Option<Key>,
}

#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub byte: u8,
    /// The most bytes that a match has before it.
    pub reach: usize,
}

/// The offsets that are worth trying before the prefilter is asked again.
#[derive(Clone, Copy, Debug)]
pub struct Candidates {
    pub first: usize,
    pub last: usize,
}

/// Turns a prefilter off for a while when it skips too little to pay for itself.
#[derive(Clone, Debug, Default)]
pub struct Effectiveness {
    /// What the prefilter has cost beyond what it saved, in bytes that a DFA could have read.
    debt: usize,
    off_until: usize,
    /// Where the key is next looked for.
    key_due: usize,
}

/// A DFA reads about this many bytes in the time that one stop takes.
const STOP_COST: usize = 10;
const MOST_DEBT: usize = 40 * STOP_COST;
/// The least text that is worth a look for the key, and the least between two looks.
const KEY_LEAST_TEXT: usize = 256;
const KEY_INTERVAL: usize = 4 << 10;
/// For how many bytes a prefilter stays off.
const REST: usize = 32 << 10;

impl Key {
    /// An offset from `at` on, before which no match starts. `None` if no match is left.
    #[inline(never)]
    fn pass(self, text: &[u8], at: usize, usage: &mut Effectiveness) -> Option<usize> {
        let probes = [Probe { offset: 0, bytes: self.byte }];
        let found = run(&Probes { probes, outline: Outline::default() }, text, at);
        count_steps!(Prefilter, found.unwrap_or(text.len()) - at);
        usage.key_due = found?.max(at + KEY_INTERVAL);
        Some(at.max(found?.saturating_sub(self.reach)))
    }
}

impl<F: Finder> Prefilter<F> {
    /// The next candidates from `at` on, or `None` if no match is left.
    #[inline(always)]
    pub fn candidates(
        &self,
        text: &[u8],
        mut at: usize,
        usage: &mut Effectiveness,
    ) -> Option<Candidates> {
        if let (Some(key), true) =
            (self.key, at >= usage.key_due && text.len() - at >= KEY_LEAST_TEXT)
        {
            at = key.pass(text, at, usage)?;
        }
        if at < usage.off_until {
            // These are unchecked. Before the end of the text there are several, so `match_len` takes none.
            return Some(Candidates { first: at, last: usage.off_until.min(text.len()) });
        }
        let found = self.next_window(text, at);
        count_steps!(Prefilter, found.unwrap_or(text.len()) - at);
        let window = found?;
        let first = self.step_back(text, at, window);
        let cost = STOP_COST + (window - first) / 2;
        usage.debt = (usage.debt + cost).saturating_sub(first - at);
        if usage.debt > MOST_DEBT {
            (usage.debt, usage.off_until) = (0, window + REST);
        }
        Some(Candidates { first, last: window })
    }

    /// The match that `candidates` stand for, if their window says all.
    #[inline(always)]
    pub fn as_match(&self, candidates: Candidates, text: &[u8]) -> Option<Match> {
        let (Candidates { first, last }, len) = (candidates, self.match_len?);
        // Near the end of the text, the outline is not all looked at.
        let is_sure = first == last && last + len.next_multiple_of(8) <= text.len();
        is_sure.then_some(Match { outcome: Outcome::new(0), start: first, end: first + len })
    }

    /// The first offset from `at` on where a match with this `window` can start.
    #[inline(always)]
    pub fn step_back(&self, text: &[u8], at: usize, window: usize) -> usize {
        let floor = at.max(window.saturating_sub(self.reach));
        let mut first = window;
        while first > floor && self.may_precede(text[first - 1]) {
            first -= 1;
        }
        // A match that started earlier would have too many bytes before its window, or a wrong one.
        debug_assert!(
            first == at || window - first == self.reach || !self.may_precede(text[first - 1])
        );
        count_steps!(Prefilter, window - first);
        first
    }

    #[inline(always)]
    pub fn next_window(&self, text: &[u8], at: usize) -> Option<usize> {
        match self.finder.find(text, at) {
            None if self.overhangs => self.find_at_end(text, at),
            found => found,
        }
    }

    /// The end of the text ends a line too, so look again as if a line feed stood there.
    #[cold]
    fn find_at_end(&self, text: &[u8], at: usize) -> Option<usize> {
        let from = at.max(text.len().saturating_sub(LONGEST_WINDOW));
        let len = text.len() - from;
        let mut line = [b'\n'; LONGEST_WINDOW + 1];
        line[..len].copy_from_slice(&text[from..]);
        Some(from + self.finder.find(&line[..=len], 0)?)
    }

    #[inline(always)]
    fn may_precede(&self, byte: u8) -> bool {
        self.before[byte as usize] != 0
    }
}
