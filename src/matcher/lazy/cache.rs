//! The states of a lazy DFA: the subset construction, one transition at a time, in bounded memory.
//!
//! A state is a kernel, as in `dfa::subset`, that may also *spawn*: add the entry of the NFA after its
//! own nodes, so that a match can start anywhere. Assertions need the next symbol, so it is a
//! transition that accepts, before the symbol that it reads. Its target keeps the tags.
//!
//! ```text
//! row 0            the dead state
//! the next few     the restart states, which only spawn: one for each context behind
//! the rest         as they were met, until there is no room, and all is cleared
//! ```
//!
//! Invariant: each cell is unknown, or is the transition of the subset automaton.
//! Cost: one ε-closure for each unknown cell that is met. Source: Thompson's caching egrep, as told in
//! Cox, "Regular expression matching in the wild", 2010.

use super::reader::{Column, Reader};
use crate::nfa::{Closure, Nfa, NodeId, Order, Pruner, Tag};
use crate::store::{HashMap, Interner};
use crate::syntax::Context;

/// A transition: the place of its target's row, and a bit if it accepts.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(super) struct Cell(u32);

impl Cell {
    pub(super) const DEAD: Self = Self(0);
    const UNKNOWN: Self = Self(u32::MAX);
    const ACCEPTS: u32 = 1 << 31;

    #[inline]
    pub(super) fn accepts(self) -> bool {
        self.0 & Self::ACCEPTS != 0
    }

    /// The state that it leads to, as a transition that does not accept.
    #[inline]
    pub(super) fn target(self) -> Self {
        Self(self.0 & !Self::ACCEPTS)
    }
}

/// What a kernel holds before its nodes. It is stored as two more of them.
#[derive(Clone, Copy)]
struct Preamble {
    behind: Context,
    spawns: bool,
    /// The place in [`Cache::accepted`] of the tags of the transitions that lead here.
    accepted: usize,
}

impl Preamble {
    const LEN: usize = 2;

    fn plain(behind: Context, spawns: bool) -> Self {
        Self { behind, spawns, accepted: 0 }
    }

    fn encode(self) -> [NodeId; Self::LEN] {
        [2 * self.behind as usize + usize::from(self.spawns), self.accepted].map(NodeId::new)
    }

    fn decode(kernel: &[NodeId]) -> Self {
        let (flags, accepted) = (kernel[0].index(), kernel[1].index());
        Self { behind: Context::ALL[flags / 2], spawns: flags % 2 == 1, accepted }
    }
}

/// Where some nodes lead on one column, and what they accept before it.
#[derive(Clone, Default)]
struct Step {
    targets: Vec<NodeId>,
    tags: Vec<Tag>,
}

pub(super) struct Cache {
    order: Order,
    capacity: usize,
    /// The columns, and last a cell with the state's own number.
    width: usize,
    cells: Vec<Cell>,
    kernels: Interner<NodeId>,
    /// The distinct lists of tags. The first is empty.
    accepted: Interner<Tag>,
    /// For each context behind, the start that does not spawn, and the restart state.
    starts: [[Cell; 2]; Context::COUNT],
    pub(super) last_restart: Cell,
    /// The steps of the entry. In a large set they are most of each closure.
    spawned: HashMap<(Context, Column), Step>,
    spawned_memory: usize,
    entry_sees_look: bool,
    closure: Closure,
    pruner: Pruner,
    step: Step,
    kernel: Vec<NodeId>,
    /// How many transitions have been built, and how often all was cleared.
    pub(super) built: u64,
    pub(super) clears: u64,
}

impl Cache {
    /// A cache that is cleared when its states take `capacity` bytes.
    pub(super) fn new(nfa: &Nfa, order: Order, capacity: usize) -> Self {
        let mut cache = Self {
            order,
            capacity,
            width: Reader::wide(nfa.class_count()).index() + 2,
            cells: Vec::new(),
            kernels: Interner::default(),
            accepted: Interner::default(),
            starts: [[Cell::UNKNOWN; 2]; Context::COUNT],
            last_restart: Cell::DEAD,
            spawned: HashMap::default(),
            spawned_memory: 0,
            entry_sees_look: nfa.entries.items().iter().any(|&node| nfa.sees_look(node)),
            closure: Closure::new(nfa),
            pruner: Pruner::new(nfa),
            step: Step::default(),
            kernel: Vec::new(),
            built: 0,
            clears: 0,
        };
        cache.add_first_states(nfa);
        cache
    }

    fn add_first_states(&mut self, nfa: &Nfa) {
        self.accepted.intern(&[]);
        self.step.targets.clear();
        self.intern(nfa, Preamble::plain(Context::Other, false));
        for behind in nfa.contexts.distinct() {
            let restart = self.intern(nfa, Preamble::plain(behind, true));
            self.starts[behind as usize] = [Cell::UNKNOWN, restart];
            self.last_restart = self.last_restart.max(restart);
        }
    }

    /// The state for a match that starts here, or if it `spawns`, here or later. `behind` is a leader.
    #[inline]
    pub(super) fn start(&mut self, nfa: &Nfa, behind: Context, spawns: bool) -> Cell {
        if self.starts[behind as usize][usize::from(spawns)] == Cell::UNKNOWN {
            self.step.targets.clear();
            self.step.targets.extend(nfa.entries.items());
            self.starts[behind as usize][0] = self.intern(nfa, Preamble::plain(behind, false));
        }
        self.starts[behind as usize][usize::from(spawns)]
    }

    /// Reads `bytes` for as long as each has a known transition that does not accept, and leads to
    /// a state after `floor`. Returns how many it read.
    #[inline(always)]
    pub(super) fn run<'t>(
        &self,
        reader: &Reader,
        bytes: impl Iterator<Item = &'t u8>,
        state: &mut Cell,
        floor: Cell,
    ) -> usize {
        let (cells, first, mut row) = (&self.cells[..], floor.0 + 1, state.0 as usize);
        let is_plain = |&&byte: &&u8| {
            // The column is added first, so that one load is all that waits for the state.
            let next = cells[reader.of_byte[usize::from(byte)].index()..][row];
            let is_plain = next.0.wrapping_sub(first) < Cell::ACCEPTS - first;
            if is_plain {
                row = next.0 as usize;
            }
            is_plain
        };
        let len = bytes.take_while(is_plain).count();
        *state = Cell(row as u32);
        len
    }

    /// The transition from `state`. Building it may clear the cache, and so end all other states.
    #[inline]
    pub(super) fn next(&mut self, nfa: &Nfa, state: Cell, column: Column) -> Cell {
        match self.cells[state.0 as usize + column.index()] {
            Cell::UNKNOWN => self.build(nfa, state, column),
            cell => cell,
        }
    }

    /// The tags that a transition accepts with.
    #[inline]
    pub(super) fn tags(&self, cell: Cell) -> &[Tag] {
        &self.accepted[Preamble::decode(self.kernel_of(cell.target())).accepted]
    }

    pub(super) fn spawns(&self, state: Cell) -> bool {
        Preamble::decode(self.kernel_of(state)).spawns
    }

    #[inline]
    fn kernel_of(&self, state: Cell) -> &[NodeId] {
        &self.kernels[self.cells[state.0 as usize + self.width - 1].0 as usize]
    }

    #[cold]
    fn build(&mut self, nfa: &Nfa, state: Cell, column: Column) -> Cell {
        let (order, number) = (self.order, self.cells[state.0 as usize + self.width - 1].0);
        let kernel = &self.kernels[number as usize];
        let Preamble { behind, spawns, .. } = Preamble::decode(kernel);
        let nodes = &kernel[Preamble::LEN..];
        let ahead = self.step.take(nfa, &mut self.closure, nodes, (behind, column), order);
        // With priorities, a match ends all that would start after it.
        let is_open = |step: &Step| spawns && (order == Order::Any || step.tags.is_empty());
        if is_open(&self.step) {
            let spawned = self.spawned.entry((behind, column)).or_insert_with(|| {
                let mut step = Step::default();
                step.take(nfa, &mut self.closure, nfa.entries.items(), (behind, column), order);
                self.spawned_memory += 2 * size_of::<Step>()
                    + size_of_val(&step.targets[..])
                    + size_of_val(&step.tags[..]);
                step
            });
            self.step.targets.extend(&spawned.targets);
            self.step.tags.extend(&spawned.tags);
        }

        let is_full = self.memory() > self.capacity;
        if is_full {
            self.clear(nfa);
        }
        self.step.tags.sort_unstable();
        self.step.tags.dedup();
        let accepted =
            if self.step.tags.is_empty() { 0 } else { self.accepted.intern(&self.step.tags) };
        let target =
            self.intern(nfa, Preamble { behind: ahead, spawns: is_open(&self.step), accepted });
        let cell = Cell(target.0 | if accepted == 0 { 0 } else { Cell::ACCEPTS });
        if !is_full {
            self.cells[state.0 as usize + column.index()] = cell;
        }
        self.built += 1;
        cell
    }

    /// The state with `preamble` and the targets of `self.step`.
    fn intern(&mut self, nfa: &Nfa, mut preamble: Preamble) -> Cell {
        let Self { step: Step { targets, .. }, kernel, .. } = self;
        if self.order == Order::Any {
            targets.sort();
            targets.dedup();
        }
        kernel.clear();
        self.pruner.prune(nfa, targets, self.order, kernel);
        if !(preamble.spawns && self.entry_sees_look || kernel.iter().any(|&it| nfa.sees_look(it)))
        {
            preamble.behind = Context::Other;
        }
        kernel.splice(..0, preamble.encode());
        let number = self.kernels.intern(kernel);
        if number * self.width == self.cells.len() {
            self.cells.resize(self.cells.len() + self.width - 1, Cell::UNKNOWN);
            self.cells.push(Cell(number as u32));
        }
        Cell((number * self.width) as u32)
    }

    fn memory(&self) -> usize {
        size_of_val(&self.cells[..])
            + self.kernels.memory()
            + self.accepted.memory()
            + self.spawned_memory
    }

    /// Forgets all states. The step that is under way stays.
    fn clear(&mut self, nfa: &Nfa) {
        if self.spawned_memory > self.capacity / 2 {
            (self.spawned, self.spawned_memory) = Default::default();
        }
        (self.kernels, self.accepted) = Default::default();
        self.cells.clear();
        self.clears += 1;
        let step = std::mem::take(&mut self.step);
        self.add_first_states(nfa);
        self.step = step;
    }
}

impl Step {
    /// Becomes the step of `nodes` at a position, and returns the context ahead of that.
    fn take(
        &mut self,
        nfa: &Nfa,
        closure: &mut Closure,
        nodes: &[NodeId],
        (behind, column): (Context, Column),
        order: Order,
    ) -> Context {
        let meaning = Reader::meaning(column, nfa.class_count());
        let ahead =
            meaning.map_or_else(|it| nfa.contexts.leader(it), |class| nfa.contexts.of(class));
        closure.compute(nfa, nodes, (behind, ahead), order);
        let reads = closure.reads.iter();
        let taken = reads.filter(|read| meaning.is_ok_and(|class| nfa.has_class(read.0, class)));
        self.targets.clear();
        self.targets.extend(taken.map(|read| read.1));
        self.tags.clone_from(&closure.tags);
        ahead
    }
}
