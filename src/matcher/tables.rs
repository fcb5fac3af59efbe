//! The tables of a [`Matcher`](super::Matcher), each built when a function first needs it.

use std::sync::OnceLock;

use super::layout::{OwnedTable, lay_out};
use super::plan::{OwnedSweep, Plan};
use super::prefilter::{Backend, TableFinder};
use crate::alphabet::Lookup;
use crate::dfa::Scanner;
use crate::limits::Limits;
use crate::runtime::cells::Cells;
use crate::runtime::classes::Classify;
use crate::runtime::prefilter::{Finder, Prefilter};
use crate::runtime::search::Searcher;
use crate::runtime::sweep::Sweep;
use crate::runtime::table::Table;

/// The cells that a table may take before it is packed, and that a sweep may take at all.
pub(crate) const ROOM: usize = 1 << 20;

/// A scanner, ready to run.
pub(super) struct Tables {
    classes: Lookup,
    anchored: OwnedTable,
    unanchored: OnceLock<Unanchored>,
}

struct Unanchored {
    starts_at_edge: bool,
    ends_at_edge: bool,
    sweep: Option<OwnedSweep>,
    prefilter: Option<Prefilter<TableFinder>>,
}

impl Tables {
    pub(super) fn new(scanner: &Scanner) -> Self {
        Self {
            classes: scanner.alphabet.lookup(&scanner.contexts),
            anchored: lay_out(&scanner.graph, &scanner.contexts, ROOM).table,
            unanchored: OnceLock::new(),
        }
    }

    /// Builds what speeds up a search for a match that may start anywhere.
    #[inline]
    pub(super) fn prepare_search(&self, scanner: &Scanner, limits: Limits) -> &Self {
        self.unanchored.get_or_init(|| {
            let Plan { starts_at_edge, ends_at_edge, sweep, prefilter } =
                Plan::new(scanner, limits, ROOM, Backend::Table);
            let prefilter = prefilter.map(|Prefilter { finder, reach, before, overhangs }| {
                Prefilter { finder: finder.into(), reach, before, overhangs }
            });
            Unanchored { starts_at_edge, ends_at_edge, sweep, prefilter }
        });
        self
    }
}

impl Searcher for Tables {
    type Words = Vec<u64>;

    #[inline(always)]
    fn classes(&self) -> &impl Classify {
        &self.classes
    }

    #[inline(always)]
    fn anchored(&self) -> &Table<impl Cells> {
        &self.anchored
    }

    #[inline(always)]
    fn starts_at_edge(&self) -> bool {
        self.unanchored.get().is_some_and(|unanchored| unanchored.starts_at_edge)
    }

    #[inline(always)]
    fn ends_at_edge(&self) -> bool {
        self.unanchored.get().is_some_and(|unanchored| unanchored.ends_at_edge)
    }

    #[inline(always)]
    fn sweep(&self) -> Option<&Sweep<impl Cells, impl Cells>> {
        self.unanchored.get()?.sweep.as_ref()
    }

    #[inline(always)]
    fn prefilter(&self) -> Option<&Prefilter<impl Finder>> {
        self.unanchored.get()?.prefilter.as_ref()
    }
}
