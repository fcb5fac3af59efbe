//! Searching for the text after a token that lets a rule win.
//!
//! Each rival that matches at the same place or further on has to fail its look-ahead. So the
//! search carries the scan's own state, and a set of *duties*: look-aheads that have begun, each of
//! which must still match or still fail.

use super::automaton::Subsets;
use super::definition::Definition;
use crate::alphabet::ClassId;
use crate::dfa::StateId;
use crate::language::{Readable, Trail};
use crate::store::HashMap;
use crate::syntax::Context;

/// A search that takes more steps than this is given up.
const MOST_STEPS: usize = 1 << 20;

pub(super) enum Outcome {
    /// The text after the token.
    Found(Vec<ClassId>),
    Impossible,
    Unknown,
}

/// A token's end, and what is asked of the text after it.
pub(super) struct Contest<'a> {
    pub(super) definition: &'a Definition,
    pub(super) subsets: &'a Subsets,
    pub(super) readable: &'a Readable,
    /// The rules that must match here, with their look-aheads.
    pub(super) wanted: &'a [usize],
    pub(super) rivals: Rivals,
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
    /// The scan's state; `None` once it is dead.
    scan: Option<StateId>,
    is_token_end: bool,
    behind: Context,
    /// A look-ahead's state, and whether it must match.
    duties: Vec<(StateId, bool)>,
}

impl Contest<'_> {
    /// Searches from each of `ends`: a state, and the context of the symbol that led to it.
    /// Returns which of them the outcome is for.
    pub(super) fn search(&self, ends: &[(StateId, Context)]) -> (usize, Outcome) {
        let mut situations: Vec<Situation> = Vec::new();
        let (mut seen, mut trail) = (HashMap::default(), Trail::new());
        for (index, &(state, behind)) in ends.iter().enumerate() {
            situations.push(Situation {
                scan: Some(state),
                is_token_end: true,
                behind,
                duties: vec![],
            });
            trail.push(index, None);
        }
        let mut classes: Vec<ClassId> =
            (0..self.subsets.contexts.len()).map(ClassId::new).collect();
        classes.sort_by_key(|&class| self.readable.rank(class));

        let mut at = 0;
        while let Some(situation) = situations.get(at).cloned() {
            // Nothing matches an invalid byte, so it ends all scans as the end of the text does.
            let mut stops = [Context::Edge, Context::Invalid].into_iter();
            if stops.any(|stop| {
                self.duties(&situation, stop).is_some_and(|d| d.iter().all(|duty| !duty.1))
            }) {
                return (trail.node(at), Outcome::Found(trail.path(at)));
            } else if at.saturating_sub(ends.len()) * classes.len() > MOST_STEPS {
                return (0, Outcome::Unknown);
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
        (0, Outcome::Impossible)
    }

    fn step(&self, situation: &Situation, class: ClassId) -> Option<Situation> {
        let (graph, behind) = (&self.subsets.graph, self.subsets.contexts[class.index()]);
        let mut duties = Vec::new();
        for (state, must_match) in self.duties(situation, behind)? {
            match graph.next(state, class) {
                Some(next) => duties.push((next, must_match)),
                None if must_match => return None,
                None => {}
            }
        }
        duties.sort_unstable();
        duties.dedup();
        let scan = situation
            .scan
            .filter(|_| self.rivals != Rivals::None)
            .and_then(|state| graph.next(state, class));
        Some(Situation { scan, is_token_end: false, behind, duties })
    }

    /// The duties that are still open once `ahead` is known; `None` if one is broken.
    fn duties(&self, situation: &Situation, ahead: Context) -> Option<Vec<(StateId, bool)>> {
        let Situation { scan, is_token_end, behind, duties } = situation;
        let mut duties = duties.clone();
        let matching: Vec<usize> =
            scan.iter().flat_map(|&s| self.subsets.outcomes(s, ahead)).collect();
        if *is_token_end && !self.wanted.iter().all(|rule| matching.contains(rule)) {
            return None;
        }
        for rule in matching {
            let must_hold = *is_token_end && self.wanted.contains(&rule);
            let wins_tie = self.wanted.last().is_some_and(|&last| self.rivals.wins_tie(rule, last));
            let is_rival = self.rivals != Rivals::None && (!is_token_end || wins_tie);
            match self.definition.rules[rule].condition {
                _ if !must_hold && !is_rival => {}
                Some((look_ahead, wanted)) => {
                    let start =
                        self.subsets.start(self.definition.modes.len() + look_ahead, *behind)?;
                    duties.push((start, wanted == must_hold));
                }
                None if must_hold => {}
                None => return None,
            }
        }
        let has_matched =
            |&(state, _): &(StateId, bool)| self.subsets.outcomes(state, ahead).next().is_some();
        let is_broken = duties.iter().any(|duty| !duty.1 && has_matched(duty));
        duties.retain(|duty| !has_matched(duty));
        (!is_broken).then_some(duties)
    }
}
