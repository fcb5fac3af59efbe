//! Laying a scanner's graph out as a run-time [`Table`].

use bit_set::BitSet;

use crate::dfa::{Graph, Label, StateId, split_tag};
use crate::nfa::Tag;
use crate::runtime::classes::Context;
use crate::runtime::table::{DEAD, Table};

pub(crate) type OwnedTable = Table<Box<[u32]>>;

/// The tag that marks an idle state of a sweep. It is no outcome.
pub(super) const IDLE: Tag = Tag::new(u32::MAX as usize);

/// A table, and where each state of the graph went.
pub(crate) struct Layout {
    pub(crate) table: OwnedTable,
    pub(crate) offsets: Vec<u32>,
}

/// The kinds of state, in the order that [`Table`] wants them.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Kind {
    /// Guarded, and never accepts before a class that it loops on.
    Quiet,
    Guarded,
    Accepting,
    Idle,
    Plain,
}

/// Rows overlap if side by side they would pass `roomy` cells and be mostly empty.
pub(crate) fn lay_out(graph: &Graph, contexts: &[Context], roomy: usize) -> Layout {
    let verdicts: Vec<[u32; Context::COUNT]> = graph.tags.rows().map(verdicts).collect();
    let is_quiet = |state: StateId, row: [u32; Context::COUNT]| {
        let mut loops = graph.edges_of(state).iter().filter(|edge| edge.target == state);
        loops.all(|edge| row[contexts[edge.class.index()] as usize] == 0)
    };
    let kind = |state: StateId| match verdicts[graph.labels[state.index()].index()] {
        row if row.iter().any(|&verdict| verdict != row[0]) => {
            if is_quiet(state, row) {
                Kind::Quiet
            } else {
                Kind::Guarded
            }
        }
        row if row[0] != 0 => Kind::Accepting,
        _ if graph.tags_of(state).contains(&IDLE) => Kind::Idle,
        _ => Kind::Plain,
    };
    let mut order: Vec<(Kind, StateId)> =
        graph.states().map(|state| (kind(state), state)).collect();
    order.sort();

    // After the classes come a column for invalid bytes and one for the label.
    let label_column = graph.class_count + 1;
    let width = label_column + 1;
    let side_by_side = (graph.state_count() + 1).saturating_mul(width);
    let filled = graph.edges.items().len() + graph.state_count();
    let overlaps = side_by_side > roomy && side_by_side / 4 > filled;
    let mut offsets = vec![0; graph.state_count()];
    let mut packer = Packer::new(label_column);
    for (rank, &(kind, state)) in order.iter().enumerate() {
        let offset = if overlaps { packer.place(graph, kind, state) } else { (rank + 1) * width };
        offsets[state.index()] = offset as u32;
    }

    let last = |most: Kind| {
        let states = order.iter().take_while(|&&(kind, _)| kind <= most);
        states.map(|&(_, state)| offsets[state.index()] as usize).max().unwrap_or(DEAD)
    };
    let mut cells = vec![DEAD as u32; last(Kind::Plain) + width];
    let mut columns = vec![width as u32; if overlaps { cells.len() } else { 0 }];
    for state in graph.states() {
        let edges = graph.edges_of(state).iter();
        let targets = edges.map(|edge| (edge.class.index(), offsets[edge.target.index()]));
        let label: Label = graph.labels[state.index()];
        for (column, value) in targets.chain([(label_column, label.index() as u32)]) {
            let cell = offsets[state.index()] as usize + column;
            cells[cell] = value;
            if overlaps {
                columns[cell] = column as u32;
            }
        }
    }
    let offset =
        |start: &Option<StateId>| start.map_or(DEAD as u32, |state| offsets[state.index()]);
    let table = Table {
        cells: cells.into(),
        columns: overlaps.then(|| columns.into()),
        label_column,
        starts: graph.starts.iter().map(offset).collect(),
        looks_behind: looks_behind(graph),
        verdicts: verdicts.as_flattened().into(),
        last_quiet: last(Kind::Quiet),
        last_guarded: last(Kind::Guarded),
        last_accepting: last(Kind::Accepting),
        last_idle: last(Kind::Idle),
        last_state: last(Kind::Plain),
        patience: patience(graph),
    };
    Layout { table, offsets }
}

fn looks_behind(graph: &Graph) -> usize {
    let differs = |behind: Context| {
        graph.starts.chunks(Context::COUNT).any(|starts| starts[behind as usize] != starts[0])
    };
    let mut inside = Context::ALL.into_iter().filter(|&behind| behind != Context::Edge);
    if inside.any(differs) { usize::MAX } else { usize::from(differs(Context::Edge)) }
}

fn verdicts(tags: &[Tag]) -> [u32; Context::COUNT] {
    let mut row = [0; Context::COUNT];
    for &tag in tags.iter().filter(|&&tag| tag != IDLE) {
        let (outcome, context) = split_tag(tag);
        row[context as usize] = outcome.index() as u32 + 1;
    }
    row
}

/// Any bound keeps a search linear. This one is passed only by going round a cycle, nearly always,
/// so long chains such as `x{2000}` do not pay for the set of doomed states.
fn patience(graph: &Graph) -> usize {
    const LEAST: usize = 32;
    const LONGEST_CHARACTER: usize = 4;
    if graph.topological_order(|_| true).is_some() {
        return usize::MAX;
    }
    LEAST + LONGEST_CHARACTER * graph.depth()
}

/// Fits rows into each other's gaps, first come first served. No two start at the same offset,
/// so a cell's column tells whose it is.
struct Packer {
    label_column: usize,
    cells: BitSet,
    offsets: BitSet,
    kind: Kind,
    /// Rows go after this offset, which keeps the kinds in order.
    floor: usize,
    highest: usize,
}

impl Packer {
    /// Gaps further back than this are given up, to keep packing linear.
    const LOOK_BACK: usize = 256;

    fn new(label_column: usize) -> Self {
        let (cells, offsets) = Default::default();
        Self { label_column, cells, offsets, kind: Kind::Quiet, floor: DEAD, highest: DEAD }
    }

    fn place(&mut self, graph: &Graph, kind: Kind, state: StateId) -> usize {
        if std::mem::replace(&mut self.kind, kind) != kind {
            self.floor = self.highest;
        }
        let classes = graph.edges_of(state).iter().map(|edge| edge.class.index());
        let columns = classes.chain([self.label_column]);
        let mut offset = self.floor.max(self.highest.saturating_sub(Self::LOOK_BACK)) + 1;
        while self.offsets.contains(offset)
            || columns.clone().any(|c| self.cells.contains(offset + c))
        {
            offset += 1;
        }
        self.offsets.insert(offset);
        self.cells.extend(columns.map(|column| offset + column));
        self.highest = self.highest.max(offset);
        offset
    }
}
