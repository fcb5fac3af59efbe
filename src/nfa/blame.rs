//! Finding the part of a pattern that makes a DFA explode.
//!
//! A DFA explodes when many nodes come and go independently. So take the nodes of the last sets
//! that were built, and blame the smallest repetition that holds a good share of them.

use std::ops::Range;

use super::{Nfa, NodeId};
use crate::syntax::Site;

/// The nodes that were built from a counted repetition, or from a whole pattern or rule.
#[derive(Clone, Debug)]
pub(super) struct Region {
    pub(super) nodes: Range<NodeId>,
    pub(super) site: Site,
    pub(super) is_repeat: bool,
}

impl Nfa {
    /// The site that is most to blame when there are no sets to go by.
    pub(crate) fn blame_all(&self) -> Option<Site> {
        self.blame(self.nodes().collect())
    }

    /// The site that is most to blame for sets made of `nodes`.
    pub(crate) fn blame(&self, mut nodes: Vec<NodeId>) -> Option<Site> {
        nodes.sort_unstable();
        nodes.dedup();
        let share = |region: &Region| {
            let rank = |bound: NodeId| nodes.partition_point(|&node| node < bound);
            rank(region.nodes.end) - rank(region.nodes.start)
        };
        let branches = self.regions.iter().filter(|region| !region.is_repeat);
        let branch = branches.rev().max_by_key(|region| share(region))?;
        let repeats = self
            .regions
            .iter()
            .filter(|region| region.is_repeat && branch.nodes.contains(&region.nodes.start));
        let most = repeats.clone().map(share).max().unwrap_or(0);
        let culprit = repeats
            .filter(|region| share(region) * 4 > most * 3 && most * 4 > share(branch))
            .min_by_key(|region| region.nodes.end.index() - region.nodes.start.index());
        Some(Site { owner: branch.site.owner, ..culprit.unwrap_or(branch).site.clone() })
    }
}
