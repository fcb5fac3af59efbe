//! Interleaved lexing: mark where tokens end, with no branches, in several lanes at once.
//!
//! Each short token costs a scan about one mispredicted branch. So here the DFA is a table over
//! bytes that starts the next token by itself, and only leaves a *mark* where one ended. Each of its
//! steps waits for the load of the step before, so a block of text is cut into lanes that run in
//! step. Each lane guesses that a token starts at its first byte. The lane before it then runs on
//! until both leave the same mark; from there on the guess was right, as a DFA has no other memory.
//!
//! Invariant: the marks before the lane that is being mended are those of one scan of the block.
//! Cost: at most two steps a byte. Source: speculative DFA matching, Luchaup and others, 2009.

const LANES: usize = 8;
const LANE: usize = 512;
pub const BLOCK: usize = LANES * LANE;

/// The mark after skipped text; 0 is no mark. The mark after a token is its kind plus `FIRST_KIND`.
pub const SKIP: u8 = 1;
pub const FIRST_KIND: u8 = 2;
/// The mark after something unusual, such as an error, an overrun or a change of mode.
pub const ESCAPE: u8 = u8::MAX;

/// The cells of an [`Interleaved`] table, column by column.
#[repr(C, align(64))]
pub struct Grid<const N: usize> {
    pub bytes: [u8; N],
}

/// A cell is `W` little-endian bytes, with a mark in the lowest and the next row in the
/// highest bits. `ROWS` is a power of two, so that a row needs no bounds check.
type Column<const W: usize, const ROWS: usize> = &'static [[u8; W]; ROWS];

/// The automaton of the first mode. Its start is row 0.
pub struct Interleaved<const W: usize, const ROWS: usize> {
    /// The column of each byte.
    pub columns: [Column<W, ROWS>; 256],
    /// Whether it reads characters of two and three bytes, and does not escape at them.
    pub has_wide: bool,
    /// Where tokens are longer than this on average, a scan for each is faster.
    pub break_even: usize,
}

/// The columns with the given `numbers`, in a grid where each takes up `height` cells.
/// Slicing is slow at compile time, so each is cut just once.
pub const fn columns<const W: usize, const ROWS: usize>(
    grid: &'static [u8],
    height: usize,
    numbers: [u8; 256],
) -> [Column<W, ROWS>; 256] {
    let (mut cells, _) = grid.as_chunks();
    let mut distinct = [cells.first_chunk().unwrap(); 256];
    let mut number = 0;
    while let Some(column) = cells.first_chunk() {
        distinct[number] = column;
        (cells, number) = (cells.split_at(height).1, number + 1);
    }
    let (mut columns, mut byte) = (distinct, 0);
    while byte < 256 {
        columns[byte] = distinct[numbers[byte] as usize];
        byte += 1;
    }
    columns
}

impl<const W: usize, const ROWS: usize> Interleaved<W, ROWS> {
    #[inline(always)]
    fn step(&self, cell: u32, byte: u8) -> u32 {
        let row = (cell >> (8 * W as u32 - ROWS.ilog2())) as usize;
        let mut bytes = [0; 4];
        bytes[..W].copy_from_slice(&self.columns[usize::from(byte)][row % ROWS]);
        u32::from_le_bytes(bytes)
    }

    /// The marks of a few bytes, by one lane, as a taste of what is to come.
    pub fn sample<const N: usize>(&self, text: &[u8; N]) -> [u8; N] {
        count_steps!(Interleaved, N);
        let (mut cell, mut marks) = (0, *text);
        for byte in &mut marks {
            cell = self.step(cell, *byte);
            *byte = cell as u8;
        }
        marks
    }

    fn marks_in_one_lane<'a>(&'a self, text: &'a [u8]) -> impl Iterator<Item = u8> + 'a {
        text.iter().scan(0, move |cell, &byte| {
            *cell = self.step(*cell, byte);
            Some(*cell as u8)
        })
    }

    /// Like [`Self::run`], on less than a block. The token at the end is left to escape.
    #[inline(never)]
    pub fn run_short(&self, text: &[u8], marks: &mut [u8; BLOCK]) -> usize {
        let mut padded = [b'\n'; BLOCK];
        padded[..text.len()].copy_from_slice(text);
        let mended = self.run(&padded, marks);
        marks[text.len()..].fill(ESCAPE);
        mended
    }

    /// Marks the end of each token, if one starts at the first byte of `text`.
    /// Returns how many bytes had to be mended.
    #[inline(never)]
    pub fn run(&self, text: &[u8; BLOCK], marks: &mut [u8; BLOCK]) -> usize {
        let mut cells = [0; LANES];
        for offset in 0..LANE {
            for (lane, cell) in cells.iter_mut().enumerate() {
                *cell = self.step(*cell, text[lane * LANE + offset]);
                marks[lane * LANE + offset] = *cell as u8;
            }
        }
        let (mut cell, mut mended) = (cells[0], 0);
        for (lane, &last) in (1..LANES).zip(&cells[1..]) {
            for at in lane * LANE..(lane + 1) * LANE {
                (cell, mended) = (self.step(cell, text[at]), mended + 1);
                let mark = cell as u8;
                let guess = core::mem::replace(&mut marks[at], mark);
                // After a mark, the row depends only on the character that caused it.
                if mark.min(guess) != 0 && (mark == guess || text[at] < 0x80) {
                    cell = last;
                    break;
                }
            }
        }
        debug_assert!(self.marks_in_one_lane(text).eq(marks.iter().copied()));
        count_steps!(Interleaved, BLOCK + mended);
        if self.has_wide && !text.is_ascii() {
            move_to_leads(text, marks);
        }
        marks[0] = marks[0].max(SKIP);
        mended
    }
}

/// A character's last byte leaves the mark, but the token ended before its first.
/// An escape stays where it is too. This is written for the compiler to vectorize.
#[inline(always)]
fn move_to_leads(text: &[u8; BLOCK], marks: &mut [u8; BLOCK]) {
    let only_if = |condition: bool, mark: u8| mark & u8::from(condition).wrapping_neg();
    for at in 0..BLOCK - 2 {
        marks[at] = only_if((text[at] < 0x80) | (marks[at] == ESCAPE), marks[at])
            | only_if(text[at] >= 0xC0, marks[at + 1])
            | only_if(text[at] >= 0xE0, marks[at + 2]);
    }
    // The next block takes the last token again.
    marks[BLOCK - 2..].fill(0);
}
