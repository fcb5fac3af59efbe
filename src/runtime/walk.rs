//! Running a DFA whose states are code.
//!
//! The code reads single bytes. It numbers the states 1, 2, 3, … in the order of the
//! table's rows, and leaves longer characters to the table. A state is a function. It
//! calls the next where that closes no cycle, and otherwise returns that state's number.

use super::cells::Cells;
use super::classes::Classify;
use super::ranges::Ranges;
use super::table::{Scan, Table};

use super::cpu::BASELINE;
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
pub trait States: 'static {
    /// The table that they stand for, and its classes.
    fn automaton() -> (&'static Table<impl Cells>, &'static impl Classify);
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
    fn is_at<const N: usize>(&self, bytes: &Ranges<N>) -> bool {
        self.at < self.text.len() && bytes.contains(self.text[self.at])
    }

    #[inline(always)]
    pub fn skip_while<const N: usize>(&mut self, bytes: &Ranges<N>) {
        // One range, such as the digits, is cheap to test and often runs for just two bytes.
        if N == 1 {
            if !self.is_at(bytes) {
                return;
            }
            self.at += 1;
        }
        self.at = bytes.seek(BASELINE, false, self.text, self.at);
    }

    /// Skips `blanks`, which hold the space. Indentation is predictable, so branches
    /// find its end sooner than a vector does.
    #[inline(always)]
    pub fn skip_blanks<const N: usize>(&mut self, blanks: &Ranges<N>) {
        if !self.is_at(blanks) {
            return;
        }
        loop {
            while self.text[self.at..].starts_with(&[b' '; 8]) {
                self.at += 8;
            }
            while self.text[self.at..].starts_with(b"  ") {
                self.at += 2;
            }
            if !self.is_at(blanks) {
                return;
            }
            self.at += 1;
        }
    }

    #[inline(always)]
    pub fn skip_until<const N: usize>(&mut self, bytes: &Ranges<N>) {
        self.at = bytes.seek(BASELINE, true, self.text, self.at);
    }

    /// Skips the ASCII bytes on which `state` stays, by the table.
    #[inline(always)]
    pub fn stay<S: States>(&mut self, state: usize) {
        let (table, classes) = S::automaton();
        let row = state * (table.label_column + 1);
        while matches!(self.peek(), Some(..0x80))
            && table.next(row, classes.at(self.text, self.at).0) == row
        {
            self.at += 1;
        }
    }

    #[inline(always)]
    pub fn accept(&mut self, outcome: usize) {
        (self.end, self.verdict) = (self.at, outcome + 1);
    }

    /// Accepts if `state` does so before what lies ahead.
    #[inline(always)]
    pub fn ask<S: States>(&mut self, state: usize) {
        let (table, classes) = S::automaton();
        let row = state * (table.label_column + 1);
        let verdict = table.verdict(row, || classes.ahead(self.text, self.at));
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
}

/// Reads one wide character, and all after it that leave the state as it then is.
/// Returns that state and the position.
#[inline(never)]
fn wide<S: States>(state: usize, text: &[u8], mut at: usize) -> (usize, usize) {
    let (table, classes) = S::automaton();
    let spacing = table.label_column + 1;
    let (class, width) = classes.at(text, at);
    let row = table.next(state * spacing, class);
    at += width;
    while row > table.last_guarded && matches!(text.get(at), Some(0x80..)) {
        let (class, width) = classes.at(text, at);
        if table.next(row, class) != row {
            break;
        }
        at += width;
    }
    (row / spacing, at)
}

/// Like [`Table::scan`], from the table's state `row`.
#[inline(always)]
pub fn walk<S: States>(text: &[u8], at: usize, row: usize) -> Scan {
    let mut walk = Walk {
        text,
        at,
        end: at,
        verdict: 0,
    };
    let mut state = S::start(row / (S::automaton().0.label_column + 1), &mut walk);
    while state != DEAD {
        if state >= WIDE {
            (state, walk.at) = wide::<S>(state - WIDE, text, walk.at);
        }
        state = S::step(state, &mut walk);
    }
    Scan {
        end: walk.end,
        verdict: walk.verdict,
        stop: walk.at,
    }
}
