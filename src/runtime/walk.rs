//! Running a DFA whose states are code.
//!
//! The code reads single bytes. It numbers the states 1, 2, 3, … in the order of the
//! table's rows, and leaves longer characters to the table. A state is a function. It
//! calls the next where that closes no cycle, and otherwise returns that state's number.

use super::cells::Cells;
use super::classes::Classify;
use super::ranges::Ranges;
use super::table::{Scan, Table};

use super::table::DEAD;

/// Added to a state's number: it stays the state, and its next character is a wide one.
pub const WIDE: usize = 1 << 15;

/// A scan under way.
pub struct Walk<'t> {
    text: &'t [u8],
    at: usize,
    end: usize,
    verdict: usize,
}

/// The states of one DFA.
pub trait States {
    /// Runs from a start `state`, and returns the state to go on from.
    fn start(state: usize, walk: &mut Walk<'_>) -> usize;
    /// The same from such a state.
    fn step(state: usize, walk: &mut Walk<'_>) -> usize;
}

impl Walk<'_> {
    #[inline(always)]
    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    #[inline(always)]
    pub fn skip_while<const N: usize>(&mut self, bytes: &Ranges<N>) {
        // A branch that is predicted costs less than waiting for a vector's answer.
        if self.peek().is_some_and(|byte| bytes.contains(byte)) {
            self.at = bytes.skip_while(self.text, self.at + 1);
        }
    }

    #[inline(always)]
    pub fn skip_until<const N: usize>(&mut self, bytes: &Ranges<N>) {
        self.at = bytes.skip_until(self.text, self.at);
    }

    #[inline(always)]
    pub fn accept(&mut self, outcome: usize) {
        (self.end, self.verdict) = (self.at, outcome + 1);
    }

    /// Accepts if `state` does so before what lies ahead.
    #[inline(always)]
    pub fn ask(&mut self, table: &Table<impl Cells>, by: &impl Classify, state: usize) {
        let row = state * (table.label_column + 1);
        let verdict = table.verdict(row, || by.ahead(self.text, self.at));
        if verdict != 0 {
            (self.end, self.verdict) = (self.at, verdict);
        }
    }

    /// Takes the next byte.
    #[inline(always)]
    pub fn advance(&mut self) -> &mut Self {
        self.at += 1;
        self
    }

    /// Takes the next byte, and leaves `state` to the loop.
    #[inline(always)]
    pub fn jump(&mut self, state: usize) -> usize {
        self.at += 1;
        state
    }

    /// Accepts with the next byte, after which nothing can follow.
    #[inline(always)]
    pub fn finish(&mut self, outcome: usize) -> usize {
        self.at += 1;
        self.accept(outcome);
        DEAD
    }

    /// Reads one wide character, and all after it that leave the state as it then is.
    #[inline(always)]
    fn wide(&mut self, table: &Table<impl Cells>, by: &impl Classify, row: usize) -> usize {
        let (class, width) = by.at(self.text, self.at);
        let row = table.next(row, class);
        self.at += width;
        while row > table.last_guarded && matches!(self.peek(), Some(0x80..)) {
            let (class, width) = by.at(self.text, self.at);
            if table.next(row, class) != row {
                break;
            }
            self.at += width;
        }
        row
    }
}

/// Like [`Table::scan`], from the table's state `row`.
#[inline(always)]
pub fn walk<S: States>(
    (table, classes): (&Table<impl Cells>, &impl Classify),
    text: &[u8],
    (at, row): (usize, usize),
) -> Scan {
    let width = table.label_column + 1;
    let mut walk = Walk {
        text,
        at,
        end: at,
        verdict: 0,
    };
    let mut state = S::start(row / width, &mut walk);
    while state != DEAD {
        if state >= WIDE {
            state = walk.wide(table, classes, (state - WIDE) * width) / width;
        }
        state = S::step(state, &mut walk);
    }
    Scan {
        end: walk.end,
        verdict: walk.verdict,
        stop: walk.at,
    }
}
