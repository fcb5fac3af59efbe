//! The slots of a match. Each holds its offset plus one, and 0 if its group took no part.

use core::ops::Range;

use nerode_runtime::ids::Outcome;
use nerode_runtime::pattern::Window;
use nerode_runtime::scan::Match;

use crate::engine::Engine;

/// So many slots need no allocation. With no allocator, any further ones are found again when they
/// are asked for, and so more are kept.
const FEW: usize = if cfg!(feature = "std") { 16 } else { 64 };

#[derive(Clone, Debug)]
pub(crate) enum Slots {
    Few([usize; FEW]),
    #[cfg(feature = "std")]
    Many(std::boxed::Box<[usize]>),
}

impl Slots {
    /// Zeros for the groups of `engine`.
    #[inline]
    #[cfg_attr(not(feature = "std"), expect(unused_variables))]
    pub(crate) fn new(engine: &Engine) -> Self {
        #[cfg(feature = "std")]
        if 2 * engine.group_count() > FEW {
            return Self::Many(std::vec![0; 2 * engine.group_count()].into());
        }
        Self::Few([0; FEW])
    }

    #[inline]
    pub(crate) fn as_mut(&mut self) -> &mut [usize] {
        match self {
            Self::Few(slots) => slots,
            #[cfg(feature = "std")]
            Self::Many(slots) => slots,
        }
    }

    #[inline]
    fn pair(&self, group: usize) -> Option<[usize; 2]> {
        let slots: &[usize] = match self {
            Self::Few(slots) => slots,
            #[cfg(feature = "std")]
            Self::Many(slots) => slots,
        };
        slots.as_chunks().0.get(group).copied()
    }

    /// The span of a group that is kept here.
    #[inline]
    pub(crate) fn kept(&self, group: usize) -> Option<Range<usize>> {
        span(self.pair(group)?)
    }

    /// The span of any group, if these are the slots of a match of `engine` in `text`.
    #[inline]
    pub(crate) fn span(&self, engine: &Engine, text: &[u8], group: usize) -> Option<Range<usize>> {
        if cfg!(feature = "std") || group < FEW / 2 || group >= engine.group_count() {
            return self.kept(group);
        }
        let mut slots = [0; 2];
        engine.groups_in(text, self.whole()?, Window { first: 2 * group, slots: &mut slots });
        span(slots)
    }

    /// Group 0.
    #[inline]
    pub(crate) fn whole(&self) -> Option<Match> {
        let Range { start, end } = self.kept(0)?;
        Some(Match { outcome: Outcome::new(0), start, end })
    }
}

#[inline]
fn span([start, end]: [usize; 2]) -> Option<Range<usize>> {
    Some(start.checked_sub(1)?..end.checked_sub(1)?)
}
