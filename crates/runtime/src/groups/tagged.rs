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

use crate::classes::Symbol;
use crate::dfa::Head;
use crate::ids::{Outcome, State};
use crate::program::Program;
use crate::storage::{Number, Storage};

/// The register that holds no offset. The scan writes it in place of no action, and then clears it.
pub const UNSET: usize = 0;
/// The register for the offset that has been read up to.
pub const HERE: usize = 1;
/// The register for the start of the match.
pub const START: usize = 2;

/// Nearly every action is "one register = here". That for register `r` lies at `r` times this, so the
/// scan needs no branch for it. That for [`UNSET`] has no copy, and stands for no action.
pub const SAVE_STRIDE: usize = 4;
/// After so many symbols, the scan looks whether it is in a loop.
const STRETCH: usize = 12;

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

    #[inline(always)]
    fn copy(&self, action: usize, at: usize, registers: &mut [usize]) {
        (registers[UNSET], registers[HERE]) = (0, at + 1);
        for [to, from] in self.transfers_of(action) {
            registers[to.get()] = registers[from.get()];
        }
    }

    /// The pattern of `finish`, and its triples for [`write`].
    #[inline(always)]
    pub fn writes_of(&self, finish: Outcome) -> (usize, &[[S::Cell; 3]]) {
        let cells = &self.writes[self.finishes[finish.index()].get()..];
        (cells[0].get(), &cells[2..].as_chunks().0[..cells[1].get()])
    }
}

impl<S: Storage> Program<S, Tagged<S>> {
    /// The finish of the match at the start of `span`, which reads no further than its end. The scan
    /// has come to `head`, and `registers` are just as many as the plan says.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(
        &self,
        text: &[u8],
        span: Range<usize>,
        mut head: Head,
        registers: &mut [usize],
    ) -> Option<Outcome> {
        if head.state.is_dead() {
            return None;
        } else if head.at < span.end {
            head = self.run(&text[..span.end], head, registers);
        }
        (registers[START], registers[HERE]) = (span.start + 1, head.at + 1);
        self.dfa().outcome(text, head)
    }

    /// Reads on until the next symbol would lead to the dead state, or the text ends.
    #[inline(never)]
    fn run(&self, text: &[u8], from: Head, registers: &mut [usize]) -> Head {
        let (classes, Head { mut at, mut state }) = (&self.classes, from);
        debug_assert_eq!(
            registers.len(),
            self.plan.register_count,
            "it tells the kinds of action apart"
        );
        let cells = &self.table.cells[..];
        let actions = &self.plan.actions[..cells.len()];
        'scan: while at < text.len() {
            let (earlier, stretch) = (state, &text[..text.len().min(at + STRETCH)]);
            while at < stretch.len() {
                let symbol = match classes.of_narrow(stretch[at]) {
                    Some(class) => Symbol { class, width: 1 },
                    None => classes.rarely_at(text, at),
                };
                let cell = state.0 + symbol.class.0;
                let (next, action) = (cells[cell].get(), actions[cell].get());
                if next == State::DEAD.0 {
                    break 'scan;
                }
                match registers.get_mut(action / SAVE_STRIDE) {
                    Some(register) => *register = at + 1,
                    None => self.plan.copy(action, at, registers),
                }
                (at, state) = (at + symbol.width, State(next));
            }
            if state.0 == earlier.0 {
                // These loads do not wait for each other, as those of a change of state do.
                let stays = |cell: usize| cells[cell].get() == state.0 && actions[cell].get() == 0;
                let narrow = text[at..].iter().map_while(|&byte| classes.of_narrow(byte));
                at += narrow.take_while(|class| stays(state.0 + class.0)).count();
            }
        }
        registers[UNSET] = 0;
        count_steps!(Tagged, at - from.at);
        Head { at, state }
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
