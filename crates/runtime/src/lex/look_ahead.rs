//! Deciding which rule wins a match, where some depend on what follows it.
//!
//! The rules that match the same text form a chain, in the order of the grammar. Each look-ahead is
//! an entry of the lexer's table, and is run from the end of the match until it accepts or dies.
//!
//! Invariant: every rule before the current one in the chain has failed its condition.
//! Cost: the length of each look-ahead that is tried. Source: the trailing context of Lex, but
//! apart from the match, so that it does not count toward the length.

use core::ops::Deref;

use crate::dfa::{Dfa, Head};
use crate::ids::Outcome;
use crate::lex::input::Input;
use crate::lex::rules::{Rule, Rules};
use crate::program::Program;
use crate::storage::Storage;

#[allow(variant_size_differences)]
pub enum Decision {
    /// The first rule of the chain whose condition holds.
    Holds(Outcome),
    Fails,
    Waits(Undecided),
}

/// The look-ahead of `rule`, which has read all the text so far.
#[derive(Clone, Copy)]
pub struct Undecided {
    pub rule: Outcome,
    pub head: Head,
}

/// Decides the chain from `first`, for a match that ends at `end`.
#[inline]
pub fn decide<S: Storage, R: Deref<Target = [Rule]>>(
    program: &Program<S, Rules<R>>,
    input: Input<'_>,
    first: Outcome,
    end: usize,
) -> Decision {
    match program.plan.of_outcome[first.index()].condition {
        None => Decision::Holds(first),
        Some(condition) => {
            let head = program.dfa().start(condition.entry, input.text, end);
            resume(program, input, Undecided { rule: first, head }, end)
        }
    }
}

/// Goes on with a decision, for a match that ends at `end`.
pub fn resume<S: Storage, R: Deref<Target = [Rule]>>(
    program: &Program<S, Rules<R>>,
    input: Input<'_>,
    Undecided { mut rule, head }: Undecided,
    end: usize,
) -> Decision {
    let (dfa, mut begun) = (program.dfa(), Some(head));
    while let Some(condition) = program.plan.of_outcome[rule.index()].condition {
        let mut head = begun.take().unwrap_or_else(|| dfa.start(condition.entry, input.text, end));
        match (matches(dfa, input, &mut head), condition.otherwise) {
            (None, _) => return Decision::Waits(Undecided { rule, head }),
            (Some(matched), _) if matched == condition.wanted => break,
            (Some(_), Some(next)) => {
                debug_assert!(next.index() < rule.index(), "the chain comes back to a rule");
                rule = next;
            }
            (Some(_), None) => return Decision::Fails,
        }
    }
    Decision::Holds(rule)
}

/// Whether the look-ahead at `head` matches, or `None` if more text must tell.
#[inline(always)]
fn matches<S: Storage>(dfa: Dfa<'_, S>, input: Input<'_>, head: &mut Head) -> Option<bool> {
    loop {
        let is_end = head.at >= input.text.len();
        let can_accept = dfa.table.is_special(head.state);
        if head.state.is_dead() {
            return Some(false);
        } else if can_accept && !dfa.table.is_conditional_or_dead(head.state) {
            return Some(true);
        } else if is_end && !input.is_last {
            return None;
        } else if can_accept && dfa.accepts(input.text, *head) {
            return Some(true);
        } else if is_end {
            return Some(false);
        }
        *head = dfa.step(input.text, *head);
        count_steps!(LookAhead, 1);
    }
}
