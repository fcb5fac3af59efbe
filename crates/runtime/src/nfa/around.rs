//! Settling a look-around: whether its body accepts, read from some offset in either direction.
//!
//! Priorities do not matter for that, so the paths are a set of bits, and the first to accept ends it.
//!
//! Cost: a step for each instruction of the body and each symbol that it reads, and as much again for
//! each look-around that it meets.

use crate::classes::Symbol;
use crate::nfa::program::{Kind, Nfa, Node};
use crate::storage::{Storage, Words};

/// An operand is the entry of the body times this, plus the two bits below.
pub const PER_ENTRY: usize = 4;
pub const BEHIND: usize = 2;
pub const NEGATED: usize = 1;

/// Bodies with so few words of instructions need no other memory.
const FEW: usize = 4;

/// Whether the look-around with this operand holds at `at`.
#[inline(never)]
pub fn holds<S: Storage>(nfa: &Nfa<S>, operand: usize, text: &[u8], at: usize) -> bool {
    let len = nfa.body_len.div_ceil(64);
    let accepts = if len <= FEW {
        accepts::<S, [u64; FEW]>(nfa, operand, (text, at), len)
    } else {
        accepts::<S, S::Words>(nfa, operand, (text, at), len)
    };
    accepts != (operand & NEGATED != 0)
}

#[inline(never)]
fn accepts<S: Storage, W: Words>(
    nfa: &Nfa<S>,
    operand: usize,
    (text, mut at): (&[u8], usize),
    len: usize,
) -> bool {
    let mut sets = [W::zeroed(len), W::zeroed(len), W::zeroed(len)];
    let [mut open, mut next, seen] = sets.each_mut().map(|set| &mut set.as_mut()[..len]);
    let is_behind = operand & BEHIND != 0;
    insert(open, Node(operand / PER_ENTRY));
    loop {
        let Symbol { class, width } = match at {
            _ if !is_behind => nfa.symbol(text, at),
            0 => nfa.symbol(text, text.len()),
            _ => nfa.classes.before(text, at),
        };
        while let Some(node) = pop(open) {
            if !insert(seen, node) {
                continue;
            }
            count_steps!(Simulation, 1);
            let step = nfa.instruction(node);
            step.otherwise.into_iter().for_each(|other| _ = insert(open, other));
            match step.kind {
                Kind::Sure | Kind::Accept => return true,
                Kind::Shortcut => {}
                // A guard is for the symbol ahead.
                Kind::Free if is_behind => _ = insert(open, step.target),
                _ if !nfa.allows(step, text, at, class) => {}
                Kind::Read => _ = insert(next, step.target),
                _ => _ = insert(open, step.target),
            }
        }
        if next.iter().all(|&word| word == 0) {
            return false;
        }
        at = if is_behind { at - width } else { at + width };
        core::mem::swap(&mut open, &mut next);
        seen.fill(0);
    }
}

/// Whether `node` is new to `set`.
fn insert(set: &mut [u64], node: Node) -> bool {
    let (word, bit) = (&mut set[node.0 / 64], 1 << (node.0 % 64));
    core::mem::replace(word, *word | bit) & bit == 0
}

fn pop(set: &mut [u64]) -> Option<Node> {
    let index = set.iter().position(|&word| word != 0)?;
    let bit = set[index].trailing_zeros() as usize;
    set[index] &= set[index] - 1;
    Some(Node(64 * index + bit))
}
