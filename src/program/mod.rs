//! The back end: from a minimal [`Scanner`] to a checked [`Program`].
//!
//! Every choice of a table's layout, a prefilter or a loop is made here. `matcher` and `lexer` run
//! the result, and `codegen` prints it. `nerode_runtime::program` has the layout.

mod byte_set;
mod check;
mod classes;
mod direct;
mod group_listing;
mod groups;
mod interleave;
mod lexing;
mod listing;
mod matcher_listing;
mod nfa;
mod overlap;
mod prefilter;
mod search;
mod storage;
mod table;
mod unanchored;

pub(crate) use byte_set::{ByteSet, RangeList};
pub(crate) use classes::{classes_of, leads};
pub(crate) use direct::{Acceptance, Arm, Code, Jump, Skip, Statement};
pub(crate) use group_listing::{GroupListing, MachineListing, NamedGroup};
pub(crate) use groups::{Effort, GroupMachine};
pub(crate) use interleave::Interleaved;
pub(crate) use lexing::{LexerListing, LexingProgram, lexing};
pub(crate) use listing::{FromStart, Listing, NfaListing, Widths};
pub(crate) use matcher_listing::{
    First, Glancer, MatcherListing, Questions, SetListing, WholeListing,
};
use nerode_runtime::program::Program;
use nerode_runtime::table::Table;
pub(crate) use nfa::lay_out as nfa;
pub(crate) use prefilter::{MOST_PROBES, MOST_RANGES, ProbeList, Technique};
pub(crate) use search::{SearchPlan, lacks_unanchored, searching, starts_at_edge};
pub(crate) use storage::{Bits, Owned};

use crate::dfa::Scanner;
use check::Plan;
use classes::Columns;

/// What will run a program.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Target {
    is_generated: bool,
    /// Whether it gets the loops that are compiled for each program: direct code, and lanes.
    has_code: bool,
    /// The cells that a table may take before its rows overlap, and that an optional one may take.
    room: usize,
}

impl Target {
    /// This library, in the same process.
    pub(crate) const LIBRARY: Self = Self { is_generated: false, has_code: false, room: 1 << 20 };
    /// Generated code, where each cell costs source text and build time.
    pub(crate) const GENERATED: Self = Self { is_generated: true, has_code: true, room: 1 << 16 };

    /// What a macro expands to. Unoptimized, direct code would take a quarter of the build time, and
    /// tables alone give the same answers.
    pub(crate) fn of_macro(is_optimized: bool) -> Self {
        Self { has_code: is_optimized, ..Self::GENERATED }
    }

    /// The same with no more than `room`.
    pub(crate) fn within(self, room: usize) -> Self {
        Self { room: self.room.min(room), ..self }
    }
}

/// The program that finds the match at a given offset.
pub(crate) fn anchored(scanner: &Scanner, target: Target) -> Program<Owned> {
    assemble(scanner, target.room, |_, _| ())
}

/// The only way to a program, so that each is checked. A saved matcher holds its scanner, and comes
/// this way too. Rows overlap if they would pass `room` cells.
fn assemble<P: Plan>(
    scanner: &Scanner,
    room: usize,
    plan: impl FnOnce(&Table<Owned>, &Columns) -> P,
) -> Program<Owned, P> {
    let columns = Columns::new(&scanner.alphabet);
    let classes = classes::lay_out(&scanner.alphabet, &scanner.contexts, &columns);
    let table = table::lay_out(&scanner.graph, &scanner.contexts, &columns, room);
    let plan = plan(&table, &columns);
    let program = Program { classes, table, code: None, plan };
    check::assert_sound(check::check(&program));
    program
}
