//! Counting the steps of each loop, so that a test can tell which loops ran and for how long.

extern crate std;

use core::cell::Cell;
use core::ops::Index;
use std::vec::Vec;

/// A loop of the runtime. A step is a byte that it reads, a state that the memo steps, or an
/// instruction of an NFA.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Loop {
    /// [`crate::dfa`]
    Table,
    /// [`crate::direct`]
    Direct,
    /// [`crate::memo`]
    Memo,
    /// [`crate::search::prefilter`]
    Prefilter,
    /// [`crate::search::forward`]
    Forward,
    /// [`crate::search::reverse`]
    Reverse,
    /// [`crate::lex::resumable`]
    Resumable,
    /// [`crate::lex::look_ahead`]
    LookAhead,
    /// [`crate::lex::interleave`]
    Interleaved,
    /// [`crate::groups::tagged`]
    Tagged,
    /// [`crate::nfa::backtrack`]
    Backtrack,
    /// [`crate::nfa::simulation`]
    Simulation,
    /// nerode's lazy DFA
    Lazy,
}

impl Loop {
    const ALL: [Self; 13] = [
        Self::Table,
        Self::Direct,
        Self::Memo,
        Self::Prefilter,
        Self::Forward,
        Self::Reverse,
        Self::Resumable,
        Self::LookAhead,
        Self::Interleaved,
        Self::Tagged,
        Self::Backtrack,
        Self::Simulation,
        Self::Lazy,
    ];
}

/// The steps that each [`Loop`] took.
#[derive(Clone, Copy, Debug)]
pub struct Steps([usize; Loop::ALL.len()]);

impl Steps {
    const NONE: Self = Self([0; Loop::ALL.len()]);

    pub fn total(&self) -> usize {
        self.0.iter().sum()
    }

    /// The loops that took at least `count` steps.
    pub fn of_at_least(&self, count: usize) -> Vec<Loop> {
        Loop::ALL.into_iter().filter(|&by| self[by] >= count).collect()
    }
}

impl Index<Loop> for Steps {
    type Output = usize;

    fn index(&self, by: Loop) -> &usize {
        &self.0[by as usize]
    }
}

std::thread_local! {
    static STEPS: Cell<Steps> = const { Cell::new(Steps::NONE) };
    static LIMIT: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The steps that `work` takes on this thread.
///
/// # Panics
///
/// As soon as they pass `limit`, so that a test of linear time fails and does not hang.
pub fn measure(limit: usize, work: impl FnOnce()) -> Steps {
    STEPS.set(Steps::NONE);
    LIMIT.set(Some(limit));
    work();
    LIMIT.set(None);
    STEPS.get()
}

pub(crate) fn add(by: Loop, count: usize) {
    let Some(limit) = LIMIT.get() else { return };
    let mut steps = STEPS.get();
    steps.0[by as usize] += count;
    STEPS.set(steps);
    if steps.total() > limit {
        LIMIT.set(None);
        panic!("more than {limit} steps: {steps:?}");
    }
}
