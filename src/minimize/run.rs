//! One run of an algorithm: what it may spend, what it counts, and what it tells a watcher.

use super::choice::Choice;
use super::complete::Letter;
use super::pairs::Pair;
use crate::dfa::StateId;
use crate::limits::{Limit, Limits};

pub(crate) struct Run {
    limits: Limits,
    memory: usize,
    steps: u64,
    /// The rounds that split something, if the algorithm goes in rounds.
    pub(crate) rounds: Option<usize>,
    /// The sum of the sizes of the splitters, if the algorithm has a waiting set.
    pub(crate) work: Option<u64>,
    /// Whether the budget ran out before the end.
    pub(crate) is_cut_short: bool,
    /// Present if someone watches.
    pub(crate) events: Option<Vec<Event>>,
}

/// A step of an algorithm.
#[cfg_attr(not(feature = "explain"), expect(dead_code, reason = "no run is watched"))]
pub(crate) enum Event {
    /// A round of Moore's ended with this equivalence.
    Round(Choice),
    /// Blocks were split by whether `letter` leads into `members`.
    Splitter { members: Vec<StateId>, letter: Letter, splits: Vec<[Vec<StateId>; 2]> },
    /// The waiting set now holds `count` entries, of which these are the first.
    Waiting { oldest: Vec<(Vec<StateId>, Letter)>, count: usize },
    /// Each pair was marked because its letter leads to a marked pair.
    Marked(Vec<(Pair, Letter)>),
    /// The pair was put on the lists of the pairs that it leads to.
    Deferred(Pair, Vec<Pair>),
    /// A query found these pairs, its own first, to be all equivalent or all different.
    Answered { are_equivalent: bool, pairs: Vec<Pair> },
}

impl Run {
    pub(crate) fn new(limits: Limits) -> Self {
        let (rounds, work, events) = (None, None, None);
        Self { limits, memory: 0, steps: 0, rounds, work, is_cut_short: false, events }
    }

    #[cfg(feature = "explain")]
    pub(crate) fn watched(limits: Limits) -> Self {
        Self { events: Some(Vec::new()), ..Self::new(limits) }
    }

    pub(super) fn limits(&self) -> Limits {
        self.limits
    }

    /// Accounts for memory that is about to be used.
    #[inline]
    pub(super) fn reserve(&mut self, bytes: usize) -> Result<(), Limit> {
        self.memory = self.memory.saturating_add(bytes);
        self.limits.check(0, self.memory, 0)
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.steps = self.steps.saturating_add(steps as u64);
        self.limits.check(0, 0, self.steps)
    }

    /// Fails now if `steps` more would fail later.
    pub(super) fn foresee(&self, steps: usize) -> Result<(), Limit> {
        self.limits.check(0, 0, self.steps.saturating_add(steps as u64))
    }

    #[inline]
    pub(super) fn is_watched(&self) -> bool {
        self.events.is_some()
    }

    #[inline]
    pub(super) fn record(&mut self, event: impl FnOnce() -> Event) {
        if let Some(events) = &mut self.events {
            events.push(event());
        }
    }
}
