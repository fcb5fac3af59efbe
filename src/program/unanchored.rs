//! Deriving the forward and the reverse DFA from the anchored scanner.
//!
//! The forward DFA runs one copy of the scanner from every position at once. Its state is the list
//! of their states, oldest first. When a copy accepts, all younger ones are dropped and no more
//! start, so the last place where it accepts is the end of the leftmost match.
//!
//! Both come from the minimal scanner and not from the NFA, so they serve loaded automata too.

use super::table::RESTART;
use crate::alphabet::ClassId;
use crate::dfa::{
    Edge, Graph, Label, Labeller, MEMORY_PER_EDGE, MEMORY_PER_STATE, Reading, Scanner, StateId,
    determinize, scan_tag, split_tag,
};
use crate::limits::Limits;
use crate::minimize::minimal;
use crate::nfa::Tag;
use crate::store::{Interner, Jagged, Marks};
use crate::syntax::Context;

/// The forward DFA, unless it passes the limits.
pub(super) fn forward(scanner: &Scanner, limits: Limits) -> Option<Graph> {
    Forward::new(scanner).build(limits)
}

struct Forward<'s> {
    scanner: &'s Scanner,
    /// Each list of copies, and last a number for what starts next: see [`Self::SETTLED`].
    lists: Interner<StateId>,
    seen: Marks,
}

impl<'s> Forward<'s> {
    /// Ends a list after a match. Before one, it ends with the context behind.
    const SETTLED: StateId = StateId::new(Context::COUNT);

    fn new(scanner: &'s Scanner) -> Self {
        Self { scanner, lists: Interner::default(), seen: Marks::new(scanner.graph.state_count()) }
    }

    fn build(mut self, limits: Limits) -> Option<Graph> {
        let graph = &self.scanner.graph;
        let mut starts = Vec::new();
        for context in Context::ALL {
            starts.push(Some(StateId::new(self.lists.intern(&[self.unsettled(context)]))));
        }
        let (mut edges, mut labels, mut labeller) = (Jagged::default(), vec![], Labeller::new());
        let mut steps = 0;
        while labels.len() < self.lists.len() {
            let mut copies = self.lists[labels.len()].to_vec();
            let phase = copies.pop()?;
            let is_restart = copies.is_empty();
            copies.extend(graph.starts.get(phase.index()).copied().flatten());
            labels.push(self.expand(&copies, phase, is_restart, &mut edges, &mut labeller));

            steps += (copies.len() * graph.class_count * 16) as u64;
            let memory = self.lists.memory()
                + edges.items().len() * MEMORY_PER_EDGE
                + self.lists.len() * MEMORY_PER_STATE;
            limits.check(self.lists.len(), memory, steps).ok()?;
        }
        let class_count = graph.class_count;
        Some(minimal(&Graph { class_count, starts, edges, labels, tags: labeller.finish() }))
    }

    /// Adds the row of edges for a list of `copies`, and returns its label.
    fn expand(
        &mut self,
        copies: &[StateId],
        phase: StateId,
        is_restart: bool,
        edges: &mut Jagged<Edge>,
        labeller: &mut Labeller,
    ) -> Label {
        let graph = &self.scanner.graph;
        // For each context ahead, the oldest copy that accepts, and with what.
        let winners = Context::ALL.map(|ahead| {
            (copies.iter().enumerate())
                .find_map(|(at, &copy)| Some((at, graph.outcome(copy, ahead)?)))
        });
        let mut next = Vec::new();
        for class in (0..graph.class_count).map(ClassId::new) {
            let context = self.scanner.context(class);
            let (survivors, phase) = match winners[context as usize] {
                Some((winner, _)) => (&copies[..=winner], Self::SETTLED),
                None if phase == Self::SETTLED => (copies, phase),
                None => (copies, self.unsettled(context)),
            };
            self.seen.clear();
            next.clear();
            let stepped = survivors.iter().filter_map(|&copy| graph.next(copy, class));
            next.extend(stepped.filter(|state| self.seen.insert(state.index())));
            if !next.is_empty() || phase != Self::SETTLED {
                next.push(phase);
                edges.push(Edge { class, target: StateId::new(self.lists.intern(&next)) });
            }
        }
        edges.end_row();

        let outcomes = Context::ALL.into_iter().zip(winners);
        let mut tags: Vec<Tag> =
            outcomes.filter_map(|(context, winner)| Some(scan_tag(winner?.1, context))).collect();
        tags.sort_unstable();
        tags.extend(is_restart.then_some(RESTART));
        labeller.label(&tags)
    }

    /// The first context with the same start state, to keep equal lists equal.
    fn unsettled(&self, behind: Context) -> StateId {
        let starts = &self.scanner.graph.starts;
        StateId::new(starts.iter().take_while(|&&start| start != starts[behind as usize]).count())
    }
}

/// The reverse DFA, unless it passes the limits. The reverse of a scanner is
/// a scanner with the two contexts exchanged.
pub(super) fn reverse(graph: &Graph, limits: Limits) -> Option<Graph> {
    let mut by_context = graph.clone();
    by_context.retag(|tags| {
        let mut contexts: Vec<_> =
            tags.iter().map(|&t| Tag::new(split_tag(t).1 as usize)).collect();
        contexts.sort_unstable();
        contexts
    });
    // It accepts with the numbers of the starts, which are the scan tags of outcome 0.
    // By Brzozowski's theorem it is minimal already.
    determinize(&by_context.to_nfa().reverse(Context::COUNT), Reading::Whole, limits).ok()
}
