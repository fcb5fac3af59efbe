//! Running the machine that finds the groups of a match.
//!
//! A tagged DFA that is quick to build is built at once. For a larger one the NFA stands in, until
//! its matches are so long in all that the DFA would have paid for itself.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use nerode_runtime::groups::spans::Spans;
use nerode_runtime::groups::tagged::{self, HERE, START};
use nerode_runtime::nfa;
use nerode_runtime::scan::Match;

use super::around::Backtracker;
use crate::compiler::Force;
use crate::program::{Bits, Effort, GroupMachine, Target};
use crate::tagged::{GroupNames, TaggedNfa};

/// The groups of a match.
pub(super) type Found<'m> = Spans<'m, Offsets, Box<str>>;

/// The NFA reads this many bytes in about the time that the largest tagged DFA takes to build.
const REPAYMENT: usize = 1 << 20;
/// What a match costs besides its bytes.
const BYTES_PER_MATCH: usize = 16;

pub(super) struct Groups {
    /// For each pattern, the name of each group or the empty string. One list if none has a group.
    names: Vec<Box<[Box<str>]>>,
    slot_count: usize,
    is_set: bool,
    first: GroupMachine,
    /// Present if `first` is the NFA.
    upgrade: Option<Upgrade>,
    /// Takes the place of the NFA if a group lies in a look-around.
    around: Option<Box<Backtracker>>,
}

struct Upgrade {
    nfa: TaggedNfa,
    bytes_read: AtomicUsize,
    /// `None` if the tagged DFA proved too large.
    machine: OnceLock<Option<GroupMachine>>,
}

/// Slots, which are on the heap only if they are many.
#[derive(Clone, Debug)]
pub(super) enum Offsets {
    Few([usize; Self::FEW]),
    Many(Box<[usize]>),
}

impl Groups {
    /// `nfa` is absent if there is group 0 alone.
    pub(super) fn new(nfa: Option<TaggedNfa>, is_set: bool, force: Option<Force>) -> Self {
        let Some(nfa) = nfa else {
            let (names, first) = (vec![[Box::default()].into()], GroupMachine::whole_match());
            return Self { names, slot_count: 2, is_set, first, upgrade: None, around: None };
        };
        let names =
            |expr| GroupNames::of(expr).0.into_iter().map(Option::unwrap_or_default).collect();
        let (names, slot_count) = (nfa.exprs.iter().map(names).collect(), nfa.slot_count());
        let first = GroupMachine::new(&nfa, Target::LIBRARY, Effort::Slight, force);
        let around = nfa.has_group_around().then(|| Backtracker::new(&nfa).into());
        let upgrade = (matches!(first, GroupMachine::Nfa(..))
            && !matches!(force, Some(Force::Backtrack | Force::Simulate)))
        .then(|| Upgrade { nfa, bytes_read: AtomicUsize::new(0), machine: OnceLock::new() });
        Self { names, slot_count, is_set, first, upgrade, around }
    }

    pub(super) fn has_any(&self) -> bool {
        self.slot_count > 2
    }

    /// Whether the machine finds the end of a match by itself, so that [`Self::within`] needs no
    /// more than its start.
    pub(super) fn finds_end(&self) -> bool {
        !matches!(self.first, GroupMachine::Fixed(_))
    }

    /// Whether it also does so as fast as a search, by now.
    pub(super) fn is_tagged(&self) -> bool {
        matches!(self.machine(), GroupMachine::Tagged(_))
    }

    #[inline]
    fn machine(&self) -> &GroupMachine {
        let upgraded = self.upgrade.as_ref().and_then(|upgrade| upgrade.machine.get()?.as_ref());
        upgraded.unwrap_or(&self.first)
    }

    pub(super) fn names_of(&self, pattern: usize) -> &[Box<str>] {
        self.names.get(pattern).unwrap_or(&self.names[0])
    }

    /// The groups that `fill` puts in some slots. It returns the pattern that won, if one did.
    #[inline]
    pub(super) fn collect(
        &self,
        fill: impl FnOnce(&mut [usize]) -> Option<usize>,
    ) -> Option<Found<'_>> {
        let mut slots = Offsets::zeroed(self.slot_count);
        let pattern = fill(slots.as_mut())?;
        Some(Spans {
            slots,
            names: self.names_of(pattern),
            pattern: if self.is_set { pattern } else { 0 },
        })
    }

    /// The groups of a match.
    #[inline]
    pub(super) fn within(&self, text: &[u8], found: Match) -> Option<Found<'_>> {
        self.collect(|slots| self.fill(text, found, slots))
    }

    /// Fills `slots`, which are zeros, for the match at the start of `found`, and returns its pattern.
    /// If there is none within it, they stay zeros.
    pub(super) fn fill(&self, text: &[u8], found: Match, slots: &mut [usize]) -> Option<usize> {
        match self.machine() {
            GroupMachine::Fixed(writes) => {
                let mut registers = [0; 3];
                (registers[START], registers[HERE]) = (found.start + 1, found.end + 1);
                tagged::write(writes, &registers, slots);
                Some(found.outcome.index())
            }
            GroupMachine::Tagged(program) => {
                let (count, mut few, mut many) = (program.plan.register_count, [0; 24], Vec::new());
                let registers = few.get_mut(..count).unwrap_or_else(|| {
                    many.resize(count, 0);
                    &mut many[..]
                });
                let head = program.start(text, found.start);
                let finish = program.finish(text, found.span(), head, registers)?;
                let (pattern, writes) = program.plan.writes_of(finish);
                tagged::write(writes, registers, slots);
                Some(pattern)
            }
            GroupMachine::Nfa(program, words) => {
                if let Some(around) = &self.around {
                    return around.fill(text, found.start, slots);
                }
                let pattern =
                    nfa::groups::find::<_, Bits>(program, text, found.span(), slots, *words);
                if pattern.is_none() {
                    slots.fill(0);
                }
                let len = slots[1] - slots[0];
                self.upgrade.iter().for_each(|upgrade| upgrade.charge(len));
                pattern
            }
        }
    }
}

impl Upgrade {
    /// Once the question is settled, threads no longer write to the counter that they share.
    fn charge(&self, len: usize) {
        let cost = len + BYTES_PER_MATCH;
        if self.bytes_read.load(Relaxed) >= REPAYMENT {
            return;
        }
        // Just one call crosses the line, so no other thread waits for the DFA.
        let before = self.bytes_read.fetch_add(cost, Relaxed);
        if before < REPAYMENT && before + cost >= REPAYMENT {
            _ = self.machine.set(GroupMachine::tagged(&self.nfa, Target::LIBRARY, Effort::Full));
        }
    }
}

impl Offsets {
    const FEW: usize = 14;

    #[inline]
    fn zeroed(len: usize) -> Self {
        if len <= Self::FEW { Self::Few([0; Self::FEW]) } else { Self::Many(vec![0; len].into()) }
    }
}

impl AsRef<[usize]> for Offsets {
    #[inline]
    fn as_ref(&self) -> &[usize] {
        match self {
            Self::Few(offsets) => offsets,
            Self::Many(offsets) => offsets,
        }
    }
}

impl AsMut<[usize]> for Offsets {
    #[inline]
    fn as_mut(&mut self) -> &mut [usize] {
        match self {
            Self::Few(offsets) => offsets,
            Self::Many(offsets) => offsets,
        }
    }
}
