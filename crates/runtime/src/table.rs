//! The transitions of a DFA, and what its states accept.

use core::num::NonZeroU32;

use crate::ids::{Class, Context, Entry, Outcome, State};
use crate::storage::{Number, Storage};

/// A DFA over classes. [`Program`](crate::program::Program) has a diagram.
pub struct Table<S: Storage> {
    /// The rows. Each has the next state for each class, and then the state's label: the index of
    /// its first cell in `outcomes`.
    pub cells: S::Cells,
    /// Present if rows overlap to save space: the column that each cell belongs to. A cell of
    /// another row stands for the dead state. This is the *check* array of row displacement
    /// (Tarjan and Yao, 1979).
    pub check: Option<S::Cells>,
    pub label_column: usize,
    /// For each entry and each context behind, the start state.
    pub starts: S::Cells,
    /// For each label and each context ahead, an `Option<Outcome>`.
    pub outcomes: S::Cells,
    /// The [`loops`](crate::loops) that vectors can skip.
    pub loops: S::Cells,
    pub context_count: usize,
    /// The start state depends on the context only at offsets below this: 0, 1 or `usize::MAX`.
    pub looks_behind_until: usize,
    pub last: Sections,
    /// An overrun of more bytes than this is reported to the [`Memo`](crate::memo::Memo).
    pub overrun_limit: usize,
}

/// States are sorted by kind, after the dead one. Each field is the last state of its kind or an
/// earlier one, so a loop finds all states that need its attention with one comparison.
#[derive(Clone, Copy, Debug)]
pub struct Sections {
    /// Conditional, but never accepts before a class that it loops on, so the loop can be skipped.
    pub accelerated: State,
    /// Whether it accepts depends on the context ahead.
    pub conditional: State,
    /// Accepts whatever lies ahead.
    pub accepting: State,
    /// In a forward DFA: no match is under way.
    pub restart: State,
    pub ordinary: State,
}

impl<S: Storage> Table<S> {
    #[inline(always)]
    pub fn next(&self, state: State, class: Class) -> State {
        match &self.check {
            Some(check) if S::MAY_OVERLAP && check[state.0 + class.0].get() != class.0 => {
                State::DEAD
            }
            _ => State(self.cells[state.0 + class.0].get()),
        }
    }

    #[inline(always)]
    pub fn start(&self, entry: Entry, behind: Context) -> State {
        State(self.starts[entry.0 as usize * self.context_count + behind.0].get())
    }

    /// What a state that is not dead accepts with.
    #[inline(always)]
    pub fn outcome(&self, state: State, ahead: Context) -> Option<Outcome> {
        debug_assert!(!state.is_dead());
        let label = self.cells[state.0 + self.label_column].get();
        NonZeroU32::new(self.outcomes[label + ahead.0].get() as u32).map(Outcome)
    }

    /// Whether `state` is dead or accelerated.
    #[inline(always)]
    pub fn is_accelerated_or_dead(&self, state: State) -> bool {
        state.0 <= self.last.accelerated.0
    }

    /// Whether `state` is dead or conditional.
    #[inline(always)]
    pub fn is_conditional_or_dead(&self, state: State) -> bool {
        state.0 <= self.last.conditional.0
    }

    /// Whether `state` is dead or can accept.
    #[inline(always)]
    pub fn is_special(&self, state: State) -> bool {
        state.0 <= self.last.accepting.0
    }

    #[inline(always)]
    pub fn can_accept(&self, state: State) -> bool {
        state.0.wrapping_sub(1) < self.last.accepting.0
    }

    /// Whether no more text could change what `state` does.
    #[inline(never)]
    pub fn is_final(&self, state: State) -> bool {
        let mut successors = (0..self.label_column).map(|class| self.next(state, Class(class)));
        !self.is_conditional_or_dead(state) && successors.all(State::is_dead)
    }
}
