//! Deriving the automaton of [`crate::runtime::lanes`] from a grammar's DFA.
//!
//! It has a row for each state of the first mode, and rows for the bytes inside a character. Where
//! the DFA would die after a plain token or skip, it leaves a mark and takes the start state's step.

use std::collections::BTreeMap;

use super::tables::{Tables, grid, string_literal};
use crate::alphabet::ClassId;
use crate::dfa::StateId;
use crate::lexer::Automaton;
use crate::runtime::classes::Context;
use crate::runtime::lanes::{ESCAPE, LAST_SKIP};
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
    /// The mark for each outcome and distance back.
    marks: BTreeMap<(usize, u8), u8>,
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
        let (marks, insides) = Default::default();
        Builder { automaton, start, has_wide, marks, insides }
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
                let (mark, next) = self.cell(row, byte)?;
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
        let width = Some(distinct.len()).filter(|width| rows.len() * width <= most_cells)?;
        let cells = (0..rows.len() * width).map(|at| distinct[at % width][at / width]);
        let cells = cells
            .flat_map(|(mark, row)| (((row * width) as u32) << 8 | u32::from(mark)).to_le_bytes());
        let mut cells: Vec<u8> = cells.collect();
        cells.resize(cells.len().next_power_of_two(), 0);

        let mut meanings = vec![(0, 0); 256];
        for (&(outcome, back), &mark) in &self.marks {
            meanings[usize::from(mark)] = (u16::try_from(outcome).ok()?, back);
        }
        let fields = [
            ("cells", string_literal(&cells)),
            ("columns", grid(of_byte.iter().map(|column| format!("{column:3}")), 16)),
            ("marks", grid(meanings.iter().map(|meaning| format!("{meaning:?}")), 8)),
            (
                "longest",
                if has_code { LONGEST_BESIDE_CODE } else { LONGEST_BESIDE_TABLE }.to_string(),
            ),
        ];
        let name = ("TRACK", "Lexes the first mode in lanes.");
        tables.large_structure(name, ("lanes::Track", &cells.len().to_string()), &fields);
        Some(())
    }

    /// `None` if the marks have run out.
    fn cell(&mut self, row: Row, byte: u8) -> Option<Cell> {
        let is_single = byte.is_ascii() || self.automaton.scanner.alphabet.unit() == Unit::Byte;
        let low = Symbol::from(byte);
        Some(match row {
            Row::State(state) if is_single => self.step(state, self.class(low), 0)?,
            Row::State(state) if self.has_wide && (0xC2..0xE0).contains(&byte) => {
                self.last_byte(state, (low & 0x1F) << 6, 1)?
            }
            Row::State(state) if self.has_wide && (0xE0..0xF0).contains(&byte) => {
                let blocks = (0..64).map(|block| (low & 0x0F) << 12 | block << 6);
                let cells: Option<Vec<Cell>> =
                    blocks.map(|first| self.middle_byte(state, first)).collect();
                (0, Row::Inside(self.insides.intern(&cells?)))
            }
            Row::Inside(cells) if byte & 0xC0 == 0x80 => {
                self.insides[cells][usize::from(byte & 0x3F)]
            }
            _ if is_single => (ESCAPE, self.restart(self.class(low))),
            _ => UNUSUAL,
        })
    }

    /// The step toward the 64 characters of three bytes from `first` on.
    fn middle_byte(&mut self, state: StateId, first: Symbol) -> Option<Cell> {
        let is_valid = first >= 0x800 && char::from_u32(first).is_some();
        let is_uniform = self.automaton.scanner.alphabet.is_uniform(first, first + 63);
        if is_valid && is_uniform {
            let cell = self.step(state, self.class(first), 2)?;
            Some((0, Row::Inside(self.insides.intern(&[cell; 64]))))
        } else if MIXED_BLOCKS.contains(&first) {
            self.last_byte(state, first, 2)
        } else {
            Some(UNUSUAL)
        }
    }

    /// The step toward the 64 characters from `first` on, whose last byte has `back` before it.
    fn last_byte(&mut self, state: StateId, first: Symbol, back: u8) -> Option<Cell> {
        let cells = (first..first + 64).map(|symbol| self.step(state, self.class(symbol), back));
        let cells: Vec<Cell> = cells.collect::<Option<_>>()?;
        Some((0, Row::Inside(self.insides.intern(&cells))))
    }

    fn step(&mut self, state: StateId, class: ClassId, back: u8) -> Option<Cell> {
        let scanner = &self.automaton.scanner;
        if let Some(next) = scanner.graph.next(state, class) {
            return Some((0, Row::State(next)));
        }
        let outcome = scanner.graph.outcome(state, scanner.context(class)).map(|tag| tag.index());
        match outcome.filter(|&outcome| outcome <= self.automaton.kinds.len()) {
            Some(outcome) => {
                let is_skip = outcome == self.automaton.kinds.len();
                let new = if is_skip {
                    usize::from(back)
                } else {
                    usize::from(LAST_SKIP) + self.marks.len()
                };
                let new = u8::try_from(new + 1).ok().filter(|&mark| mark != ESCAPE)?;
                Some((*self.marks.entry((outcome, back)).or_insert(new), self.restart(class)))
            }
            None if back == 0 => Some((ESCAPE, self.restart(class))),
            None => Some(UNUSUAL),
        }
    }

    fn restart(&self, class: ClassId) -> Row {
        self.automaton.scanner.graph.next(self.start, class).map_or(Row::Lost, Row::State)
    }

    fn class(&self, symbol: Symbol) -> ClassId {
        self.automaton.scanner.alphabet.class_of(symbol)
    }
}
