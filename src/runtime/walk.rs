//! Running a DFA whose states are code.
//!
//! The code reads single bytes. It numbers the states 1, 2, 3, … in the order of the
//! table's rows, and leaves longer characters to the table.

use super::cells::Cells;
use super::classes::Classify;
use super::ranges::Ranges;
use super::table::{Scan, Table};

use super::table::DEAD;

/// In place of the next state: the next character has several bytes.
pub const WIDE: usize = usize::MAX;

/// A scan under way.
pub struct Walk<'t> {
    text: &'t [u8],
    at: usize,
    end: usize,
    verdict: usize,
}

/// The states of one DFA.
pub trait States {
    /// Does what `state` does before it reads a byte, and returns where that byte leads.
    fn step(state: usize, walk: &mut Walk<'_>) -> usize;
}

impl Walk<'_> {
    #[inline(always)]
    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    #[inline(always)]
    pub fn skip_while<const N: usize>(&mut self, bytes: &Ranges<N>) {
        self.at = bytes.skip_while(self.text, self.at);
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
    let mut state = row / width;
    let mut next = S::step(state, &mut walk);
    while next != DEAD {
        if next == WIDE {
            state = walk.wide(table, classes, state * width) / width;
        } else {
            walk.at += 1;
            state = next;
        }
        next = S::step(state, &mut walk);
    }
    Scan {
        end: walk.end,
        verdict: walk.verdict,
        stop: walk.at,
    }
}
