//! What a lexer has besides its DFA: the rules, which say what each outcome does.

use core::ops::Deref;

use crate::dfa::Head;
use crate::ids::{Entry, Outcome};
use crate::lex::error::Error;
use crate::program::Program;
use crate::scan::Scan;
use crate::storage::Storage;

/// A kind of token.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Kind(pub u32);

/// A mode. Its number is also that of its [`Entry`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Mode(pub u16);

impl Mode {
    pub const MAIN: Self = Self(0);
}

/// A token, before its kind has a name.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

pub type Item = Result<Lexeme, Error>;

/// The plan of a lexer's program. Its table has an entry for each mode, and then for each look-ahead.
pub struct Rules<R> {
    /// The rule of each outcome. The *plain* ones come first: a token of each kind, and then a skip,
    /// all with no condition and no change of mode.
    pub of_outcome: R,
    pub kind_count: usize,
    pub mode_count: usize,
    /// Whether a scan that has accepted can read on for any distance, and not accept again.
    pub can_overrun: bool,
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Rule {
    pub effect: Effect,
    pub change: Change,
    pub condition: Option<Condition>,
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Effect {
    Token(Kind),
    Skip,
    /// The text becomes the front of the next token.
    More,
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Change {
    Stay,
    Push(Mode),
    Pop,
    Switch(Mode),
}

/// A look-ahead that a rule depends on.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Condition {
    pub entry: Entry,
    /// Whether it has to match, or to fail.
    pub wanted: bool,
    /// The next rule that matches the same text.
    pub otherwise: Option<Outcome>,
}

/// A lexer's program as a type, so that the loop for plain tokens is compiled for it alone.
/// The other loops take the program as data, and are shared.
pub trait Lexicon {
    type Storage: Storage;
    type Rules: Deref<Target = [Rule]>;
    /// Whether [`Self::scan`] is direct code, which is worth inlining into the caller's loop.
    const IS_DIRECT: bool = false;
    /// Whether it is known to have only plain rules.
    const IS_ALL_PLAIN: bool = false;

    fn program(&self) -> &Program<Self::Storage, Rules<Self::Rules>>;

    #[inline(always)]
    fn scan(&self, text: &[u8], from: Head) -> Scan {
        self.program().dfa().scan::<false>(text, from)
    }
}

/// What a scan with a plain outcome found.
#[derive(Clone, Copy, Debug)]
pub enum Plain {
    Token(Kind),
    Skip,
}

impl<S: Storage, R: Deref<Target = [Rule]>> Program<S, Rules<R>> {
    /// Where a scan in `mode` starts.
    #[inline(always)]
    pub fn start_in(&self, mode: Mode, text: &[u8], at: usize) -> Head {
        let entry = if self.plan.mode_count > 1 { mode.0 } else { 0 };
        self.dfa().start(Entry(entry as u32), text, at)
    }

    /// The outcome of `scan`, if it is plain and the memo need not hear of it.
    #[inline(always)]
    pub fn plain(&self, scan: Scan) -> Option<Plain> {
        let index = scan.outcome?.index();
        if self.plan.can_overrun && scan.overrun() > self.table.overrun_limit {
            None
        } else if index < self.plan.kind_count {
            Some(Plain::Token(Kind(index as u32)))
        } else if index == self.plan.kind_count {
            Some(Plain::Skip)
        } else {
            None
        }
    }
}
