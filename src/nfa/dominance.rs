//! Dominance: which nodes are sure to accept all that another does.
//!
//! A node *dominates* another if it can answer each move of that one with a move on the same letter,
//! to a node that dominates its target. The papers call this a simulation. A subset that holds both
//! needs only the first: once `.*alpha.*|.*beta.*` has seen `alpha`, its last `.*` is all that counts.
//!
//! Only the nodes that a kernel can hold take part. A letter is a context behind with a class, or
//! with the context ahead at an acceptance, which is a move to a *sink*. With no priorities, each tag
//! has its own sink. With them, a node that accepts ends all later ones, so there is one sink, which
//! dominates everything.
//!
//! Invariant: each row holds all the nodes that dominate its own, and shrinks to just those.
//! Cost: the nodes times their moves, for each time that a row shrinks, but no more than a budget.
//! Source: Henzinger, Henzinger and Kopke, "Computing simulations on finite and infinite graphs",
//! 1995. For the pruning, Abdulla and others, "When simulation meets antichains", 2010.

use std::collections::{BTreeMap, VecDeque};

use bit_set::BitSet;

use super::{Arrow, Closure, Nfa, NodeId, Order};
use crate::store::{Jagged, id_type};
use crate::syntax::Context;

id_type! {
    /// A node that a kernel can hold, or a sink.
    Point
}

/// The rows of so many points take 32 MiB.
const MOST_POINTS: usize = 1 << 14;

pub(crate) struct Dominance {
    order: Order,
    /// For each node that a kernel can hold.
    points: Vec<Point>,
    /// For each point, those that dominate it.
    rows: Vec<BitSet>,
    /// The points that dominate another.
    dominant: BitSet,
    /// The dominant nodes of the list that is being pruned, each with its place.
    rivals: Vec<(usize, NodeId)>,
}

/// All the letters that lead from `source` to one target.
#[derive(Clone, Copy, Default)]
struct Move {
    source: Point,
    /// Its row of [`Moves::letters`].
    letters: usize,
}

struct Moves {
    /// For each point, the moves into it.
    incoming: Jagged<Move>,
    letters: Jagged<u64>,
}

/// The steps that are left.
struct Budget(u64);

impl Budget {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.0 = self.0.checked_sub(steps as u64)?;
        Some(())
    }
}

impl Dominance {
    /// `None` if it takes more than `steps`.
    pub(crate) fn new(nfa: &Nfa, order: Order, steps: u64) -> Option<Self> {
        let budget = &mut Budget(steps);
        budget.spend(nfa.node_count())?;
        let targets = nfa.arrows.items().iter().filter(|arrow| matches!(arrow, Arrow::Read(..)));
        let nodes = targets.filter_map(|arrow| arrow.target()).chain(nfa.entries.items().to_vec());
        let nodes: BitSet = nodes.map(NodeId::index).collect();
        let nodes: Vec<NodeId> = nodes.iter().map(NodeId::new).collect();
        let sink_count = if order == Order::Priority { 1 } else { nfa.tag_count() };
        let count = Some(sink_count + nodes.len()).filter(|&count| count <= MOST_POINTS)?;
        budget.spend(count * count / 64)?;

        // Nodes were built from the end of a pattern, so this order has most targets first.
        let mut points = vec![Point::default(); nfa.node_count()];
        for (node, point) in nodes.iter().zip(sink_count..) {
            points[node.index()] = Point::new(point);
        }
        let moves = Moves::new(nfa, order, (&nodes, &points), count, budget)?;
        let always: BitSet = (0..usize::from(order == Order::Priority)).collect();
        let at_first: BitSet = always.iter().chain(sink_count..count).collect();
        let mut rows: Vec<BitSet> = (0..sink_count).map(|sink| BitSet::from_iter([sink])).collect();
        rows.resize(count, at_first);
        moves.refine(&mut rows, &always, budget)?;

        let mut dominant = BitSet::new();
        for (point, row) in rows.iter_mut().enumerate() {
            row.remove(point);
            dominant.union_with(row);
        }
        (0..sink_count).for_each(|sink| _ = dominant.remove(sink));
        Some(Self { order, points, rows, dominant, rivals: Vec::new() })
    }

    /// Whether it can ever drop a node.
    pub(crate) fn is_useful(&self) -> bool {
        !self.dominant.is_empty()
    }

    /// Drops from a kernel each node that another dominates, and returns the steps that it took.
    /// Of two that dominate each other, the first stays.
    pub(crate) fn prune(&mut self, kernel: &mut Vec<NodeId>) -> usize {
        let Self { order, points, rows, dominant, rivals } = self;
        let point = |node: NodeId| points[node.index()].index();
        let dominates = |a, b| rows[point(b)].contains(point(a));
        rivals.clear();
        rivals
            .extend(kernel.iter().copied().enumerate().filter(|it| dominant.contains(point(it.1))));
        let (steps, mut places) = (kernel.len() * (1 + rivals.len()), 0..);
        kernel.retain(|&node| {
            let own = places.next();
            !rivals.iter().any(|&(place, rival)| {
                dominates(rival, node)
                    && (Some(place) < own || *order == Order::Any && !dominates(node, rival))
            })
        });
        steps
    }
}

impl Moves {
    /// The moves of `nodes`, which are the last of `count` points.
    fn new(
        nfa: &Nfa,
        order: Order,
        (nodes, points): (&[NodeId], &[Point]),
        count: usize,
        budget: &mut Budget,
    ) -> Option<Self> {
        let contexts: Vec<Context> = nfa.contexts.distinct().collect();
        let per_context = nfa.class_count() + Context::COUNT;
        let width = (contexts.len() * per_context).div_ceil(64);
        let (mut closure, mut letters, mut all) =
            (Closure::new(nfa), Jagged::default(), Vec::new());
        for &node in nodes {
            let (mut by_target, mut steps) = (BTreeMap::new(), 0);
            for (&behind, first) in contexts.iter().zip((0..).step_by(per_context)) {
                let mut add = |target: Point, letter: usize| {
                    let bits = by_target.entry(target).or_insert_with(|| vec![0u64; width]);
                    bits[(first + letter) / 64] |= 1 << ((first + letter) % 64);
                    steps += 2;
                };
                for &ahead in &contexts {
                    closure.compute(nfa, &[node], (behind, ahead), Order::Any);
                    for &(set, target) in &closure.reads {
                        let classes = nfa.sets[set.index()].iter();
                        let taken = classes.filter(|&&class| nfa.contexts.of(class) == ahead);
                        taken.for_each(|class| add(points[target.index()], class.index()));
                    }
                    let end = nfa.class_count() + ahead as usize;
                    if order == Order::Any {
                        closure.tags.iter().for_each(|tag| add(Point::new(tag.index()), end));
                    } else if !closure.tags.is_empty() {
                        let classes = nfa.contexts.of_classes().iter().enumerate();
                        let next = classes.filter(|class| *class.1 == ahead).map(|class| class.0);
                        next.chain([end]).for_each(|letter| add(Point::new(0), letter));
                    }
                }
            }
            budget.spend(
                steps + by_target.len() * width + std::mem::take(&mut closure.steps) as usize,
            )?;
            for (target, bits) in by_target {
                let step = Move { source: points[node.index()], letters: letters.push_row(bits) };
                all.push((target.index(), step));
            }
        }
        Some(Self { incoming: Jagged::group(count, all.iter().copied()), letters })
    }

    /// Shrinks each row to the points that answer all the moves of its own, and those in `always`.
    fn refine(&self, rows: &mut [BitSet], always: &BitSet, budget: &mut Budget) -> Option<()> {
        let width = self.letters.rows().next().map_or(1, <[u64]>::len);
        let (mut queue, mut is_queued): (VecDeque<_>, BitSet) =
            ((0..rows.len()).collect(), (0..rows.len()).collect());
        // For each point, the letters that lead from it to one that dominates the target.
        let (mut answers, mut answering) = (vec![0; rows.len() * width], BitSet::new());
        while let Some(target) = queue.pop_front() {
            is_queued.remove(target);
            for step in rows[target].iter().flat_map(|better| &self.incoming[better]) {
                let own = &mut answers[step.source.index() * width..][..width];
                if answering.insert(step.source.index()) {
                    own.fill(0);
                }
                own.iter_mut()
                    .zip(&self.letters[step.letters])
                    .for_each(|(all, more)| *all |= more);
                budget.spend(width)?;
            }
            for step in &self.incoming[target] {
                let has_answer = |&point: &usize| {
                    let mut words =
                        self.letters[step.letters].iter().zip(&answers[point * width..]);
                    words.all(|(needed, answered)| needed & !answered == 0)
                };
                let row = &mut rows[step.source.index()];
                let kept = row.intersection(&answering).filter(has_answer).chain(always);
                let kept: BitSet = kept.collect();
                budget.spend(8 + kept.count() * width + answers.len() / width / 16)?;
                if !row.is_subset(&kept) {
                    *row = kept;
                    queue.extend(Some(step.source.index()).filter(|&it| is_queued.insert(it)));
                }
            }
            answering.make_empty();
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Limits;
    use crate::nfa::{Branch, Tag, thompson};
    use crate::syntax::{Parser, Unit};

    /// The places of the `patterns` whose first nodes are left in a kernel of all of them.
    fn kept(patterns: &[&str], order: Order) -> Vec<usize> {
        let mut parser = Parser::new(Unit::Char, Limits::DEFAULT);
        let branch =
            |it| Branch { expr: parser.parse(it, 0, 0).unwrap(), tag: Tag::new(0), site: None };
        let branches: Vec<Branch> = patterns.iter().copied().map(branch).collect();
        let (_, nfa) = thompson(&[&branches], Unit::Char, Limits::DEFAULT).unwrap();
        let mut kernel = nfa.entries[0].to_vec();
        Dominance::new(&nfa, order, u64::MAX).unwrap().prune(&mut kernel);
        (0..patterns.len()).filter(|&place| kernel.contains(&nfa.entries[0][place])).collect()
    }

    #[test]
    fn a_node_goes_if_another_accepts_all_that_it_does() {
        assert_eq!(kept(&["ab", "[a-c]*", "d", "[a-c]*"], Order::Any), [1, 2]);
        assert_eq!(kept(&[r"a\b", r"\ba", "^b", "b"], Order::Any), [0, 1, 3]);
    }

    #[test]
    fn with_priorities_the_other_must_come_first_but_may_accept_sooner() {
        assert_eq!(kept(&["ab", "[a-c]b", "cb"], Order::Priority), [0, 1]);
        assert_eq!(kept(&["a", "abc", "b$", "bc"], Order::Priority), [0, 2, 3]);
    }
}
