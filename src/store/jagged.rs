//! A list of lists in two allocations.

use std::ops::{Index, IndexMut};

/// Rows of varying length, stored end to end.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Jagged<T> {
    /// Row `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Jagged<T> {
    fn default() -> Self {
        // Growing from nothing would take much of the time of a small pattern.
        Self::with_capacity(31, 32)
    }
}

impl<T> Jagged<T> {
    pub(crate) fn with_capacity(rows: usize, items: usize) -> Self {
        let mut bounds = Vec::with_capacity(rows + 1);
        bounds.push(0);
        Self { bounds, items: Vec::with_capacity(items) }
    }

    /// The number of rows.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items of all rows, in order.
    #[inline]
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        self.bounds.windows(2).map(|pair| &self.items[pair[0] as usize..pair[1] as usize])
    }

    /// Adds an item to the row that the next [`Self::end_row`] completes.
    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        self.items.push(item);
    }

    /// Completes a row and returns its number.
    #[inline]
    pub(crate) fn end_row(&mut self) -> usize {
        self.bounds.push(self.items.len() as u32);
        self.len() - 1
    }

    #[inline]
    pub(crate) fn push_row(&mut self, row: impl IntoIterator<Item = T>) -> usize {
        self.items.extend(row);
        self.end_row()
    }

    /// The bytes in use.
    pub(crate) fn memory(&self) -> usize {
        size_of_val(&self.bounds[..]) + size_of_val(&self.items[..])
    }
}

impl<T: Copy + Default> Jagged<T> {
    /// Sorts `(row, item)` pairs into `rows` rows, stably and in linear time.
    pub(crate) fn group(rows: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut bounds = vec![0u32; rows + 2];
        pairs.clone().for_each(|(row, _)| bounds[row + 2] += 1);
        for row in 2..bounds.len() {
            bounds[row] += bounds[row - 1];
        }
        let mut items = vec![T::default(); bounds[rows + 1] as usize];
        pairs.for_each(|(row, item)| {
            items[bounds[row + 1] as usize] = item;
            bounds[row + 1] += 1;
        });
        bounds.pop();
        Self { bounds, items }
    }
}

impl<T> Index<usize> for Jagged<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.bounds[row] as usize..self.bounds[row + 1] as usize]
    }
}

impl<T> IndexMut<usize> for Jagged<T> {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [T] {
        &mut self.items[self.bounds[row] as usize..self.bounds[row + 1] as usize]
    }
}

impl<T, R: IntoIterator<Item = T>> FromIterator<R> for Jagged<T> {
    fn from_iter<I: IntoIterator<Item = R>>(rows: I) -> Self {
        let mut jagged = Self::default();
        for row in rows {
            jagged.push_row(row);
        }
        jagged
    }
}
