//! Deriving the table of `nerode_runtime::lex::interleave` from a grammar's DFA.
//!
//! It has a row for each state of the first mode, and rows for the bytes inside a character. Where
//! the DFA would die after a plain token or skip, it leaves a mark and takes the start state's step.

use std::cmp::Ordering;

use nerode_runtime::lex::interleave::{ESCAPE, FIRST_KIND, SKIP};

use crate::alphabet::{Alphabet, ClassId};
use crate::dfa::{Graph, Scanner, StateId};
use crate::store::{HashMap, Interner};
use crate::syntax::{Context, Symbol, Unit};

/// What a run-time `Interleaved` table is made from. Its fields are explained there.
pub(crate) struct Interleaved {
    /// The cells, column by column.
    pub(crate) grid: Vec<u8>,
    /// The bytes of a cell.
    pub(crate) cell_width: usize,
    /// The cells of a column, and the power of two that the loop takes that to be.
    pub(crate) row_count: usize,
    pub(crate) rounded_row_count: usize,
    pub(crate) column_of_byte: [u8; 256],
    pub(crate) has_wide: bool,
    pub(crate) break_even: usize,
}

/// The most cells that the table may have, and that rows for longer characters may bring it to.
const MOST_CELLS: usize = 1 << 16;
const MOST_CELLS_WITH_WIDE: usize = 1 << 14;
/// Characters of three bytes get rows where 64 in a row have one class, and in the pages of
/// general, CJK and full-width punctuation.
const MIXED_PAGES: [Symbol; 3] = [0x2000, 0x3000, 0xFF00];
/// The pages of 64 characters that take one byte or two.
const SHORT_PAGES: usize = 32;

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Cell {
    mark: u8,
    next: Row,
}

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Row {
    /// After something that only the general loop can handle. The next byte escapes.
    Lost,
    State(StateId),
    /// Inside a character: the number of a list of cells, one for each continuation byte.
    Inside(usize),
}

const UNUSUAL: Cell = Cell { mark: ESCAPE, next: Row::Lost };

/// The characters of up to three bytes, in pages of 64 that differ only in their last byte.
struct Pages {
    /// The distinct lists of 64 classes.
    shapes: Interner<ClassId>,
    /// The list of each page that gets rows.
    shape_of: Vec<Option<usize>>,
}

impl Pages {
    fn new(alphabet: &Alphabet) -> Self {
        let mut shapes = Interner::default();
        let mut uniform = vec![None; alphabet.class_count()];
        let shape_of = (0..0x1_0000).step_by(64).map(|first| {
            if char::from_u32(first).is_some() && alphabet.is_uniform(first, first + 63) {
                let class = alphabet.class_of(first);
                Some(*uniform[class.index()].get_or_insert_with(|| shapes.intern(&[class; 64])))
            } else if (0x80..0x800).contains(&first) || MIXED_PAGES.contains(&first) {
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
    scanner: &'a Scanner,
    kind_count: usize,
    start: StateId,
    /// Present if characters of two and three bytes get rows.
    pages: Option<&'a Pages>,
    insides: Interner<Cell>,
}

impl Interleaved {
    /// `None` if the grammar does not suit one. `is_direct` is whether its DFA is direct code.
    pub(super) fn new(scanner: &Scanner, kind_count: usize, is_direct: bool) -> Option<Self> {
        let starts = &scanner.graph.starts[..Context::COUNT];
        // The lanes never see the start of the text, and know no other context behind a token.
        let mut inside = Context::ALL.into_iter().filter(|&behind| behind != Context::Edge);
        let start =
            starts[0].filter(|_| inside.all(|behind| starts[behind as usize] == starts[0]))?;
        let build = |pages: Option<&Pages>| {
            let builder =
                Builder { scanner, kind_count, start, pages, insides: Interner::default() };
            builder.build(break_even(&scanner.graph, is_direct))
        };
        let pages = (scanner.alphabet.unit() == Unit::Char).then(|| Pages::new(&scanner.alphabet));
        pages.and_then(|pages| build(Some(&pages))).or_else(|| build(None))
    }
}

/// The mean length of token up to which lanes beat a scan for each token.
fn break_even(graph: &Graph, is_direct: bool) -> usize {
    // Keywords and operators that begin one another are the mark of a programming language. Its
    // code mispredicts far more branches than that of a data format, which has few such states.
    let prefixes =
        graph.states().filter(|&state| graph.accepts(state) && !graph.edges_of(state).is_empty());
    match prefixes.count() {
        _ if !is_direct => 256,
        20.. => 32,
        _ => 6,
    }
}

impl Builder<'_> {
    fn build(mut self, break_even: usize) -> Option<Interleaved> {
        let has_wide = self.pages.is_some();
        let (least_width, most_cells) =
            if has_wide { (64, MOST_CELLS_WITH_WIDE) } else { (8, MOST_CELLS) };
        let mut rows = vec![Row::State(self.start)];
        let mut numbers: HashMap<Row, usize> = HashMap::from_iter([(rows[0], 0)]);
        let mut columns = vec![Vec::new(); 256];
        while let Some(&row) = rows.get(columns[0].len()) {
            let mut columns = columns.iter_mut();
            for run in self.cells(row).chunk_by(Cell::eq) {
                let Cell { mark, next } = run[0];
                let number = *numbers.entry(next).or_insert_with(|| {
                    rows.push(next);
                    rows.len() - 1
                });
                columns.by_ref().take(run.len()).for_each(|column| column.push((mark, number)));
            }
            (rows.len() * least_width <= most_cells).then_some(())?;
        }

        let mut distinct = Interner::default();
        let column_of_byte = std::array::from_fn(|byte| distinct.intern(&columns[byte]) as u8);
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
        Some(Interleaved {
            grid: cells,
            cell_width: size,
            row_count: rows.len(),
            rounded_row_count: height,
            column_of_byte,
            has_wide,
            break_even,
        })
    }

    fn is_bytes(&self) -> bool {
        self.scanner.alphabet.unit() == Unit::Byte
    }

    /// The cell for each byte.
    fn cells(&mut self, row: Row) -> Vec<Cell> {
        let alphabet = &self.scanner.alphabet;
        let narrow = if self.is_bytes() { 0x100 } else { 0x80 };
        let of_class = |class| {
            let step = if let Row::State(state) = row { self.step(state, class) } else { None };
            step.unwrap_or_else(|| Cell { mark: ESCAPE, next: self.restart(class) })
        };
        let mut cells: Vec<Cell> =
            (0..narrow).map(|byte| of_class(alphabet.class_of(byte))).collect();
        cells.resize(0x100, UNUSUAL);
        match (row, self.pages) {
            (Row::Inside(list), _) => cells[0x80..0xC0].copy_from_slice(&self.insides[list]),
            (Row::State(state), Some(pages)) => {
                cells[0xC2..0xF0].copy_from_slice(&self.leads(state, pages));
            }
            _ => {}
        }
        cells
    }

    /// The cells for the first bytes of the characters of two bytes, and then of three.
    fn leads(&mut self, state: StateId, pages: &Pages) -> Vec<Cell> {
        let of_shape = (0..pages.shapes.len()).map(|shape| {
            let steps = pages.shapes[shape].iter().map(|&class| self.step(state, class));
            self.inside(&steps.map(|step| step.unwrap_or(UNUSUAL)).collect::<Vec<_>>())
        });
        let of_shape: Vec<Cell> = of_shape.collect();
        let of_page = pages.shape_of.iter().map(|shape| shape.map_or(UNUSUAL, |at| of_shape[at]));
        let mut of_page: Vec<Cell> = of_page.collect();

        let mut cells = of_page[2..SHORT_PAGES].to_vec();
        // In three bytes, these would be overlong.
        of_page[..SHORT_PAGES].fill(UNUSUAL);
        cells.extend(of_page.chunks(64).map(|middles| self.inside(middles)));
        cells
    }

    fn inside(&mut self, cells: &[Cell]) -> Cell {
        Cell { mark: 0, next: Row::Inside(self.insides.intern(cells)) }
    }

    /// `None` unless `class` goes on with the token, or follows a plain token or skip.
    fn step(&self, state: StateId, class: ClassId) -> Option<Cell> {
        let scanner = self.scanner;
        if let Some(next) = scanner.graph.next(state, class) {
            return Some(Cell { mark: 0, next: Row::State(next) });
        }
        let outcome = scanner.graph.outcome(state, scanner.context(class))?.index();
        let mark = match outcome.cmp(&self.kind_count) {
            Ordering::Less => u8::try_from(outcome).ok()?.checked_add(FIRST_KIND)?,
            Ordering::Equal => SKIP,
            Ordering::Greater => return None,
        };
        (mark != ESCAPE).then(|| Cell { mark, next: self.restart(class) })
    }

    fn restart(&self, class: ClassId) -> Row {
        self.scanner.graph.next(self.start, class).map_or(Row::Lost, Row::State)
    }
}
