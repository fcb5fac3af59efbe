//! The tagged scan: run a tagged DFA from the start of a match, and read its groups off registers.
//!
//! Beside each cell of the table lies an *action*: a list of copies between registers, which is
//! empty for nearly all. Where the scan stops, the state's outcome is a *finish*, which tells where
//! each slot is. For `(a+)(b+)c+`:
//!
//! ```text
//! ─a─► (1) ─b: r4 = here─► (2) ─c: r5 = here─► (3)     finish: group 1 is start..r4,
//!       ↺ a                 ↺ b                 ↺ c            group 2 is r4..r5
//! ```
//!
//! A register holds an offset plus one, as a slot does.
//!
//! Invariant: the registers hold the slots of each path that can still win, and of the best match
//! so far. Cost: one step a symbol, and a bounded number of copies. Source: Laurikari, "NFAs with
//! tagged transitions", 2000, in the form of Borsotti and Trofimovich, "A closer look at TDFA", 2022.

use core::ops::Range;

use crate::dfa::Head;
use crate::ids::{Outcome, State};
use crate::program::Program;
use crate::storage::{Number, Storage};

/// The register for the offset that has been read up to. Register 0 is never written.
pub const HERE: usize = 1;
/// The register for the start of the match.
pub const START: usize = 2;

/// The plan of a tagged DFA's program.
pub struct Tagged<S: Storage> {
    /// For each cell of the table, where its action is in `transfers`, or 0 if it has none.
    pub actions: S::Cells,
    /// Each action: a count, and so many pairs of a register and the one to copy into it.
    pub transfers: S::Cells,
    /// For each outcome, where its finish is in `writes`.
    pub finishes: S::Cells,
    /// Each finish: a pattern, a count, and so many triples for [`write`].
    pub writes: S::Cells,
    pub register_count: usize,
    pub slot_count: usize,
}

impl<S: Storage> Tagged<S> {
    #[inline(always)]
    pub fn transfers_of(&self, action: usize) -> &[[S::Cell; 2]] {
        &self.transfers[action + 1..].as_chunks().0[..self.transfers[action].get()]
    }
}

impl<S: Storage> Program<S, Tagged<S>> {
    /// Fills `slots` for the match at the start of `span`, and returns its pattern. It reads no
    /// further than the end of `span`. The scan has come to `head`, and `slots` are zeros.
    #[inline(always)]
    pub fn groups(
        &self,
        text: &[u8],
        span: Range<usize>,
        mut head: Head,
        registers: &mut [usize],
        slots: &mut [usize],
    ) -> Option<usize> {
        if head.state.is_dead() {
            return None;
        } else if head.at < span.end {
            head = self.run(&text[..span.end], head, registers);
        }
        (registers[START], registers[HERE]) = (span.start + 1, head.at + 1);
        Some(self.finish(self.dfa().outcome(text, head)?, registers, slots))
    }

    /// Reads on until the next symbol would lead to the dead state, or the text ends.
    #[inline(never)]
    fn run(&self, text: &[u8], from: Head, registers: &mut [usize]) -> Head {
        let (classes, Head { mut at, mut state }) = (&self.classes, from);
        let cells = &self.table.cells[..];
        let actions = &self.plan.actions[..cells.len()];
        while at < text.len() {
            let symbol = classes.at(text, at);
            let (next, action) =
                (cells[state.0 + symbol.class.0], actions[state.0 + symbol.class.0]);
            if next.get() == State::DEAD.0 {
                break;
            } else if action.get() != 0 {
                registers[HERE] = at + 1;
                for [to, from] in self.plan.transfers_of(action.get()) {
                    registers[to.get()] = registers[from.get()];
                }
            }
            at += symbol.width;
            if next.get() == state.0 {
                // These loads do not wait for each other, as those of a change of state do.
                let stays = |cell: usize| cells[cell].get() == state.0 && actions[cell].get() == 0;
                let narrow = text[at..].iter().map_while(|&byte| classes.of_narrow(byte));
                at += narrow.take_while(|class| stays(state.0 + class.0)).count();
            }
            state = State(next.get());
        }
        count_steps!(Tagged, at - from.at);
        Head { at, state }
    }

    #[inline(never)]
    fn finish(&self, finish: Outcome, registers: &[usize], slots: &mut [usize]) -> usize {
        let cells = &self.plan.writes[self.plan.finishes[finish.index()].get()..];
        write(&cells[2..].as_chunks().0[..cells[1].get()], registers, slots);
        cells[0].get()
    }
}

/// Each triple is a slot, a register, and how far the slot lies before that, or after [`START`].
#[inline]
pub fn write<N: Number>(writes: &[[N; 3]], registers: &[usize], slots: &mut [usize]) {
    for [slot, register, distance] in writes {
        let (base, distance) = (registers[register.get()], distance.get());
        // A register that is unset stays so, since it is 0.
        slots[slot.get()] =
            if register.get() == START { base + distance } else { base.saturating_sub(distance) };
    }
}
