//! A partition of states that can be refined in time proportional to the part that moves.
//!
//! The states of each block lie side by side in one array. Marking a state swaps it to the front
//! of its block, and a split cuts the block where the marks end (Valmari and Lehtinen, 2008).

use crate::dfa::StateId;
use crate::store::{Jagged, id_type};

id_type! {
    /// A block of a partition.
    BlockId
}

pub(crate) struct Partition {
    elements: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks that hold a marked state.
    touched: Vec<BlockId>,
}

/// Where a state is. The two fields are read together, so they share a cache line.
#[derive(Clone, Copy, Default)]
struct Place {
    block: BlockId,
    position: u32,
}

/// `elements[first..end]`, of which those before `unmarked` are marked.
#[derive(Clone, Copy)]
struct Block {
    first: u32,
    unmarked: u32,
    end: u32,
}

impl Partition {
    /// Groups the states by their keys, which are below `key_count`.
    pub(crate) fn new(
        key_count: usize,
        keys: impl ExactSizeIterator<Item = usize> + Clone,
    ) -> Self {
        let mut places = vec![Place::default(); keys.len()];
        let groups = Jagged::group(key_count, keys.zip((0..).map(StateId::new)));
        let mut blocks = Vec::new();
        let mut position = 0;
        for group in groups.rows().filter(|group| !group.is_empty()) {
            let (block, first) = (BlockId::new(blocks.len()), position);
            for state in group {
                places[state.index()] = Place { block, position };
                position += 1;
            }
            blocks.push(Block { first, unmarked: first, end: position });
        }
        Self { elements: groups.items().to_vec(), places, blocks, touched: Vec::new() }
    }

    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    #[inline]
    pub(crate) fn block_of(&self, state: StateId) -> BlockId {
        self.places[state.index()].block
    }

    #[inline]
    pub(crate) fn members(&self, block: BlockId) -> &[StateId] {
        let Block { first, end, .. } = self.blocks[block.index()];
        &self.elements[first as usize..end as usize]
    }

    /// Marks a state that is not yet marked.
    #[inline]
    pub(crate) fn mark(&mut self, state: StateId) {
        let Place { block: id, position } = self.places[state.index()];
        let block = &mut self.blocks[id.index()];
        if block.end - block.first == 1 {
            return;
        }
        if block.unmarked == block.first {
            self.touched.push(id);
        }
        let other = std::mem::replace(&mut self.elements[block.unmarked as usize], state);
        self.elements[position as usize] = other;
        self.places[other.index()].position = position;
        self.places[state.index()].position = block.unmarked;
        block.unmarked += 1;
    }

    /// Splits each block into its marked and unmarked states, and clears the marks.
    /// The smaller half is the new block; `on_split` gets the old number and the new.
    #[inline]
    pub(crate) fn split(&mut self, mut on_split: impl FnMut(BlockId, BlockId)) {
        for old in self.touched.drain(..) {
            let Block { first, unmarked, end } = self.blocks[old.index()];
            let block = |first, end| Block { first, unmarked: first, end };
            let (mut small, mut large) = (block(first, unmarked), block(unmarked, end));
            if unmarked - first > end - unmarked {
                (small, large) = (large, small);
            }
            self.blocks[old.index()] = large;
            if small.first < small.end {
                let new = BlockId::new(self.blocks.len());
                self.blocks.push(small);
                for state in &self.elements[small.first as usize..small.end as usize] {
                    self.places[state.index()].block = new;
                }
                on_split(old, new);
            }
        }
    }
}
