//! Hopcroft and Ullman's algorithm: visit each pair once, and keep lists of what depends on it.
//!
//! A pair that no letter yet leads to a marked pair joins the list of each pair that it does lead
//! to. Marking a pair marks all on its list, and so on. Each of the O(k n²) entries is read at most
//! once, which bounds both the time and the space.
//!
//! Source: Watson's taxonomy, algorithm 4.7.

use std::iter::successors;
use std::num::NonZeroU32;

use super::choice::Choice;
use super::complete::{Complete, Letter};
use super::pairs::{Pair, PairTable};
use super::run::{Event, Run};
use crate::limits::Limit;

/// The lists, linked through one array. A link is a place in it, counted from 1.
struct Lists {
    heads: Vec<Option<NonZeroU32>>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    pair: Pair,
    letter: Letter,
    next: Option<NonZeroU32>,
}

impl Lists {
    fn add(&mut self, owner: Pair, pair: Pair, letter: Letter) {
        let head = &mut self.heads[owner.index() as usize];
        self.entries.push(Entry { pair, letter, next: *head });
        *head = NonZeroU32::new(self.entries.len() as u32);
    }

    fn of(&self, owner: Pair) -> impl Iterator<Item = Entry> {
        let follow = |link: Option<NonZeroU32>| Some(self.entries[link?.get() as usize - 1]);
        successors(follow(self.heads[owner.index() as usize]), move |entry| follow(entry.next))
    }
}

pub(super) fn run(dfa: &Complete, run: &mut Run) -> Result<Choice, Limit> {
    let pair_count = Pair::count(dfa.state_count());
    run.reserve(pair_count.saturating_mul(size_of::<u32>()))?;
    let mut table = PairTable::new(dfa, run)?;
    let mut lists = Lists { heads: vec![None; pair_count], entries: Vec::new() };
    let mut stack = Vec::new();
    for pair in Pair::all(dfa.state_count()) {
        if let Some(letter) = table.reason(pair, run)? {
            stack.push((pair, letter));
            while let Some((pair, letter)) = stack.pop() {
                if table.mark(pair, letter) {
                    stack.extend(lists.of(pair).map(|entry| (entry.pair, entry.letter)));
                }
            }
            table.end_step(run);
        } else if !table.is_marked(pair) {
            let owners = dfa.letters().filter_map(|letter| Some((pair.next(dfa, letter)?, letter)));
            for (owner, letter) in owners.clone() {
                run.reserve(size_of::<Entry>())?;
                lists.add(owner, pair, letter);
            }
            run.record(|| Event::Deferred(pair, owners.map(|(owner, _)| owner).collect()));
        }
    }
    Ok(table.finish())
}
