//! How to search with a scanner. The table matcher and generated code follow the same plan.

use super::layout::{OwnedTable, lay_out};
use super::prefilter::{Backend, Technique, choose};
use super::unanchor::sweep_graphs;
use crate::dfa::{Graph, Scanner, split_tag};
use crate::limits::Limits;
use crate::runtime::classes::Context;
use crate::runtime::prefilter::Prefilter;
use crate::runtime::sweep::Sweep;

pub(crate) type OwnedSweep = Sweep<Box<[u32]>, Box<[u32]>>;

pub(crate) struct Plan {
    pub(crate) starts_at_edge: bool,
    /// Whether the sweep can go back from the end of the text, where every match ends.
    pub(crate) ends_at_edge: bool,
    /// Absent if attempts are cheap anyway, or if it would be too large.
    pub(crate) sweep: Option<OwnedSweep>,
    pub(crate) prefilter: Option<Prefilter<Technique>>,
}

impl Plan {
    /// A sweep is built only if it fits in `limits`, and in about `room` cells.
    pub(crate) fn new(scanner: &Scanner, limits: Limits, room: usize, backend: Backend) -> Self {
        let graph = &scanner.graph;
        let mut starts = Context::ALL.into_iter().zip(&graph.starts);
        if starts.all(|(behind, start)| behind == Context::Edge || start.is_none()) {
            return Self {
                starts_at_edge: true,
                ends_at_edge: false,
                sweep: None,
                prefilter: None,
            };
        }
        let budget = Limits { states: room / (graph.class_count + 2), memory: room * 48 };
        let graphs = (!fails_at_once(graph)).then(|| sweep_graphs(scanner, limits.min(budget)));
        let table = |graph: &Graph| -> OwnedTable { lay_out(graph, &scanner.contexts, room).table };
        let sweep = graphs.flatten().map(|(forward, backward)| Sweep {
            forward: table(&forward),
            backward: table(&backward),
        });
        let mut tags = graph.states().flat_map(|state| graph.tags_of(state));
        let ends_at_edge = sweep.is_some() && tags.all(|&tag| split_tag(tag).1 == Context::Edge);
        let prefilter = if ends_at_edge { None } else { choose(scanner, backend) };
        Self { starts_at_edge: false, ends_at_edge, sweep, prefilter }
    }
}

/// Whether an attempt that reads one symbol is sure to match, so that no attempt is wasted.
fn fails_at_once(graph: &Graph) -> bool {
    graph.starts.iter().all(|&start| start == graph.starts[0])
        && graph.starts[0].is_some_and(|start| {
            graph.edges_of(start).iter().all(|edge| graph.always_accepts(edge.target))
        })
}
