//! Searching for the text after a token that lets a rule win.
//!
//! Each rival that matches at the same place or further on has to fail its look-ahead. So the
//! search carries the scan's own state, and the [`Duties`] so far. Several scans can end at one
//! place, each with a rule of its own to win, as in a round of empty matches.

use super::duties::Duties;
use crate::alphabet::ClassId;
use crate::dfa::StateId;
use crate::language::{Readable, Trail};
use crate::rules::{Definition, Subsets};
use crate::store::HashMap;
use crate::syntax::{Context, Unit};

/// A search that takes more steps than this is given up.
const MOST_STEPS: usize = 1 << 20;

pub(super) enum Finding {
    /// The text after the token.
    Found(Vec<ClassId>),
    Impossible,
    Unknown,
}

/// What is asked of the text after a token's end.
pub(super) struct Contest<'a> {
    pub(super) definition: &'a Definition,
    pub(super) subsets: &'a Subsets,
    pub(super) readable: &'a Readable,
    /// For each scan, the rules that must match here, with their look-aheads.
    pub(super) wanted: &'a [&'a [usize]],
    pub(super) rivals: Rivals,
    /// Whether the input may end with the token.
    pub(super) may_end: bool,
}

/// Which rules must lose to the last of those that are wanted.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Rivals {
    None,
    /// All others, in the order of the file.
    AsWritten,
    /// All others, in the order that a move would give.
    After(Move),
}

/// A rule is put just above an earlier one.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) struct Move {
    pub(super) rule: usize,
    pub(super) above: usize,
}

impl Rivals {
    fn wins_tie(self, rule: usize, against: usize) -> bool {
        let rank = |rule| match self {
            Self::After(moved) if moved.rule == rule => (moved.above, 0),
            _ => (rule, 1),
        };
        rank(rule) < rank(against)
    }
}

#[derive(Clone, Eq, Hash, PartialEq)]
struct Situation {
    /// The state of each scan that is not dead.
    scans: Vec<StateId>,
    is_token_end: bool,
    behind: Context,
    duties: Duties,
}

impl Contest<'_> {
    /// Searches from each of `ends`: the state of each scan, and the context of the symbol before.
    /// Returns which of them the outcome is for.
    pub(super) fn search(
        &self,
        ends: impl Iterator<Item = (Vec<StateId>, Context)>,
    ) -> (usize, Finding) {
        let mut situations: Vec<Situation> = Vec::new();
        let (mut seen, mut trail) = (HashMap::default(), Trail::new());
        for (index, (scans, behind)) in ends.enumerate() {
            let duties = Duties::default();
            situations.push(Situation { scans, is_token_end: true, behind, duties });
            trail.push(index, None);
        }
        let mut classes: Vec<ClassId> =
            (0..self.subsets.contexts.len()).map(ClassId::new).collect();
        classes.sort_by_key(|&class| self.readable.rank(class));

        let (end_count, mut at) = (situations.len(), 0);
        while let Some(situation) = situations.get(at).cloned() {
            if self.can_stop(&situation) {
                return (trail.node(at), Finding::Found(trail.path(at)));
            } else if at.saturating_sub(end_count) * classes.len() > MOST_STEPS {
                return (0, Finding::Unknown);
            }
            for &class in &classes {
                if let Some(next) = self.step(&situation, class)
                    && seen.insert(next.clone(), ()).is_none()
                {
                    situations.push(next);
                    trail.push(trail.node(at), Some((at, class)));
                }
            }
            at += 1;
        }
        (0, Finding::Impossible)
    }

    /// Whether all that is asked holds before the end of the text, or before an invalid byte.
    fn can_stop(&self, situation: &Situation) -> bool {
        let stops: &[Context] = match self.subsets.alphabet.unit() {
            _ if self.may_end || !situation.is_token_end => &[Context::Edge, Context::Invalid],
            Unit::Char => &[Context::Invalid],
            Unit::Byte => &[],
        };
        let is_met =
            |stop| self.duties(situation, stop).is_some_and(|it| it.are_met(self.subsets, stop));
        stops.iter().copied().any(is_met)
    }

    fn step(&self, situation: &Situation, class: ClassId) -> Option<Situation> {
        let behind = self.subsets.contexts[class.index()];
        let duties = self.duties(situation, behind)?.after(self.subsets, class)?;
        let scans = situation.scans.iter().filter(|_| self.rivals != Rivals::None);
        let scans = scans.filter_map(|&state| self.subsets.graph.next(state, class)).collect();
        Some(Situation { scans, is_token_end: false, behind, duties })
    }

    /// The duties with those of the rules that match before `ahead`.
    fn duties(&self, situation: &Situation, ahead: Context) -> Option<Duties> {
        let mut duties = situation.duties.clone();
        for (scan, &state) in situation.scans.iter().enumerate() {
            let wanted = if situation.is_token_end { self.wanted[scan] } else { &[] };
            let matching: Vec<usize> = self.subsets.outcomes(state, ahead).collect();
            if !wanted.iter().all(|rule| matching.contains(rule)) {
                return None;
            }
            for rule in matching {
                let must_hold = wanted.contains(&rule);
                let is_rival = self.rivals != Rivals::None
                    && wanted.last().is_none_or(|&last| self.rivals.wins_tie(rule, last));
                match self.definition.rules[rule].condition {
                    _ if !must_hold && !is_rival => {}
                    Some((look_ahead, to_match)) => {
                        let entry = self.definition.modes.len() + look_ahead;
                        let start = self.subsets.start(entry, situation.behind);
                        duties = duties.with(start, to_match == must_hold)?;
                    }
                    None if must_hold => {}
                    None => return None,
                }
            }
        }
        Some(duties)
    }
}
