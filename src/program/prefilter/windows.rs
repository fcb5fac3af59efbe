//! Finding the stretches of bytes that every match holds: its first bytes, and those that lead up
//! to each node that all paths pass.

use std::collections::{BTreeMap, BTreeSet};

use nerode_runtime::search::prefilter::LONGEST_WINDOW;

use super::byte_graph::{ByteGraph, Node, SINK, SOURCE};
use crate::program::ByteSet;
use crate::store::Jagged;

const MOST_CUTS: usize = 24;
const MOST_VARIANTS: usize = 64;
/// The most bytes of a variant.
const LONGEST_VARIANT: usize = 8;

/// A stretch that every match holds.
pub(super) struct Window {
    /// The bytes that can stand at each offset.
    pub(super) columns: Vec<ByteSet>,
    /// The forms that a few of the columns take together, from `variants_at` on.
    pub(super) variants: Vec<Vec<ByteSet>>,
    pub(super) variants_at: usize,
    /// The most bytes of a match before the window; `None` if there is no bound.
    pub(super) reach: Option<usize>,
    /// The bytes that a match can have before the window. `None` at the start of the match.
    pub(super) before: Option<ByteSet>,
    /// Whether its last byte can be the line end after the match.
    pub(super) overhangs: bool,
}

pub(super) fn windows(graph: &ByteGraph) -> Vec<Window> {
    let cuts = graph.cuts();
    let everywhere = vec![true; graph.forward.len()];
    let Forms { columns, variants } =
        Reading { edges: &graph.forward, region: &everywhere }.read(SOURCE, SINK);
    let overhangs = graph.overhangs;
    let prefix =
        Window { columns, variants, variants_at: 0, reach: Some(0), before: None, overhangs };

    let spread = cuts.iter().rev().step_by(cuts.len().div_ceil(MOST_CUTS).max(1)).rev();
    let inner = spread.map(|&cut| {
        let region = graph.before(cut);
        let reading = Reading { edges: &graph.backward, region: &region };
        let Forms { mut columns, mut variants } = reading.read(cut, SOURCE);
        columns.reverse();
        variants.iter_mut().for_each(|variant| variant.reverse());
        let rows = graph.forward.rows().zip(&region).filter(|(_, inside)| **inside);
        // The step onto the cut is the window's last byte, so it never comes before.
        let steps = rows.flat_map(|row| row.0).filter(|step| step.1 != cut);
        Window {
            variants_at: columns.len() - variants.first().map_or(0, Vec::len),
            reach: graph.longest(&region, cut).map(|longest| longest - columns.len()),
            before: Some(steps.fold(ByteSet::default(), |all, step| all | step.0)),
            overhangs: overhangs && cut == SINK,
            columns,
            variants,
        }
    });
    [prefix].into_iter().chain(inner).collect()
}

/// The fields of a [`Window`] of the same names, in the order of reading.
struct Forms {
    columns: Vec<ByteSet>,
    variants: Vec<Vec<ByteSet>>,
}

/// A direction to read in, and the nodes that may be visited.
struct Reading<'a> {
    edges: &'a Jagged<(ByteSet, Node)>,
    region: &'a [bool],
}

impl Reading<'_> {
    /// The forms from `first` on, up to where a path could be at `end`.
    fn read(&self, first: Node, end: Node) -> Forms {
        let mut frontier = BTreeSet::from([first]);
        let mut columns = Vec::new();
        while columns.len() < LONGEST_WINDOW && !frontier.is_empty() && !frontier.contains(&end) {
            columns.push(self.steps(&frontier).fold(ByteSet::default(), |all, step| all | step.0));
            frontier = self.steps(&frontier).map(|step| step.1).collect();
        }

        let mut variants = BTreeMap::from([(Vec::new(), BTreeSet::from([first]))]);
        for _ in 0..columns.len().min(LONGEST_VARIANT) {
            let mut longer: BTreeMap<Vec<ByteSet>, BTreeSet<Node>> = BTreeMap::new();
            for (variant, nodes) in &variants {
                for (bytes, node) in self.steps(nodes) {
                    longer.entry([&variant[..], &[bytes]].concat()).or_default().insert(node);
                }
            }
            if longer.len() > MOST_VARIANTS {
                break;
            }
            variants = longer;
        }
        Forms { columns, variants: variants.into_keys().collect() }
    }

    fn steps(&self, nodes: &BTreeSet<Node>) -> impl Iterator<Item = (ByteSet, Node)> {
        let edges = nodes.iter().flat_map(|&node| &self.edges[node]);
        edges.copied().filter(|&(_, node)| self.region[node])
    }
}
