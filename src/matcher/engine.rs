//! Choosing the machine for each search, and moving to a faster one as the text repays it.
//!
//! ```text
//! lazy DFA ──the text repays it──► minimal DFA, with its prefilter and its fast loops
//!    │  └────that is too large───► the same lazy DFA, with a prefilter
//!    └───────the cache thrashes──► the filter and the NFA, for the next searches
//! ```

use std::sync::OnceLock;

use nerode_runtime::nfa::whole::Extent;
use nerode_runtime::program::Program;
use nerode_runtime::scan::Match;

use super::finder::{self, Linked};
use super::ladder::{self, Ladder};
use super::lazy::{Halt, Lazy, Query, Want};
use super::whole::Whole;
use crate::blueprint::{Blueprint, Machine};
use crate::compiler::Force;
use crate::dfa::Scanner;
use crate::error::{Diagnostic, Error};
use crate::limits::{Limit, Limits};
use crate::nfa::{Order, Overflow};
use crate::program::{self, Owned, Target};
use crate::syntax::Unit;

pub(super) struct Engine {
    /// Absent if this was loaded from a file that has only DFAs.
    lazy: Option<Box<Lazy>>,
    scanner: Ladder<Scanner>,
    searching: OnceLock<Linked>,
    anchored: OnceLock<Program<Owned>>,
    whole: Ladder<Whole>,
    pub(super) starts_at_edge: bool,
    /// Those of [`Blueprint::for_whole_texts`] and [`Blueprint::for_any_match`].
    whole_texts: OnceLock<Option<Box<Self>>>,
    any_match: OnceLock<Option<Box<Self>>>,
}

/// The machine that a search has to go on with.
pub(super) enum Handover<'e> {
    Minimal(&'e Linked),
    Nfa(&'e Lazy),
}

impl Engine {
    pub(super) fn new(blueprint: Blueprint) -> Result<Self, Error> {
        let Blueprint { compiler, nfa, patterns, .. } = &blueprint;
        let (mut scanner, mut whole) = (Ladder::new(nfa), Ladder::new(nfa));
        let refuse = |overflow| blueprint.refusal(overflow);
        if blueprint.needs_dfa() {
            scanner = Ladder::settled(Some(blueprint.scanner(compiler.limits).map_err(refuse)?));
        } else if nfa.is_opaque() || compiler.force.is_some_and(Force::rules_out_dfa) {
            (scanner, whole) = (Ladder::settled(None), Ladder::settled(None));
        }
        if patterns.order() == Order::Any {
            whole = Ladder::settled(Some(Whole::new(
                blueprint.whole(compiler.limits).map_err(refuse)?,
            )));
        } else if compiler.force == Some(Force::Dfa) {
            whole.top(|limits| Some(Whole::new(blueprint.whole(limits).ok()?)));
        }
        Ok(Self::of_parts(Some(blueprint), scanner, whole))
    }

    /// An engine that is asked only about whole texts, and so never needs a scanner.
    #[cfg(feature = "cli")]
    pub(super) fn for_whole_texts(blueprint: Blueprint) -> Result<Self, Error> {
        let mut whole = Ladder::new(&blueprint.nfa);
        if blueprint.needs_dfa() {
            let dfa =
                blueprint.whole(blueprint.compiler.limits).map_err(|it| blueprint.refusal(it))?;
            whole = Ladder::settled(Some(Whole::new(dfa)));
        }
        Ok(Self::of_parts(Some(blueprint), Ladder::settled(None), whole))
    }

    /// There has to be a `blueprint` unless both ladders hold their DFAs.
    pub(super) fn of_parts(
        blueprint: Option<Blueprint>,
        scanner: Ladder<Scanner>,
        whole: Ladder<Whole>,
    ) -> Self {
        let lazy = blueprint.map(|blueprint| Box::new(Lazy::new(blueprint)));
        let starts_at_edge = match scanner.get() {
            Some(scanner) => program::starts_at_edge(&scanner.graph),
            None => lazy.as_ref().is_some_and(|lazy| lazy.starts_at_edge),
        };
        let (searching, anchored, whole_texts, any_match) = Default::default();
        Self { lazy, scanner, searching, anchored, whole, starts_at_edge, whole_texts, any_match }
    }

    /// The engine of another blueprint, which is asked only about whole texts.
    fn derived(&self, derive: fn(&Blueprint) -> Option<Blueprint>) -> Option<Box<Self>> {
        let blueprint = derive(self.blueprint()?)?;
        let whole = Ladder::new(&blueprint.nfa);
        Some(Self::of_parts(Some(blueprint), Ladder::settled(None), whole).into())
    }

    /// An engine whose whole matches tell in linear time whether `text` has a match, if a search
    /// could not.
    pub(super) fn for_any_match(&self, text: &[u8]) -> Option<&Self> {
        let engine =
            self.any_match.get_or_init(|| self.derived(Blueprint::for_any_match)).as_deref()?;
        let is_bytes = engine.lazy().blueprint.alphabet.unit() == Unit::Byte;
        (is_bytes || str::from_utf8(text).is_ok()).then_some(engine)
    }

    pub(super) fn blueprint(&self) -> Option<&Blueprint> {
        Some(&self.lazy.as_ref()?.blueprint)
    }

    pub(super) fn lazy(&self) -> &Lazy {
        self.lazy.as_ref().expect("an engine has its DFAs or its patterns")
    }

    // These are not generic, so that the loops are compiled here and not in each caller.

    pub(super) fn is_match(&self, text: &[u8]) -> bool {
        match self.searching.get() {
            Some(program) => program.earliest_at(text, 0).is_some(),
            None => self.is_match_slowly(text),
        }
    }

    #[inline(never)]
    fn is_match_slowly(&self, text: &[u8]) -> bool {
        match self.for_any_match(text) {
            Some(engine) => engine.is_full_match(text),
            None => self.find_slowly(text, 0, Want::Any).is_some(),
        }
    }

    /// A match from `at` on, as far as it takes to know that there is one. Its start means nothing.
    pub(super) fn earliest_at(&self, text: &[u8], at: usize) -> Option<Match> {
        match self.searching.get() {
            Some(program) => program.earliest_at(text, at),
            None => self.find_slowly(text, at, Want::Any),
        }
    }

    pub(super) fn find_at(&self, text: &[u8], at: usize) -> Option<Match> {
        match self.searching.get() {
            Some(program) => program.find_at(text, at),
            None => self.find_slowly(text, at, Want::Leftmost),
        }
    }

    /// Whether it is plain from the length of `text` that it has no match from `at` on.
    #[inline]
    pub(super) fn has_no_room(&self, text: &[u8], at: usize) -> bool {
        match self.searching.get() {
            Some(program) => program.has_no_room(text, at),
            None => self.lazy.as_ref().is_some_and(|lazy| lazy.has_no_room(text, at)),
        }
    }

    pub(super) fn match_at(&self, text: &[u8], at: usize) -> Option<Match> {
        match self.scanner.get() {
            Some(scanner) => self
                .anchored
                .get_or_init(|| program::anchored(scanner, Target::LIBRARY))
                .match_at(text, at),
            None if self.lazy().boundary(text, at) != at => None,
            None => self.find_slowly(text, at, Want::Anchored),
        }
    }

    /// The program of the minimal DFA, if that has been built.
    #[inline]
    pub(super) fn searching(&self) -> Option<&Linked> {
        self.searching.get().or_else(|| {
            let scanner = self.scanner.get()?;
            Some(
                self.searching
                    .get_or_init(|| finder::link(self.program_of(scanner, Limits::DEFAULT))),
            )
        })
    }

    fn program_of(&self, scanner: &Scanner, limits: Limits) -> Program<Owned, program::SearchPlan> {
        let limits = self.blueprint().map_or(limits, |it| limits.min(it.compiler.limits));
        let has_filter = |lazy: &&Lazy| lazy.blueprint.has_gap() && !self.starts_at_edge;
        let filter = self.lazy.as_deref().filter(has_filter).map(Lazy::filter);
        program::searching(scanner, filter, limits, Target::LIBRARY)
    }

    /// A program whose prefilter finds a candidate wherever a match starts, if there is one yet.
    #[inline]
    pub(super) fn with_prefilter(&self) -> Option<&Linked> {
        let program = self.searching().or_else(|| self.lazy().filtering_if_made());
        program.filter(|program| program.plan.prefilter.is_some())
    }

    pub(super) fn query<'t>(&self, text: &'t [u8], at: usize, want: Want) -> Query<'t> {
        let at = self.lazy().boundary(text, at);
        Query { text, at, want, prefilter_usage: Default::default(), overrun: 0 }
    }

    #[inline(never)]
    fn find_slowly(&self, text: &[u8], at: usize, want: Want) -> Option<Match> {
        if let (Some(program), false) = (self.searching(), want == Want::Anchored) {
            return if want == Want::Any {
                program.earliest_at(text, at)
            } else {
                program.find_at(text, at)
            };
        }
        let filter = self.lazy().filtering_if_made();
        if self.lazy().has_no_room(text, at) || filter.is_some_and(|it| it.has_no_window(text, at))
        {
            return None;
        }
        let query = &mut self.query(text, at, want);
        self.find_lazily(query).unwrap_or_else(|handover| match (handover, want) {
            (Handover::Minimal(program), Want::Anchored) => program.match_at(text, at),
            (Handover::Minimal(program), Want::Any) => program.earliest_at(text, query.at),
            (Handover::Minimal(program), Want::Leftmost) => program.find_at(text, query.at),
            (Handover::Nfa(lazy), Want::Anchored) => lazy.filtered().match_at(text, at),
            (Handover::Nfa(lazy), _) => lazy.filtered().find_at(text, query.at),
        })
    }

    /// The match of `query` by the lazy DFA, or the machine that has to find it from `query.at` on.
    pub(super) fn find_lazily(&self, query: &mut Query<'_>) -> Result<Option<Match>, Handover<'_>> {
        let lazy = self.lazy();
        loop {
            if let Some(program) = self.searching() {
                return Err(Handover::Minimal(program));
            } else if lazy.needs_nfa() {
                return Err(Handover::Nfa(lazy));
            }
            match lazy.find(query, self.scanner.due()) {
                Ok(found) => return Ok(found),
                Err(Halt::Thrashing) => return Err(Handover::Nfa(lazy)),
                Err(Halt::Due(work)) => self.scanner.climb(work, |limits| {
                    let scanner = self.scanner_within(limits).ok();
                    if scanner.is_none() {
                        // The lazy DFA stays, so it is worth the prefilter that comes with this.
                        lazy.filtering();
                    }
                    scanner
                }),
            }
        }
    }

    /// The minimal DFA, if it is within `limits` and would search faster than the lazy one.
    fn scanner_within(&self, limits: Limits) -> Result<Scanner, Overflow> {
        let Blueprint { nfa, .. } = &self.lazy().blueprint;
        let scanner = self.lazy().blueprint.scanner(limits)?;
        // With no forward DFA each candidate gets an attempt, and those of a counted gap read far.
        if scanner.graph.state_count() > nfa.node_count() {
            let program = self.program_of(&scanner, limits);
            if program::lacks_unanchored(&program.plan, &scanner) {
                return Err(Overflow {
                    limit: Limit::Memory,
                    subject: "the DFA".into(),
                    site: nfa.blame_all(),
                });
            }
            _ = self.searching.set(finder::link(program));
        }
        Ok(scanner)
    }

    pub(super) fn is_full_match(&self, text: &[u8]) -> bool {
        self.ask_whole(text, |whole| whole.accepts(text), |patterns| !patterns.is_empty())
    }

    pub(super) fn full_match_patterns(&self, text: &[u8]) -> Vec<usize> {
        self.ask_whole(text, |whole| whole.dfa.accepting_patterns(text), |patterns| patterns)
    }

    /// An answer about all of `text`: by its DFA, or from the patterns that the lazy one finds.
    #[inline]
    fn ask_whole<T>(
        &self,
        text: &[u8],
        by_dfa: impl FnOnce(&Whole) -> T,
        from_patterns: fn(Vec<usize>) -> T,
    ) -> T {
        let mut engine = self;
        loop {
            if let Some(whole) = engine.whole.get() {
                return by_dfa(whole);
            } else if let Some(own) =
                engine.whole_texts.get_or_init(|| engine.derived(Blueprint::for_whole_texts))
            {
                engine = own;
                continue;
            }
            match engine.lazy().patterns((text, 0), Extent::WholeText, engine.whole.due()) {
                Ok(patterns) => return from_patterns(patterns),
                Err(work) => engine.whole.climb(work, |limits| engine.whole_within(limits)),
            }
        }
    }

    fn whole_within(&self, limits: Limits) -> Option<Whole> {
        self.lazy().blueprint.whole(limits).ok().map(Whole::new)
    }

    /// `None` if it does not have the patterns.
    pub(super) fn matching_patterns(&self, text: &[u8], at: usize) -> Option<Vec<usize>> {
        let lazy = self.lazy.as_ref()?;
        lazy.patterns((text, lazy.boundary(text, at)), Extent::Anywhere, usize::MAX).ok()
    }

    /// The two DFAs, as far as any amount of text would lead to them.
    pub(super) fn final_dfas(&self) -> (Option<&Scanner>, Option<&Whole>) {
        let scanner = self.scanner.top(|limits| self.scanner_within(limits).ok());
        (scanner, scanner.and_then(|_| self.whole.top(|limits| self.whole_within(limits))))
    }

    /// The machine that any amount of text would lead to, and why it is not the DFA.
    pub(super) fn machine(&self) -> (Machine, Option<Diagnostic>) {
        if self.scanner.get().is_some() {
            return (Machine::Dfa, None);
        }
        let (lazy, limits) = (self.lazy(), ladder::ceiling(self.lazy().blueprint.nfa.node_count()));
        let machine = if lazy.needs_nfa() { Machine::Filtered } else { Machine::Lazy };
        match self.scanner_within(limits) {
            Ok(_) => (Machine::Dfa, None),
            Err(overflow) => (machine, Some(lazy.blueprint.note(machine, overflow))),
        }
    }
}
