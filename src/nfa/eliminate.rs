//! Compiling the conditions of an NFA into its nodes, for whole texts.
//!
//! The variable of a node of a body stands for "it accepts from here". A path that passes a condition
//! takes on a *promise*: a formula over those, which the rest of the text has to make true. Reading a
//! symbol turns the promise into one about the next offset, its derivative, and the end of the text
//! into a constant. `(?=.*a)(?!bb)` promises `⟨.*a⟩ ∧ ¬⟨bb⟩`, and after `b` that is `⟨.*a⟩ ∧ ¬⟨b⟩`.
//!
//! A node that reads backward depends on the text so far. So a path also carries the *past*: for each
//! such node, a formula for whether it accepts. It is no constant if a look-behind holds a look-ahead.
//!
//! Invariant: the arrows keep their order, so the priorities of the paths that keep their promises do.
//! Cost: a node for each node, promise and past that occur together, which may be exponential.
//! Source: Miyazaki and Minamide, "Derivatives of regular expressions with lookahead", 2019.

use std::collections::BTreeMap;

use bit_set::BitSet;

use super::formula::{Decision, Formula, Formulas, MOST_DEPTH};
use super::product::Product;
use super::{Arrow, Nfa, NodeId, Overflow, SetId, Subject};
use crate::alphabet::ClassId;
use crate::limits::Limits;
use crate::store::{HashMap, Jagged, id_type};
use crate::syntax::{Context, Direction};

id_type! {
    /// All that the conditions of an NFA can tell of the text before an offset.
    PastId
}

impl PastId {
    /// That of the start of the text. A path that will never look behind again keeps it too.
    pub(crate) const START: Self = Self::new(0);
}

/// For each past, where each class leads.
pub(crate) struct Pasts(Jagged<PastId>);

impl Pasts {
    pub(crate) fn after(&self, past: PastId, class: ClassId) -> PastId {
        self.0[past.index()][class.index()]
    }
}

/// The class of the next symbol, or `None` at the end of the text.
type Next = Option<ClassId>;

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Known {
    promise: Formula,
    past: PastId,
}

#[derive(Clone, Eq, Hash, PartialEq)]
struct Past {
    /// The nodes that read backward and may accept from here, each with the formula for that.
    accepting: BTreeMap<NodeId, Formula>,
    behind: Context,
}

/// What reading one symbol after one past does.
struct Step {
    /// The derivative of the variable of each node of a body.
    of_nodes: Vec<Formula>,
    past: PastId,
}

struct Eliminator<'n> {
    nfa: &'n Nfa,
    product: Product<'n, Known>,
    formulas: Formulas,
    /// The nodes of the bodies, each after all that it needs at the same offset.
    order: Vec<(NodeId, Direction)>,
    /// The nodes whose future depends on the past.
    sees_past: BitSet,
    promise_sees_past: HashMap<Formula, bool>,
    pasts: Vec<Past>,
    past_numbers: HashMap<Past, PastId>,
    steps: Vec<Step>,
    step_numbers: HashMap<(PastId, Next), usize>,
    derivatives: HashMap<(Formula, usize), Formula>,
    past_memory: usize,
    work: u64,
}

const SUBJECT: &str = "the NFA without its look-around";
const MEMORY_PER_DERIVATIVE: usize = 32;
const MEMORY_PER_PAST: usize = 320;

impl Nfa {
    /// An NFA with no conditions that accepts the same whole texts, by the same paths.
    pub(crate) fn without_conditions(self, limits: Limits) -> Result<Self, Overflow> {
        if self.conditions.is_empty() {
            return Ok(self);
        }
        let mut eliminator = Eliminator::new(&self, limits);
        eliminator.add_entries(PastId::START);
        eliminator.run(limits)
    }

    /// The same for the rest of a text from any offset. It has the entries once for each past.
    pub(crate) fn after_each_past(self, limits: Limits) -> Result<(Self, Pasts), Overflow> {
        let classes = (0..self.class_count()).map(ClassId::new);
        if self.conditions.is_empty() {
            return Ok((self, Pasts([classes.map(|_| PastId::START)].into_iter().collect())));
        }
        let (mut eliminator, mut pasts) = (Eliminator::new(&self, limits), Jagged::default());
        while pasts.len() < eliminator.pasts.len() {
            let past = PastId::new(pasts.len());
            eliminator.add_entries(past);
            pasts.push_row(classes.clone().map(|class| {
                let step = eliminator.step(past, Some(class));
                eliminator.steps[step].past
            }));
            eliminator.check(limits)?;
        }
        Ok((eliminator.run(limits)?, Pasts(pasts)))
    }

    /// The nodes that lead to one in a body that reads backward or has an assertion.
    fn nodes_that_see_past(&self, directions: &[Option<Direction>]) -> BitSet {
        let needs = |(node, arrow)| self.needs(arrow).map(move |needed| (needed.index(), node));
        let sources = Jagged::group(self.node_count(), self.all_arrows().flat_map(needs));
        let sees = |&(node, arrow): &(NodeId, Arrow)| match (directions[node.index()], arrow) {
            (Some(Direction::Behind), Arrow::Read(..)) => true,
            (Some(_), Arrow::Look(look, _)) => self.looks[look.index()].sees_behind(),
            _ => false,
        };
        let mut stack: Vec<NodeId> = self.all_arrows().filter(sees).map(|it| it.0).collect();
        let mut found = BitSet::new();
        while let Some(node) = stack.pop() {
            if found.insert(node.index()) {
                stack.extend(&sources[node.index()]);
            }
        }
        found
    }
}

impl<'n> Eliminator<'n> {
    fn new(nfa: &'n Nfa, limits: Limits) -> Self {
        let directions = nfa.directions();
        let order = nfa.nodes_off_empty_loops().into_iter();
        let mut order: Vec<_> =
            order.filter_map(|it| Some((it, directions[it.index()]?))).collect();
        // The past of a look-behind has the variables of the bodies inside it, so those go first.
        let heights = nfa.heights(&directions);
        order.sort_by_key(|it| heights[it.0.index()]);
        let (promise_sees_past, pasts, past_numbers, steps, step_numbers, derivatives) =
            Default::default();
        let mut eliminator = Self {
            nfa,
            product: Product::new(nfa),
            formulas: Formulas::new(limits.memory),
            sees_past: nfa.nodes_that_see_past(&directions),
            order,
            promise_sees_past,
            pasts,
            past_numbers,
            steps,
            step_numbers,
            derivatives,
            past_memory: 0,
            work: 0,
        };
        eliminator.past(BTreeMap::new(), Context::Edge);
        eliminator
    }

    fn add_entries(&mut self, past: PastId) {
        for entry in self.nfa.entries.rows() {
            let known = Known { promise: Formula::TRUE, past };
            let nodes: Vec<_> = entry.iter().map(|&node| self.node(node, known)).collect();
            self.product.entries.push_row(nodes);
        }
    }

    fn run(mut self, limits: Limits) -> Result<Nfa, Overflow> {
        let mut arrows = Vec::new();
        while let Some((node, known)) = self.product.next() {
            for &arrow in &self.nfa.arrows[node.index()] {
                self.follow(arrow, known, &mut arrows);
            }
            self.product.define(arrows.drain(..), self.nfa.effect_of(node));
            self.check(limits)?;
        }
        Ok(self.product.finish(|known| known.promise == Formula::TRUE))
    }

    fn check(&self, limits: Limits) -> Result<(), Overflow> {
        let of_step = self.steps.first().map_or(0, |step| size_of_val(&step.of_nodes[..]));
        let tables = self.steps.len() * of_step + self.derivatives.len() * MEMORY_PER_DERIVATIVE;
        let memory = self.formulas.memory().saturating_add(tables + self.past_memory);
        let checked = self.product.check(limits, memory, self.work);
        checked.map_err(|limit| match self.product.overflow(limit, SUBJECT) {
            it if self.formulas.is_too_deep => {
                Overflow { subject: Subject::OpenConditions(MOST_DEPTH), ..it }
            }
            it => it,
        })
    }

    fn follow(&mut self, arrow: Arrow, known: Known, arrows: &mut Vec<Arrow>) {
        match arrow {
            Arrow::Read(set, target) => self.read(set, target, known, arrows),
            Arrow::Around(condition, target) => {
                let condition = self.nfa.conditions[condition.index()];
                let body = self.formulas.variable(condition.entry);
                let promise = self.formulas.given(body, !condition.is_negated, known.promise);
                if promise != Formula::FALSE {
                    arrows.push(Arrow::Free(self.node(target, Known { promise, ..known })));
                }
            }
            Arrow::Accept(_) => {
                arrows.extend((self.after(known, None).promise == Formula::TRUE).then_some(arrow));
            }
            Arrow::Free(_) | Arrow::Look(..) => {
                arrows.push(arrow.redirected(|target| self.node(target, known)));
            }
        }
    }

    /// Splits `set` by where its classes lead.
    fn read(&mut self, set: SetId, target: NodeId, known: Known, arrows: &mut Vec<Arrow>) {
        if known.promise == Formula::TRUE && !self.sees_past.contains(target.index()) {
            return arrows.push(Arrow::Read(set, self.node(target, known)));
        }
        let mut by_target: BTreeMap<NodeId, Vec<ClassId>> = BTreeMap::new();
        for &class in &self.nfa.sets[set.index()] {
            let after = self.after(known, Some(class));
            if after.promise != Formula::FALSE {
                by_target.entry(self.node(target, after)).or_default().push(class);
            }
        }
        for (target, classes) in by_target {
            arrows.push(Arrow::Read(self.product.part_of(set, &classes), target));
        }
    }

    fn node(&mut self, origin: NodeId, mut known: Known) -> NodeId {
        if known.past != PastId::START
            && !self.sees_past.contains(origin.index())
            && !self.depends_on_past(known.promise)
        {
            known.past = PastId::START;
        }
        self.product.node(origin, known)
    }

    fn depends_on_past(&mut self, promise: Formula) -> bool {
        let Some(Decision { variable, cases }) = self.formulas.decision(promise) else {
            return false;
        };
        if let Some(&known) = self.promise_sees_past.get(&promise) {
            return known;
        }
        let depends = self.sees_past.contains(variable.index())
            || self.depends_on_past(cases[0])
            || self.depends_on_past(cases[1]);
        self.promise_sees_past.insert(promise, depends);
        depends
    }

    fn after(&mut self, Known { promise, past }: Known, next: Next) -> Known {
        self.work += 8;
        let step = self.step(past, next);
        Known { promise: self.derivative(promise, step), past: self.steps[step].past }
    }

    fn derivative(&mut self, formula: Formula, step: usize) -> Formula {
        let Some(Decision { variable, cases }) = self.formulas.decision(formula) else {
            return formula;
        };
        if let Some(&known) = self.derivatives.get(&(formula, step)) {
            return known;
        }
        let result = match self.steps[step].of_nodes[variable.index()] {
            Formula::FALSE => self.derivative(cases[0], step),
            Formula::TRUE => self.derivative(cases[1], step),
            test => {
                let cases = [self.derivative(cases[0], step), self.derivative(cases[1], step)];
                self.formulas.choose(test, cases)
            }
        };
        self.derivatives.insert((formula, step), result);
        result
    }

    /// The place in `steps` of the one for `next` after `past`.
    fn step(&mut self, past: PastId, next: Next) -> usize {
        if let Some(&known) = self.step_numbers.get(&(past, next)) {
            return known;
        }
        let (nfa, step) = (self.nfa, self.steps.len());
        self.step_numbers.insert((past, next), step);
        let len = self.order.iter().map(|it| it.0.index() + 1).max().unwrap_or(0);
        self.steps.push(Step { of_nodes: vec![Formula::FALSE; len], past });
        self.work += 8 * len as u64;

        let Past { accepting, behind } = self.pasts[past.index()].clone();
        let ahead = next.map_or(Context::Edge, |class| nfa.contexts.of(class));
        let takes = |set| next.is_some_and(|class| nfa.has_class(set, class));
        let mut backward_reads = Vec::new();
        for at in 0..self.order.len() {
            let (node, direction) = self.order[at];
            for &arrow in &nfa.arrows[node.index()] {
                let of = |node: NodeId| self.steps[step].of_nodes[node.index()];
                let (so_far, own) = (
                    of(node),
                    match arrow {
                        Arrow::Accept(_) => Formula::TRUE,
                        Arrow::Look(look, _) if !nfa.looks[look.index()].holds(behind, ahead) => {
                            continue;
                        }
                        Arrow::Free(target) | Arrow::Look(_, target) => of(target),
                        Arrow::Around(condition, target) => {
                            let condition = nfa.conditions[condition.index()];
                            self.formulas.given(
                                of(condition.entry),
                                !condition.is_negated,
                                of(target),
                            )
                        }
                        Arrow::Read(set, target) if direction == Direction::Behind => {
                            backward_reads.extend(takes(set).then_some((node, target)));
                            self.derivative(
                                accepting.get(&node).copied().unwrap_or(Formula::FALSE),
                                step,
                            )
                        }
                        Arrow::Read(set, target) if takes(set) => self.formulas.variable(target),
                        Arrow::Read(..) => continue,
                    },
                );
                self.steps[step].of_nodes[node.index()] = self.formulas.or(so_far, own);
            }
        }
        // A node that reads this symbol backward accepts after it, if its target does before it.
        let mut accepting = BTreeMap::new();
        for (node, target) in backward_reads {
            let formula = self.steps[step].of_nodes[target.index()];
            accepting.extend((formula != Formula::FALSE).then_some((node, formula)));
        }
        self.steps[step].past = self.past(accepting, ahead);
        step
    }

    fn past(&mut self, accepting: BTreeMap<NodeId, Formula>, behind: Context) -> PastId {
        let behind = if self.sees_past.is_empty() {
            Context::Other
        } else {
            self.nfa.contexts.leader(behind)
        };
        *self.past_numbers.entry(Past { accepting, behind }).or_insert_with_key(|past| {
            self.past_memory += MEMORY_PER_PAST + MEMORY_PER_DERIVATIVE * past.accepting.len();
            self.pasts.push(past.clone());
            PastId::new(self.pasts.len() - 1)
        })
    }
}
