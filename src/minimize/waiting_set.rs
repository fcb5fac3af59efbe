//! Hopcroft's algorithm as the textbooks give it, with a choice of which splitter goes next.
//!
//! The waiting set holds pairs of a block and a letter. It starts with all blocks but the largest,
//! and is drained even when no block can split any more. When a block splits, its larger half keeps
//! its number, and so any place that it has in the set; the smaller half joins with every letter.
//! Any order is right and costs O(m log n), but on some automata a bad one reaches that bound.
//!
//! Sources: Watson's taxonomy, algorithm 4.8; Berstel and Carton, "On the complexity of Hopcroft's
//! state minimization algorithm".

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::Strategy;
use super::choice::Choice;
use super::complete::{Complete, Inverse, Letter};
use super::partition::{BlockId, Partition};
use super::run::{Event, Run};
use crate::limits::Limit;
use crate::random::Random;

struct WaitingSet {
    /// The oldest first, unless the strategy is random.
    entries: VecDeque<(BlockId, Letter)>,
    /// For each block, the number of its entries.
    counts: Vec<u32>,
}

pub(super) fn run(
    dfa: &Complete,
    (strategy, seed): (Strategy, u64),
    run: &mut Run,
) -> Result<Choice, Limit> {
    let (mut partition, inverse) = (dfa.by_label(), dfa.inverse());
    let mut waiting = WaitingSet { entries: VecDeque::new(), counts: vec![0; dfa.state_count()] };
    let blocks = (0..partition.block_count()).map(BlockId::new);
    // On a tie, the states that do not accept come first, and are left out.
    let largest = blocks.clone().min_by_key(|&block| Reverse(partition.members(block).len()));
    blocks.filter(|&block| Some(block) != largest).for_each(|block| waiting.add(block, dfa));

    let (mut random, mut work) = (Random::new(seed), 0);
    loop {
        run.record(|| {
            const SHOWN: usize = 24;
            let oldest = waiting.entries.iter().take(SHOWN).map(|e| (partition.sorted(e.0), e.1));
            Event::Waiting { oldest: oldest.collect(), count: waiting.entries.len() }
        });
        let splitter = match strategy {
            Strategy::Stack => waiting.entries.pop_back(),
            Strategy::Queue => waiting.entries.pop_front(),
            Strategy::Random => {
                waiting.entries.swap_remove_back(random.below(waiting.entries.len()))
            }
            Strategy::NonSplitting => {
                let place = waiting.first_harmless(&partition, &inverse, run)?;
                waiting.entries.remove(place.unwrap_or(0))
            }
        };
        let Some(splitter) = splitter else { break };
        waiting.counts[splitter.0.index()] -= 1;
        work += partition.members(splitter.0).len() as u64;
        let sources = partition.preimage(&inverse, splitter, run)?;
        for smaller in partition.split_off(&sources, splitter, run) {
            waiting.add(smaller, dfa);
        }
    }
    run.work = Some(work);
    Ok(partition.into_choice(dfa))
}

impl WaitingSet {
    fn add(&mut self, block: BlockId, dfa: &Complete) {
        self.entries.extend(dfa.letters().map(|letter| (block, letter)));
        self.counts[block.index()] += dfa.letter_count() as u32;
    }

    /// The place of the oldest entry that splits no other waiting block.
    fn first_harmless(
        &self,
        partition: &Partition,
        inverse: &Inverse,
        run: &mut Run,
    ) -> Result<Option<usize>, Limit> {
        /// What sorting a state and allocating for an entry count as.
        const STEPS: usize = 8;
        for (place, &entry) in self.entries.iter().enumerate() {
            let sources = partition.preimage(inverse, entry, run)?;
            run.spend(STEPS * (1 + sources.len()))?;
            let mut touched: Vec<BlockId> =
                sources.iter().map(|&s| partition.block_of(s)).collect();
            touched.retain(|&block| block != entry.0 && self.counts[block.index()] > 0);
            touched.sort_unstable();
            let is_whole = |hits: &[BlockId]| hits.len() == partition.members(hits[0]).len();
            if touched.chunk_by(BlockId::eq).all(is_whole) {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }
}
