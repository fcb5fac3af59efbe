//! Removing the assertions from an NFA that matches whole texts.
//!
//! A node is split by the context behind it, where an assertion can see that. At an assertion, the
//! automaton guesses the context ahead, and may then read only a symbol that bears the guess out.

use super::blame::Region;
use super::{Arrow, Nfa, NodeId, Overflow, SetId};
use crate::limits::Limits;
use crate::store::{HashMap, Jagged};
use crate::syntax::Context;

/// A node of the NFA, with what is known about the position.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Situation {
    node: NodeId,
    behind: Context,
    guess: Option<Context>,
}

struct Resolver<'n> {
    nfa: &'n Nfa,
    resolved: Nfa,
    situations: Vec<Situation>,
    numbers: HashMap<Situation, NodeId>,
    /// The part of each set that has each context.
    subsets: HashMap<(SetId, Context), SetId>,
}

const MEMORY_PER_ARROW: usize = 64;

impl Nfa {
    /// An NFA with no assertions that accepts the same whole texts.
    pub(crate) fn resolve(&self, limits: Limits) -> Result<Self, Overflow> {
        if self.looks.is_empty() {
            return Ok(self.clone());
        }
        let mut resolved = Self::plain(self.class_count(), Jagged::default(), Jagged::default());
        resolved.sets = self.sets.clone();
        let (situations, numbers, subsets) = Default::default();
        let mut resolver = Resolver { nfa: self, resolved, situations, numbers, subsets };
        for entry in self.entries.rows() {
            let nodes: Vec<_> =
                entry.iter().map(|&node| resolver.number(node, Context::Edge, None)).collect();
            resolver.resolved.entries.push_row(nodes);
        }
        while let Some(&situation) = resolver.situations.get(resolver.resolved.node_count()) {
            resolver.expand(situation);
            let memory = resolver.resolved.arrows.items().len() * MEMORY_PER_ARROW;
            limits.check(0, memory, 0).map_err(|limit| Overflow {
                limit,
                subject: "the NFA without its assertions".into(),
                site: self.blame(vec![situation.node]),
            })?;
        }
        // The new nodes are not grouped by their origin, so only one site can be blamed.
        let nodes = NodeId::new(0)..NodeId::new(resolver.situations.len());
        let region = self.blame_all().map(|site| Region { nodes, site, is_repeat: false });
        resolver.resolved.regions.extend(region);
        Ok(resolver.resolved)
    }
}

impl Resolver<'_> {
    fn expand(&mut self, Situation { node, behind, guess }: Situation) {
        let nfa = self.nfa;
        let possible = || nfa.contexts.distinct().filter(|&c| guess.is_none_or(|guess| guess == c));
        for &arrow in &nfa.arrows[node.index()] {
            match arrow {
                Arrow::Free(target) => {
                    let target = self.number(target, behind, guess);
                    self.resolved.arrows.push(Arrow::Free(target));
                }
                Arrow::Look(look, target) => {
                    let look = nfa.looks[look.index()];
                    for ahead in possible().filter(|&ahead| look.holds(behind, ahead)) {
                        let target = self.number(target, behind, Some(ahead));
                        self.resolved.arrows.push(Arrow::Free(target));
                    }
                }
                Arrow::Read(set, target) => {
                    for ahead in possible() {
                        let subset = self.subset(set, ahead);
                        if !self.resolved.sets[subset.index()].is_empty() {
                            let target = self.number(target, ahead, None);
                            self.resolved.arrows.push(Arrow::Read(subset, target));
                        }
                    }
                }
                Arrow::Around(..) => unreachable!("{}", super::condition::ELIMINATED),
                Arrow::Accept(_) => {
                    if possible().any(|ahead| ahead == nfa.contexts.leader(Context::Edge)) {
                        self.resolved.arrows.push(arrow);
                    }
                }
            }
        }
        self.resolved.arrows.end_row();
    }

    fn number(&mut self, node: NodeId, behind: Context, guess: Option<Context>) -> NodeId {
        let behind = if self.nfa.sees_look(node) { behind } else { Context::Other };
        let situation = Situation { node, behind, guess };
        *self.numbers.entry(situation).or_insert_with(|| {
            self.situations.push(situation);
            NodeId::new(self.situations.len() - 1)
        })
    }

    fn subset(&mut self, set: SetId, context: Context) -> SetId {
        *self.subsets.entry((set, context)).or_insert_with(|| {
            let classes = self.nfa.sets[set.index()].iter().copied();
            let kept = classes.filter(|&class| self.nfa.contexts.of(class) == context);
            SetId::new(self.resolved.sets.push_row(kept))
        })
    }
}
