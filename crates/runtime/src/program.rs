//! A compiled matcher or lexer, as plain data.
//!
//! ```text
//! Program
//! ├─ classes   symbol ─► class, class ─► context
//! ├─ table     the anchored DFA, which finds the match that starts at a given offset
//! ├─ code      the same DFA as a function, in generated code, if it is small
//! └─ plan      ()       nothing more
//!              Search   how to find where a match starts: a prefilter, forward and reverse tables
//!              Tagged   the actions and finishes that make the DFA find groups
//!              Rules    what each outcome of a lexer does
//! ```
//!
//! The table of `ab+\b` has these cells. A state is the index of its row, so a step is one addition
//! and one load. The columns are the classes, then invalid UTF-8, and then the label.
//!
//! ```text
//!                   other word   a    b  invalid label       outcomes, by the context ahead
//!  dead          0 │   0    0    0    0     0   │  0 │          other  word  …  edge
//!  accelerated   6 │   0    0    0    6     0   │  7 ├──┐    0 │  0     0    …   0  │
//!  ordinary     12 │   0    0   18    0     0   │  0 │  └─►  7 │  1     0    …   1  │
//!  ordinary     18 │   0    0    0    6     0   │  0 │
//!                                                            starts, by the context behind
//!  last: accelerated 6, conditional 6, accepting 6,            │ 12    12    …  12  │
//!        restart 6, ordinary 18
//! ```
//!
//! The loops index with bounds checks, so a wrong table cannot make them read outside an array.
//! That they never panic rests on these rules, which nerode checks whenever it makes a program:
//!
//! 1. Each class is a column before the label, and each context is below `context_count`.
//! 2. Each start and each transition is the dead state or the index of a row.
//! 3. The dead state and invalid UTF-8 lead only to the dead state.
//! 4. Each label is the index of a row of `outcomes`, which agrees with the state's section.
//! 5. Each outcome of a lexer is a rule, and each rule names kinds, modes and entries that exist.
//! 6. Each action and each finish of a tagged DFA names registers and slots that exist.

use crate::classes::Classes;
use crate::dfa::{Dfa, Head};
use crate::ids::{Entry, State};
use crate::scan::{Match, Scan};
use crate::storage::Storage;
use crate::table::Table;

/// A DFA as a function of the text, an offset and a start state. See [`crate::direct`].
pub type Code = fn(&[u8], usize, State) -> Scan;

pub struct Program<S: Storage, Plan = ()> {
    pub classes: Classes<S>,
    pub table: Table<S>,
    pub code: Option<Code>,
    pub plan: Plan,
}

impl<S: Storage, Plan> Program<S, Plan> {
    /// The anchored DFA.
    #[inline(always)]
    pub fn dfa(&self) -> Dfa<'_, S> {
        Dfa { classes: &self.classes, table: &self.table }
    }

    /// Runs the anchored DFA from `at`, which is not inside a symbol.
    #[inline]
    pub fn scan(&self, text: &[u8], at: usize) -> Scan {
        let head = self.start(text, at);
        match self.code {
            Some(code) => code(text, at, head.state),
            None => self.dfa().scan_by_call::<false>(text, head),
        }
    }

    /// The match that starts exactly at `at`.
    pub fn match_at(&self, text: &[u8], at: usize) -> Option<Match> {
        if at > text.len() || self.classes.boundary(text, at) != at {
            return None;
        }
        self.scan(text, at).to_match(at)
    }

    /// Where the anchored DFA of a matcher starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(&self, text: &[u8], at: usize) -> Head {
        self.dfa().start(Entry(0), text, at)
    }
}
