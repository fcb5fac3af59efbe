//! What the module of a matcher holds: for each question, a DFA if it is small, and else the NFA.
//!
//! Source text is to stay in proportion to the pattern as written. So each table gets some room, and
//! a DFA that passes it is still taken only if the NFA would be no smaller, or would not fit the stack.

use std::cell::OnceCell;

use nerode_runtime::nfa::simulation;
use nerode_runtime::pattern;
use nerode_runtime::search::plan::Lengths;

use super::{FromStart, GroupListing, Listing, MachineListing, NfaListing, SearchPlan};
use super::{Target, Widths, nfa, search, table};
use crate::blueprint::{Blueprint, Machine};
use crate::compiler::Force;
use crate::dfa::{Dfa, Graph, Scanner};
use crate::error::{Diagnostic, Error};
use crate::limits::{Limit, Limits};
use crate::nfa::Overflow;

/// The cells for one table of a short pattern: about 60 kB of source.
const ROOM: usize = 10 << 10;
const CELLS_PER_PATTERN_BYTE: usize = 16;
/// A table of this many cells for each arrow is about as large as the NFA with its filter.
const CELLS_PER_ARROW: usize = 6;
/// What the subset construction may take to find a DFA that fits.
const LEAST_MEMORY: usize = 16 << 20;
const MEMORY_PER_CELL: usize = 64;
/// An NFA with so few nodes and arrows fits the stack many times over, so it is laid out only if it is used.
const SMALL_NFA: usize = 1000;

/// What a listing has to answer.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Questions {
    /// All that a module can be asked.
    OfModule,
    /// Those of the `regex` crate: none about whole texts, and with one type for every iteration.
    OfRegex,
}

pub(crate) struct MatcherListing {
    /// Finds the leftmost match, by the priorities of the pattern.
    pub(crate) first: First,
    /// Why `first` is a filter, if it is.
    pub(crate) note: Option<Diagnostic>,
    /// Finds whether the whole text matches, if that is asked.
    pub(crate) whole: Option<WholeListing>,
    /// Reads a whole text for whether it has a match, where a search could take too long to tell.
    pub(crate) any_match: Option<WholeListing>,
    /// Present if `first` or `whole` needs it.
    pub(crate) nfa: Option<NfaListing>,
    pub(crate) set: Option<SetListing>,
    /// Absent if they would take too much of the stack.
    pub(crate) groups: Option<GroupListing>,
}

pub(crate) enum First {
    Anywhere(Box<Listing<SearchPlan>>),
    AtStart {
        scan: Box<FromStart>,
        lengths: Lengths,
        /// Whether a scan can read on after it has accepted, so that `is_match` has to stop it.
        can_stop_early: bool,
    },
    /// The filter, whose candidates go to the NFA.
    Filtered(Box<Listing<SearchPlan>>),
}

pub(crate) enum WholeListing {
    /// The DFA for the first match tells that too.
    First,
    Dfa(Box<FromStart>),
    /// The NFA of the search.
    Nfa,
    OwnNfa(Box<NfaListing>),
}

/// The program whose prefilter tells the machine for groups where to try.
#[derive(Clone, Copy)]
pub(crate) enum Glancer {
    Search,
    Filter,
}

pub(crate) struct SetListing {
    pub(crate) size: usize,
    /// The patterns of each outcome at the end of a whole text. Absent if the DFA passes the limits.
    pub(crate) lists: Option<Vec<Vec<usize>>>,
}

/// How large the DFAs of one module may be.
struct Allowance<'b> {
    blueprint: &'b Blueprint,
    target: Target,
    /// The most cells of a DFA, unless the NFA cannot stand in for it.
    cells: Option<usize>,
}

impl MatcherListing {
    pub(crate) fn new(
        blueprint: &Blueprint,
        questions: Questions,
        target: Target,
    ) -> Result<Self, Error> {
        let (force, set_size) = (blueprint.compiler.force, blueprint.patterns.set_size());
        let tagged = blueprint.tagged_nfa()?;
        // With the same NFA as the groups, it shares their arrays.
        let (alphabet, nfa) = (tagged.as_ref())
            .map_or((&blueprint.alphabet, &blueprint.nfa), |it| (&it.alphabet, &it.nfa));
        let list_nfa = || {
            let program = nfa::lay_out(alphabet, nfa, force);
            let words = simulation::words_for(&program, 1);
            NfaListing::new(program, words)
        };
        let (is_small, listed) =
            (nfa.node_count() + nfa.arrows.items().len() <= SMALL_NFA, OnceCell::new());
        let has_nfa =
            !blueprint.needs_dfa() && (is_small || listed.get_or_init(list_nfa).is_some());
        let allowance = Allowance::new(blueprint, has_nfa, target);
        let (target, limits) = (allowance.target, blueprint.compiler.limits);
        let or_refuse = |overflow: Overflow| match has_nfa {
            true => Ok(overflow),
            false => Err(blueprint.refusal(overflow)),
        };

        // `full_match_patterns` returns static lists wherever the limits let it know them.
        let is_module = questions == Questions::OfModule;
        let own_whole = is_module.then(|| blueprint.for_whole_texts()).flatten();
        let for_whole = own_whole.as_ref().unwrap_or(blueprint);
        let dfa = is_module
            .then(|| for_whole.whole(if set_size.is_some() { limits } else { allowance.limits() }));
        let dfa = dfa.transpose().or_else(|overflow| or_refuse(overflow).map(|_| None))?;
        let scanner = blueprint.scanner(allowance.limits());
        let scanner = scanner.and_then(|it| allowance.check(&it.graph).map(|()| it));
        let (mut first, note) = match &scanner {
            Ok(scanner) => {
                let filter = blueprint.has_gap().then(|| blueprint.filter(ROOM));
                (First::new(scanner, filter.as_ref(), limits, target), None)
            }
            Err(overflow) => {
                let note = blueprint.note(Machine::Filtered, or_refuse(overflow.clone())?);
                let filter = blueprint.filter(target.room);
                let mut listing = searching(&filter, None, limits, target);
                listing.program.plan.lengths.least = blueprint.least_len();
                (First::Filtered(listing), Some(note))
            }
        };
        if let (First::Anywhere(listing), false) = (&mut first, is_module) {
            listing.widths.memo_words = pattern::MEMO_WORDS;
        }
        let whole = is_module.then(|| match dfa.as_ref().map(Scanner::longest) {
            Some(it) if scanner.is_ok_and(|first| first.agrees_on_whole_texts(&it)) => {
                Ok(WholeListing::First)
            }
            Some(it) if allowance.check(&it.graph).is_ok() => {
                Ok(WholeListing::Dfa(FromStart::from_start(&it, target).into()))
            }
            _ => own_whole
                .as_ref()
                .map_or(Some(WholeListing::Nfa), WholeListing::own_nfa)
                .ok_or_else(|| limits.refusal("the NFA for whole texts", Limit::Memory)),
        });
        let whole = whole.transpose()?;
        let any_match = is_module.then(|| blueprint.for_any_match()).flatten().and_then(|own| {
            let dfa = own.whole(allowance.limits()).ok().map(|dfa| Scanner::longest(&dfa));
            match dfa.filter(|it| allowance.check(&it.graph).is_ok()) {
                Some(it) => Some(WholeListing::Dfa(FromStart::from_start(&it, target).into())),
                None => WholeListing::own_nfa(&own),
            }
        });
        let needs_nfa = note.is_some() || matches!(whole, Some(WholeListing::Nfa));
        Ok(Self {
            nfa: needs_nfa.then(|| listed.into_inner().unwrap_or_else(list_nfa)).flatten(),
            set: set_size.map(|size| SetListing { size, lists: dfa.as_ref().map(lists) }),
            groups: GroupListing::new(
                tagged.as_ref(),
                is_module && set_size.is_none(),
                target,
                force,
            ),
            first,
            note,
            whole,
            any_match,
        })
    }

    pub(crate) fn machine(&self) -> Machine {
        if matches!(self.first, First::Filtered(_)) { Machine::Filtered } else { Machine::Dfa }
    }

    /// `None` if a whole search is to go first: if the groups need its end, or it is quick anyway.
    pub(crate) fn glancer(&self) -> Option<Glancer> {
        let (glancer, listing) = match &self.first {
            First::Anywhere(listing) if listing.code.is_none() => (Glancer::Search, listing),
            First::Filtered(listing) => (Glancer::Filter, listing),
            _ => return None,
        };
        let is_fixed = matches!(self.groups.as_ref()?.machine, MachineListing::Fixed(_));
        (listing.program.plan.prefilter.is_some() && !is_fixed).then_some(glancer)
    }

    /// Whether the tagged DFA alone finds a match with its groups, and no search has to go first.
    pub(crate) fn groups_take_one_pass(&self) -> bool {
        matches!(
            (&self.first, self.groups.as_ref().map(|groups| &groups.machine)),
            (First::AtStart { .. }, Some(MachineListing::Tagged(_)))
        )
    }
}

impl WholeListing {
    /// `None` if it would take too much of the stack.
    fn own_nfa(Blueprint { alphabet, nfa, compiler, .. }: &Blueprint) -> Option<Self> {
        let program = nfa::lay_out(alphabet, nfa, compiler.force);
        let words = simulation::words_for(&program, 1);
        Some(Self::OwnNfa(NfaListing::new(program, words)?.into()))
    }
}

fn lists(dfa: &Dfa) -> Vec<Vec<usize>> {
    let lists = dfa.graph().tags.rows().skip(1);
    lists.map(|tags| tags.iter().map(|tag| tag.index()).collect()).collect()
}

impl<'b> Allowance<'b> {
    fn new(blueprint: &'b Blueprint, has_nfa: bool, target: Target) -> Self {
        if !has_nfa {
            return Self { blueprint, target, cells: None };
        }
        let written: usize = blueprint.patterns.regexes().map(|(_, text)| text.len()).sum();
        let room = ROOM.max(CELLS_PER_PATTERN_BYTE * written);
        let cells = match blueprint.compiler.force {
            Some(Force::Filtered | Force::Simulate) => 0,
            _ => room.max(CELLS_PER_ARROW * blueprint.nfa.arrows.items().len()),
        };
        Self { blueprint, target: target.within(room), cells: Some(cells) }
    }

    fn limits(&self) -> Limits {
        let limits = self.blueprint.compiler.limits;
        let memory = self.cells.map(|cells| LEAST_MEMORY.max(cells * MEMORY_PER_CELL));
        memory.map_or(limits, |memory| limits.min(Limits { memory, ..limits }))
    }

    fn check(&self, graph: &Graph) -> Result<(), Overflow> {
        if self.cells.is_none_or(|cells| table::cell_count(graph, self.target.room) <= cells) {
            return Ok(());
        }
        let site = self.blueprint.nfa.blame_all();
        Err(Overflow { limit: Limit::Memory, subject: "the DFA".into(), site })
    }
}

impl First {
    fn new(scanner: &Scanner, filter: Option<&Scanner>, limits: Limits, target: Target) -> Self {
        if search::starts_at_edge(&scanner.graph) {
            let scan = Box::new(FromStart::from_start(scanner, target));
            return Self::AtStart {
                scan,
                lengths: search::lengths(scanner),
                can_stop_early: can_read_on(scanner),
            };
        }
        Self::Anywhere(searching(scanner, filter, limits, target))
    }
}

fn searching(
    scanner: &Scanner,
    filter: Option<&Scanner>,
    limits: Limits,
    target: Target,
) -> Box<Listing<SearchPlan>> {
    let program = search::searching(scanner, filter, limits, target);
    let tables = program.plan.unanchored.iter().flat_map(|both| [&both.forward, &both.reverse]);
    let widths = Widths::of(&program, &tables.collect::<Vec<_>>());
    Box::new(Listing::new(program, widths, 1, target))
}

/// Whether a scan can accept before a symbol that it then reads.
fn can_read_on(scanner: &Scanner) -> bool {
    let graph = &scanner.graph;
    graph
        .all_edges()
        .any(|(state, edge)| graph.outcome(state, scanner.context(edge.class)).is_some())
}
