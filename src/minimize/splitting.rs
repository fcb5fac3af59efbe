//! The step that the algorithms on blocks share: splitting by where one letter leads.

use super::choice::Choice;
use super::complete::{Complete, Inverse, Letter};
use super::partition::{BlockId, Partition};
use super::run::{Event, Run};
use crate::dfa::StateId;
use crate::limits::Limit;

impl Partition {
    /// The states that `letter` leads into `splitter`.
    pub(super) fn preimage(
        &self,
        inverse: &Inverse,
        (splitter, letter): (BlockId, Letter),
        run: &mut Run,
    ) -> Result<Vec<StateId>, Limit> {
        let members = self.members(splitter);
        let sources = members.iter().flat_map(|&member| inverse.sources(member, letter));
        let sources: Vec<StateId> = sources.copied().collect();
        run.spend(1 + members.len() + sources.len())?;
        Ok(sources)
    }

    /// Splits off `sources`, which `letter` leads into `splitter`, from the rest of their blocks.
    /// Returns the new blocks: the smaller half of each, and on a tie the half in `sources`.
    pub(super) fn split_off(
        &mut self,
        sources: &[StateId],
        (splitter, letter): (BlockId, Letter),
        run: &mut Run,
    ) -> Vec<BlockId> {
        let members = if run.is_watched() { self.sorted(splitter) } else { Vec::new() };
        sources.iter().for_each(|&source| self.mark(source));
        let mut halves = Vec::new();
        self.split(|old, new| halves.push([new, old]));
        run.record(|| {
            let splits = halves.iter().map(|halves| {
                let mut sides = halves.map(|block| self.sorted(block));
                sides.sort_by_key(|side| !sources.contains(&side[0]));
                sides
            });
            Event::Splitter { members, letter, splits: splits.collect() }
        });
        halves.into_iter().map(|[new, _]| new).collect()
    }

    pub(super) fn sorted(&self, block: BlockId) -> Vec<StateId> {
        let mut members = self.members(block).to_vec();
        members.sort_unstable();
        members
    }

    pub(super) fn into_choice(self, dfa: &Complete) -> Choice {
        Choice::by_keys(dfa.states().map(|state| self.block_of(state)))
    }
}
