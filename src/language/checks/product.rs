//! A breadth-first search of the product of two subset automata, up to the first witness.
//!
//! A pair is pruned if any witness that it leads to also follows from pairs that are kept and are
//! no deeper, so the first witness found is a shortest. Within a level, pairs are tried smallest
//! first, because it is the large sets that are unions of others.
//!
//! Pruning starts only once a search has grown, and may spend only a share of its steps unless it
//! succeeds. So ordinary searches do not pay for it.

use std::collections::hash_map::Entry;

use super::Witness;
use super::congruence::Congruence;
use super::couples::Couples;
use super::lazy::{Lazy, Pair};
use crate::alphabet::ClassId;
use crate::dfa::StateId;
use crate::language::readable::{Legibility, Readable, Trail};
use crate::limits::Limits;
use crate::nfa::{Nfa, NodeId, Overflow};
use crate::store::HashMap;
use crate::syntax::Context;

/// The string that a search looks for.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(in crate::language) enum Goal {
    InOne,
    OnlyInA,
    InBoth,
}

/// A node of the NFA, together with the context behind if it can see that. The language of a
/// state is the union of those of its elements.
pub(super) type Element = u32;

/// Pruning starts at this many pairs.
const GROWN: usize = 128;
/// It may spend this many steps for each step of the search, and for each pair that it prunes.
const SHARE: u64 = 2;
const REWARD: u64 = 20_000;

struct Found {
    path: Vec<ClassId>,
    accepts: [bool; 2],
}

impl AsRef<[ClassId]> for Found {
    fn as_ref(&self) -> &[ClassId] {
        &self.path
    }
}

/// `nfa` has one entry for each side.
pub(super) fn witness(
    nfa: &Nfa,
    readable: &Readable,
    goal: Goal,
    limits: Limits,
) -> Result<Option<Witness>, Overflow> {
    let mut lazy = Lazy::new(nfa, readable, limits);
    let found =
        readable.best_path(|worst, longest| search(nfa, &mut lazy, goal, worst, longest))?;
    Ok(found.map(|Found { path, accepts }| {
        let text = readable.spell(&path);
        let ends = accepts.map(|side| side.then_some(text.as_bytes().len()));
        Witness { text, at: 0, ends, group: None }
    }))
}

fn search(
    nfa: &Nfa,
    lazy: &mut Lazy<'_>,
    goal: Goal,
    worst: Legibility,
    longest: usize,
) -> Result<Option<Found>, Overflow> {
    let starts = lazy.subsets.starts();
    let mut trail = Trail::new();
    let mut seen: HashMap<Pair, ()> = HashMap::from_iter([((starts[0], starts[1]), ())]);
    let mut level = vec![trail.push((starts[0], starts[1]), None)];
    let mut pruner = Pruner::new(nfa, goal);
    for depth in 0..=longest {
        pruner.prune(lazy, &trail, &mut level);
        let first_of_next = trail.len();
        for at in level {
            let accepts = lazy.tags(trail.node(at)).map(|tags| tags != 0);
            if goal.is_met(accepts) {
                return Ok(Some(Found { path: trail.path(at), accepts }));
            }
            for (class, pair) in lazy.steps(trail.node(at), worst) {
                if depth < longest
                    && goal.may_follow(pair)
                    && let Entry::Vacant(unseen) = seen.entry(pair)
                {
                    unseen.insert(());
                    trail.push(pair, Some((at, class)));
                }
            }
            lazy.check(trail.len(), pruner.memory())?;
        }
        level = (first_of_next..trail.len()).collect();
        if level.is_empty() {
            break;
        }
    }
    Ok(None)
}

impl Goal {
    fn is_met(self, [a, b]: [bool; 2]) -> bool {
        match self {
            Self::InOne => a != b,
            Self::OnlyInA => a && !b,
            Self::InBoth => a && b,
        }
    }

    fn may_follow(self, (a, b): Pair) -> bool {
        match self {
            Self::InOne => true,
            Self::OnlyInA => a.is_some(),
            Self::InBoth => a.is_some() && b.is_some(),
        }
    }
}

struct Pruner<'n> {
    nfa: &'n Nfa,
    goal: Goal,
    /// The numbers of the elements that have a context. The others have that of their node.
    in_context: HashMap<(NodeId, Context), Element>,
    congruence: Congruence,
    couples: Couples,
    /// The pairs before this one in the trail have been learnt or pruned.
    learnt: usize,
    pruned: u64,
}

impl<'n> Pruner<'n> {
    fn new(nfa: &'n Nfa, goal: Goal) -> Self {
        let (in_context, congruence, couples) = Default::default();
        Self { nfa, goal, in_context, congruence, couples, learnt: 0, pruned: 0 }
    }

    /// Removes the redundant pairs from `level`, which is the end of `trail`.
    fn prune(&mut self, lazy: &Lazy<'_>, trail: &Trail<Pair>, level: &mut Vec<usize>) {
        if trail.len() < GROWN {
            return;
        }
        for at in self.learnt..trail.len() - level.len() {
            let sides = self.sides(lazy, trail.node(at));
            self.learn(&sides);
        }
        self.learnt = trail.len();

        let size = |state: Option<StateId>| state.map_or(0, |s| lazy.subsets.kernel(s).0.len());
        level.sort_by_cached_key(|&at| size(trail.node(at).0) + 2 * size(trail.node(at).1));
        level.retain(|&at| {
            let allowance = SHARE * lazy.subsets.steps() + REWARD * self.pruned;
            if self.congruence.steps + self.couples.steps > allowance + REWARD {
                return true;
            }
            let sides = self.sides(lazy, trail.node(at));
            let is_redundant = self.is_redundant(&sides);
            if is_redundant {
                self.pruned += 1;
            } else {
                self.learn(&sides);
            }
            !is_redundant
        });
        level.sort_unstable();
    }

    fn is_redundant(&mut self, [a, b]: &[Vec<Element>; 2]) -> bool {
        match self.goal {
            Goal::InOne => self.congruence.covers(b, a) && self.congruence.covers(a, b),
            Goal::OnlyInA => self.congruence.covers(b, a),
            Goal::InBoth => self.couples.covers(a, b),
        }
    }

    fn learn(&mut self, [a, b]: &[Vec<Element>; 2]) {
        match self.goal {
            Goal::InOne => {
                [(a, b), (b, a)].into_iter().for_each(|(a, b)| self.congruence.assume(b, a))
            }
            Goal::OnlyInA => self.congruence.assume(b, a),
            Goal::InBoth => self.couples.add(a, b),
        }
    }

    fn sides(&mut self, lazy: &Lazy<'_>, (a, b): Pair) -> [Vec<Element>; 2] {
        [a, b].map(|state| {
            let (nodes, behind) = state.map_or((&[][..], None), |state| lazy.subsets.kernel(state));
            let element = |&node: &NodeId| match behind.filter(|_| self.nfa.sees_look(node)) {
                None => node.index() as Element,
                Some(behind) => {
                    let new = (self.nfa.node_count() + self.in_context.len()) as Element;
                    *self.in_context.entry((node, behind)).or_insert(new)
                }
            };
            nodes.iter().map(element).collect()
        })
    }

    fn memory(&self) -> usize {
        self.congruence.memory() + self.couples.memory()
    }
}
