//! Drawing strings uniformly: draw a number below their count, and find the string of that rank.

use std::fmt;

use num_bigint::BigUint;

use super::Text;
use super::count::{Row, Tally, count_in};
use crate::dfa::Dfa;
use crate::error::Error;
use crate::random::Random;
use crate::syntax::SymbolSet;

/// With no length given, strings are up to this much longer than the shortest.
const SPREAD: usize = 12;

impl Dfa {
    /// Draws strings of `length` symbols, each with the same chance. Needs the feature `count`.
    ///
    /// The same `seed` gives the same strings on every machine. With `None` for the length, each
    /// string first draws one of the lengths that occur, up to 12 more than the shortest.
    ///
    /// ```
    /// let dfa = nerode::Dfa::new("[a-z]+@[a-z]+")?;
    /// for text in dfa.sample(9, 42)?.take(5) {
    ///     assert!(dfa.accepts(&text) && text.as_bytes().len() == 9);
    /// }
    /// assert!(dfa.sample(2, 42)?.next().is_none());
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn sample(&self, length: impl Into<Option<usize>>, seed: u64) -> Result<Samples, Error> {
        let (least, most) = length.into().map(|length| (length, length)).unwrap_or_else(|| {
            let shortest =
                self.shortest().map_or(0, |text| self.alphabet().classify(text.as_bytes()).count());
            (shortest, shortest + SPREAD)
        });
        let mut tally = Tally::new(self);
        let mut rows = vec![tally.first_row(most)?];
        while let Some(row) = rows.last().filter(|row| !row.is_empty() && rows.len() <= most) {
            rows.push(tally.next_row(row).map_err(|limit| tally.too_long(most, limit))?);
        }
        let occurs =
            |&length: &usize| self.start_id().and_then(|s| count_in(&rows[length], s)).is_some();
        let lengths = (least..rows.len()).filter(occurs).collect();
        let sets = self.alphabet().sets();
        Ok(Samples { dfa: self.clone(), sets, rows, lengths, random: Random::new(seed) })
    }
}

/// Random strings without end, or none if the length has none. See [`Dfa::sample`].
pub struct Samples {
    dfa: Dfa,
    sets: Vec<SymbolSet>,
    /// The counts for each length.
    rows: Vec<Row>,
    lengths: Vec<usize>,
    random: Random,
}

impl Iterator for Samples {
    type Item = Text;

    fn next(&mut self) -> Option<Text> {
        let length = *self.lengths.get(self.random.below(self.lengths.len().max(1)))?;
        let mut state = self.dfa.start_id()?;
        let mut rank = below(&mut self.random, count_in(&self.rows[length], state)?);
        let mut symbols = Vec::with_capacity(length);
        for row in self.rows[..length].iter().rev() {
            for edge in self.dfa.graph().edges_of(state) {
                let Some(endings) = count_in(row, edge.target) else { continue };
                let set = &self.sets[edge.class.index()];
                let strings = endings * set.len();
                if rank < strings {
                    let index = &rank / endings;
                    rank -= &index * endings;
                    symbols.push(set.nth(index.try_into().ok()?)?);
                    state = edge.target;
                    break;
                }
                rank -= strings;
            }
        }
        Some(Text::new(self.dfa.alphabet().unit(), symbols))
    }
}

/// Draws as many bits as `bound` has, until they fall below it.
fn below(random: &mut Random, bound: &BigUint) -> BigUint {
    let digits = bound.bits().div_ceil(32);
    loop {
        let number = BigUint::new((0..digits).map(|_| random.next() as u32).collect());
        let number = number >> (digits * 32 - bound.bits());
        if number < *bound {
            return number;
        }
    }
}

impl fmt::Debug for Samples {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Samples").field("lengths", &self.lengths).finish_non_exhaustive()
    }
}
