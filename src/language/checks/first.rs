//! Comparing where two patterns' leftmost-first matches end.
//!
//! A match ends where its automaton last accepts. So the search runs both automata from one
//! position, and tracks whether they last accepted at the same place. A text is a witness if they
//! did not when it ends. If the NFA has groups, the search also makes the guesses of [`groups`].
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
use crate::nfa::{Nfa, Overflow, Slot};
use crate::store::HashMap;
use crate::syntax::Context;
use crate::tagged::{Row, Watcher};

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Node {
    /// At the start of the text. The matches start here, or after one symbol of context.
    Root,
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
    /// The pair for each context behind.
    starts: [Pair; Context::COUNT],
    /// For each node of the NFA, the fewest symbols after which it can accept.
    distances: Vec<u32>,
}

/// `nfa` has one entry for each side.
pub(super) fn witness(
    nfa: &Nfa,
    readable: &Readable,
    limits: Limits,
) -> Result<Option<Witness>, Overflow> {
    let mut watcher = Watcher::new(nfa);
    let starts = Context::ALL.map(|behind| (watcher.start(0, behind), watcher.start(1, behind)));
    let distances = nfa.distances();
    let mut comparison = Comparison { nfa, readable, limits, watcher, starts, distances };
    let found = readable.best_path(|worst, longest| comparison.search(worst, longest))?;
    Ok(found.map(|found| comparison.replay(&found)))
}

impl Comparison<'_> {
    fn search(&mut self, worst: Legibility, longest: usize) -> Result<Option<Found>, Overflow> {
        let mut trail = Trail::new();
        let mut depths: HashMap<Node, usize> = HashMap::default();
        // By the least length of a witness, then the deepest, then the most legible.
        let mut queue = BinaryHeap::new();
        for root in [self.start(Context::Edge), Node::Root] {
            queue.push((Reverse(0), 0, Reverse(trail.push(root, None))));
        }
        while let Some((_, depth, Reverse(at))) = queue.pop() {
            let node = trail.node(at);
            if depths.get(&node).is_some_and(|&best| best < depth) {
                continue;
            }
            let marks = match node {
                Node::Root => vec![None],
                Node::Running { pair, .. } => groups::guesses(&mut self.watcher, pair),
            };
            for mark in marks {
                if let Node::Running { pair, agree } = node
                    && !agree_after(self.rows(pair, mark), agree, Context::Edge)
                {
                    let context = trail.ancestry(at).filter(|step| step.0 == Node::Root).count();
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

    fn start(&self, behind: Context) -> Node {
        Node::Running { pair: self.starts[behind as usize], agree: true }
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
            Node::Root => classes.map(|class| (class, self.start(contexts.of(class)))).collect(),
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
        steps.sort_unstable_by_key(|step| readable.rank(step.0));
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
        let matches = [0, 1].map(|side| replay::match_at(self.nfa, side, path, *start));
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
