//! Row displacement: fitting the rows of a sparse table into each other's gaps, first fit.
//!
//! Invariant: no two rows start at the same cell, so a cell's column tells whose it is.
//! Cost: a bounded number of tries for each row, and one for each cell that the table grows by.
//! Source: Tarjan and Yao, "Storing a sparse table", 1979.

use bit_set::BitSet;
use nerode_runtime::ids::State;

/// Gaps further back than this are given up, to keep packing linear.
const LOOK_BACK: usize = 256;

#[derive(Default)]
pub(super) struct Packer {
    used_cells: BitSet,
    used_starts: BitSet,
    /// Rows start after this cell. At first it is the dead state.
    floor: usize,
    last_start: usize,
}

impl Packer {
    /// Makes all later rows start after all earlier ones.
    pub(super) fn start_section(&mut self) {
        self.floor = self.last_start;
    }

    /// Finds room for a row that has cells in `columns`.
    pub(super) fn place(&mut self, columns: impl Iterator<Item = usize> + Clone) -> State {
        let mut start = self.floor.max(self.last_start.saturating_sub(LOOK_BACK)) + 1;
        while self.used_starts.contains(start)
            || columns.clone().any(|column| self.used_cells.contains(start + column))
        {
            start += 1;
        }
        self.used_starts.insert(start);
        self.used_cells.extend(columns.map(|column| start + column));
        self.last_start = self.last_start.max(start);
        State(start)
    }
}
