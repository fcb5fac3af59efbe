//! The DFA for whole texts.
//!
//! This takes a DFA of its own, since priorities can stop a scanner short of the end: `a|ab` finds
//! `a` in `ab`, but also matches all of it. It can be too large where the scanner is small, as for
//! `.|.*a.{30}`.

use nerode_runtime::program::Program;

use crate::dfa::{Dfa, Scanner};
use crate::program::{self, Owned, Target};

pub(super) struct Whole {
    pub(super) dfa: Dfa,
    program: Box<Program<Owned>>,
}

impl Whole {
    pub(super) fn new(dfa: Dfa) -> Self {
        Self { program: program::anchored(&Scanner::longest(&dfa), Target::LIBRARY).into(), dfa }
    }

    pub(super) fn accepts(&self, text: &[u8]) -> bool {
        self.program.scan(text, 0).outcome_at_end(text).is_some()
    }
}
