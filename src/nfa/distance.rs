//! How far each node is from accepting.

use std::collections::VecDeque;

use super::{Arrow, Nfa};
use crate::store::Jagged;

impl Nfa {
    /// For each node, the fewest symbols after which it accepts if all assertions hold;
    /// `u32::MAX` if it never does.
    pub(crate) fn distances(&self) -> Vec<u32> {
        let turned = self.all_arrows().filter_map(|(node, arrow)| match arrow {
            Arrow::Read(_, target) => Some((target.index(), (node, 1))),
            _ => Some((arrow.target()?.index(), (node, 0))),
        });
        let sources = Jagged::group(self.node_count(), turned);
        let accepting = self.all_arrows().filter(|(_, arrow)| matches!(arrow, Arrow::Accept(_)));
        let mut queue: VecDeque<_> = accepting.map(|(node, _)| (node, 0)).collect();
        let mut distances = vec![u32::MAX; self.node_count()];
        while let Some((node, distance)) = queue.pop_front() {
            if distance < distances[node.index()] {
                distances[node.index()] = distance;
                for &(source, cost) in &sources[node.index()] {
                    match cost {
                        0 => queue.push_front((source, distance)),
                        _ => queue.push_back((source, distance + cost)),
                    }
                }
            }
        }
        distances
    }
}
