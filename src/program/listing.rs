//! A listing: a program with every choice that its source text needs, so that printing makes none.

use nerode_runtime::classes::Classes;
use nerode_runtime::ids::State;
use nerode_runtime::memo;
use nerode_runtime::nfa::program::Nfa;
use nerode_runtime::program::Program;
use nerode_runtime::table::Table;

use super::{Code, Owned, Target, direct};
use crate::dfa::Scanner;

pub(crate) struct Listing<Plan> {
    pub(crate) program: Program<Owned, Plan>,
    pub(crate) widths: Widths,
    /// The anchored DFA as direct code, if it is small.
    pub(crate) code: Option<Code>,
}

/// The parameters of `nerode_runtime::storage::Static`. Programs share their loops if these are
/// equal, so all but the largest are rounded up to a few usual values.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Widths {
    /// The bytes of a cell, and of the number of a class.
    pub(crate) cell: usize,
    pub(crate) class: usize,
    pub(crate) memo_words: usize,
    pub(crate) may_overlap: bool,
}

pub(crate) struct NfaListing {
    pub(crate) program: Nfa<Owned>,
    pub(crate) widths: Widths,
    /// The words that it takes on the stack.
    pub(crate) words: usize,
}

/// A program that runs only from the start of the text.
pub(crate) type FromStart = Listing<()>;

impl<Plan> Listing<Plan> {
    /// `starts` are the states that the code can start in.
    fn with_starts(
        program: Program<Owned, Plan>,
        widths: Widths,
        starts: &[State],
        target: Target,
    ) -> Self {
        let code = target.has_code.then(|| direct::compile(program.dfa(), starts)).flatten();
        Self { code, widths, program }
    }

    /// A listing for scans from any offset, by the first few `entries`.
    pub(super) fn new(
        program: Program<Owned, Plan>,
        widths: Widths,
        entries: usize,
        target: Target,
    ) -> Self {
        let starts = distinct_starts(&program.table, entries);
        Self::with_starts(program, widths, &starts, target)
    }

    /// The state in which a scan from the start of the text begins.
    pub(crate) fn first_state(&self) -> State {
        self.program.start(&[], 0).state
    }

    /// Whether the source has to hold the classes and the table, if the plan does not need them.
    pub(crate) fn needs_table(&self) -> bool {
        self.code.as_ref().is_none_or(|code| code.needs_table)
    }
}

/// The start states of the first few `entries`.
pub(super) fn distinct_starts(table: &Table<Owned>, entries: usize) -> Vec<State> {
    let starts = &table.starts[..entries * table.context_count];
    let mut starts: Vec<State> = starts.iter().map(|&start| State(start as usize)).collect();
    starts.sort_unstable_by_key(|start| start.0);
    starts.dedup();
    starts
}

/// The bytes that hold any number up to `largest`.
fn bytes(largest: usize) -> usize {
    largest.max(1).ilog2() as usize / 8 + 1
}

impl FromStart {
    pub(super) fn from_start(scanner: &Scanner, target: Target) -> Self {
        let program = super::anchored(scanner, target);
        let (widths, start) = (Widths::of(&program, &[]), program.start(&[], 0).state);
        Self::with_starts(program, widths, &[start], target)
    }
}

/// Enough for 255 states and for 4,095. The words lie on the stack, so more are not rounded.
const USUAL_MEMO_WORDS: [usize; 2] = [12, 192];

impl Widths {
    /// The usual widths, or more if `classes` need it.
    pub(super) fn least(classes: &Classes<Owned>) -> Self {
        let class = bytes(classes.invalid.0 - 1);
        Self { cell: 2, class, memo_words: USUAL_MEMO_WORDS[0], may_overlap: false }
    }

    /// These widths, with cells that hold every number of `arrays` too.
    pub(super) fn fitting(self, arrays: &[&[u32]]) -> Self {
        let largest = arrays.iter().copied().flatten().max().map_or(0, |&cell| cell as usize);
        Self { cell: self.cell.max(bytes(largest)), ..self }
    }

    fn with_memo(self, words: usize) -> Self {
        let usual = USUAL_MEMO_WORDS.into_iter().find(|&usual| usual >= words);
        Self { memo_words: usual.unwrap_or(words), ..self }
    }

    /// `others` are the tables of the program's plan.
    pub(super) fn of<Plan>(program: &Program<Owned, Plan>, others: &[&Table<Owned>]) -> Self {
        let Program { classes, table, .. } = program;
        let tables = || others.iter().copied().chain([table]);
        // A state, a column and a label are each an index of one of the arrays.
        let largest_cell = tables().map(|table| {
            let largest_outcome =
                table.outcomes.iter().max().map_or(0, |&outcome| outcome as usize);
            table.cells.len().max(table.outcomes.len()).max(largest_outcome)
        });
        let memo_words = if table.overrun_limit == usize::MAX { 0 } else { memo::words_for(table) };
        Self {
            cell: largest_cell.map(bytes).fold(2, usize::max),
            may_overlap: tables().any(|table| table.check.is_some()),
            ..Self::least(classes).with_memo(memo_words)
        }
    }
}

impl NfaListing {
    /// A debug build has the words on the stack several times over. The template
    /// `groups_refused.rs` tells the user this figure.
    const MOST_WORDS: usize = 1 << 16;

    /// `None` if `words` would take too much of the stack.
    pub(super) fn new(program: Nfa<Owned>, words: usize) -> Option<Self> {
        let least = Widths::least(&program.classes).fitting(&[&program.instructions]);
        let widths = least.with_memo(program.instruction_count().div_ceil(64));
        (words <= Self::MOST_WORDS).then_some(Self { program, widths, words })
    }

    /// The size of an array that holds the words. Programs with the same share their loops.
    pub(crate) fn room(&self) -> usize {
        self.words.next_multiple_of(1 << 10)
    }
}
