//! Hopcroft's algorithm: split every block by the states that lead into a *splitter*.
//!
//! When a block splits, only its smaller half has to wait as a new splitter. If the block was
//! waiting, it still is. If not, the blocks already agree about the whole, so they agree about the
//! larger half once they agree about the smaller. A state is thus in at most log n splitters.
//!
//! Edges to the dead state are not stored, so every first block has to wait, and in return the
//! cost is O(m log n) for m real edges.
//!
//! Sources: Watson's taxonomy, algorithm 4.8; Valmari and Lehtinen for partial automata.

use super::partition::{BlockId, Partition};
use crate::alphabet::ClassId;
use crate::dfa::{Edge, StateId};
use crate::store::Jagged;

/// Refines `partition` until its blocks are the classes of equivalent states.
/// `incoming` holds the edges into each state. Dead states may stay apart, and keep others apart.
/// Returns the sum of the sizes of the splitters.
pub(super) fn refine(
    partition: &mut Partition,
    incoming: &Jagged<Edge>,
    class_count: usize,
) -> u64 {
    let mut waiting: Vec<BlockId> = (0..partition.block_count()).map(BlockId::new).collect();
    // The largest goes last: by then it has shed the most.
    waiting.sort_by_key(|&block| std::cmp::Reverse(partition.members(block).len()));
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); class_count];
    let mut classes: Vec<ClassId> = Vec::new();
    let mut work = 0;

    while let Some(splitter) = waiting.pop() {
        work += partition.members(splitter).len() as u64;
        for member in partition.members(splitter) {
            for edge in &incoming[member.index()] {
                let sources = &mut sources[edge.class.index()];
                if sources.is_empty() {
                    classes.push(edge.class);
                }
                sources.push(edge.target);
            }
        }
        for class in classes.drain(..) {
            sources[class.index()].drain(..).for_each(|source| partition.mark(source));
            partition.split(|_, smaller| waiting.push(smaller));
        }
        if partition.block_count() == incoming.len() {
            break;
        }
    }
    work
}
