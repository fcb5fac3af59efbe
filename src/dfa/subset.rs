//! The subset construction.
//!
//! A state is a *kernel*: the nodes that the last symbol led to, before any ε-move. Its closure is
//! taken once, when the state is expanded, and gives the successors for all classes in one pass.
//!
//! A kernel that can reach an assertion also records the context behind it. It is closed once for
//! each context ahead, so assertions are settled just as a backtracking search would settle them.
//!
//! Once the states outnumber the nodes, it may be worth knowing their [`Dominance`]. That gets about
//! as many steps as the subsets have taken, and is tried again as they grow.

use super::{Edge, Graph, Labeller, StateId, scan_tag};
use crate::alphabet::ClassId;
use crate::limits::Limits;
use crate::nfa::{Closure, Dominance, Nfa, NodeId, Order, Overflow, Pruner, Tag};
use crate::store::{Interner, Jagged};
use crate::syntax::Context;

/// Where in a text a DFA is to start and to accept.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Reading {
    /// From its start to its end. Each entry of the NFA gives one start state.
    Whole,
    /// Anywhere. Each entry gives one start state for each context, and tags are [`scan_tag`]s.
    Scan(Order),
}

/// What a state and an edge cost, from here through minimization.
pub(crate) const MEMORY_PER_STATE: usize = 56;
pub(crate) const MEMORY_PER_EDGE: usize = 28;

/// Builds every state that a start can reach.
pub(crate) fn determinize(nfa: &Nfa, reading: Reading, limits: Limits) -> Result<Graph, Overflow> {
    let mut subsets = Subsets::new(nfa, reading);
    let starts = subsets.starts();
    let (mut edges, mut labels, mut labeller) =
        (Jagged::default(), Vec::with_capacity(32), Labeller::new());
    while labels.len() < subsets.len() {
        let (row, tags) = subsets.expand(StateId::new(labels.len()));
        edges.push_row(row.iter().copied());
        labels.push(labeller.label(tags));
        subsets.check(limits, edges.items().len() * MEMORY_PER_EDGE + labeller.memory())?;
    }
    Ok(Graph { class_count: nfa.class_count(), starts, edges, labels, tags: labeller.finish() })
}

/// The subset automaton, built on demand.
pub(crate) struct Subsets<'n> {
    nfa: &'n Nfa,
    reading: Reading,
    order: Order,
    /// A kernel that records a context ends with a node that stands for it, past the real nodes.
    kernels: Interner<NodeId>,
    /// The state whose kernel is just this node. Most kernels are such, and need no hashing.
    singles: Vec<Option<StateId>>,
    closure: Closure,
    /// For each class, the nodes that it leads to from the state being expanded.
    targets: Vec<Vec<NodeId>>,
    touched: Vec<ClassId>,
    pruner: Pruner,
    dominance: Option<Dominance>,
    /// The number of states at which to look for the dominance.
    dominance_due: usize,
    kernel: Vec<NodeId>,
    edges: Vec<Edge>,
    tags: Vec<Tag>,
}

impl<'n> Subsets<'n> {
    pub(crate) fn new(nfa: &'n Nfa, reading: Reading) -> Self {
        Self {
            nfa,
            reading,
            order: if let Reading::Scan(order) = reading { order } else { Order::Any },
            kernels: Interner::default(),
            singles: vec![None; nfa.node_count()],
            closure: Closure::new(nfa),
            targets: vec![Vec::new(); nfa.class_count()],
            touched: Vec::new(),
            pruner: Pruner::new(nfa),
            dominance: None,
            dominance_due: if nfa.is_from_patterns { nfa.node_count() + 16 } else { usize::MAX },
            kernel: Vec::new(),
            edges: Vec::new(),
            tags: Vec::new(),
        }
    }

    /// The number of states found so far.
    pub(crate) fn len(&self) -> usize {
        self.kernels.len()
    }

    /// The work done so far.
    pub(crate) fn steps(&self) -> u64 {
        self.closure.steps
    }

    /// Counts a caller's work toward the limit.
    pub(crate) fn charge(&mut self, steps: u64) {
        self.closure.steps += steps;
    }

    pub(crate) fn starts(&mut self) -> Vec<Option<StateId>> {
        let contexts: &[Context] =
            if self.reading == Reading::Whole { &[Context::Edge] } else { &Context::ALL };
        let nfa = self.nfa;
        let mut starts = Vec::new();
        for entry in nfa.entries.rows() {
            let mut nodes = entry.to_vec();
            if self.order == Order::Any {
                nodes.sort_unstable();
            }
            for &context in contexts {
                let behind = nfa.contexts.leader(context);
                starts.push((!nodes.is_empty()).then(|| self.intern(&nodes, behind)));
            }
        }
        starts
    }

    /// The nodes of a state, and the context behind it if that matters.
    pub(crate) fn kernel(&self, state: StateId) -> (&[NodeId], Option<Context>) {
        split_kernel(self.nfa, &self.kernels[state.index()])
    }

    /// The edges and the tags of a state. Targets that are new get the next numbers.
    pub(crate) fn expand(&mut self, state: StateId) -> (&[Edge], &[Tag]) {
        let nfa = self.nfa;
        if self.len() > self.dominance_due {
            self.find_dominance();
        }
        self.tags.clear();
        match self.kernel(state).1 {
            None => self.follow(state, None),
            Some(behind) => {
                nfa.contexts.distinct().for_each(|ahead| self.follow(state, Some((behind, ahead))));
            }
        }
        self.tags.sort_unstable();
        self.tags.dedup();

        self.edges.clear();
        self.touched.sort_unstable();
        let targets = std::mem::take(&mut self.targets);
        for at in 0..self.touched.len() {
            let class = self.touched[at];
            let (nodes, behind) = (&targets[class.index()], nfa.contexts.of(class));
            // Wide sets such as `.` send many classes to the same place.
            let alike = self.edges.iter().rev().take(2).find(|edge| {
                targets[edge.class.index()] == *nodes && nfa.contexts.of(edge.class) == behind
            });
            let target = match alike {
                Some(edge) => edge.target,
                None => self.intern(nodes, behind),
            };
            self.edges.push(Edge { class, target });
        }
        self.targets = targets;
        self.touched.drain(..).for_each(|class| self.targets[class.index()].clear());
        (&self.edges, &self.tags)
    }

    #[cold]
    fn find_dominance(&mut self) {
        let found = Dominance::new(self.nfa, self.order, 4 * self.closure.steps);
        self.dominance_due = if found.is_some() { usize::MAX } else { 2 * self.len() };
        self.dominance = found.filter(Dominance::is_useful);
    }

    /// Adds the tags and the targets of `state` at a `position`, or at any if there is none.
    #[inline]
    fn follow(&mut self, state: StateId, position: Option<(Context, Context)>) {
        let nfa = self.nfa;
        let (nodes, _) = split_kernel(nfa, &self.kernels[state.index()]);
        let anywhere = (Context::Other, Context::Other);
        self.closure.compute(nfa, nodes, position.unwrap_or(anywhere), self.order);
        let applies = |context| position.is_none_or(|(_, ahead)| ahead == context);

        for &tag in &self.closure.tags {
            if self.reading != Reading::Whole {
                let contexts =
                    Context::ALL.into_iter().filter(|&c| applies(nfa.contexts.leader(c)));
                self.tags.extend(contexts.map(|context| scan_tag(tag, context)));
            } else if applies(nfa.contexts.leader(Context::Edge)) {
                self.tags.push(tag);
            }
        }
        if self.order == Order::Any {
            // Sorting once here leaves the targets of every class sorted.
            self.closure.reads.sort_unstable_by_key(|&(_, target)| target);
        }
        for &(set, target) in &self.closure.reads {
            let classes = &nfa.sets[set.index()];
            self.closure.steps += classes.len() as u64;
            for &class in classes.iter().filter(|&&class| applies(nfa.contexts.of(class))) {
                let targets = &mut self.targets[class.index()];
                match targets.last() {
                    None => self.touched.push(class),
                    Some(&last) if last == target => continue,
                    Some(_) => {}
                }
                targets.push(target);
            }
        }
    }

    /// The state for `nodes`, which are sorted and distinct unless their order matters.
    #[inline]
    fn intern(&mut self, nodes: &[NodeId], behind: Context) -> StateId {
        let nfa = self.nfa;
        self.kernel.clear();
        self.pruner.prune(nfa, nodes, self.order, &mut self.kernel);
        if let Some(dominance) = &mut self.dominance {
            self.closure.steps += dominance.prune(&mut self.kernel) as u64 / 4;
        }
        if !nfa.looks.is_empty() && self.kernel.iter().any(|&node| nfa.sees_look(node)) {
            self.kernel.push(NodeId::new(nfa.node_count() + behind as usize));
        }
        match self.kernel[..] {
            [node] => *self.singles[node.index()]
                .get_or_insert_with(|| StateId::new(self.kernels.append(&[node]))),
            _ => StateId::new(self.kernels.intern(&self.kernel)),
        }
    }

    /// Fails if the states so far, with `memory` more bytes, pass a limit.
    #[inline]
    pub(crate) fn check(&self, limits: Limits, memory: usize) -> Result<(), Overflow> {
        self.check_with(limits, 0, memory)
    }

    /// The same for a caller that has `states` of its own.
    #[inline]
    pub(crate) fn check_with(
        &self,
        limits: Limits,
        states: usize,
        memory: usize,
    ) -> Result<(), Overflow> {
        let memory = memory + self.kernels.memory() + self.len() * MEMORY_PER_STATE;
        limits.check(self.len().max(states), memory, self.closure.steps).map_err(|limit| {
            const SAMPLE: usize = 1 << 20;
            let newest = (0..self.len()).rev().take(self.len().div_ceil(2));
            let nodes = newest.flat_map(|state| self.kernel(StateId::new(state)).0);
            let site = self.nfa.blame(nodes.copied().take(SAMPLE).collect());
            Overflow { limit, subject: "the DFA".into(), site }
        })
    }
}

#[inline]
fn split_kernel<'k>(nfa: &Nfa, kernel: &'k [NodeId]) -> (&'k [NodeId], Option<Context>) {
    match kernel.split_last() {
        Some((last, nodes)) if last.index() >= nfa.node_count() => {
            (nodes, Some(Context::ALL[last.index() - nfa.node_count()]))
        }
        _ => (kernel, None),
    }
}
