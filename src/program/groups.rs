//! Choosing the machine that finds the groups of a match, and laying it out.

use nerode_runtime::groups::tagged::{HERE, SAVE_STRIDE, START, Tagged};
use nerode_runtime::ids::State;
use nerode_runtime::nfa::program::Nfa;
use nerode_runtime::nfa::simulation;
use nerode_runtime::program::Program;
use nerode_runtime::table::Table;

use super::{Columns, Owned, Target, nfa};
use crate::compiler::Force;
use crate::dfa::Scanner;
use crate::limits::Limits;
use crate::nfa::Slot;
use crate::tagged::{Register, TaggedNfa, Tdfa, Transfer, Write};

const _: () = assert!(Register::HERE.index() == HERE && Register::START.index() == START);

pub(crate) type TaggedProgram = Program<Owned, Tagged<Owned>>;

/// From the cheapest to run to the dearest.
pub(crate) enum GroupMachine {
    /// Every slot is at a known distance from an end of the match. These are triples for
    /// [`write`](nerode_runtime::groups::tagged::write), one for each slot in order.
    Fixed(Box<[[u32; 3]]>),
    Tagged(Box<TaggedProgram>),
    /// With the words of memory that it may ask for.
    Nfa(Box<Nfa<Owned>>, usize),
}

/// How much time a tagged DFA is worth.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Effort {
    /// Not much more than parsing took.
    Slight,
    Full,
}

impl GroupMachine {
    /// The machine for group 0 alone.
    pub(crate) fn whole_match() -> Self {
        let ends = [(Slot::start_of(0), Register::START), (Slot::end_of(0), Register::HERE)];
        Self::Fixed(
            ends.map(|(slot, register)| triple(&Write { slot, register, distance: 0 })).into(),
        )
    }

    pub(crate) fn new(
        nfa: &TaggedNfa,
        target: Target,
        effort: Effort,
        force: Option<Force>,
    ) -> Self {
        let deterministic = match force {
            Some(Force::Backtrack | Force::Simulate) => None,
            Some(Force::Tagged) => Self::tagged(nfa, target, Effort::Full),
            _ => (nfa.fixed_finish())
                .map(|finish| Self::Fixed(finish.writes.iter().map(triple).collect()))
                .or_else(|| Self::tagged(nfa, target, effort)),
        };
        deterministic.unwrap_or_else(|| {
            let program = nfa::lay_out(&nfa.alphabet, &nfa.nfa, force);
            let words = match force {
                Some(Force::Simulate) => simulation::words_for(&program, 1),
                _ => words(&program, nfa.slot_count(), target),
            };
            Self::Nfa(Box::new(program), words)
        })
    }

    /// The tagged DFA, if it is small enough.
    pub(crate) fn tagged(nfa: &TaggedNfa, target: Target, effort: Effort) -> Option<Self> {
        const MEMORY_PER_CELL: usize = 32;
        const MEMORY_PER_NODE: usize = 2 << 10;
        let most_states = target.room / (nfa.nfa.class_count() + 2);
        // Minimization may yet bring it down to that.
        let full = Limits { states: 2 * most_states, memory: target.room * MEMORY_PER_CELL };
        let nodes = nfa.nfa.node_count() + 16;
        let slight = Limits { states: 2 * nodes, memory: nodes.min(1 << 9) * MEMORY_PER_NODE };
        let tdfa = nfa.tdfa(if effort == Effort::Full { full } else { full.min(slight) })?;
        let writes: usize = tdfa.finishes.iter().map(|finish| finish.writes.len()).sum();
        let lists = 3 * writes + 2 * tdfa.transfers.items().len();
        (tdfa.graph.state_count() <= most_states && lists <= target.room)
            .then(|| Self::Tagged(Box::new(lay_out(nfa, &tdfa))))
    }
}

/// Room for threads that carry all slots, if that is not too much, and for a deep backtracking.
fn words(program: &Nfa<Owned>, slot_count: usize, target: Target) -> usize {
    const LEAST: usize = 1 << 10;
    let plenty = if target.is_generated { 1 << 12 } else { 1 << 21 };
    let wanted = simulation::words_for(program, slot_count - 2).clamp(LEAST, plenty);
    wanted.max(simulation::words_for(program, 1))
}

fn triple(write: &Write) -> [u32; 3] {
    [write.slot.index(), write.register.index(), write.distance].map(|number| number as u32)
}

fn lay_out(nfa: &TaggedNfa, tdfa: &Tdfa) -> TaggedProgram {
    let (alphabet, contexts) = (nfa.alphabet.clone(), nfa.nfa.contexts.of_classes().to_vec());
    let scanner = Scanner { alphabet, contexts, graph: tdfa.graph.clone() };
    // Each cell has an action beside it, so rows must not overlap.
    super::assemble(&scanner, usize::MAX, |table, columns| {
        let save = |register: usize| [u32::from(register > 0), register as u32, HERE as u32, 0];
        let saves: Vec<[u32; SAVE_STRIDE]> = (0..tdfa.register_count).map(save).collect();
        let (mut transfers, mut places) = (saves.into_flattened(), Vec::new());
        for action in tdfa.transfers.rows() {
            if let [] | [Transfer { from: Register::HERE, .. }] = action {
                places.push(action.first().map_or(0, |it| it.to.index() * SAVE_STRIDE) as u32);
                continue;
            }
            places.push(transfers.len() as u32);
            transfers.push(action.len() as u32);
            let pairs = action.iter().flat_map(|&Transfer { to, from }| [to, from]);
            transfers.extend(pairs.map(|register| register.index() as u32));
        }
        let (mut writes, mut finishes) = (Vec::new(), Vec::new());
        for finish in &tdfa.finishes {
            finishes.push(writes.len() as u32);
            writes.extend([finish.pattern.index() as u32, finish.writes.len() as u32]);
            writes.extend(finish.writes.iter().flat_map(triple));
        }
        Tagged {
            actions: actions(tdfa, table, columns, &places),
            transfers: transfers.into(),
            finishes: finishes.into(),
            writes: writes.into(),
            register_count: tdfa.register_count,
            slot_count: nfa.slot_count(),
        }
    })
}

/// For each cell of `table`, the one of `places` for its action.
fn actions(tdfa: &Tdfa, table: &Table<Owned>, columns: &Columns, places: &[u32]) -> Box<[u32]> {
    let graph = &tdfa.graph;
    let mut actions = vec![0; table.cells.len()];
    // States are numbered breadth-first, so the row of each is known before its edges come.
    let mut rows = vec![State::DEAD; graph.state_count()];
    for (start, &row) in graph.starts.iter().zip(&table.starts) {
        start.iter().for_each(|start| rows[start.index()] = State(row as usize));
    }
    for ((state, edge), action) in graph.all_edges().zip(tdfa.actions.items()) {
        let (row, class) = (rows[state.index()], columns.of(edge.class));
        rows[edge.target.index()] = table.next(row, class);
        actions[row.0 + class.0] = places[action.index()];
    }
    actions.into()
}
