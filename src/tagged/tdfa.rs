//! The minimal tagged DFA.
//!
//! With a class and an action together as one letter, and the finishes as labels, a tagged DFA is
//! an ordinary one, and Hopcroft's algorithm minimizes it.

use super::determinize::{Accepted, Unallocated, determinize};
use super::fixed::{Link, Links, MATCH_END, MATCH_START};
use super::liveness::carried_slots;
use super::registers::{Allocation, Register, Transfer};
use super::{GroupNames, TaggedNfa};
use crate::alphabet::ClassId;
use crate::dfa::{Edge, Graph, Labeller, StateId, scan_tag};
use crate::limits::Limits;
use crate::minimize::minimal;
use crate::nfa::{Slot, Tag};
use crate::store::{HashMap, Interner, Jagged, id_type};
use crate::syntax::Context;

id_type! {
    /// The copies of a transition. Action 0 has none.
    ActionId
}

pub(crate) struct Tdfa {
    /// As in a scanner, but each outcome is a finish.
    pub(crate) graph: Graph,
    /// For each state, the action of each of its edges.
    pub(crate) actions: Jagged<ActionId>,
    pub(crate) transfers: Jagged<Transfer>,
    pub(crate) finishes: Vec<Finish>,
    pub(crate) register_count: usize,
}

/// How to read a match off the registers. Slots that it leaves out are unset.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Finish {
    pub(crate) pattern: Tag,
    pub(crate) writes: Vec<Write>,
}

/// A slot lies `distance` bytes before the offset in `register`, or after [`Register::START`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Write {
    pub(crate) slot: Slot,
    pub(crate) register: Register,
    pub(crate) distance: usize,
}

impl TaggedNfa {
    /// The minimal tagged DFA, unless it passes `limits` on the way or there can be none.
    pub(crate) fn tdfa(&self, limits: Limits) -> Option<Tdfa> {
        if self.nfa.is_opaque() || self.nfa.forgets() {
            return None;
        }
        let links = self.links();
        let carried = carried_slots(&self.nfa, &links, limits)?;
        let dfa = determinize(&self.nfa, &links, &carried, limits)?;
        self.allocate_and_minimize(&dfa, &links, limits)
    }

    /// The one finish of all matches, if every slot is fixed to an end of the match.
    pub(crate) fn fixed_finish(&self) -> Option<Finish> {
        let ([expr], [links]) = (&self.exprs[..], &self.links()[..]) else { return None };
        let finish = Finish::new(Tag::new(0), vec![(MATCH_END, Register::HERE)], links);
        (finish.writes.len() == 2 * GroupNames::of(expr).len()).then_some(finish)
    }

    /// The fixed slots of each pattern.
    pub(crate) fn links(&self) -> Vec<Links> {
        self.exprs.iter().map(|expr| Links::of(expr, self.alphabet.unit())).collect()
    }

    fn allocate_and_minimize(
        &self,
        dfa: &Unallocated,
        links: &[Links],
        limits: Limits,
    ) -> Option<Tdfa> {
        let allocation = Allocation::new(dfa);
        let (mut transfers, mut letters) = (Interner::default(), Numbering::default());
        transfers.intern(&[]);
        let (mut finishes, mut labeller) = (Numbering::default(), Labeller::new());
        let (mut edges, mut labels, mut steps) = (Jagged::default(), Vec::new(), 0);
        for (state, row) in (0..).map(StateId::new).zip(dfa.transitions.rows()) {
            let mut known = HashMap::default();
            edges.push_row(row.iter().map(|&transition| {
                let key = (transition.target, transition.assignment);
                let action = *known.entry(key).or_insert_with(|| {
                    ActionId::new(transfers.intern(&allocation.transfers(dfa, state, transition)))
                });
                let class = ClassId::new(letters.number((transition.class, action)));
                Edge { class, target: transition.target }
            }));
            edges[state.index()].sort_unstable();

            let mut tags = Vec::new();
            for (leader, Accepted { pattern, slots }) in &dfa.matches[state.index()] {
                let slots = slots.iter().map(|&(slot, from)| (slot, allocation.of(state, from)));
                let links = &links[pattern.index()];
                steps += 8 * links.all().len() as u64;
                let finish =
                    Tag::new(finishes.number(Finish::new(*pattern, slots.collect(), links)));
                let contexts = Context::ALL.into_iter();
                let led = contexts.filter(|&context| self.nfa.contexts.leader(context) == *leader);
                tags.extend(led.map(|context| scan_tag(finish, context)));
            }
            tags.sort_unstable();
            labels.push(labeller.label(&tags));
            limits.check(0, transfers.memory(), steps).ok()?;
        }

        let (starts, class_count) = (dfa.starts.clone(), letters.items.len());
        let graph = minimal(&Graph { class_count, starts, edges, labels, tags: labeller.finish() });
        let (mut edges, mut actions) = (Jagged::default(), Jagged::default());
        for row in graph.edges.rows() {
            let mut row: Vec<_> =
                row.iter().map(|edge| (letters.items[edge.class.index()], edge.target)).collect();
            row.sort_unstable();
            edges.push_row(row.iter().map(|&((class, _), target)| Edge { class, target }));
            actions.push_row(row.iter().map(|&((_, action), _)| action));
        }
        Some(Tdfa {
            graph: Graph { class_count: self.nfa.class_count(), edges, ..graph },
            actions,
            transfers: transfers.into_lists(),
            finishes: finishes.items,
            register_count: allocation.register_count,
        })
    }
}

impl Finish {
    /// `saved` has the registers of the slots that are not fixed, in order of slot.
    fn new(pattern: Tag, mut saved: Vec<(Slot, Register)>, links: &Links) -> Self {
        saved.insert(0, (MATCH_START, Register::START));
        let own = saved.iter().map(|&(slot, register)| Write { slot, register, distance: 0 });
        let linked = links.all().iter().filter_map(|&Link { slot, base, distance }| {
            let at = saved.binary_search_by_key(&base, |save| save.0).ok()?;
            Some(Write { slot, register: saved[at].1, distance })
        });
        let mut writes: Vec<Write> = own.chain(linked).collect();
        writes.sort_unstable_by_key(|write| write.slot);
        Self { pattern, writes }
    }
}

/// Numbers values in order of first appearance.
struct Numbering<T> {
    items: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: HashMap::default() }
    }
}

impl<T: Clone + Eq + std::hash::Hash> Numbering<T> {
    fn number(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compiler::Compiler;

    fn nfa(pattern: &str) -> TaggedNfa {
        Compiler::new().tagged_nfa(&pattern.into()).unwrap().unwrap()
    }

    fn tdfa(pattern: &str) -> Tdfa {
        nfa(pattern).tdfa(Limits::DEFAULT).unwrap()
    }

    #[test]
    fn a_loop_saves_nothing_until_it_ends() {
        let Tdfa { graph, actions, .. } = tdfa(r"(a*)(b*)c+(\.d+)?");
        let all = graph.all_edges().zip(actions.items());
        let loops: Vec<_> = all.filter(|((state, edge), _)| edge.target == *state).collect();
        assert!(loops.len() >= 4 && loops.iter().all(|(_, action)| action.index() == 0));
    }

    #[test]
    fn alternatives_reuse_their_registers() {
        let pattern: Vec<String> = ('a'..='z').map(|c| format!("{c}+([0-9]+)-+")).collect();
        assert_eq!(tdfa(&pattern.join("|")).register_count, Register::RESERVED + 2);
    }

    #[test]
    fn optional_groups_do_not_multiply_the_states() {
        let pattern: String = ('a'..='z').map(|c| format!("({c})?")).collect();
        assert_eq!(tdfa(&pattern).graph.state_count(), 27);
    }

    #[test]
    fn equivalent_states_are_merged() {
        assert_eq!(
            tdfa("(axy|bxy|cxy)+").graph.state_count(),
            tdfa("([a-c]xy)+").graph.state_count()
        );
    }

    #[test]
    fn slots_that_are_all_fixed_need_no_automaton() {
        assert!(nfa(r"(Firefox)/(\d+)").fixed_finish().is_some());
        assert!(nfa(r"(\d+)\.(\d+)").fixed_finish().is_none());
    }
}
