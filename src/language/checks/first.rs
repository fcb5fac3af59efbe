//! Comparing where two patterns' leftmost-first matches end.
//!
//! A match ends where its automaton last accepts. So the search runs both automata from one
//! position, and tracks whether they last accepted at the same place. A text is a witness if they
//! did not when it ends. If the NFA has groups, the search also makes the guesses of [`groups`].
//!
//! Look-around can settle a match after its end. Then each side reads on to the end of the text,
//! with its match as group 0.
//!
//! With priorities, a state is not the union of its nodes, so there is no pruning by congruence.
//! The search is A* instead: no witness ends before one of the sides can accept.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lazy::{MEMORY_PER_PAIR, Pair};
use super::verdict::{GroupSpans, Witness};
use super::{groups, replay};
use crate::alphabet::ClassId;
use crate::dfa::merge_rows;
use crate::language::readable::{Legibility, Readable, Trail};
use crate::limits::Limits;
use crate::minimize;
use crate::nfa::{Branch, Nfa, Overflow, PastId, Pasts, Slot, with_conditions};
use crate::store::HashMap;
use crate::syntax::{Context, Expr, ExprKind, Group, Look, Unit};
use crate::tagged::{Row, Watcher};

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Node {
    /// In the text before the matches, of which one more symbol is to come at least.
    Before(PastId),
    Running {
        pair: Pair,
        agree: bool,
    },
}

/// A text, and how many of its symbols come before the matches.
struct Found(Vec<ClassId>, usize);

impl AsRef<[ClassId]> for Found {
    fn as_ref(&self) -> &[ClassId] {
        &self.0
    }
}

struct Comparison<'n> {
    nfa: &'n Nfa,
    readable: &'n Readable,
    limits: Limits,
    watcher: Watcher<'n>,
    pasts: Pasts,
    /// For each node of the NFA, the fewest symbols after which it can accept.
    distances: Vec<u32>,
}

pub(super) fn witness(
    sides: [&[Branch]; 2],
    unit: Unit,
    limits: Limits,
) -> Result<Option<Witness>, Overflow> {
    let looks_around = |it: &ExprKind| matches!(it, ExprKind::Around(_) | ExprKind::Atomic(_));
    let reads_on = sides.into_iter().flatten().any(|branch| branch.expr.has(looks_around));
    let [a, b] = sides.map(|side| {
        let expr = |it: &Branch| {
            if reads_on {
                to_the_end(it.expr.widened_at_end(), unit)
            } else {
                it.expr.widened_at_end()
            }
        };
        side.iter().map(|it| Branch { expr: expr(it), ..it.clone() }).collect::<Vec<_>>()
    });
    let (alphabet, nfa) = with_conditions(&[&a, &b], unit, limits)?;
    let (mut nfa, pasts) = nfa.after_each_past(limits)?;
    if minimize::has_families(&nfa) {
        nfa.families = minimize::families(&nfa);
    }
    let (nfa, readable) = (&nfa, &Readable::new(&alphabet));
    let (watcher, distances) = (Watcher::new(nfa), nfa.distances());
    let mut comparison = Comparison { nfa, pasts, readable, limits, watcher, distances };
    let found = readable.best_path(|worst, longest| comparison.search(worst, longest));
    Ok(found.map_err(super::of_comparison)?.map(|found| comparison.replay(&found)))
}

/// `expr` as group 0, and then the rest of the text.
fn to_the_end(body: Expr, unit: Unit) -> Expr {
    let group = Expr::new(ExprKind::Group(Group { number: 0, name: None, body }.into()));
    let end = Expr::new(ExprKind::Look(Look::new(|_, ahead| ahead == Context::Edge)));
    Expr::concat([group, Expr::anything(unit), end])
}

/// The entries of the two sides, for a match that starts after `past`.
fn entries(past: PastId) -> [usize; 2] {
    [0, 1].map(|side| 2 * past.index() + side)
}

impl Comparison<'_> {
    fn search(&mut self, worst: Legibility, longest: usize) -> Result<Option<Found>, Overflow> {
        let mut trail = Trail::new();
        let mut depths: HashMap<Node, usize> = HashMap::default();
        // By the least length of a witness, then the deepest, then the most legible.
        let mut queue = BinaryHeap::new();
        depths.insert(Node::Before(PastId::START), 0);
        for root in [self.start(PastId::START, Context::Edge), Node::Before(PastId::START)] {
            queue.push((Reverse(0), 0, Reverse(trail.push(root, None))));
        }
        while let Some((_, depth, Reverse(at))) = queue.pop() {
            let node = trail.node(at);
            if depths.get(&node).is_some_and(|&best| best < depth) {
                continue;
            }
            let marks = match node {
                Node::Before(_) => vec![None],
                Node::Running { pair, .. } => groups::guesses(&mut self.watcher, pair),
            };
            for mark in marks {
                if let Node::Running { pair, agree } = node
                    && !agree_after(self.rows(pair, mark), agree, Context::Edge)
                {
                    let context =
                        trail.ancestry(at).filter(|step| matches!(step.0, Node::Before(_))).count();
                    return Ok(Some(Found(trail.path(at), context)));
                }
                for (class, next) in self.steps(node, mark, worst) {
                    if depths.get(&next).is_some_and(|&best| best <= depth + 1) {
                        continue;
                    }
                    let least = (depth + 1).saturating_add(self.estimate(next));
                    if least <= longest && least < u32::MAX as usize {
                        depths.insert(next, depth + 1);
                        let place = trail.push(next, Some((at, class)));
                        queue.push((Reverse(least), depth + 1, Reverse(place)));
                    }
                }
                self.watcher.check(self.limits, trail.len(), trail.len() * MEMORY_PER_PAIR)?;
            }
        }
        Ok(None)
    }

    fn start(&mut self, past: PastId, behind: Context) -> Node {
        let pair = entries(past).map(|entry| self.watcher.start(entry, behind)).into();
        Node::Running { pair, agree: true }
    }

    fn rows(&mut self, (a, b): Pair, mark: Option<Slot>) -> [Option<Row>; 2] {
        [a, b].map(|state| Some(self.watcher.row(state?, mark)))
    }

    /// Where each legible class leads. One that kills both sides still shows them a context.
    fn steps(&mut self, node: Node, mark: Option<Slot>, worst: Legibility) -> Vec<(ClassId, Node)> {
        let (contexts, readable) = (&self.nfa.contexts, self.readable);
        let classes = (0..self.nfa.class_count()).map(ClassId::new);
        let classes = classes.filter(|&class| readable.rank(class).0 <= worst);
        let mut steps: Vec<_> = match node {
            Node::Before(past) => {
                let both = |class| {
                    let past = self.pasts.after(past, class);
                    [self.start(past, contexts.of(class)), Node::Before(past)].map(|it| (class, it))
                };
                classes.flat_map(both).collect()
            }
            Node::Running { pair, agree } => {
                let rows = self.rows(pair, mark);
                let [a, b] = rows.map(|row| row.map_or(&[][..], |row| self.watcher.edges(row)));
                let mut targets = vec![(None, None); self.nfa.class_count()];
                merge_rows(a, b).for_each(|(class, pair)| targets[class.index()] = pair);
                self.watcher.charge(8 * a.len().max(b.len()));
                let step = |class: ClassId| {
                    let pair = groups::drop_idle_guess(&mut self.watcher, targets[class.index()]);
                    let agree = agree_after(rows, agree, contexts.of(class));
                    (class, Node::Running { pair, agree })
                };
                classes.map(step).collect()
            }
        };
        steps.sort_by_key(|step| readable.rank(step.0));
        steps
    }

    /// No more than the symbols from `node` to the end of a witness.
    fn estimate(&self, node: Node) -> usize {
        let Node::Running { pair: (a, b), agree: true } = node else { return 0 };
        let nodes = [a, b].into_iter().flatten().flat_map(|state| self.watcher.nodes(state));
        nodes.map(|node| self.distances[node.index()]).min().unwrap_or(u32::MAX) as usize
    }

    /// Runs both sides over a witness, to see how their matches differ.
    fn replay(&self, Found(path, start): &Found) -> Witness {
        let past =
            path[..*start].iter().fold(PastId::START, |past, &class| self.pasts.after(past, class));
        let matches = entries(past).map(|entry| replay::match_at(self.nfa, entry, path, *start));
        let offset = |symbols: usize| self.readable.spell(&path[..symbols]).as_bytes().len();
        let group = groups::first_difference(&matches).map(|GroupSpans { number, spans }| {
            let spans = spans.map(|span| span.map(|span| offset(span.start)..offset(span.end)));
            GroupSpans { number, spans }
        });
        debug_assert!(group.is_some());
        Witness {
            text: self.readable.spell(path),
            at: offset(*start),
            ends: matches.map(|found| Some(offset(found?.span(0)?.end))),
            group,
        }
    }
}

/// Whether the last matches of the sides are alike, given whether those before this offset were.
fn agree_after(rows: [Option<Row>; 2], agree: bool, ahead: Context) -> bool {
    match rows.map(|row| row?.accepts(ahead)) {
        [None, None] => agree,
        [a, b] => a == b,
    }
}
