//! Comparing where two patterns' leftmost-first matches end.
//!
//! A match ends where its automaton last accepts. So the search runs both automata from one
//! position, and tracks whether they last accepted at the same place. A text is a witness if they
//! did not when it ends.
//!
//! With priorities, a state is not the union of its nodes, so there is no pruning by congruence.
//! The search is A* instead: no witness ends before one of the sides can accept.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Witness;
use super::lazy::{Lazy, Pair};
use crate::alphabet::ClassId;
use crate::dfa::Reading;
use crate::language::readable::{Legibility, Readable, Trail};
use crate::limits::Limits;
use crate::nfa::{Nfa, Order, Overflow};
use crate::store::HashMap;
use crate::syntax::Context;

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
    lazy: Lazy<'n>,
    /// The pair for each context behind.
    starts: Vec<Pair>,
    /// For each node of the NFA, the fewest symbols after which it can accept.
    distances: Vec<u32>,
}

/// `nfa` has one entry for each side.
pub(super) fn witness(
    nfa: &Nfa,
    readable: &Readable,
    limits: Limits,
) -> Result<Option<Witness>, Overflow> {
    let mut lazy = Lazy::new(nfa, Reading::Scan(Order::Priority), readable, limits);
    let starts = lazy.subsets.starts();
    let starts = (0..Context::COUNT).map(|c| (starts[c], starts[Context::COUNT + c])).collect();
    let mut comparison = Comparison { nfa, readable, lazy, starts, distances: nfa.distances() };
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
            } else if let Node::Running { pair, agree } = node
                && !self.agree_after(pair, agree, Context::Edge)
            {
                let context = trail.ancestry(at).filter(|step| step.0 == Node::Root).count();
                return Ok(Some(Found(trail.path(at), context)));
            }
            for (class, next) in self.steps(node, worst) {
                let least = (depth + 1).saturating_add(self.estimate(next));
                let is_better = depths.get(&next).is_none_or(|&best| depth + 1 < best);
                if is_better && least <= longest && least < u32::MAX as usize {
                    depths.insert(next, depth + 1);
                    queue.push((
                        Reverse(least),
                        depth + 1,
                        Reverse(trail.push(next, Some((at, class)))),
                    ));
                }
            }
            self.lazy.check(trail.len(), 0)?;
        }
        Ok(None)
    }

    fn start(&self, behind: Context) -> Node {
        Node::Running { pair: self.starts[behind as usize], agree: true }
    }

    /// Where each legible class leads. One that kills both sides still shows them a context.
    fn steps(&mut self, node: Node, worst: Legibility) -> Vec<(ClassId, Node)> {
        let contexts = &self.nfa.contexts;
        let mut targets = vec![(None, None); self.nfa.class_count()];
        if let Node::Running { pair, .. } = node {
            self.lazy
                .steps(pair, worst)
                .into_iter()
                .for_each(|(c, pair)| targets[c.index()] = pair);
        }
        let mut steps = Vec::new();
        for (class, target) in (0..).map(ClassId::new).zip(targets) {
            let next = match node {
                Node::Root => self.start(contexts.of(class)),
                Node::Running { pair, agree } => Node::Running {
                    pair: target,
                    agree: self.agree_after(pair, agree, contexts.of(class)),
                },
            };
            steps.extend((self.readable.rank(class).0 <= worst).then_some((class, next)));
        }
        steps.sort_unstable_by_key(|step| self.readable.rank(step.0));
        steps
    }

    fn accepts(&mut self, pair: Pair, ahead: Context) -> [bool; 2] {
        self.lazy.tags(pair).map(|tags| tags >> ahead as u8 & 1 == 1)
    }

    fn agree_after(&mut self, pair: Pair, agree: bool, ahead: Context) -> bool {
        match self.accepts(pair, ahead) {
            [false, false] => agree,
            [a, b] => a == b,
        }
    }

    /// No more than the symbols from `node` to the end of a witness.
    fn estimate(&self, node: Node) -> usize {
        let Node::Running { pair: (a, b), agree: true } = node else { return 0 };
        let nodes =
            [a, b].into_iter().flatten().flat_map(|state| self.lazy.subsets.kernel(state).0);
        nodes.map(|node| self.distances[node.index()]).min().unwrap_or(u32::MAX) as usize
    }

    /// Runs both sides over a witness, to see where their matches end.
    fn replay(&mut self, Found(path, start): &Found) -> Witness {
        let context = |at: usize| path.get(at).map_or(Context::Edge, |&c| self.nfa.contexts.of(c));
        let contexts: Vec<Context> = (0..=path.len()).map(context).collect();
        let mut pair = self.starts[if *start == 0 { Context::Edge } else { contexts[0] } as usize];
        let mut ends = [None; 2];
        for (at, &ahead) in contexts.iter().enumerate().skip(*start) {
            for (end, accepts) in ends.iter_mut().zip(self.accepts(pair, ahead)) {
                *end = accepts.then_some(at).or(*end);
            }
            let mut steps = self.lazy.steps(pair, Legibility::Obscure).into_iter();
            pair = steps
                .find(|step| Some(&step.0) == path.get(at))
                .map_or((None, None), |step| step.1);
        }
        let offset = |symbols: usize| self.readable.spell(&path[..symbols]).as_bytes().len();
        Witness {
            text: self.readable.spell(path),
            at: offset(*start),
            ends: ends.map(|end| end.map(offset)),
        }
    }
}
