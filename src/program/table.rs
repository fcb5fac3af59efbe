//! Laying a scanner's graph out as a run-time [`Table`].

use nerode_runtime::ids::State;
use nerode_runtime::loops::{ENDS, HIGH, RANGES};
use nerode_runtime::table::{Sections, Table};

use super::classes::Columns;
use super::overlap::Packer;
use super::{ByteSet, Owned};
use crate::dfa::{Graph, StateId, split_tag};
use crate::nfa::Tag;
use crate::syntax::Context;

/// The tag that marks a restart state of a forward DFA. It is no outcome.
pub(super) const RESTART: Tag = Tag::new(u32::MAX as usize);

/// A row of [`Table::outcomes`].
type Outcomes = [u32; Context::COUNT];

/// The kinds of state, in the order of [`Sections`].
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Section {
    Accelerated,
    Conditional,
    Accepting,
    Restart,
    Ordinary,
}

fn side_by_side(graph: &Graph) -> usize {
    (graph.state_count() + 1).saturating_mul(graph.class_count + 2)
}

/// About how many cells a table takes. Rows overlap if side by side they would pass `room` cells and
/// be mostly empty. Each cell then has another to check it, and some gaps remain.
pub(super) fn cell_count(graph: &Graph, room: usize) -> usize {
    let (all, filled) = (side_by_side(graph), graph.edges.items().len() + graph.state_count());
    if all > room && all / 4 > filled { 3 * filled } else { all }
}

pub(super) fn lay_out(
    graph: &Graph,
    contexts: &[Context],
    columns: &Columns,
    room: usize,
) -> Table<Owned> {
    let outcomes: Vec<Outcomes> = graph.tags.rows().map(outcomes).collect();
    let section = |state: StateId| {
        section(graph, contexts, state, &outcomes[graph.labels[state.index()].index()])
    };
    let mut order: Vec<_> = graph.states().map(|state| (section(state), state)).collect();
    order.sort();

    // After the classes come a column for invalid bytes and one for the label.
    let label_column = graph.class_count + 1;
    let width = label_column + 1;
    let overlaps = cell_count(graph, room) < side_by_side(graph);
    let columns_of =
        |state: StateId| graph.edges_of(state).iter().map(|edge| columns.of(edge.class).0);
    let mut rows = vec![State::DEAD; graph.state_count()];
    let mut packer = Packer::default();
    for (rank, &(section, state)) in order.iter().enumerate() {
        if rank > 0 && order[rank - 1].0 != section {
            packer.start_section();
        }
        rows[state.index()] = if overlaps {
            packer.place(columns_of(state).chain([label_column]))
        } else {
            State((rank + 1) * width)
        };
    }

    let last = |most: Section| {
        let states = order.iter().take_while(|&&(section, _)| section <= most);
        State(states.map(|&(_, state)| rows[state.index()].0).max().unwrap_or(State::DEAD.0))
    };
    let last = Sections {
        accelerated: last(Section::Accelerated),
        conditional: last(Section::Conditional),
        accepting: last(Section::Accepting),
        restart: last(Section::Restart),
        ordinary: last(Section::Ordinary),
    };
    let cell =
        |state: Option<StateId>| state.map_or(State::DEAD, |state| rows[state.index()]).0 as u32;
    let mut cells = vec![cell(None); last.ordinary.0 + width];
    // No column has the number `width`, so it marks a cell that no row has.
    let mut check = vec![width as u32; if overlaps { cells.len() } else { 0 }];
    for state in graph.states() {
        let targets = graph.edges_of(state).iter().map(|edge| cell(Some(edge.target)));
        let label = (graph.labels[state.index()].index() * Context::COUNT) as u32;
        for (column, value) in columns_of(state).zip(targets).chain([(label_column, label)]) {
            let index = rows[state.index()].0 + column;
            cells[index] = value;
            if overlaps {
                check[index] = column as u32;
            }
        }
    }
    Table {
        cells: cells.into(),
        check: overlaps.then(|| check.into()),
        label_column,
        starts: graph.starts.iter().copied().map(cell).collect(),
        outcomes: outcomes.into_flattened().into(),
        loops: loops(graph, columns, &rows),
        context_count: Context::COUNT,
        looks_behind_until: looks_behind_until(graph),
        last,
        overrun_limit: overrun_limit(graph),
    }
}

/// The first few states that stay on many bytes, if vectors can test those.
fn loops(graph: &Graph, columns: &Columns, rows: &[State]) -> Box<[u32]> {
    const MOST: usize = 16;
    const LEAST_BYTES: usize = 10;
    let cells = |state: StateId| {
        let own = graph.edges_of(state).iter().filter(|edge| edge.target == state);
        let stays = own.fold(ByteSet::EMPTY, |all, edge| all | columns.bytes_of(edge.class));
        let stays = Some(stays).filter(|it| it.len() >= LEAST_BYTES)?;
        let forms = [(!stays, ENDS), (stays, 0)].into_iter().filter(|it| !it.0.is_empty());
        let (list, ends) =
            forms.map(|it| (it.0.to_ranges(), it.1)).find(|it| it.0.ranges.len() <= RANGES)?;
        let head =
            [rows[state.index()].0, ends + if list.high { HIGH } else { 0 }].map(|it| it as u32);
        let ranges = (0..RANGES).map(move |index| list.range(index));
        Some(
            head.into_iter().chain(ranges.flat_map(|it| [it.low, it.span, it.fold].map(u32::from))),
        )
    };
    graph.states().filter_map(cells).take(MOST).flatten().collect()
}

fn section(graph: &Graph, contexts: &[Context], state: StateId, outcomes: &Outcomes) -> Section {
    if outcomes.iter().any(|&outcome| outcome != outcomes[0]) {
        let mut loops = graph.edges_of(state).iter().filter(|edge| edge.target == state);
        let accepts_in_loop =
            loops.any(|edge| outcomes[contexts[edge.class.index()] as usize] != 0);
        if accepts_in_loop { Section::Conditional } else { Section::Accelerated }
    } else if outcomes[0] != 0 {
        Section::Accepting
    } else if graph.tags_of(state).contains(&RESTART) {
        Section::Restart
    } else {
        Section::Ordinary
    }
}

fn looks_behind_until(graph: &Graph) -> usize {
    let differs = |behind: Context| {
        graph.starts.chunks(Context::COUNT).any(|starts| starts[behind as usize] != starts[0])
    };
    let mut inside = Context::ALL.into_iter().filter(|&behind| behind != Context::Edge);
    if inside.any(differs) { usize::MAX } else { usize::from(differs(Context::Edge)) }
}

fn outcomes(tags: &[Tag]) -> Outcomes {
    let mut row = [0; Context::COUNT];
    for &tag in tags.iter().filter(|&&tag| tag != RESTART) {
        let (outcome, context) = split_tag(tag);
        row[context as usize] = outcome.index() as u32 + 1;
    }
    row
}

/// Any bound keeps a search linear. This one is passed only by going round a cycle, nearly always,
/// so long chains such as `x{2000}` do not pay for the memo.
fn overrun_limit(graph: &Graph) -> usize {
    const LEAST: usize = 32;
    const LONGEST_CHARACTER: usize = 4;
    if graph.topological_order(|_| true).is_some() {
        return usize::MAX;
    }
    LEAST
        + LONGEST_CHARACTER
            * graph.depths().into_iter().filter(|&it| it < usize::MAX).max().unwrap_or(0)
}
