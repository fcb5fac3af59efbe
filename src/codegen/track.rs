//! Deriving the automaton of [`crate::runtime::track`] from a grammar's DFA.
//!
//! It has a row for each state of the first mode, and rows for the bytes inside a character. Where
//! the DFA would die after a plain token or skip, it leaves a mark and takes the start state's step.

use std::cmp::Ordering;

use super::tables::{Tables, grid, string_literal};
use crate::alphabet::{Alphabet, ClassId};
use crate::dfa::{Graph, StateId};
use crate::lexer::Automaton;
use crate::runtime::classes::Context;
use crate::runtime::track::{ESCAPE, FIRST_KIND, SKIP};
use crate::store::{HashMap, Interner};
use crate::syntax::{Symbol, Unit};

/// The most cells that a track may have, and that rows for longer characters may bring it to.
const MOST_CELLS: usize = 1 << 16;
const MOST_CELLS_WITH_WIDE: usize = 1 << 14;
/// Characters of three bytes get rows where 64 in a row have one class, and in the blocks of
/// general, CJK and full-width punctuation.
const MIXED_BLOCKS: [Symbol; 3] = [0x2000, 0x3000, 0xFF00];
/// The blocks of 64 characters that take one byte or two.
const SHORT_BLOCKS: usize = 32;

/// A mark and the next row.
type Cell = (u8, Row);

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Row {
    /// After something that only the plain scan can handle. The next byte escapes.
    Lost,
    State(StateId),
    /// Inside a character: the number of a list of cells, one for each continuation byte.
    Inside(usize),
}

const UNUSUAL: Cell = (ESCAPE, Row::Lost);

/// The characters of up to three bytes, in blocks of 64 that differ only in their last byte.
struct Blocks {
    /// The distinct lists of 64 classes.
    shapes: Interner<ClassId>,
    /// The list of each block that gets rows.
    shape_of: Vec<Option<usize>>,
}

impl Blocks {
    fn new(alphabet: &Alphabet) -> Self {
        let mut shapes = Interner::default();
        let mut uniform = vec![None; alphabet.class_count()];
        let shape_of = (0..0x1_0000).step_by(64).map(|first| {
            if char::from_u32(first).is_some() && alphabet.is_uniform(first, first + 63) {
                let class = alphabet.class_of(first);
                Some(*uniform[class.index()].get_or_insert_with(|| shapes.intern(&[class; 64])))
            } else if (0x80..0x800).contains(&first) || MIXED_BLOCKS.contains(&first) {
                let classes = (first..first + 64).map(|symbol| alphabet.class_of(symbol));
                Some(shapes.intern(&classes.collect::<Vec<_>>()))
            } else {
                None
            }
        });
        Self { shape_of: shape_of.collect(), shapes }
    }
}

struct Builder<'a> {
    automaton: &'a Automaton,
    start: StateId,
    /// Present if characters of two and three bytes get rows.
    blocks: Option<&'a Blocks>,
    insides: Interner<Cell>,
}

/// Adds `TRACK`, and tells whether the grammar suits one. `has_code` is whether its states are code.
pub(super) fn write(tables: &mut Tables, automaton: &Automaton, has_code: bool) -> bool {
    let starts = &automaton.scanner.graph.starts[..Context::COUNT];
    // The lanes never see the start of the text, and know no other context behind a token.
    let mut inside = Context::ALL.into_iter().filter(|&behind| behind != Context::Edge);
    let Some(start) =
        starts[0].filter(|_| inside.all(|behind| starts[behind as usize] == starts[0]))
    else {
        return false;
    };
    let mut write = |blocks: Option<&Blocks>| {
        Builder { automaton, start, blocks, insides: Interner::default() }
            .write(tables, has_code)
            .is_some()
    };
    let alphabet = &automaton.scanner.alphabet;
    alphabet.unit() != Unit::Byte && write(Some(&Blocks::new(alphabet))) || write(None)
}

/// The mean length of token up to which lanes beat the plain scan.
fn longest_for_lanes(graph: &Graph, has_code: bool) -> usize {
    // Keywords and operators that begin one another are the mark of a programming language. Its
    // code mispredicts far more branches than that of a data format, which has few such states.
    let prefixes =
        graph.states().filter(|&state| graph.accepts(state) && !graph.edges_of(state).is_empty());
    match prefixes.count() {
        _ if !has_code => 256,
        20.. => 32,
        _ => 6,
    }
}

impl Builder<'_> {
    fn write(mut self, tables: &mut Tables, has_code: bool) -> Option<()> {
        let has_wide = self.blocks.is_some();
        let (least_width, most_cells) =
            if has_wide { (64, MOST_CELLS_WITH_WIDE) } else { (8, MOST_CELLS) };
        let mut rows = vec![Row::State(self.start)];
        let mut numbers: HashMap<Row, usize> = HashMap::from_iter([(rows[0], 0)]);
        let mut columns = vec![Vec::new(); 256];
        while let Some(&row) = rows.get(columns[0].len()) {
            let mut columns = columns.iter_mut();
            for run in self.cells(row).chunk_by(Cell::eq) {
                let (mark, next) = run[0];
                let number = *numbers.entry(next).or_insert_with(|| {
                    rows.push(next);
                    rows.len() - 1
                });
                columns.by_ref().take(run.len()).for_each(|column| column.push((mark, number)));
            }
            (rows.len() * least_width <= most_cells).then_some(())?;
        }

        let mut distinct = Interner::default();
        let of_byte: Vec<u32> =
            columns.iter().map(|column| distinct.intern(column) as u32).collect();
        (rows.len() * distinct.len() <= most_cells).then_some(())?;
        let height = rows.len().next_power_of_two().max(2);
        let size = if height <= 1 << 8 { 2 } else { 4 };
        let cells = distinct.into_lists();
        let cells = cells.items().iter().flat_map(|&(mark, row)| {
            let cell = (row as u32) << (8 * size as u32 - height.ilog2()) | u32::from(mark);
            cell.to_le_bytes().into_iter().take(size)
        });
        // The columns overlap, so only the last needs to be filled up.
        let cells: Vec<u8> =
            cells.chain(std::iter::repeat_n(0, (height - rows.len()) * size)).collect();
        let name = ("TRACK_GRID", "The cells of `TRACK`.");
        tables.large_structure(
            name,
            ("track::Grid", &cells.len().to_string()),
            &[("bytes", string_literal(&cells))],
        );

        let numbers = grid(of_byte.iter().map(|column| format!("{column:3}")), 16);
        let longest = longest_for_lanes(&self.automaton.scanner.graph, has_code);
        let fields = [
            ("columns", format!("track::columns(&TRACK_GRID.bytes, {}, {numbers})", rows.len())),
            ("has_wide", has_wide.to_string()),
            ("longest", longest.to_string()),
        ];
        let name = ("TRACK", "Lexes the first mode in lanes.");
        tables.large_structure(name, ("track::Track", &format!("{size}, {height}")), &fields);
        Some(())
    }

    fn is_bytes(&self) -> bool {
        self.automaton.scanner.alphabet.unit() == Unit::Byte
    }

    /// The cell for each byte.
    fn cells(&mut self, row: Row) -> Vec<Cell> {
        let alphabet = &self.automaton.scanner.alphabet;
        let singles = if self.is_bytes() { 0x100 } else { 0x80 };
        let single = |class| {
            let step = if let Row::State(state) = row { self.step(state, class) } else { None };
            step.unwrap_or_else(|| (ESCAPE, self.restart(class)))
        };
        let mut cells: Vec<Cell> =
            (0..singles).map(|byte| single(alphabet.class_of(byte))).collect();
        cells.resize(0x100, UNUSUAL);
        match (row, self.blocks) {
            (Row::Inside(list), _) => cells[0x80..0xC0].copy_from_slice(&self.insides[list]),
            (Row::State(state), Some(blocks)) => {
                cells[0xC2..0xF0].copy_from_slice(&self.leads(state, blocks));
            }
            _ => {}
        }
        cells
    }

    /// The cells for the first bytes of the characters of two bytes, and then of three.
    fn leads(&mut self, state: StateId, blocks: &Blocks) -> Vec<Cell> {
        let of_shape = (0..blocks.shapes.len()).map(|shape| {
            let steps = blocks.shapes[shape].iter().map(|&class| self.step(state, class));
            self.inside(&steps.map(|step| step.unwrap_or(UNUSUAL)).collect::<Vec<_>>())
        });
        let of_shape: Vec<Cell> = of_shape.collect();
        let of_block = blocks.shape_of.iter().map(|shape| shape.map_or(UNUSUAL, |at| of_shape[at]));
        let mut of_block: Vec<Cell> = of_block.collect();

        let mut cells = of_block[2..SHORT_BLOCKS].to_vec();
        // In three bytes, these would be overlong.
        of_block[..SHORT_BLOCKS].fill(UNUSUAL);
        cells.extend(of_block.chunks(64).map(|middles| self.inside(middles)));
        cells
    }

    fn inside(&mut self, cells: &[Cell]) -> Cell {
        (0, Row::Inside(self.insides.intern(cells)))
    }

    /// `None` unless `class` goes on with the token, or follows a plain token or skip.
    fn step(&self, state: StateId, class: ClassId) -> Option<Cell> {
        let scanner = &self.automaton.scanner;
        if let Some(next) = scanner.graph.next(state, class) {
            return Some((0, Row::State(next)));
        }
        let outcome = scanner.graph.outcome(state, scanner.context(class))?.index();
        let mark = match outcome.cmp(&self.automaton.kinds.len()) {
            Ordering::Less => u8::try_from(outcome).ok()?.checked_add(FIRST_KIND)?,
            Ordering::Equal => SKIP,
            Ordering::Greater => return None,
        };
        (mark != ESCAPE).then(|| (mark, self.restart(class)))
    }

    fn restart(&self, class: ClassId) -> Row {
        self.automaton.scanner.graph.next(self.start, class).map_or(Row::Lost, Row::State)
    }
}
