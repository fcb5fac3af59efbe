//! The slots whose values a path has to carry into each node.
//!
//! A slot needs no value before any path can have saved it, or where every path on will save it
//! again. So in an alternation of a hundred groups, each path carries just its own.
//!
//! Cost: two walks over the NFA for each slot that is not fixed.

use super::fixed::Links;
use crate::limits::Limits;
use crate::nfa::{Arrow, Nfa, NodeId, Slot};
use crate::store::{Jagged, Marks};

/// For each node, its slots in order. `None` if finding them would pass `limits`.
pub(super) fn carried_slots(nfa: &Nfa, links: &[Links], limits: Limits) -> Option<Jagged<Slot>> {
    let moves = || nfa.all_arrows().filter_map(|(node, arrow)| Some((node, arrow.target()?)));
    let targets = Jagged::group(nfa.node_count(), moves().map(|(from, to)| (from.index(), to)));
    let sources = Jagged::group(nfa.node_count(), moves().map(|(from, to)| (to.index(), from)));

    // The nodes of each pattern lie together, and the first of them accepts.
    let (mut saves, mut pattern) = (Vec::new(), 0);
    for node in nfa.nodes() {
        if let [Arrow::Accept(tag)] = nfa.arrows[node.index()] {
            pattern = tag.index();
        }
        let slot = nfa.save_of(node).filter(|&slot| !links[pattern].fixes(slot));
        saves.extend(slot.map(|slot| (slot, node)));
    }
    saves.sort_unstable();

    let (mut carried, mut steps) = (Vec::new(), 0);
    let [mut is_after, mut is_live] = [(); 2].map(|()| Marks::new(nfa.node_count()));
    for saves in saves.chunk_by(|a, b| a.0 == b.0) {
        let slot = saves[0].0;
        is_after.clear();
        is_live.clear();
        let firsts = saves.iter().map(|save| targets[save.1.index()][0]);
        let after = spread(firsts, &targets, |node| is_after.insert(node.index()));
        let ends = after.iter().copied().filter(|node| targets[node.index()].is_empty());
        let live = spread(ends, &sources, |node| {
            is_after.contains(node.index())
                && nfa.save_of(node) != Some(slot)
                && is_live.insert(node.index())
        });
        carried.extend(live.iter().map(|node| (node.index(), slot)));
        steps += (after.len() + live.len()) as u64;
        limits.check(0, size_of_val(&carried[..]), steps).ok()?;
    }
    Some(Jagged::group(nfa.node_count(), carried.iter().copied()))
}

/// The nodes that `moves` lead to from `firsts`, through those that `admit` takes.
fn spread(
    firsts: impl Iterator<Item = NodeId>,
    moves: &Jagged<NodeId>,
    mut admit: impl FnMut(NodeId) -> bool,
) -> Vec<NodeId> {
    let mut found: Vec<NodeId> = firsts.filter(|&node| admit(node)).collect();
    let mut done = 0;
    while let Some(node) = found.get(done) {
        done += 1;
        found.extend(moves[node.index()].iter().filter(|&&next| admit(next)));
    }
    found
}
