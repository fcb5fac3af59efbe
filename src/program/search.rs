//! Choosing how a matcher finds where its matches start.

use bit_set::BitSet;
use nerode_runtime::program::Program;
use nerode_runtime::search::plan::{Anchor, Lengths, Unanchored};
use nerode_runtime::search::prefilter::Prefilter;

use super::{Columns, Owned, Target, Technique, prefilter, table, unanchored};
use crate::alphabet::ClassId;
use crate::dfa::{Graph, Scanner, StateId, split_tag};
use crate::limits::Limits;
use crate::syntax::Context;

/// A run-time `Search`, with a description of its finder, and no loop yet.
pub(crate) struct SearchPlan {
    pub(crate) anchor: Anchor,
    pub(crate) lengths: Lengths,
    pub(crate) unanchored: Option<Unanchored<Owned>>,
    pub(crate) prefilter: Option<Prefilter<Technique>>,
}

/// The program that finds matches anywhere. Its optional tables are left out if they pass `limits`.
///
/// A counted gap multiplies the states of a scanner, which hides the literals beside it. So the
/// prefilter may come from the pattern's `filter`.
pub(crate) fn searching(
    scanner: &Scanner,
    filter: Option<&Scanner>,
    limits: Limits,
    target: Target,
) -> Program<Owned, SearchPlan> {
    super::assemble(scanner, target.room, |_, _| plan(scanner, filter, limits, target))
}

/// Whether `plan` could do with a forward and a reverse DFA, and had no room for them.
pub(crate) fn lacks_unanchored(plan: &SearchPlan, scanner: &Scanner) -> bool {
    plan.anchor != Anchor::Start && plan.unanchored.is_none() && !wastes_no_attempt(scanner)
}

fn plan(scanner: &Scanner, filter: Option<&Scanner>, limits: Limits, target: Target) -> SearchPlan {
    let graph = &scanner.graph;
    let lengths = lengths(scanner);
    if starts_at_edge(graph) {
        return SearchPlan { anchor: Anchor::Start, lengths, unanchored: None, prefilter: None };
    }
    let unanchored =
        if wastes_no_attempt(scanner) { None } else { tables(scanner, limits, target) };
    if unanchored.is_some() && ends_at_edge(graph) {
        // The reverse DFA finds the start from the end of the text, so there is nothing to skip.
        return SearchPlan { anchor: Anchor::End, lengths, unanchored, prefilter: None };
    }
    SearchPlan {
        anchor: Anchor::Neither,
        lengths,
        unanchored,
        prefilter: prefilter::choose([scanner].into_iter().chain(filter), target)
            .map(|it| Prefilter { match_len: prefilter::match_len(&it, scanner), ..it }),
    }
}

/// Only a match that has to be all of the text bounds its length from above.
pub(super) fn lengths(Scanner { alphabet, graph, .. }: &Scanner) -> Lengths {
    let accepting = || graph.states().filter(|&state| !graph.tags_of(state).is_empty());
    let depths = graph.depths();
    let least = accepting().map(|state| depths[state.index()]).min().unwrap_or(0);
    let is_whole = starts_at_edge(graph) && ends_at_edge(graph);
    let Some(order) = is_whole.then(|| graph.topological_order(|_| true)).flatten() else {
        return Lengths { least, most: usize::MAX };
    };
    // The runs rise, so the last of a class has its widest symbols.
    let mut widths = vec![1; alphabet.class_count()];
    let ends = alphabet.runs()[1..].iter().map(|run| run.0 - 1).chain([char::MAX.into()]);
    for (run, last) in alphabet.runs().iter().zip(ends) {
        widths[run.1.index()] = alphabet.unit().width(last);
    }
    let mut longest = vec![0; graph.state_count()];
    for state in order {
        for edge in graph.edges_of(state) {
            let through = longest[state.index()] + widths[edge.class.index()];
            longest[edge.target.index()] = through.max(longest[edge.target.index()]);
        }
    }
    Lengths { least, most: accepting().map(|state| longest[state.index()]).max().unwrap_or(0) }
}

fn tables(scanner: &Scanner, limits: Limits, target: Target) -> Option<Unanchored<Owned>> {
    const MEMORY_PER_CELL: usize = 48;
    let room = target.room;
    let states = room / (scanner.graph.class_count + 2);
    let limits = limits.min(Limits { states, memory: room * MEMORY_PER_CELL });
    let columns = Columns::new(&scanner.alphabet);
    let lay_out = |graph: Graph| table::lay_out(&graph, &scanner.contexts, &columns, room);
    Some(Unanchored {
        forward: lay_out(unanchored::forward(scanner, limits)?),
        reverse: lay_out(unanchored::reverse(&scanner.graph, limits)?),
    })
}

/// Whether a match can start only at the start of the text.
pub(crate) fn starts_at_edge(graph: &Graph) -> bool {
    let mut starts = Context::ALL.into_iter().zip(&graph.starts);
    starts.all(|(behind, start)| behind == Context::Edge || start.is_none())
}

fn ends_at_edge(graph: &Graph) -> bool {
    let mut tags = graph.states().flat_map(|state| graph.tags_of(state));
    tags.all(|&tag| split_tag(tag).1 == Context::Edge)
}

/// Whether an attempt that reads one symbol is sure to match, as for `\w+` or `\b\w+\b`.
fn wastes_no_attempt(scanner: &Scanner) -> bool {
    let graph = &scanner.graph;
    let starts = graph.starts.iter().flatten();
    let mut unread: Vec<StateId> =
        starts.flat_map(|&start| graph.edges_of(start)).map(|edge| edge.target).collect();
    let mut seen = BitSet::new();
    while let Some(state) = unread.pop() {
        if !seen.insert(state.index()) || graph.always_accepts(state) {
            continue;
        }
        let accepts = |ahead| graph.outcome(state, ahead).is_some();
        if !accepts(Context::Edge) {
            return false;
        }
        for class in (0..graph.class_count).map(ClassId::new) {
            match graph.next(state, class) {
                _ if accepts(scanner.context(class)) => {}
                Some(next) => unread.push(next),
                None => return false,
            }
        }
    }
    true
}
