//! Matching a whole text.
//!
//! This takes a DFA of its own, since priorities can stop a scanner short of the end: `a|ab` finds
//! `a` in `ab`, but also matches all of it. That DFA can be too large where the scanner is small,
//! as for `.|.*a.{30}`. Then the NFA runs instead, still in time linear in the text.

use nerode_runtime::program::Program;

use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, Scanner};
use crate::nfa::{Closure, Nfa};
use crate::program::{self, Owned, Target};

pub(super) enum Whole {
    Dfa(Dfa, Box<Program<Owned>>),
    Nfa(Alphabet, Box<Nfa>),
}

impl Whole {
    pub(super) fn from_dfa(dfa: Dfa) -> Self {
        let program = program::anchored(&Scanner::longest(&dfa), Target::Library);
        Self::Dfa(dfa, Box::new(program))
    }

    pub(super) fn accepts(&self, text: &[u8]) -> bool {
        match self {
            Self::Dfa(_, program) => program.scan(text, 0).outcome_at_end(text).is_some(),
            Self::Nfa(..) => !self.patterns(text).is_empty(),
        }
    }

    pub(super) fn patterns(&self, text: &[u8]) -> Vec<usize> {
        match self {
            Self::Dfa(dfa, _) => dfa.accepting_patterns(text),
            Self::Nfa(alphabet, nfa) => {
                let tags = nfa.simulate(alphabet.classify(text), &mut Closure::new(nfa));
                tags.iter().map(|tag| tag.index()).collect()
            }
        }
    }
}
