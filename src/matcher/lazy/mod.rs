//! Searching with a DFA whose states are built on demand, and with the NFA where that does not pay.
//!
//! Each thread has caches of its own, so threads that share a matcher never wait. All else here is
//! made once, when it is first needed, since most searches need little of it.

mod cache;
mod per_thread;
mod reader;
mod scan;

use std::marker::PhantomData;
use std::sync::OnceLock;

use cache::Cache;
use nerode_runtime::nfa::search::{self, Filtered};
use nerode_runtime::nfa::whole::{self, Extent};
use nerode_runtime::nfa::{program as runtime, simulation};
use nerode_runtime::scan::Match;
use nerode_runtime::search::plan::SHORT;
use nerode_runtime::search::prefilter::Prefilter;
use nerode_runtime::utf8;
use per_thread::PerThread;
use reader::Reader;
use scan::Scanning;
pub(super) use scan::{Halt, Query, Want};

use super::finder::{self, LibraryFinder, Linked};
use crate::blueprint::Blueprint;
use crate::compiler::Force;
use crate::dfa::Scanner;
use crate::limits::Limits;
use crate::nfa::{Nfa, Order, Tag};
use crate::program::{self, Bits, Owned, Target};
use crate::syntax::Unit;

/// What the states of one cache may take. The kernels of a large NFA are large too.
const CAPACITY: usize = 4 << 20;
const CAPACITY_PER_NODE: usize = 64;
/// A cell has 31 bits for the place of a row.
const MOST_CAPACITY: usize = 1 << 30;
const TINY_CAPACITY: usize = 1 << 10;
/// The cells for each table of the filter.
const FILTER_ROOM: usize = 1 << 15;

pub(super) type NfaMatches<'m, 't> = search::Matches<'m, 't, Owned, LibraryFinder, Owned, Bits>;

pub(super) struct Lazy {
    pub(super) blueprint: Blueprint,
    pub(super) starts_at_edge: bool,
    reader: Reader,
    /// A search that panics leaves no cache half changed: only its caller's code can panic.
    caches: PerThread<Caches>,
    least_len: OnceLock<usize>,
    reverse: OnceLock<Nfa>,
    filter: OnceLock<Scanner>,
    filtering: OnceLock<Linked>,
    program: OnceLock<runtime::Nfa<Owned>>,
}

#[derive(Default)]
struct Caches {
    /// With priorities.
    forward: Option<Box<Scanning>>,
    reverse: Option<Box<Scanning>>,
    /// With none, for whole texts and for all the patterns of a set.
    all: Option<Box<Scanning>>,
}

impl Lazy {
    pub(super) fn new(blueprint: Blueprint) -> Self {
        let (least_len, reverse, filter, filtering, program) = Default::default();
        let (starts_at_edge, reader) = (blueprint.nfa.starts_at_edge(), Reader::new(&blueprint));
        let caches = PerThread::new();
        Self {
            blueprint,
            starts_at_edge,
            reader,
            caches,
            least_len,
            reverse,
            filter,
            filtering,
            program,
        }
    }

    /// Whether `text` is too short for a match from `at` on.
    #[inline]
    pub(super) fn has_no_room(&self, text: &[u8], at: usize) -> bool {
        // Only a short text asks for the length, so that a first search of a long one does not wait for it.
        text.len().checked_sub(at).is_none_or(|len| len < SHORT && len < self.least_len())
    }

    #[inline]
    fn least_len(&self) -> usize {
        *self.least_len.get_or_init(|| self.blueprint.least_len())
    }

    /// Whether all searches go to the NFA.
    pub(super) fn needs_nfa(&self) -> bool {
        let Blueprint { compiler, nfa, .. } = &self.blueprint;
        nfa.is_opaque() || matches!(compiler.force, Some(Force::Filtered | Force::Simulate))
    }

    /// The match of `query`, unless the work of this thread comes to `due` first.
    pub(super) fn find(&self, query: &mut Query<'_>, due: usize) -> Result<Option<Match>, Halt> {
        if query.at > query.text.len() || self.starts_at_edge && query.at > 0 {
            return Ok(None);
        }
        let Caches { forward, reverse, .. } = &mut *self.caches.get();
        let forward = self.scanning(forward, &self.blueprint.nfa, Order::Priority);
        let scan = forward.find_end(self, query, due)?;
        let Some(found) = scan.to_match(query.at) else { return Ok(None) };
        query.overrun += scan.overrun();
        if query.want == Want::Any || !self.spawns(query.want) {
            return Ok(Some(found));
        }
        let reverse = self.scanning(reverse, self.reverse(), Order::Any);
        Ok(Some(reverse.find_start(self, query.text, found)))
    }

    /// The patterns that match, in order, unless the work of this thread comes to `due` first.
    pub(super) fn patterns(
        &self,
        (text, at): (&[u8], usize),
        extent: Extent,
        due: usize,
    ) -> Result<Vec<usize>, usize> {
        let count = self.blueprint.patterns.set_size().unwrap_or(1);
        let mut found: Vec<usize> = Vec::new();
        let mut add = |pattern| {
            if let Err(place) = found.binary_search(&pattern) {
                found.insert(place, pattern);
            }
            found.len() < count
        };
        if self.needs_nfa() {
            let Filtered { nfa, words, .. } = self.filtered();
            whole::each::<_, Bits>(nfa, (text, at), (extent, words), &mut |it| _ = add(it.index()));
        } else {
            let all = &mut self.caches.get().all;
            let report = &mut |tags: &[Tag]| tags.iter().all(|tag| add(tag.index()));
            self.scanning(all, &self.blueprint.nfa, Order::Any).each(
                self,
                (text, at),
                (extent, due),
                report,
            )?;
        }
        Ok(found)
    }

    /// The NFA with its filter.
    pub(super) fn filtered(&self) -> Filtered<'_, Owned, LibraryFinder, Owned, Bits> {
        let Blueprint { compiler, alphabet, nfa, .. } = &self.blueprint;
        let nfa = self.program.get_or_init(|| program::nfa(alphabet, nfa, compiler.force));
        let filter = self.filtering();
        Filtered { filter, nfa, words: simulation::words_for(nfa, 1), memory: PhantomData }
    }

    pub(super) fn filter(&self) -> &Scanner {
        self.filter.get_or_init(|| self.blueprint.filter(FILTER_ROOM))
    }

    /// The program of the filter. Once it is made, all searches use its prefilter.
    pub(super) fn filtering(&self) -> &Linked {
        self.filtering.get_or_init(|| {
            let target = Target::LIBRARY.within(FILTER_ROOM);
            let mut program = program::searching(self.filter(), None, Limits::DEFAULT, target);
            program.plan.lengths.least = self.least_len();
            finder::link(program)
        })
    }

    #[inline]
    pub(super) fn filtering_if_made(&self) -> Option<&Linked> {
        self.filtering.get()
    }

    fn prefilter(&self) -> Option<&Prefilter<LibraryFinder>> {
        self.filtering.get()?.plan.prefilter.as_ref()
    }

    /// `at`, or the end of the symbol that `at` is inside.
    #[inline]
    pub(super) fn boundary(&self, text: &[u8], at: usize) -> usize {
        if self.blueprint.alphabet.unit() == Unit::Byte { at } else { utf8::boundary(text, at) }
    }

    fn spawns(&self, want: Want) -> bool {
        want != Want::Anchored && !self.starts_at_edge
    }

    fn reverse(&self) -> &Nfa {
        self.reverse.get_or_init(|| self.blueprint.nfa.reverse(self.blueprint.nfa.tag_count()))
    }

    #[inline]
    fn scanning<'c>(
        &self,
        place: &'c mut Option<Box<Scanning>>,
        nfa: &Nfa,
        order: Order,
    ) -> &'c mut Scanning {
        place.get_or_insert_with(|| {
            let capacity = match self.blueprint.compiler.force {
                Some(Force::TinyCache) => TINY_CAPACITY,
                _ => self
                    .blueprint
                    .compiler
                    .cache
                    .unwrap_or(CAPACITY + CAPACITY_PER_NODE * nfa.node_count())
                    .clamp(TINY_CAPACITY, MOST_CAPACITY),
            };
            Box::new(Scanning::new(Cache::new(nfa, order, capacity)))
        })
    }
}
