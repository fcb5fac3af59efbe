//! Turning a small table into direct code. `nerode_runtime::direct` says why, and runs it.
//!
//! `blocks` decides what each state does, and `nesting` orders the states so that Rust's loops and
//! labelled blocks can stand for the jumps between them.

mod blocks;
mod nesting;

use nerode_runtime::dfa::Dfa;
use nerode_runtime::ids::{Outcome, State};

use super::groups::TaggedProgram;
use super::listing::distinct_starts;
use super::{ByteSet, Owned, RangeList};

/// Beyond these, code slows rustc down more than it speeds the scan up.
const MOST_STATES: usize = 96;
const MOST_ARMS: usize = 600;

/// The body of a function that runs a DFA.
pub(crate) struct Code {
    pub(crate) statements: Vec<Statement>,
    /// Whether it can leave the rest of a scan to the table.
    pub(crate) needs_table: bool,
    /// Whether it has a [`Jump::Into`].
    pub(crate) has_goal: bool,
}

pub(crate) enum Statement {
    /// Opens the block that ends just before the code of a state.
    Open(State),
    /// Ends that block.
    Close(State),
    /// Opens the loop that begins with the code of a state.
    Loop(State),
    EndLoop,
    /// Goes to the start state that the function was given. Any other is the dead state.
    Dispatch(Vec<(State, Jump)>),
    /// At the top of a loop, goes on to the goal of a [`Jump::Into`], if there is one.
    Enter(Vec<(State, Jump)>),
    Skip(Skip, RangeList),
    Accept(Outcome),
    /// Accepts by what lies ahead.
    AcceptIf(Vec<Acceptance>),
    /// In this state, takes a byte. One that no arm has ends the scan.
    Branch(State, Vec<Arm>),
}

/// A function of `nerode_runtime::direct::skip`.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Skip {
    AllIn,
    NoneIn,
    Blanks,
}

pub(crate) struct Acceptance {
    pub(crate) outcome: Outcome,
    pub(crate) before: ByteSet,
    pub(crate) at_end: bool,
}

pub(crate) struct Arm {
    pub(crate) bytes: ByteSet,
    /// In a tagged DFA, where its action is among the transfers. Otherwise 0, which is no action.
    pub(crate) action: u32,
    pub(crate) jump: Jump,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Jump {
    /// To the code that follows.
    Next,
    /// Out of the block that ends before a state.
    Forward(State),
    /// To the top of the loop that begins with a state.
    Back(State),
    /// To the loop that begins with `header`, on the way to a `goal` inside it.
    Into { header: State, goal: State },
    /// To a state that accepts and has no transitions.
    AcceptLast(Outcome),
    /// Puts the byte back, and leaves the scan to the table in this state.
    Leave(State),
}

/// The code for the scans of `dfa` from `starts`, unless it would be too large.
pub(super) fn compile(dfa: Dfa<'_, Owned>, starts: &[State]) -> Option<Code> {
    arrange(blocks::reachable(dfa, None, starts, MOST_STATES)?, starts)
}

/// The same for a tagged DFA. Its code only reads and copies, and leaves the finish to the table.
pub(super) fn compile_tagged(program: &TaggedProgram) -> Option<Code> {
    let (starts, actions) = (distinct_starts(&program.table, 1), &program.plan.actions[..]);
    let blocks = blocks::reachable(program.dfa(), Some(actions), &starts, MOST_STATES)?;
    let exits = blocks.iter().flat_map(|block| &block.exits);
    let copies: u32 = exits.map(|exit| program.plan.transfers[exit.action as usize]).sum();
    arrange(blocks, &starts).filter(|_| copies as usize <= MOST_ARMS)
}

fn arrange(blocks: Vec<blocks::Block>, starts: &[State]) -> Option<Code> {
    let spans = blocks.iter().flat_map(|block| &block.exits).map(|exit| exit.bytes.spans().count());
    // Several spans share a line, and cost about as much as one.
    let arms: usize = spans.map(|spans| spans.div_ceil(3)).sum();
    (!blocks.is_empty() && arms <= MOST_ARMS).then(|| nesting::nest(blocks, starts))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compiler::Compiler;
    use crate::nfa::Order;
    use crate::program::{Target, anchored};

    fn code(pattern: &str) -> Option<Code> {
        let compiler = Compiler::new();
        let (alphabet, nfa) = compiler.nfa(&pattern.into()).unwrap();
        let scanner = compiler.scanner(&alphabet, &nfa, Order::Priority).ok().unwrap();
        let program = anchored(&scanner, Target::GENERATED);
        compile(program.dfa(), &[program.start(b"", 0).state])
    }

    fn skips(pattern: &str) -> Vec<Skip> {
        let skip =
            |statement| if let Statement::Skip(skip, _) = statement { Some(skip) } else { None };
        code(pattern).unwrap().statements.into_iter().filter_map(skip).collect()
    }

    #[test]
    fn only_a_small_automaton_is_code() {
        assert!(code("a{95}").is_some() && code("a{97}").is_none());
    }

    #[test]
    fn a_state_skips_its_loop_by_the_fewest_compares() {
        assert_eq!(skips(r"[0-9]+ +x[^,]*,"), [Skip::AllIn, Skip::Blanks, Skip::NoneIn]);
        assert_eq!(skips(r"(?-u)[a-z]+\b"), [Skip::AllIn]);
    }

    #[test]
    fn a_loop_that_accepts_inside_or_takes_many_compares_is_not_skipped() {
        assert_eq!((skips(r"(?-u)[a-z]+\B"), skips("[acegikmoq]+")), (vec![], vec![]));
    }

    #[test]
    fn only_wide_characters_need_the_table() {
        let needs_table = |pattern| code(pattern).unwrap().needs_table;
        assert_eq!(
            [r"\d+", r"a\b", r"^[0-9]+$", "(x|yb)(ab)*c"].map(needs_table),
            [true, true, false, false]
        );
    }

    #[test]
    fn only_a_loop_with_two_entrances_needs_a_goal() {
        let has_goal = |pattern| code(pattern).unwrap().has_goal;
        assert_eq!(
            ["(x|yb)(ab)*c", "(a|b)*abb", r"[0-9]+(\.[0-9]+)*"].map(has_goal),
            [true, false, false]
        );
    }
}
