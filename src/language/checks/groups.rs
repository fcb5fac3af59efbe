//! What comparing groups adds to comparing the ends of matches.
//!
//! If two matches give a slot different values, then marking the later of the two offsets, or the
//! only one, gives their paths different bits in a [`Watcher`]. So the search guesses a slot and an
//! offset, and a match with another bit than its counterpart counts as a different match. One search
//! makes all the guesses, so its witness is a shortest over all groups and the whole match.
//!
//! Invariant: from the right guess until the matches end, the winning path of one side has its bit
//! set and that of the other has it clear. A guess is dropped as soon as no two paths differ so.
//! Cost: where the sides save in step and only one path is alive, a guess lasts one symbol.

use super::lazy::Pair;
use super::replay::Match;
use super::verdict::GroupSpans;
use crate::nfa::Slot;
use crate::tagged::Watcher;

/// The marks to try at the offset where the sides are in `pair`, starting with none.
pub(super) fn guesses(watcher: &mut Watcher<'_>, (a, b): Pair) -> Vec<Option<Slot>> {
    let mut marks = vec![None];
    let states = [a, b].into_iter().flatten();
    if !states.clone().any(|state| watcher.has_bit(state, true)) {
        states
            .for_each(|state| marks.extend(watcher.slots_saved_by(state).iter().map(|&s| Some(s))));
        marks.sort_unstable();
        marks.dedup();
    }
    marks
}

/// `pair`, without its guess if that can no longer tell the sides apart.
pub(super) fn drop_idle_guess(watcher: &mut Watcher<'_>, (a, b): Pair) -> Pair {
    let differ = |set, clear| watcher.has_bit(set, true) && watcher.has_bit(clear, false);
    if a.zip(b).is_some_and(|(a, b)| differ(a, b) || differ(b, a)) {
        return (a, b);
    }
    (a.map(|state| watcher.blank(state)), b.map(|state| watcher.blank(state)))
}

/// The lowest group to which two matches give different spans, counted in symbols.
pub(super) fn first_difference(matches: &[Option<Match>; 2]) -> Option<GroupSpans> {
    let count = matches.iter().flatten().map(Match::group_count).max()?;
    let spans = |group| matches.each_ref().map(|found| found.as_ref()?.span(group));
    (0..count)
        .map(|number| GroupSpans { number, spans: spans(number) })
        .find(|group| group.spans[0] != group.spans[1])
}
