//! The back end: from a minimal [`Scanner`] to a checked [`Program`].
//!
//! Every choice of a table's layout, a prefilter or a loop is made here. `matcher` and `lexer` run
//! the result, and `codegen` prints it. `nerode_runtime::program` has the layout.

mod byte_set;
mod check;
mod classes;
mod direct;
#[cfg(feature = "lexer")]
mod interleave;
#[cfg(feature = "lexer")]
mod lexing;
mod listing;
mod overlap;
mod prefilter;
mod search;
mod storage;
mod table;
mod unanchored;

pub(crate) use byte_set::{ByteSet, RangeList};
pub(crate) use direct::{Acceptance, Arm, Code, Jump, Skip, Statement};
#[cfg(feature = "lexer")]
pub(crate) use interleave::Interleaved;
#[cfg(feature = "lexer")]
pub(crate) use lexing::{LexerListing, LexingProgram, lexing};
pub(crate) use listing::{First, FromStart, Listing, MatcherListing, Widths};
use nerode_runtime::program::Program;
pub(crate) use prefilter::{MOST_PROBES, MOST_RANGES, ProbeList, Technique};
pub(crate) use search::{SearchPlan, searching};
pub(crate) use storage::Owned;

use crate::dfa::Scanner;
use check::Plan;
use classes::Columns;

/// What will run a program.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Target {
    /// This library, in the same process.
    Library,
    /// Generated code, where each cell costs source text and build time.
    Generated,
}

impl Target {
    /// The cells that a table may take before its rows overlap, and that an optional one may take.
    fn room(self) -> usize {
        match self {
            Self::Library => 1 << 20,
            Self::Generated => 1 << 16,
        }
    }
}

/// The program that finds the match at a given offset.
pub(crate) fn anchored(scanner: &Scanner, target: Target) -> Program<Owned> {
    assemble(scanner, target, ())
}

/// The only way to a program, so that each is checked. A saved matcher holds its scanner, and comes
/// this way too.
fn assemble<P: Plan>(scanner: &Scanner, target: Target, plan: P) -> Program<Owned, P> {
    let columns = Columns::new(&scanner.alphabet);
    let classes = classes::lay_out(scanner, &columns);
    let table = table::lay_out(&scanner.graph, &scanner.contexts, &columns, target.room());
    let program = Program { classes, table, code: None, plan };
    if let Err(flaw) = check::check(&program) {
        panic!("a fault in nerode gave a program that is not sound: {flaw:?}");
    }
    program
}
