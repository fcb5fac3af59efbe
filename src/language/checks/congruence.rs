//! Bisimulation up to congruence (Bonchi and Pous, 2013).
//!
//! A pair that the search keeps is assumed to hold: the language of one set covers that of the
//! other. Covering is transitive and survives unions. So each assumption is a rule, "a set that
//! holds all of these elements covers those too", and a new pair holds if the rules derive it. If
//! the new pair fails on some string, so does one of the rules that derived it.
//!
//! As in a SAT solver, a rule watches one element of its premise that is still missing, and is
//! looked at only when that element arrives.

use super::product::Element;
use crate::store::Jagged;

#[derive(Default)]
pub(super) struct Congruence {
    premises: Jagged<Element>,
    conclusions: Jagged<Element>,
    /// For each element, the rules that watch it.
    watchers: Vec<Vec<u32>>,
    /// The conclusions of the rules that have no premise.
    given: Vec<Element>,
    is_derived: Vec<bool>,
    derived: Vec<Element>,
    pub(super) steps: u64,
}

impl Congruence {
    /// Assumes that `larger` covers `smaller`.
    pub(super) fn assume(&mut self, larger: &[Element], smaller: &[Element]) {
        self.make_room(larger, smaller);
        match larger.iter().min_by_key(|&&element| self.watchers[element as usize].len()) {
            Some(&watched) => {
                self.watchers[watched as usize].push(self.premises.len() as u32);
                self.premises.push_row(larger.iter().copied());
                self.conclusions.push_row(smaller.iter().copied());
            }
            None => {
                let new = smaller.iter().filter(|element| !self.given.contains(element));
                self.given.extend(new.collect::<Vec<_>>());
                self.steps += (self.given.len() * smaller.len() / 8) as u64;
            }
        }
    }

    /// Whether it follows from the assumptions that `larger` covers `smaller`.
    pub(super) fn covers(&mut self, larger: &[Element], smaller: &[Element]) -> bool {
        self.make_room(larger, smaller);
        let Self { premises, conclusions, watchers, given, is_derived, derived, steps } = self;
        derive(larger, is_derived, derived);
        derive(given, is_derived, derived);
        let (mut missing, mut done) = (smaller, 0);
        let covers = loop {
            missing = &missing[missing.iter().take_while(|&&e| is_derived[e as usize]).count()..];
            let (false, Some(&element)) = (missing.is_empty(), derived.get(done)) else {
                break missing.is_empty();
            };
            done += 1;
            let mut rules = std::mem::take(&mut watchers[element as usize]);
            rules.retain(|&rule| {
                let (premise, conclusion) = (&premises[rule as usize], &conclusions[rule as usize]);
                *steps += premise.len() as u64;
                let absent = premise.iter().rfind(|&&other| !is_derived[other as usize]);
                match absent {
                    Some(&other) => watchers[other as usize].push(rule),
                    None => {
                        *steps += conclusion.len() as u64;
                        derive(conclusion, is_derived, derived);
                    }
                }
                absent.is_none()
            });
            watchers[element as usize] = rules;
        };
        *steps += derived.len() as u64;
        derived.drain(..).for_each(|element| is_derived[element as usize] = false);
        covers
    }

    pub(super) fn memory(&self) -> usize {
        2 * (self.premises.memory() + self.conclusions.memory())
    }

    fn make_room(&mut self, a: &[Element], b: &[Element]) {
        let needed = a.iter().chain(b).max().map_or(0, |&element| element as usize + 1);
        if needed > self.watchers.len() {
            self.watchers.resize(needed, Vec::new());
            self.is_derived.resize(needed, false);
        }
    }
}

fn derive(elements: &[Element], is_derived: &mut [bool], derived: &mut Vec<Element>) {
    derived.extend(
        elements.iter().filter(|&&e| !std::mem::replace(&mut is_derived[e as usize], true)),
    );
}
