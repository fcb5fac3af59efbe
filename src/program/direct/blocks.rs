//! What the code of each state does, read off the table.

use std::cmp::{Reverse, min_by_key};

use nerode_runtime::classes::Classes;
use nerode_runtime::classes::DIGITS;
use nerode_runtime::dfa::Dfa;
use nerode_runtime::ids::{Class, Context, Outcome, State};

use super::{Acceptance, Skip, Statement};
use crate::program::{ByteSet, Owned};

/// A loop over more ranges than this is quicker by branches than by vector compares.
const MOST_RANGES: usize = 6;

/// The code of one state.
pub(super) struct Block {
    pub(super) state: State,
    /// What it does before it takes the next byte.
    pub(super) prelude: Vec<Statement>,
    pub(super) exits: Vec<Exit>,
}

pub(super) struct Exit {
    pub(super) bytes: ByteSet,
    pub(super) action: u32,
    pub(super) to: Destination,
}

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Destination {
    State(State),
    AcceptLast(Outcome),
    Table,
}

/// The blocks of all states that single bytes lead to, in reverse postorder of a depth-first
/// search from `starts`. `None` if they are more than `most`. A tagged DFA has `actions`.
pub(super) fn reachable(
    dfa: Dfa<'_, Owned>,
    actions: Option<&[u32]>,
    starts: &[State],
    most: usize,
) -> Option<Vec<Block>> {
    let Classes { last_narrow, of_byte, trie, .. } = dfa.classes;
    let mut narrow: Vec<(Class, ByteSet)> = Vec::new();
    let mut first = 0;
    for run in of_byte[..=usize::from(*last_narrow)].chunk_by(u32::eq) {
        let (class, bytes) =
            (Class(run[0] as usize), ByteSet::span(first as u8, (first + run.len() - 1) as u8));
        match narrow.iter_mut().find(|known| known.0 == class) {
            Some((_, known)) => *known |= bytes,
            None => narrow.push((class, bytes)),
        }
        first += run.len();
    }
    let wide_count = match trie {
        _ if *last_narrow == u8::MAX => 0,
        Some(trie) => trie.leaves.iter().map(|&it| (it as usize ^ DIGITS) + 1).max().unwrap_or(0),
        None => 1,
    };
    let mut search = DepthFirst {
        dfa,
        actions,
        narrow,
        wide_count,
        most,
        seen: Vec::new(),
        finished: Vec::new(),
    };
    for &start in starts.iter().rev().filter(|start| !start.is_dead()) {
        search.visit(start)?;
    }
    search.finished.reverse();
    Some(search.finished)
}

struct DepthFirst<'p> {
    dfa: Dfa<'p, Owned>,
    actions: Option<&'p [u32]>,
    /// The bytes of each class that are symbols by themselves.
    narrow: Vec<(Class, ByteSet)>,
    /// The classes below this hold wide characters.
    wide_count: usize,
    most: usize,
    seen: Vec<State>,
    finished: Vec<Block>,
}

impl DepthFirst<'_> {
    fn visit(&mut self, state: State) -> Option<()> {
        if self.seen.contains(&state) {
            return Some(());
        } else if self.seen.len() == self.most {
            return None;
        }
        self.seen.push(state);
        let block = self.block(state);
        // The first state of a loop to be visited is its header, which is the cheapest to enter.
        let mut likeliest: Vec<&Exit> = block.exits.iter().collect();
        likeliest.sort_by_key(|exit| Reverse(exit.bytes.len()));
        for exit in likeliest {
            if let Destination::State(next) = exit.to {
                self.visit(next)?;
            }
        }
        self.finished.push(block);
        Some(())
    }

    fn block(&self, state: State) -> Block {
        let table = self.dfa.table;
        let mut successors: Vec<((State, u32), ByteSet)> = Vec::new();
        for (class, bytes) in self.narrow_classes() {
            let action = self.actions.map_or(0, |actions| actions[state.0 + class.0]);
            let next = (table.next(state, class), action);
            match successors.iter_mut().find(|known| known.0 == next) {
                Some((_, known)) => *known |= bytes,
                None if next.0.is_dead() => {}
                None => successors.push((next, bytes)),
            }
        }

        let mut prelude = Vec::new();
        let is_conditional = table.is_conditional_or_dead(state);
        // A state that can accept inside its loop, and not at the end of it, has to look each time.
        if (!is_conditional || table.is_accelerated_or_dead(state) || self.actions.is_some())
            && let Some(index) = successors.iter().position(|&(next, _)| next == (state, 0))
            && let Some(skip) = skip(successors[index].1)
        {
            prelude.push(skip);
            successors.remove(index);
        }
        let exit = |((next, action), bytes)| Exit { bytes, action, to: self.destination(next) };
        let mut exits: Vec<Exit> = successors.into_iter().map(exit).collect();
        if self.actions.is_some() {
            return Block { state, prelude, exits };
        } else if is_conditional {
            prelude.push(Statement::AcceptIf(self.acceptances(state)));
        } else {
            prelude.extend(table.outcome(state, Context(0)).map(Statement::Accept));
        }

        let reads_wide = self.wide_classes().any(|class| !table.next(state, class).is_dead());
        if reads_wide || self.outcome_before_wide(state).is_err() {
            exits.push(Exit { bytes: ByteSet::HIGH, action: 0, to: Destination::Table });
        }
        Block { state, prelude, exits }
    }

    fn destination(&self, state: State) -> Destination {
        match self.dfa.table.outcome(state, Context(0)) {
            Some(outcome) if self.actions.is_none() && self.dfa.table.is_final(state) => {
                Destination::AcceptLast(outcome)
            }
            _ => Destination::State(state),
        }
    }

    fn acceptances(&self, state: State) -> Vec<Acceptance> {
        let at_end = (self.dfa.table.outcome(state, self.dfa.classes.edge), ByteSet::EMPTY, true);
        let narrow =
            self.narrow_classes().map(|(class, bytes)| (self.outcome(state, class), bytes, false));
        let wide = (self.outcome_before_wide(state).unwrap_or(None), ByteSet::HIGH, false);
        let mut all: Vec<Acceptance> = Vec::new();
        for (outcome, before, at_end) in [at_end].into_iter().chain(narrow).chain([wide]) {
            let Some(outcome) = outcome else { continue };
            match all.iter_mut().find(|known| known.outcome == outcome) {
                Some(known) => known.before |= before,
                None => all.push(Acceptance { outcome, before, at_end }),
            }
        }
        all
    }

    /// What `state` accepts with before a byte that is not a symbol by itself.
    fn outcome_before_wide(&self, state: State) -> Result<Option<Outcome>, DependsOnCharacter> {
        if self.wide_count == 0 {
            return Ok(None);
        }
        let outcome = self.outcome(state, self.dfa.classes.invalid);
        let all_agree = self.wide_classes().all(|class| self.outcome(state, class) == outcome);
        if all_agree { Ok(outcome) } else { Err(DependsOnCharacter) }
    }

    fn outcome(&self, state: State, ahead: Class) -> Option<Outcome> {
        self.dfa.table.outcome(state, Context(self.dfa.classes.contexts[ahead.0] as usize))
    }

    fn narrow_classes(&self) -> impl Iterator<Item = (Class, ByteSet)> {
        self.narrow.iter().copied()
    }

    fn wide_classes(&self) -> impl Iterator<Item = Class> {
        (0..self.wide_count).map(Class)
    }
}

/// Only the table, which decodes the character, can tell.
struct DependsOnCharacter;

/// The statement that skips `bytes`, if vectors can test them cheaply.
fn skip(bytes: ByteSet) -> Option<Statement> {
    let is_blank = bytes.spans().last().is_some_and(|span| *span.end() == b' ');
    let within = (if is_blank { Skip::Blanks } else { Skip::AllIn }, bytes.to_ranges());
    let without = (Skip::NoneIn, (!bytes).to_ranges());
    let (skip, list) = min_by_key(within, without, |(_, list)| list.ranges.len());
    (list.ranges.len() <= MOST_RANGES).then_some(Statement::Skip(skip, list))
}
