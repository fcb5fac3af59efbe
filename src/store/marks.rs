//! A set of small numbers that empties in constant time.

/// A number is in the set when its stamp is the current one.
#[derive(Clone, Debug)]
pub(crate) struct Marks {
    stamps: Vec<u32>,
    current: u32,
}

impl Marks {
    /// An empty set for the numbers below `size`.
    pub(crate) fn new(size: usize) -> Self {
        Self { stamps: vec![0; size], current: 1 }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        if self.current == u32::MAX {
            self.stamps.fill(0);
            self.current = 0;
        }
        self.current += 1;
    }

    #[inline]
    pub(crate) fn contains(&self, number: usize) -> bool {
        self.stamps[number] == self.current
    }

    /// Adds a number, and tells whether it was absent.
    #[inline]
    pub(crate) fn insert(&mut self, number: usize) -> bool {
        std::mem::replace(&mut self.stamps[number], self.current) != self.current
    }
}
