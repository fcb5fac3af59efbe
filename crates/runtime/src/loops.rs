//! Leaving the loop of a state in a table, by vectors once it has gone on for a while.
//!
//! A table lists a few states that stay on many bytes, each with the [`Ranges`] that tell which.
//!
//! Invariant: the state stays on every byte that has been passed.
//! Cost: a step for each of the first `NEAR` bytes, and then three compares for each vector.

use crate::dfa::Dfa;
use crate::ids::State;
use crate::storage::{Number, Storage};
use crate::vector::cpu::run;
use crate::vector::kernel::{Kernel, Vector};
use crate::vector::ranges::{ByteRange, Ranges};

/// Most loops end within so many bytes, before a look at the list would pay.
const NEAR: usize = 16;

/// The cells of one loop: its state, its flags, and for each range its low byte, its span and its fold.
pub const STRIDE: usize = 2 + 3 * RANGES;
pub const RANGES: usize = 3;
/// The flag for [`Ranges::high`], and the one for ranges that hold the bytes which end the loop.
pub const HIGH: usize = 1;
pub const ENDS: usize = 2;

/// The first offset from `at` on that has no narrow symbol on which `state` stays.
#[inline(always)]
pub fn end<S: Storage>(dfa: Dfa<'_, S>, text: &[u8], at: usize, state: State) -> usize {
    let len = dfa.loop_len(text[at..text.len().min(at + NEAR)].iter(), state);
    if len < NEAR { at + len } else { far_end(dfa, text, at + NEAR, state) }
}

#[inline(never)]
fn far_end<S: Storage>(dfa: Dfa<'_, S>, text: &[u8], at: usize, state: State) -> usize {
    let mut listed = dfa.table.loops.as_chunks::<STRIDE>().0.iter();
    let Some([_, flags, cells @ ..]) = listed.find(|it| it[0].get() == state.0) else {
        return at + dfa.loop_len(text[at..].iter(), state);
    };
    let ranges = core::array::from_fn(|index| {
        let [low, span, fold] = cells.as_chunks().0[index].map(|cell| cell.get() as u8);
        ByteRange { fold, low, span }
    });
    let bytes = Ranges::<RANGES> { ranges, high: flags.get() & HIGH != 0 };
    let end = seek(&Seek { bytes, goal: flags.get() & ENDS != 0 }, text, at);
    debug_assert!(end == at + dfa.loop_len(text[at..].iter(), state));
    end
}

/// It is not generic, so that this crate holds the loop. Else linked code would take nerode's copy, and
/// the linker would read all of the compiler.
#[inline(never)]
fn seek(kernel: &Seek, text: &[u8], at: usize) -> usize {
    run(kernel, text, at).unwrap_or(text.len())
}

/// [`Ranges::seek`] as a kernel.
struct Seek {
    bytes: Ranges<RANGES>,
    goal: bool,
}

impl Kernel for Seek {
    #[inline(always)]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], at: usize) -> Option<usize> {
        Some(self.bytes.seek(cpu, self.goal, text, at))
    }
}
