//! The program of a lexer, and the choice of its loops.

use nerode_runtime::lex::rules::{Rule, Rules};
use nerode_runtime::program::Program;

use super::{Interleaved, Listing, Owned, Target, Widths};
use crate::dfa::Scanner;

pub(crate) type LexingProgram = Program<Owned, Rules<Box<[Rule]>>>;

/// All that the module of a lexer holds.
pub(crate) struct LexerListing {
    pub(crate) tokens: Listing<Rules<Box<[Rule]>>>,
    pub(crate) interleaved: Option<Interleaved>,
    pub(crate) is_all_plain: bool,
}

/// `rules` are those of the outcomes of `scanner`, with the plain ones first.
pub(crate) fn lexing(
    scanner: &Scanner,
    rules: &[Rule],
    kind_count: usize,
    mode_count: usize,
    target: Target,
) -> LexingProgram {
    let can_overrun = scanner.can_overrun();
    super::assemble(scanner, target.room, |_, _| Rules {
        of_outcome: rules.into(),
        kind_count,
        mode_count,
        can_overrun,
    })
}

impl LexerListing {
    /// `program` is that of `scanner`.
    pub(crate) fn new(scanner: &Scanner, program: LexingProgram, target: Target) -> Self {
        let Rules { ref of_outcome, kind_count, mode_count, .. } = program.plan;
        let is_all_plain = of_outcome.len() <= kind_count + 1;
        let widths = Widths::of(&program, &[]);
        let tokens = Listing::new(program, widths, mode_count, target);
        let lanes = || Interleaved::new(scanner, kind_count, tokens.code.is_some());
        let interleaved = target.has_code.then(lanes).flatten();
        Self { tokens, interleaved, is_all_plain }
    }
}
