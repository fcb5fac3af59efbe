//! Numbering lists by their content.

use std::hash::Hash;
use std::ops::Index;

use super::Jagged;

/// Gives each distinct list a number, in order of first appearance.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    lists: Jagged<T>,
    /// An open-addressing table, at most half full, whose size is a power of two.
    slots: Vec<Slot>,
    occupied: usize,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    list: u32,
}

const VACANT: Slot = Slot { hash: 0, list: u32::MAX };
const HASHER: ahash::RandomState = ahash::RandomState::with_seeds(1, 2, 3, 4);

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { lists: Jagged::default(), slots: vec![VACANT; 64], occupied: 0 }
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// The number of `list`. It is new if it equals [`Self::len`] before the call.
    #[inline]
    pub(crate) fn intern(&mut self, list: &[T]) -> usize {
        let hash = (HASHER.hash_one(list) >> 32) as u32;
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].list != VACANT.list {
            let slot = self.slots[at];
            if slot.hash == hash && self.lists[slot.list as usize] == *list {
                return slot.list as usize;
            }
            at = (at + 1) & mask;
        }
        let number = self.append(list);
        self.slots[at] = Slot { hash, list: number as u32 };
        self.occupied += 1;
        if self.occupied * 2 > self.slots.len() {
            self.grow();
        }
        number
    }

    /// Numbers a list that the caller tracks by other means and never interns.
    #[inline]
    pub(crate) fn append(&mut self, list: &[T]) -> usize {
        self.lists.push_row(list.iter().copied())
    }

    #[cold]
    fn grow(&mut self) {
        let mut slots = vec![VACANT; self.slots.len() * 2];
        let mask = slots.len() - 1;
        for slot in self.slots.iter().filter(|slot| slot.list != VACANT.list) {
            let mut at = slot.hash as usize & mask;
            while slots[at].list != VACANT.list {
                at = (at + 1) & mask;
            }
            slots[at] = *slot;
        }
        self.slots = slots;
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.lists.len()
    }

    /// The bytes in use.
    pub(crate) fn memory(&self) -> usize {
        self.lists.memory() + size_of_val(&self.slots[..])
    }

    pub(crate) fn into_lists(self) -> Jagged<T> {
        self.lists
    }
}

impl<T> Index<usize> for Interner<T> {
    type Output = [T];

    #[inline]
    fn index(&self, number: usize) -> &[T] {
        &self.lists[number]
    }
}
