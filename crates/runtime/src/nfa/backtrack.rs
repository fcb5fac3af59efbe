//! Backtracking on a budget: follow the most preferred path, and go back only where it fails.
//!
//! On most texts the guards leave one path, and this is several times as quick as the simulation.
//! It remembers nothing of where it has been, so it can take exponential time. Hence the *fuel*:
//! when that or the stack runs out it gives up, and the caller runs the simulation.
//!
//! Invariant: the stack holds the paths that are less preferred than the current one, the least at
//! the bottom, and between them the slots to restore. Cost: no more steps than the fuel.
//! Source: Cox, "Regular expression matching: the virtual machine approach", 2009.

use core::ops::Range;

use crate::ids::Outcome;
use crate::nfa::program::{Kind, Nfa, Node};
use crate::scan::Match;
use crate::storage::Storage;

/// A node and an offset to go on from, or [`RESTORE`] plus a slot, and its earlier value.
pub type Frame = [u64; 2];

pub const RESTORE: u64 = 1 << 63;

/// The steps that backtracking may still take.
pub struct Fuel {
    pub left: usize,
    /// What it earns for each byte that it reads for the first time.
    pub per_byte: usize,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum OutOf {
    Fuel,
    Stack,
}

/// The match at the start of `span`, among those that end within it. It saves those slots that
/// `slots` has room for, which mean nothing unless there is a match.
#[inline(never)]
pub fn run<S: Storage>(
    nfa: &Nfa<S>,
    text: &[u8],
    span: Range<usize>,
    (slots, stack): (&mut [usize], &mut [Frame]),
    fuel: &mut Fuel,
) -> Result<Option<Match>, OutOf> {
    let (mut node, mut at, mut depth, mut left) = (nfa.start, span.start, 0, fuel.left);
    // How far any path has read, and how much of that has earned its fuel.
    let (mut furthest, mut paid) = (at, at);
    let mut symbol = nfa.symbol(text, at);
    let result = 'path: loop {
        if left == 0 {
            furthest = furthest.max(at);
            left =
                (furthest - core::mem::replace(&mut paid, furthest)).saturating_mul(fuel.per_byte);
            count_steps!(Backtrack, fuel.left);
            fuel.left = left;
            if left == 0 {
                break Err(OutOf::Fuel);
            }
        }
        left -= 1;
        let step = nfa.instruction(node);
        let reads = matches!(step.kind, Kind::Read | Kind::Shortcut);
        if !nfa.allows(step, text, at, symbol.class) || reads && at >= span.end {
            if let Some(otherwise) = step.otherwise {
                node = otherwise;
                continue;
            }
            furthest = furthest.max(at);
            while depth > 0 {
                depth -= 1;
                let [what, value] = stack[depth];
                if what < RESTORE {
                    (node, at) = (Node(what as usize), value as usize);
                    symbol = nfa.symbol(text, at);
                    continue 'path;
                }
                slots[(what - RESTORE) as usize] = value as usize;
            }
            break Ok(None);
        }
        node = step.target;
        let frame = match (step.kind, step.otherwise) {
            (Kind::Read | Kind::Shortcut, _) => {
                at += symbol.width;
                let (next, len) = nfa.read_on(
                    node,
                    text.get(at..span.end.min(at.saturating_add(left))).unwrap_or_default(),
                );
                (node, at, left) = (next, at + len, left - len);
                symbol = nfa.symbol(text, at);
                continue;
            }
            (Kind::Free, Some(otherwise)) => {
                let other = nfa.instruction(otherwise);
                if other.kind == Kind::Sure {
                    // That path cannot fail, so no earlier one will be needed.
                    depth = 0;
                } else if other.otherwise.is_none() && !nfa.allows(other, text, at, symbol.class) {
                    continue;
                }
                [otherwise.0 as u64, at as u64]
            }
            (Kind::Save | Kind::Forget, _) if step.operand < slots.len() => {
                let earlier = core::mem::replace(&mut slots[step.operand], step.saved(at));
                if depth == 0 {
                    continue;
                }
                [RESTORE + step.operand as u64, earlier as u64]
            }
            (Kind::Accept, _) => {
                let outcome = Outcome::new(step.operand as u32);
                break Ok(Some(Match { outcome, start: span.start, end: at }));
            }
            _ => continue,
        };
        let Some(top) = stack.get_mut(depth) else { break Err(OutOf::Stack) };
        (*top, depth) = (frame, depth + 1);
    };
    count_steps!(Backtrack, fuel.left - left);
    fuel.left = left;
    result
}
