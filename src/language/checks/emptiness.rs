//! Whether an NFA accepts anything, in time linear in its size.
//!
//! Without assertions this is reachability. An assertion depends on the contexts behind and ahead,
//! so the search guesses the context ahead after each symbol, and holds the next symbol to it.

use crate::nfa::{Arrow, Nfa};
use crate::syntax::Context;

/// Whether no whole text leads from the first entry of `nfa` to acceptance.
pub(super) fn is_empty(nfa: &Nfa) -> bool {
    let bit = |context: Context| 1u8 << context as u8;
    let of_classes = nfa.contexts.of_classes();
    let of_sets: Vec<u8> = (nfa.sets.rows())
        .map(|classes| classes.iter().fold(0, |bits, class| bits | bit(of_classes[class.index()])))
        .collect();
    let mut aheads = Context::ALL.to_vec();
    aheads.retain(|ahead| *ahead == Context::Edge || of_classes.contains(ahead));
    let guesses = |node, behind| aheads.iter().map(move |&ahead| (node, behind, ahead));

    // For each node and each context behind it, the contexts ahead that have been tried.
    let mut seen = vec![[0u8; Context::COUNT]; nfa.node_count()];
    let mut stack: Vec<_> =
        nfa.entries[0].iter().flat_map(|&node| guesses(node, Context::Edge)).collect();
    while let Some((node, behind, ahead)) = stack.pop() {
        let tried = &mut seen[node.index()][behind as usize];
        if *tried & bit(ahead) != 0 {
            continue;
        }
        *tried |= bit(ahead);
        for &arrow in &nfa.arrows[node.index()] {
            match arrow {
                Arrow::Accept(_) if ahead == Context::Edge => return false,
                Arrow::Read(set, target) if of_sets[set.index()] & bit(ahead) != 0 => {
                    stack.extend(guesses(target, ahead));
                }
                Arrow::Look(look, target) if nfa.looks[look.index()].holds(behind, ahead) => {
                    stack.push((target, behind, ahead));
                }
                Arrow::Free(target) => stack.push((target, behind, ahead)),
                _ => {}
            }
        }
    }
    true
}
