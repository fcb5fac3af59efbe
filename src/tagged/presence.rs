//! Whether a group takes part in every match that can win.
//!
//! It does if every path to acceptance saves its end. Otherwise the paths that go round it may still
//! never win, as in `(x)|x` and `(x*)?`. So a search marks every offset, which makes a path's bit say
//! whether it has passed the group, and looks for a text whose last match has the bit clear.
//!
//! Invariant: "always" is proved. "Not always" has a text that shows it, or the budget ran out.
//! Cost: for each group, one pass over the NFA and at most [`BUDGET`].

use bit_set::BitSet;

use super::{TaggedNfa, Watcher};
use crate::dfa::StateId;
use crate::limits::Limits;
use crate::nfa::{Arrow, Effect, Overflow, Slot};
use crate::store::HashMap;
use crate::syntax::{Context, Unit};

/// For each group afresh. The answer becomes the type of a field, so it must depend neither on the
/// user's limits nor on which other groups are asked about.
const BUDGET: Limits = Limits { states: 50_000, memory: 16 << 20 };

impl TaggedNfa {
    /// For each of `groups`, whether every match of the one pattern has it, in any text.
    pub(crate) fn always_present(&self, groups: &[usize]) -> Vec<bool> {
        debug_assert_eq!(self.exprs.len(), 1);
        let is_saved = |slot| {
            self.is_on_every_path(slot)
                || !self.nfa.is_opaque()
                    && !self.nfa.forgets()
                    && matches!(self.may_lack(slot), Ok(false))
        };
        groups.iter().map(|&group| group == 0 || is_saved(Slot::end_of(group))).collect()
    }

    fn is_on_every_path(&self, slot: Slot) -> bool {
        let forgetting =
            self.nfa.nodes().filter(|&it| self.nfa.effect_of(it) == Some(Effect::Forget(slot)));
        let mut stack: Vec<_> = forgetting.chain(self.nfa.entries[0].iter().copied()).collect();
        let mut seen = BitSet::new();
        while let Some(node) = stack.pop() {
            if self.nfa.save_of(node) == Some(slot) || !seen.insert(node.index()) {
                continue;
            }
            for &arrow in &self.nfa.arrows[node.index()] {
                match arrow {
                    Arrow::Accept(_) => return false,
                    Arrow::Read(set, _) if self.nfa.sets[set.index()].is_empty() => {}
                    _ => stack.extend(arrow.target()),
                }
            }
        }
        true
    }

    /// Whether the winning match in some text does not save `slot`.
    fn may_lack(&self, slot: Slot) -> Result<bool, Overflow> {
        let nfa = &self.nfa;
        let occurs = |context: &Context| {
            self.alphabet.unit() == Unit::Char
                || !matches!(context, Context::Word | Context::Invalid)
        };
        let mut watcher = Watcher::new(nfa);
        let contexts = Context::ALL.into_iter().filter(occurs);
        // A state, and whether the last match before it lacks the slot.
        let mut queue: Vec<(StateId, bool)> =
            contexts.filter_map(|behind| Some((watcher.start(0, behind)?, false))).collect();
        let mut seen: HashMap<_, ()> = queue.iter().map(|&node| (node, ())).collect();
        let mut done = 0;
        while let Some(&(state, lacked)) = queue.get(done) {
            done += 1;
            let row = watcher.row(state, Some(slot));
            let lacks = |ahead| row.accepts(ahead).map_or(lacked, |bit| !bit);
            // Nothing reads past these, so the last match stands.
            if [Context::Edge, Context::Invalid].into_iter().filter(occurs).any(lacks) {
                return Ok(true);
            }
            let mut edges = watcher.edges(row).iter().peekable();
            for (class, &ahead) in nfa.contexts.of_classes().iter().enumerate() {
                let Some(edge) = edges.next_if(|edge| edge.class.index() == class) else {
                    if lacks(ahead) {
                        return Ok(true);
                    }
                    continue;
                };
                // With every offset marked, no bit is ever cleared.
                let next = (edge.target, lacks(ahead));
                let is_open = next.1 || watcher.has_bit(edge.target, false);
                if is_open && seen.insert(next, ()).is_none() {
                    queue.push(next);
                }
            }
            watcher.charge(nfa.class_count());
            watcher.check(BUDGET, queue.len(), 0)?;
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compiler::Compiler;

    fn tagged(compiler: Compiler, pattern: &str) -> TaggedNfa {
        compiler.tagged_nfa(&pattern.into()).unwrap().unwrap()
    }

    fn is_present(pattern: &str) -> bool {
        tagged(Compiler::new(), pattern).always_present(&[1])[0]
    }

    #[test]
    fn a_group_is_present_if_no_path_round_it_can_win() {
        for pattern in
            ["(x)|x", "(x*)?", "(x)+", r"(x)|y[^\s\S]", "(x)|xy", "(x*)*", r"(x)|y^", "x??(x)|xx"]
        {
            assert!(is_present(pattern), "{pattern}");
        }
    }

    #[test]
    fn a_group_may_be_absent_if_some_match_lacks_it() {
        for pattern in ["(x)?", "(x*)??", "x|(x)", "(xy)|x", "(x)*", "(x){0}(y)", "xy|(x)"] {
            assert!(!is_present(pattern), "{pattern}");
        }
    }

    #[test]
    fn a_match_that_is_always_replaced_does_not_count() {
        assert!(
            tagged(Compiler::new().bytes(true), r"x(?:((?s-u:.)|\z))?").always_present(&[1])[0]
        );
        assert!(!is_present(r"x(?:((?s:.)|\z))?"), "an invalid byte may follow");
    }

    #[test]
    fn every_context_behind_counts() {
        assert!(!is_present("(^x)|x"));
        assert!(is_present(r"((?-u:\b|\B)x)|x"));
        assert!(!is_present(r"((?:\b|\B)x?)|"), "neither holds between invalid bytes");
    }

    #[test]
    fn each_group_gets_its_own_answer() {
        let nfa = tagged(Compiler::new(), r"(\d+)(?:\.(\d+))?(\w*)?");
        assert_eq!(nfa.always_present(&[3, 2, 1, 0]), [true, false, true, true]);
    }

    #[test]
    fn the_budget_is_fixed_and_past_it_a_group_may_be_absent() {
        let twice = |gap| format!("([ab]*a[ab]{{{gap}}})|[ab]*a[ab]{{{gap}}}|c^");
        assert!(tagged(Compiler::new().max_states(1), &twice(6)).always_present(&[1])[0]);
        let hard = tagged(Compiler::new(), "([ab]*a[ab]{20}c)|[ab]*a[ab]{19}ac");
        assert!(hard.may_lack(Slot::end_of(1)).is_err());
        assert_eq!(hard.always_present(&[1]), [false]);
        assert!(is_present("[ab]*a[ab]{20}(c)"), "this needs no search");
    }
}
