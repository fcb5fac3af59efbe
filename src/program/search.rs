//! Choosing how a matcher finds where its matches start.

use nerode_runtime::program::Program;
use nerode_runtime::search::plan::{Anchor, Search, Unanchored};

use super::{Owned, Target, Technique, prefilter, table, unanchored};
use crate::dfa::{Graph, Scanner, split_tag};
use crate::limits::Limits;
use crate::syntax::Context;

/// A matcher's program. `F` finds the windows of its prefilter, or says how to.
pub(crate) type SearchingProgram<F = Technique> = Program<Owned, Search<Owned, F>>;

/// The program that finds matches anywhere. Its optional tables are left out if they pass `limits`.
pub(crate) fn searching(scanner: &Scanner, limits: Limits, target: Target) -> SearchingProgram {
    super::assemble(scanner, target, plan(scanner, limits, target))
}

fn plan(scanner: &Scanner, limits: Limits, target: Target) -> Search<Owned, Technique> {
    let graph = &scanner.graph;
    if starts_at_edge(graph) {
        return Search { anchor: Anchor::Start, unanchored: None, prefilter: None };
    }
    let unanchored = if wastes_no_attempt(graph) { None } else { tables(scanner, limits, target) };
    if unanchored.is_some() && ends_at_edge(graph) {
        // The reverse DFA finds the start from the end of the text, so there is nothing to skip.
        return Search { anchor: Anchor::End, unanchored, prefilter: None };
    }
    Search { anchor: Anchor::Neither, unanchored, prefilter: prefilter::choose(scanner, target) }
}

fn tables(scanner: &Scanner, limits: Limits, target: Target) -> Option<Unanchored<Owned>> {
    const MEMORY_PER_CELL: usize = 48;
    let room = target.room();
    let states = room / (scanner.graph.class_count + 2);
    let limits = limits.min(Limits { states, memory: room * MEMORY_PER_CELL });
    let lay_out = |graph: Graph| table::lay_out(&graph, &scanner.contexts, room);
    Some(Unanchored {
        forward: lay_out(unanchored::forward(scanner, limits)?),
        reverse: lay_out(unanchored::reverse(&scanner.graph, limits)?),
    })
}

/// Whether a match can start only at the start of the text.
pub(super) fn starts_at_edge(graph: &Graph) -> bool {
    let mut starts = Context::ALL.into_iter().zip(&graph.starts);
    starts.all(|(behind, start)| behind == Context::Edge || start.is_none())
}

fn ends_at_edge(graph: &Graph) -> bool {
    let mut tags = graph.states().flat_map(|state| graph.tags_of(state));
    tags.all(|&tag| split_tag(tag).1 == Context::Edge)
}

/// Whether an attempt that reads one symbol is sure to match, as for `\w+`.
fn wastes_no_attempt(graph: &Graph) -> bool {
    graph.starts.iter().all(|&start| start == graph.starts[0])
        && graph.starts[0].is_some_and(|start| {
            graph.edges_of(start).iter().all(|edge| graph.always_accepts(edge.target))
        })
}
