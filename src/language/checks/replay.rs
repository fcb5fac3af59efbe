//! Running one side over a witness, to see its match and its groups.
//!
//! A pass forward keeps the list of nodes at each offset, each with the path that led to it. A pass
//! back follows the paths of the last match, so the first save of a slot that it meets is the one
//! that counts.
//!
//! Cost: two closures for each symbol, however many groups there are.

use std::ops::Range;

use crate::alphabet::ClassId;
use crate::nfa::{Effect, Nfa, NodeId, Path, Paths, Pruner, Slot};
use crate::store::Jagged;
use crate::syntax::Context;

/// The value of each slot, counted in symbols. Group 0 is the whole match.
pub(super) struct Match(Vec<Option<usize>>);

impl Match {
    /// No group from this number on takes part.
    pub(super) fn group_count(&self) -> usize {
        self.0.len().div_ceil(2)
    }

    pub(super) fn span(&self, group: usize) -> Option<Range<usize>> {
        let value = |slot: Slot| *self.0.get(slot.index())?;
        Some(value(Slot::start_of(group))?..value(Slot::end_of(group))?)
    }
}

/// The match of an entry of `nfa` that starts after `start` symbols of `text`.
pub(super) fn match_at(nfa: &Nfa, entry: usize, text: &[ClassId], start: usize) -> Option<Match> {
    let context = |class: Option<&ClassId>| {
        class.map_or(nfa.contexts.leader(Context::Edge), |&class| nfa.contexts.of(class))
    };
    let position = |at: usize| (context(text[..at].last()), context(text.get(at)));
    let (mut paths, mut pruner) = (Paths::new(nfa), Pruner::new(nfa));
    // One row for each offset from `start`. The nodes of the first have no path.
    let (mut nodes, mut arrivals) = (Jagged::<NodeId>::default(), Jagged::<Path>::default());
    nodes.push_row(nfa.entries[entry].iter().copied());
    arrivals.end_row();
    let mut last = None;
    for at in start..=text.len() {
        paths.compute(nfa, nodes[at - start].iter().copied(), position(at));
        last = paths.accept.map(|(_, path)| (at, path)).or(last);
        let Some(class) = text.get(at) else { break };
        pruner.begin();
        for &(set, target, path) in &paths.reads {
            if nfa.sets[set.index()].binary_search(class).is_ok() && pruner.can_win(nfa, target) {
                nodes.push(target);
                arrivals.push(path);
            }
        }
        nodes.end_row();
        arrivals.end_row();
    }

    let (end, mut path) = last?;
    // For each slot, what the last effect on it left there.
    let mut slots: Vec<Option<Option<usize>>> = vec![None; 2];
    for at in (start..=end).rev() {
        // The same closure numbers its paths in the same way.
        paths.compute(nfa, nodes[at - start].iter().copied(), position(at));
        for effect in paths.effects_on(path) {
            slots.resize(slots.len().max(effect.slot().index() + 1), None);
            slots[effect.slot().index()]
                .get_or_insert(matches!(effect, Effect::Save(_)).then_some(at));
        }
        if at > start {
            path = arrivals[at - start][path.origin];
        }
    }
    slots[0].get_or_insert(Some(start));
    slots[1].get_or_insert(Some(end));
    Some(Match(slots.into_iter().map(Option::flatten).collect()))
}
