//! Finding the groups of the match that starts at a known offset, by the NFA.
//!
//! Backtracking gets fuel in proportion to the text that it reads, and the simulation takes over if
//! that runs out. If the memory is too small for threads with all slots, the simulation runs several times,
//! with some slots in each. Priorities do not depend on slots, so the same path wins each time.
//!
//! Cost: linear in the text that the paths read, which ends with the span at the latest.

use core::ops::Range;

use crate::nfa::backtrack::{self, Frame, Fuel, OutOf};
use crate::nfa::program::Nfa;
use crate::nfa::simulation::{self, Simulation};
use crate::scan::Match;
use crate::storage::{Storage, Words};

/// The frames that are always at hand. Clearing more would take longer than most matches do.
const SHORT_STACK: usize = 48;
/// The simulation takes about as long for a byte as backtracking does for this many steps.
const FUEL_PER_BYTE: usize = 48;

/// Fills `slots`, which are zeros, for the match at the start of `span`, and returns its pattern.
/// It may ask `W` for `words`, which must be enough for threads with one slot.
#[inline]
pub fn find<S: Storage, W: Words>(
    nfa: &Nfa<S>,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    words: usize,
) -> Option<usize> {
    let found = match try_backtracking(nfa, text, span.clone(), slots, &mut [[0; 2]; SHORT_STACK]) {
        Ok(found) => found,
        Err(lack) => find_in_words::<S, W>(nfa, text, span, slots, (lack, words)),
    }?;
    (slots[0], slots[1]) = (found.start + 1, found.end + 1);
    Some(found.outcome.index())
}

/// Apart from its caller, so that the words are on the stack only when they are needed.
#[inline(never)]
fn find_in_words<S: Storage, W: Words>(
    nfa: &Nfa<S>,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    (lack, len): (OutOf, usize),
) -> Option<Match> {
    let mut words = W::zeroed(len);
    let words = &mut words.as_mut()[..len];
    if lack == OutOf::Stack {
        slots.fill(0);
        if let Ok(found) = try_backtracking(nfa, text, span.clone(), slots, words.as_chunks_mut().0)
        {
            return found;
        }
    }
    simulate(nfa, text, span, slots, words)
}

#[inline]
fn try_backtracking<S: Storage>(
    nfa: &Nfa<S>,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    stack: &mut [Frame],
) -> Result<Option<Match>, OutOf> {
    if !nfa.can_backtrack {
        return Err(OutOf::Fuel);
    }
    let mut fuel = Fuel { left: 8 * FUEL_PER_BYTE + 2 * nfa.most_depth, per_byte: FUEL_PER_BYTE };
    backtrack::run(nfa, text, span, (slots, stack), &mut fuel)
}

#[inline(never)]
fn simulate<S: Storage>(
    nfa: &Nfa<S>,
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    words: &mut [u64],
) -> Option<Match> {
    let (mut found, mut first) = (None, 2);
    for slots in slots[first..].chunks_mut(simulation::slots_in(nfa, words.len())) {
        let mut simulation = Simulation::new(nfa, first..first + slots.len(), words);
        simulation.spawn(nfa.start, 0);
        let mut at = span.start;
        while at <= span.end && !simulation.is_over() {
            let symbol = nfa.symbol(text, at);
            simulation.step(text, at, symbol, &mut |outcome, saved| {
                slots.iter_mut().zip(saved).for_each(|(slot, &at)| *slot = at as usize);
                found = Some(Match { outcome, start: span.start, end: at });
                true
            });
            at += symbol.width;
        }
        first += slots.len();
    }
    found
}
