//! A type for each kind of index. An offset in a text, a length and a count are bare `usize`s.

use core::num::NonZeroU32;

/// A state of a DFA, as the index of the first cell of its row.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct State(pub usize);

impl State {
    /// The state from which nothing is accepted.
    pub const DEAD: Self = Self(0);

    #[inline(always)]
    pub fn is_dead(self) -> bool {
        self.0 == Self::DEAD.0
    }
}

/// A class of symbols, which is a column of a table.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Class(pub usize);

/// What assertions can see on one side of a position. Each program numbers its own from 0.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Context(pub usize);

/// One of the automata in a table. A matcher has one; a lexer has one for each mode and look-ahead.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Entry(pub u32);

/// What a state accepts with: the number of a pattern, or of a lexer's rule.
///
/// It holds that number plus one, so that `Option<Outcome>` is a cell of a table as it is stored.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Outcome(pub NonZeroU32);

impl Outcome {
    #[inline(always)]
    pub const fn new(index: u32) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index))
    }

    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}
