//! The subset construction with slots.
//!
//! A state is a list of nodes in order of priority. Each node names a *variable* of the state for
//! each slot that it carries, and nodes share a variable where they got the value together. A
//! transition tells the source of each variable of its target: a variable of the state before, the
//! current offset, or nothing. Variables are numbered as they first appear, so states that differ
//! only in their names are found equal by hashing.
//!
//! Slots are saved on leaving a state and not on entering it, so the next symbol has already ruled
//! out most paths. That is the look-ahead of TDFA(1): `(a*)b` saves nothing until it sees `b`.
//!
//! A match that a longer try may yet replace stays in the state, after all its nodes, and keeps its
//! variables alive like any node. That does the work of the paper's fallback operations.
//!
//! Invariant: each variable holds what a backtracking search would have saved on the most preferred
//! path to its node. Cost: that of the subset construction, times the slots that a state carries.

use std::rc::Rc;

use super::fixed::{Links, MATCH_END};
use crate::alphabet::ClassId;
use crate::dfa::StateId;
use crate::limits::Limits;
use crate::nfa::{Nfa, NodeId, Path, Paths, Pruner, Slot, Tag};
use crate::store::{HashMap, Interner, Jagged, id_type};
use crate::syntax::Context;

id_type! {
    /// One of the variables of a state.
    Variable
}
id_type! {
    /// A list with a source for each variable of a transition's target.
    AssignmentId
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Source {
    Variable(Variable),
    /// The offset before the symbol that is being read.
    Here,
    /// The slot has not been saved.
    Unset,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Transition {
    pub(super) class: ClassId,
    pub(super) target: StateId,
    pub(super) assignment: AssignmentId,
}

/// A match of one pattern, with the slots that it may have saved and that are not fixed, in order.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(super) struct Accepted {
    pub(super) pattern: Tag,
    pub(super) slots: Vec<(Slot, Source)>,
}

/// A tagged DFA that has no registers yet.
pub(super) struct Unallocated {
    /// One for each context behind. Their variables are unset.
    pub(super) starts: Vec<Option<StateId>>,
    pub(super) variable_counts: Vec<usize>,
    pub(super) transitions: Jagged<Transition>,
    pub(super) assignments: Jagged<Source>,
    /// For each state, the match if it stops before each context. Only leaders are listed.
    pub(super) matches: Jagged<(Context, Accepted)>,
}

#[derive(Default, Eq, Hash, PartialEq)]
struct Kernel {
    nodes: Vec<NodeId>,
    /// The context behind, if an assertion can see it.
    behind: Option<Context>,
    /// For each node in turn, one for each slot that it carries.
    variables: Vec<Variable>,
    /// Its sources are all variables.
    fallback: Option<Accepted>,
}

struct Builder<'n> {
    nfa: &'n Nfa,
    links: &'n [Links],
    carried: &'n Jagged<Slot>,
    is_sure: Vec<bool>,
    kernels: Vec<Rc<Kernel>>,
    numbers: HashMap<Rc<Kernel>, StateId>,
    variable_counts: Vec<usize>,
    assignments: Interner<Source>,
    paths: Paths,
    pruner: Pruner,
    values: Values,
    memory: usize,
}

/// The distinct values of a state under construction, which become its variables.
#[derive(Default)]
struct Values {
    numbers: HashMap<(Slot, Source), Variable>,
    sources: Vec<Source>,
}

/// A state that is being expanded.
struct Origin {
    kernel: Rc<Kernel>,
    /// For each node, where its variables begin.
    firsts: Vec<usize>,
}

/// `None` if it passes `limits`. `carried` has the slots of each node.
pub(super) fn determinize(
    nfa: &Nfa,
    links: &[Links],
    carried: &Jagged<Slot>,
    limits: Limits,
) -> Option<Unallocated> {
    let (kernels, numbers, variable_counts, assignments, values) = Default::default();
    let mut builder = Builder {
        nfa,
        links,
        carried,
        is_sure: nfa.sure_nodes(),
        kernels,
        numbers,
        variable_counts,
        assignments,
        paths: Paths::new(nfa),
        pruner: Pruner::new(nfa),
        values,
        memory: 0,
    };
    let starts = Context::ALL.map(|behind| Some(builder.start(behind))).to_vec();
    let (mut transitions, mut matches) = (Jagged::default(), Jagged::default());
    while let Some(kernel) = builder.kernels.get(transitions.len()).cloned() {
        let mut row = Vec::new();
        builder.expand(kernel, &mut row, &mut matches);
        row.sort_unstable_by_key(|transition| transition.class);
        transitions.push_row(row);
        let memory = builder.memory + builder.assignments.memory() + transitions.memory();
        limits.check(builder.kernels.len(), memory, builder.paths.steps).ok()?;
    }
    let Builder { variable_counts, assignments, .. } = builder;
    let assignments = assignments.into_lists();
    Some(Unallocated { starts, variable_counts, transitions, assignments, matches })
}

impl Builder<'_> {
    fn start(&mut self, behind: Context) -> StateId {
        let nodes = self.nfa.entries[0].to_vec();
        let slots = nodes.iter().flat_map(|node| &self.carried[node.index()]);
        let variables = slots.map(|&slot| self.values.variable(slot, Source::Unset)).collect();
        let kernel = Kernel { nodes, variables, ..Kernel::default() };
        self.intern(kernel, self.nfa.contexts.leader(behind)).0
    }

    /// Adds the transitions of a state to `row`, and a row to `matches`.
    fn expand(
        &mut self,
        kernel: Rc<Kernel>,
        row: &mut Vec<Transition>,
        matches: &mut Jagged<(Context, Accepted)>,
    ) {
        let nfa = self.nfa;
        let lens = kernel.nodes.iter().map(|node| self.carried[node.index()].len());
        let firsts = lens.scan(0, |sum, len| Some(std::mem::replace(sum, *sum + len))).collect();
        let origin = Origin { kernel, firsts };
        let behind = origin.kernel.behind.unwrap_or(Context::Other);
        for ahead in nfa.contexts.distinct() {
            self.paths.compute(nfa, origin.kernel.nodes.iter().copied(), (behind, ahead));
            let accepted = self.accepted(&origin).or_else(|| origin.kernel.fallback.clone());

            let mut taken: Vec<(ClassId, usize)> = Vec::new();
            for (read, &(set, ..)) in self.paths.reads.iter().enumerate() {
                let classes =
                    nfa.sets[set.index()].iter().filter(|&&c| nfa.contexts.of(c) == ahead);
                taken.extend(classes.map(|&class| (class, read)));
            }
            self.paths.steps += taken.len() as u64;
            taken.sort_unstable();
            // Wide sets such as `.` let many classes take the same arrows.
            let mut known: HashMap<Vec<usize>, _> = HashMap::default();
            for arrows in taken.chunk_by(|a, b| a.0 == b.0) {
                let reads = arrows.iter().map(|arrow| arrow.1).collect();
                let &mut (target, assignment) = known.entry(reads).or_insert_with_key(|reads| {
                    let kernel = self.successor(&origin, reads, accepted.as_ref());
                    self.intern(kernel, ahead)
                });
                row.push(Transition { class: arrows[0].0, target, assignment });
            }
            if let Some(accepted) = accepted {
                self.memory += size_of_val(&accepted.slots[..]);
                matches.push((ahead, accepted));
            }
        }
        matches.end_row();
    }

    /// The match of the last closure.
    fn accepted(&self, origin: &Origin) -> Option<Accepted> {
        let (pattern, path) = self.paths.accept?;
        let saved = self.paths.saved_on(path).filter(|&it| !self.links[pattern.index()].fixes(it));
        let fresh = saved.chain([MATCH_END]).map(|slot| (slot, Source::Here));
        let older = origin.values(path, self.carried);
        let mut slots: Vec<(Slot, Source)> = fresh.chain(older).collect();
        slots.sort_by_key(|value| value.0);
        slots.dedup_by_key(|value| value.0);
        Some(Accepted { pattern, slots })
    }

    /// Where some `reads` of the last closure lead. Its variables are left in `self.values`.
    fn successor(&mut self, origin: &Origin, reads: &[usize], best: Option<&Accepted>) -> Kernel {
        let (mut kernel, mut saved) = (Kernel::default(), Vec::new());
        self.pruner.begin();
        for &read in reads {
            let (_, node, path) = self.paths.reads[read];
            if !self.pruner.can_win(self.nfa, node) {
                continue;
            }
            saved.clear();
            saved.extend(self.paths.saved_on(path));
            saved.sort_unstable();
            let mut older = origin.values(path, self.carried).peekable();
            for &slot in &self.carried[node.index()] {
                while older.next_if(|value| value.0 < slot).is_some() {}
                let source = match older.peek() {
                    _ if saved.binary_search(&slot).is_ok() => Source::Here,
                    Some(&(carried, source)) if carried == slot => source,
                    _ => Source::Unset,
                };
                kernel.variables.push(self.values.variable(slot, source));
            }
            self.paths.steps += 4 * (1 + saved.len() + self.carried[node.index()].len()) as u64;
            kernel.nodes.push(node);
            // It will accept at once, which ends all that is less preferred.
            if self.is_sure[node.index()] {
                return kernel;
            }
        }
        kernel.fallback = best.map(|Accepted { pattern, slots }| {
            let keep =
                |&(slot, source)| (slot, Source::Variable(self.values.variable(slot, source)));
            Accepted { pattern: *pattern, slots: slots.iter().map(keep).collect() }
        });
        kernel
    }

    /// The state for `kernel`, and the sources of its variables, which it takes from `self.values`.
    fn intern(&mut self, mut kernel: Kernel, behind: Context) -> (StateId, AssignmentId) {
        const MEMORY_PER_STATE: usize = 200;
        kernel.behind = kernel.nodes.iter().any(|&node| self.nfa.sees_look(node)).then_some(behind);
        let assignment = AssignmentId::new(self.assignments.intern(&self.values.sources));
        let state = self.numbers.get(&kernel).copied().unwrap_or_else(|| {
            let (kernel, state) = (Rc::new(kernel), StateId::new(self.kernels.len()));
            self.memory += MEMORY_PER_STATE
                + size_of_val(&kernel.nodes[..])
                + size_of_val(&kernel.variables[..]);
            self.variable_counts.push(self.values.sources.len());
            self.numbers.insert(kernel.clone(), state);
            self.kernels.push(kernel);
            state
        });
        self.values.numbers.clear();
        self.values.sources.clear();
        (state, assignment)
    }
}

impl Values {
    /// Two slots never share a variable. The states would then tell apart each way in which
    /// `(a*)(b*)(c*)` can have empty groups.
    fn variable(&mut self, slot: Slot, source: Source) -> Variable {
        *self.numbers.entry((slot, source)).or_insert_with(|| {
            self.sources.push(source);
            Variable::new(self.sources.len() - 1)
        })
    }
}

impl Origin {
    /// What the node that `path` starts from carries, in order of slot.
    fn values(&self, path: Path, carried: &Jagged<Slot>) -> impl Iterator<Item = (Slot, Source)> {
        let slots = &carried[self.kernel.nodes[path.origin].index()];
        let variables = &self.kernel.variables[self.firsts[path.origin]..];
        slots.iter().copied().zip(variables.iter().copied().map(Source::Variable))
    }
}
