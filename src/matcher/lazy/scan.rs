//! The loops of the lazy DFA: forward to the end of a match, back to its start, and over all patterns.
//!
//! Each runs on known transitions for as long as nothing happens, and then takes one step with care.
//!
//! Invariant: no match starts before `query.at`. Cost: one step a symbol, and the transitions built.

use nerode_runtime::count_lazy_steps;
use nerode_runtime::ids::Outcome;
use nerode_runtime::nfa::whole::Extent;
use nerode_runtime::scan::{Match, Scan};
use nerode_runtime::search::prefilter::Effectiveness;

use super::Lazy;
use super::cache::{Cache, Cell};
use crate::nfa::Tag;

/// What a transition that is built, and a call, count for in bytes of work.
const WORK_PER_TRANSITION: u64 = 16;
const WORK_PER_CALL: usize = 24;
/// The most bytes that are read without a look at the work.
const STRETCH: usize = 8 << 10;
/// A full cache that has read fewer bytes than this for each transition is no better than the NFA.
const LEAST_BYTES_PER_TRANSITION: u64 = 4;
/// The NFA then gets the next searches, until their texts are this many times what filled the cache.
const REST: usize = 32;

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(in crate::matcher) enum Want {
    /// Whether there is a match. Its span means nothing.
    Any,
    Leftmost,
    /// The match that starts just at the offset.
    Anchored,
}

pub(in crate::matcher) struct Query<'t> {
    pub(in crate::matcher) text: &'t [u8],
    /// It is not inside a symbol. A search moves it on, over text in which no match starts.
    pub(in crate::matcher) at: usize,
    pub(in crate::matcher) want: Want,
    pub(in crate::matcher) prefilter_usage: Effectiveness,
    /// How many bytes the searches have read past their matches.
    pub(in crate::matcher) overrun: usize,
}

/// Why a search stopped without an answer.
pub(in crate::matcher) enum Halt {
    /// It has come to this much work, and so it is time to try for the full DFA.
    Due(usize),
    Thrashing,
}

/// A cache, with an account of its use.
pub(super) struct Scanning {
    cache: Cache,
    read: u64,
    at_last_clear: Counts,
    /// How many bytes of text are still to go to the NFA.
    resting: usize,
}

#[derive(Default)]
struct Counts {
    read: u64,
    built: u64,
    clears: u64,
}

impl Scanning {
    pub(super) fn new(cache: Cache) -> Self {
        Self { cache, read: 0, at_last_clear: Counts::default(), resting: 0 }
    }

    /// It stays below any `due` that stands for never, also where a `usize` has 32 bits.
    fn work(&self) -> usize {
        let work = self.read + self.cache.built * WORK_PER_TRANSITION;
        work.min(usize::MAX as u64 / 2) as usize
    }

    fn count(&mut self, bytes: usize) {
        count_lazy_steps(bytes);
        self.read += bytes as u64;
    }

    /// Whether the cache has just been cleared, and had hardly been used.
    fn is_thrashing(&mut self) -> bool {
        if self.cache.clears == self.at_last_clear.clears {
            return false;
        }
        let now = Counts { read: self.read, built: self.cache.built, clears: self.cache.clears };
        let (read, built) =
            (now.read - self.at_last_clear.read, now.built - self.at_last_clear.built);
        self.at_last_clear = now;
        self.resting =
            if read < LEAST_BYTES_PER_TRANSITION * built { REST * read as usize } else { 0 };
        self.resting > 0
    }

    /// Finds where the match of `query` ends, unless the work comes to `due` first.
    pub(super) fn find_end(
        &mut self,
        lazy: &Lazy,
        query: &mut Query<'_>,
        due: usize,
    ) -> Result<Scan, Halt> {
        let Lazy { blueprint, reader, .. } = lazy;
        let (nfa, text, spawns) = (&blueprint.nfa, query.text, lazy.spawns(query.want));
        if self.resting > 0 {
            self.resting = self.resting.saturating_sub(text.len() - query.at + WORK_PER_CALL);
            return Err(Halt::Thrashing);
        }
        self.read += WORK_PER_CALL as u64;
        let prefilter = lazy.prefilter().filter(|_| spawns);
        let (mut at, mut scan, mut accepted) = (query.at, Scan::new(query.at), None);
        let mut state = self.cache.start(nfa, reader.behind(blueprint, text, at), spawns);
        // The prefilter is asked again from this offset on.
        let mut resume = if prefilter.is_some() { at } else { usize::MAX };
        while state != Cell::DEAD && at <= text.len() {
            if state <= self.cache.last_restart {
                if let Some(prefilter) = prefilter.filter(|_| at >= resume) {
                    let Some(next) = prefilter.candidates(text, at, &mut query.prefilter_usage)
                    else {
                        break;
                    };
                    (at, resume) = (lazy.boundary(text, next.first), next.last + 1);
                    state = self.cache.start(nfa, reader.behind(blueprint, text, at), true);
                }
                query.at = at;
            }
            if self.work() >= due {
                return Err(Halt::Due(self.work()));
            }
            let (floor, until) = if at < resume {
                (Cell::DEAD, resume - 1)
            } else {
                (self.cache.last_restart, usize::MAX)
            };
            let bytes = &text[at..until.min(at + STRETCH).min(text.len())];
            let len = self.cache.run(reader, bytes.iter(), &mut state, floor);
            let (column, width) = reader.at(blueprint, text, at + len);
            let cell = self.cache.next(nfa, state, column);
            if cell.accepts() {
                (scan.end, accepted) = (at + len, Some(self.cache.tags(cell)[0]));
            }
            (at, state) = (at + len + width, cell.target());
            self.count(len + width);
            if query.want == Want::Any && accepted.is_some() {
                break;
            } else if self.is_thrashing() {
                return Err(Halt::Thrashing);
            } else if !reader.is_symbol(column) {
                state = self.after_no_symbol(lazy, text, at, state);
            }
        }
        let outcome = accepted.map(|tag| Outcome::new(tag.index() as u32));
        Ok(Scan { outcome, stop: at.min(text.len()), ..scan })
    }

    /// The state at `at`, just after an invalid byte or the end, which led to `state`.
    fn after_no_symbol(&mut self, lazy: &Lazy, text: &[u8], at: usize, state: Cell) -> Cell {
        if at > text.len() || !self.cache.spawns(state) {
            return Cell::DEAD;
        }
        self.cache.start(&lazy.blueprint.nfa, lazy.reader.behind(&lazy.blueprint, text, at), true)
    }

    /// Reports the patterns that match from `at` on, each at least once, until `report` returns false. If the work
    /// comes to `due` first, that is the error. It has no use for the NFA, which would take the same steps.
    pub(super) fn each(
        &mut self,
        lazy: &Lazy,
        (text, mut at): (&[u8], usize),
        (extent, due): (Extent, usize),
        report: &mut dyn FnMut(&[Tag]) -> bool,
    ) -> Result<(), usize> {
        let Lazy { blueprint, reader, .. } = lazy;
        let (nfa, spawns) = (&blueprint.nfa, extent == Extent::Anywhere);
        let mut state = self.cache.start(nfa, reader.behind(blueprint, text, at), spawns);
        // A state that accepts again and again is reported once.
        let mut reported = None;
        self.read += WORK_PER_CALL as u64;
        while state != Cell::DEAD {
            if self.work() >= due {
                return Err(self.work());
            }
            let bytes = &text[at..text.len().min(at + STRETCH)];
            let len = self.cache.run(reader, bytes.iter(), &mut state, Cell::DEAD);
            let (column, width) = reader.at(blueprint, text, at + len);
            let cell = self.cache.next(nfa, state, column);
            (at, state) = (at + len + width, cell.target());
            self.count(len + width);
            let own = Some((cell, self.cache.clears));
            let is_new = cell.accepts()
                && (spawns || at > text.len())
                && std::mem::replace(&mut reported, own) != own;
            if is_new && !report(self.cache.tags(cell)) {
                break;
            } else if !reader.is_symbol(column) {
                state = self.after_no_symbol(lazy, text, at, state);
            }
        }
        Ok(())
    }

    /// Moves the start of `found` on to where its match starts. This cache is of the reversed NFA.
    pub(super) fn find_start(&mut self, lazy: &Lazy, text: &[u8], found: Match) -> Match {
        let (Lazy { blueprint, reader, .. }, nfa) = (lazy, lazy.reverse());
        let ahead = reader.context(blueprint, reader.at(blueprint, text, found.end).0);
        let (mut at, mut start, mut state) =
            (found.end, found.end, self.cache.start(nfa, ahead, false));
        loop {
            at -=
                self.cache.run(reader, text[found.start..at].iter().rev(), &mut state, Cell::DEAD);
            let (column, width) = reader.before(blueprint, text, at);
            let cell = self.cache.next(nfa, state, column);
            if cell.accepts() {
                start = at;
            }
            if at == found.start || cell == Cell::DEAD || !reader.is_symbol(column) {
                count_lazy_steps(found.end - at);
                return Match { start, ..found };
            }
            (at, state) = (at - width, cell.target());
        }
    }
}
