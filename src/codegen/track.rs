//! Deriving the automaton of [`crate::runtime::track`] from a grammar's DFA.
//!
//! It has a row for each state of the first mode, and rows for the bytes inside a character. Where
//! the DFA would die after a plain token or skip, it leaves a mark and takes the start state's step.

use std::cmp::Ordering;

use super::tables::{Tables, grid, string_literal};
use crate::dfa::StateId;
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

/// The mean length of token up to which lanes beat states as code, and up to which they beat a table.
const LONGEST_BESIDE_CODE: usize = 6;
const LONGEST_BESIDE_TABLE: usize = 256;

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

struct Builder<'a> {
    automaton: &'a Automaton,
    start: StateId,
    has_wide: bool,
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
    [(true, MOST_CELLS_WITH_WIDE), (false, MOST_CELLS)].into_iter().any(|(has_wide, most)| {
        Builder { automaton, start, has_wide, insides: Interner::default() }
            .write(tables, most, has_code)
            .is_some()
    })
}

impl Builder<'_> {
    fn write(mut self, tables: &mut Tables, most_cells: usize, has_code: bool) -> Option<()> {
        let least_width = if self.has_wide { 64 } else { 8 };
        let mut rows = vec![Row::State(self.start)];
        let mut numbers: HashMap<Row, usize> = HashMap::from_iter([(rows[0], 0)]);
        let mut columns = vec![Vec::new(); 256];
        while let Some(&row) = rows.get(columns[0].len()) {
            for (byte, column) in (0..=u8::MAX).zip(&mut columns) {
                let (mark, next) = self.cell(row, byte);
                let number = *numbers.entry(next).or_insert_with(|| {
                    rows.push(next);
                    rows.len() - 1
                });
                column.push((mark, number));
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
        let longest = if has_code { LONGEST_BESIDE_CODE } else { LONGEST_BESIDE_TABLE };
        let fields = [
            ("columns", format!("track::columns(&TRACK_GRID.bytes, {}, {numbers})", rows.len())),
            ("has_wide", (self.has_wide && !self.is_bytes()).to_string()),
            ("longest", longest.to_string()),
        ];
        let name = ("TRACK", "Lexes the first mode in lanes.");
        tables.large_structure(name, ("track::Track", &format!("{size}, {height}")), &fields);
        Some(())
    }

    fn is_bytes(&self) -> bool {
        self.automaton.scanner.alphabet.unit() == Unit::Byte
    }

    fn cell(&mut self, row: Row, byte: u8) -> Cell {
        let is_single = byte.is_ascii() || self.is_bytes();
        let low = Symbol::from(byte);
        match row {
            Row::State(state) if is_single => {
                self.step(state, low).unwrap_or((ESCAPE, self.restart(low)))
            }
            Row::State(state) if self.has_wide && (0xC2..0xE0).contains(&byte) => {
                self.last_byte(state, (low & 0x1F) << 6)
            }
            Row::State(state) if self.has_wide && (0xE0..0xF0).contains(&byte) => {
                let blocks = (0..64).map(|block| (low & 0x0F) << 12 | block << 6);
                let cells: Vec<Cell> = blocks.map(|first| self.middle_byte(state, first)).collect();
                self.inside(&cells)
            }
            Row::Inside(cells) if byte & 0xC0 == 0x80 => {
                self.insides[cells][usize::from(byte & 0x3F)]
            }
            _ if is_single => (ESCAPE, self.restart(low)),
            _ => UNUSUAL,
        }
    }

    /// The step toward the 64 characters of three bytes from `first` on.
    fn middle_byte(&mut self, state: StateId, first: Symbol) -> Cell {
        let is_valid = first >= 0x800 && char::from_u32(first).is_some();
        if is_valid && self.automaton.scanner.alphabet.is_uniform(first, first + 63) {
            self.inside(&[self.step(state, first).unwrap_or(UNUSUAL); 64])
        } else if MIXED_BLOCKS.contains(&first) {
            self.last_byte(state, first)
        } else {
            UNUSUAL
        }
    }

    /// The step toward the 64 characters from `first` on.
    fn last_byte(&mut self, state: StateId, first: Symbol) -> Cell {
        let cells = (first..first + 64).map(|symbol| self.step(state, symbol).unwrap_or(UNUSUAL));
        self.inside(&cells.collect::<Vec<_>>())
    }

    fn inside(&mut self, cells: &[Cell]) -> Cell {
        (0, Row::Inside(self.insides.intern(cells)))
    }

    /// `None` unless `symbol` goes on with the token, or follows a plain token or skip.
    fn step(&self, state: StateId, symbol: Symbol) -> Option<Cell> {
        let scanner = &self.automaton.scanner;
        let class = scanner.alphabet.class_of(symbol);
        if let Some(next) = scanner.graph.next(state, class) {
            return Some((0, Row::State(next)));
        }
        let outcome = scanner.graph.outcome(state, scanner.context(class))?.index();
        let mark = match outcome.cmp(&self.automaton.kinds.len()) {
            Ordering::Less => u8::try_from(outcome).ok()?.checked_add(FIRST_KIND)?,
            Ordering::Equal => SKIP,
            Ordering::Greater => return None,
        };
        (mark != ESCAPE).then(|| (mark, self.restart(symbol)))
    }

    fn restart(&self, symbol: Symbol) -> Row {
        let scanner = &self.automaton.scanner;
        scanner
            .graph
            .next(self.start, scanner.alphabet.class_of(symbol))
            .map_or(Row::Lost, Row::State)
    }
}
