//! Counting strings exactly, as paths weighted by the sizes of their classes.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;

use crate::dfa::{Dfa, StateId};
use crate::error::{Diagnostic, Error};
use crate::limits::{Limit, with_commas};
use crate::store::Jagged;

/// A number of strings, of any size. It is displayed in decimal, or as `infinite`.
///
/// ```
/// use nerode::Dfa;
///
/// assert_eq!(Dfa::new("[01]{200}")?.count()?.to_string().len(), 61);
/// assert!(Dfa::new("[a-z]+")?.count()?.is_infinite());
/// assert_eq!(Dfa::new("[a-z]+")?.count_of_length(2)?.to_u128(), Some(676));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Count(Option<BigUint>);

impl Count {
    /// Whether there is no end to the strings.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }

    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        self.0.as_ref()?.try_into().ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(number) => number.fmt(f),
            None => f.pad("infinite"),
        }
    }
}

impl Dfa {
    /// The number of strings. Needs the feature `count`.
    pub fn count(&self) -> Result<Count, Error> {
        let Some(order) = self.graph().topological_order(|_| true) else { return Ok(Count(None)) };
        let mut tally = Tally::new(self);
        // Each state hands the number of ways to reach it on to its successors, and forgets it.
        let mut ways = vec![BigUint::ZERO; self.state_count()];
        ways.iter_mut().take(1).for_each(|start| *start += 1u32);
        let mut total = BigUint::ZERO;
        for state in order {
            let here = std::mem::take(&mut ways[state.index()]);
            tally.memory = tally.memory.saturating_sub(size(&here));
            for at in 0..tally.forward[state.index()].len() {
                let (target, weight) = tally.forward[state.index()][at];
                let added = tally.add(&mut ways[target.index()], &here, weight);
                added.map_err(|limit| self.refusal("counting the strings", limit))?;
            }
            if self.graph().accepts(state) {
                total += here;
            }
        }
        Ok(Count(Some(total)))
    }

    /// The number of strings of `length` symbols. Needs the feature `count`.
    pub fn count_of_length(&self, length: usize) -> Result<Count, Error> {
        let mut tally = Tally::new(self);
        let mut row = tally.first_row(length)?;
        for _ in 0..length {
            if row.is_empty() {
                break;
            }
            tally.memory = row.iter().map(|entry| size(&entry.1)).sum();
            row = tally.next_row(&row).map_err(|limit| tally.too_long(length, limit))?;
        }
        let start = self.start_id().and_then(|start| count_in(&row, start));
        Ok(Count(Some(start.cloned().unwrap_or_default())))
    }
}

/// For one length, the states that accept strings of it, in order, each with how many.
pub(super) type Row = Vec<(StateId, BigUint)>;

pub(super) fn count_in(row: &Row, state: StateId) -> Option<&BigUint> {
    Some(&row[row.binary_search_by_key(&state, |entry| entry.0).ok()?].1)
}

/// Adds up paths under the limits.
pub(super) struct Tally<'d> {
    dfa: &'d Dfa,
    /// Each state's successors and its predecessors, with the number of symbols between them.
    forward: Jagged<(StateId, u32)>,
    backward: Jagged<(StateId, u32)>,
    memory: usize,
    steps: u64,
}

/// What one addition costs beyond its digits, in steps and in bytes.
const OVERHEAD: usize = 64;

fn size(number: &BigUint) -> usize {
    if number.bits() == 0 { 0 } else { number.bits() as usize / 8 + OVERHEAD }
}

impl<'d> Tally<'d> {
    pub(super) fn new(dfa: &'d Dfa) -> Self {
        let sizes: Vec<u32> = dfa.alphabet().sets().iter().map(|set| set.len() as u32).collect();
        let rows = dfa.graph().edges.rows().map(|edges| {
            let mut weights = BTreeMap::new();
            for edge in edges {
                *weights.entry(edge.target).or_default() += sizes[edge.class.index()];
            }
            weights
        });
        let forward: Jagged<(StateId, u32)> = rows.collect();
        let turned = dfa.graph().states().flat_map(|source| {
            forward[source.index()].iter().map(move |&(to, weight)| (to.index(), (source, weight)))
        });
        let backward = Jagged::group(dfa.state_count(), turned);
        Self { dfa, forward, backward, memory: 0, steps: 0 }
    }

    /// The row for length 0. Fails at once if there is no hope of reaching `length`.
    pub(super) fn first_row(&self, length: usize) -> Result<Row, Error> {
        if !self.dfa.is_finite() {
            let steps = (length as u64).saturating_mul(OVERHEAD as u64);
            self.dfa.limits().check(0, 0, steps).map_err(|limit| self.too_long(length, limit))?;
        }
        let graph = self.dfa.graph();
        Ok(graph.states().filter(|&state| graph.accepts(state)).map(|s| (s, 1u32.into())).collect())
    }

    /// The row for one symbol more.
    pub(super) fn next_row(&mut self, row: &Row) -> Result<Row, Limit> {
        let mut next: BTreeMap<StateId, BigUint> = BTreeMap::new();
        for (state, count) in row {
            for at in 0..self.backward[state.index()].len() {
                let (source, weight) = self.backward[state.index()][at];
                self.add(next.entry(source).or_default(), count, weight)?;
            }
        }
        Ok(next.into_iter().collect())
    }

    fn add(&mut self, sum: &mut BigUint, count: &BigUint, weight: u32) -> Result<(), Limit> {
        let before = size(sum);
        *sum += count * weight;
        self.memory += size(sum) - before;
        self.steps += (OVERHEAD + size(sum) / 8) as u64;
        self.dfa.limits().check(0, self.memory, self.steps)
    }

    pub(super) fn too_long(&self, length: usize, limit: Limit) -> Error {
        let needs = self.dfa.limits().describe(limit);
        let message = format!("a length of {} needs {needs}", with_commas(length));
        let help = format!("choose a shorter length, or {}", limit.advice());
        Error::Limit(limit, Diagnostic::new(message).with_help(help))
    }
}
