//! The groups of one match.
//!
//! Group *n* has two *slots*: 2*n* for its start, and 2*n* + 1 for its end. A slot holds its offset
//! plus one, so that memory full of zeros is a match in which no group has taken part.

use core::ops::Range;

/// The groups of a match, in an array of slots.
#[derive(Clone, Copy, Debug)]
pub struct Spans<'n, Slots, Name = &'static str> {
    pub slots: Slots,
    /// The name of each group of the pattern that won. It is empty if the group has none.
    pub names: &'n [Name],
    /// The number of that pattern in a set, and else 0.
    pub pattern: usize,
}

impl<Slots: AsRef<[usize]>, Name: AsRef<str>> Spans<'_, Slots, Name> {
    #[inline]
    pub fn span(&self, group: usize) -> Option<Range<usize>> {
        let &[start, end] = self.slots.as_ref().as_chunks().0.get(group)?;
        Some(start.checked_sub(1)?..end.checked_sub(1)?)
    }

    #[inline]
    pub fn named_span(&self, name: &str) -> Option<Range<usize>> {
        self.span(self.names.iter().position(|own| !name.is_empty() && own.as_ref() == name)?)
    }

    /// The span of the group that a template means by `name`, which may be a number.
    pub fn referenced_span(&self, name: &str) -> Option<Range<usize>> {
        name.parse().map_or_else(|_| self.named_span(name), |group| self.span(group))
    }
}
