//! Reversing an NFA.
//!
//! Entries and tags change places: the reverse has one entry for each tag, and accepts with the
//! number of each entry. That does what an end-marker symbol for each tag would, with no new symbol.

use super::{Arrow, Nfa, Tag};
use crate::store::Jagged;

impl Nfa {
    /// The reverse, with an entry for each tag below `tag_count`. Nodes keep their numbers.
    pub(crate) fn reverse(&self, tag_count: usize) -> Self {
        let turned = self.all_arrows().filter_map(|(node, arrow)| match arrow {
            Arrow::Read(set, target) => Some((target.index(), Arrow::Read(set, node))),
            Arrow::Free(target) => Some((target.index(), Arrow::Free(node))),
            Arrow::Look(look, target) => Some((target.index(), Arrow::Look(look, node))),
            Arrow::Around(..) => unreachable!("{}", super::condition::ELIMINATED),
            Arrow::Accept(_) => None,
        });
        let accepts = self.entries.rows().enumerate().flat_map(|(entry, nodes)| {
            nodes.iter().map(move |node| (node.index(), Arrow::Accept(Tag::new(entry))))
        });
        let entries = self.all_arrows().filter_map(|(node, arrow)| match arrow {
            Arrow::Accept(tag) => Some((tag.index(), node)),
            _ => None,
        });
        let mut reverse = Self {
            contexts: self.contexts.clone(),
            looks: self.looks.iter().map(|look| look.mirrored()).collect(),
            sets: self.sets.clone(),
            regions: self.regions.clone(),
            ..Self::plain(
                self.class_count(),
                Jagged::group(self.node_count(), turned.chain(accepts)),
                Jagged::group(tag_count, entries),
            )
        };
        reverse.find_looks();
        reverse
    }
}
