//! Lexing short tokens without branches.
//!
//! Each short token costs a scan about one mispredicted branch. So here the DFA is a table
//! over bytes that starts the next token by itself, and only leaves a *mark* where one
//! ended. A block of text is cut into lanes that run in step, each guessing that a token
//! starts at its first byte. Then each lane is run on into the next until it meets one of
//! that lane's marks, which mends a wrong guess. Vector compares find the marks.
//!
//! Whatever is unusual, such as an error, a rewind or a change of mode, leaves the mark
//! [`ESCAPE`], and the plain scan takes that token.

use super::cpu::BASELINE;
use super::vector::Vector;

const LANES: usize = 8;
const LANE: usize = 256;
const BLOCK: usize = LANES * LANE;
const QUEUE: usize = 256;

/// After a block with too few tokens, the lanes rest for this many bytes. They also rest
/// at first, to spare short texts.
const REST: usize = 32 * BLOCK;
const WARM_UP: usize = 256;

/// The marks of skipped text are 1 to this, and those of tokens follow.
pub const LAST_SKIP: u8 = 3;
pub const ESCAPE: u8 = u8::MAX;

/// The automaton of the lanes, for the first mode. Its start is row 0.
#[repr(C, align(64))]
pub struct Track<const N: usize> {
    /// For each row and column, four little-endian bytes: a mark, and the offset of the
    /// next row. `N` is a power of two, so that a mask does for the bounds check.
    pub cells: [u8; N],
    pub columns: [u8; 256],
    /// What each mark means: the kind of the token that ended, and how many bytes before
    /// the mark it ended.
    pub marks: [(u16, u8); 256],
    /// Where tokens are longer than this on average, the plain scan is faster.
    pub longest: usize,
}

/// The tokens that were lexed ahead.
pub struct Lanes {
    block: Option<Block>,
    next: usize,
    len: usize,
    /// The offset of the block in the text.
    base: usize,
    /// The tokens that the block has given.
    given: usize,
    off_until: usize,
}

struct Block {
    marks: [u8; BLOCK],
    queue: [Entry; QUEUE],
}

/// A token, with offsets in the block.
#[derive(Clone, Copy, Default)]
#[repr(align(8))]
struct Entry {
    kind: u16,
    start: u16,
    end: u16,
}

impl<const N: usize> Track<N> {
    #[inline(always)]
    fn step(&self, cell: u32, byte: u8) -> u32 {
        let column = u32::from(self.columns[usize::from(byte)]);
        let at = ((cell >> 8) + column) as usize % (N / 4) * 4;
        let mut bytes = [0; 4];
        bytes.copy_from_slice(&self.cells[at..at + 4]);
        u32::from_le_bytes(bytes)
    }

    #[inline(always)]
    fn back(&self, mark: u8) -> usize {
        usize::from(self.marks[usize::from(mark)].1)
    }

    #[inline(always)]
    fn run(&self, text: &[u8; BLOCK], marks: &mut [u8; BLOCK]) {
        let mut cells = [0; LANES];
        for offset in 0..LANE {
            for (lane, cell) in cells.iter_mut().enumerate() {
                *cell = self.step(*cell, text[lane * LANE + offset]);
                marks[lane * LANE + offset] = *cell as u8;
            }
        }
        let mut cell = cells[0];
        for (lane, last) in cells.into_iter().enumerate().skip(1) {
            for at in lane * LANE..(lane + 1) * LANE {
                cell = self.step(cell, text[at]);
                let mark = cell as u8;
                let guess = core::mem::replace(&mut marks[at], mark);
                if mark.min(guess) != 0 && self.back(mark) == self.back(guess) {
                    cell = last;
                    break;
                }
            }
        }
    }

    /// Queues the tokens whose marks come after the mark at `last`.
    #[inline(always)]
    fn collect(&self, block: &mut Block, mut last: usize) -> usize {
        let (mut len, mut wanted) = (0, !1 << (last % 64));
        let end_at = |mark: usize| (mark - self.back(block.marks[mark % BLOCK])) as u16;
        for first in (last - last % 64..BLOCK).step_by(64) {
            let marks = &block.marks[first..first + 64];
            let escapes = bits_within(BASELINE, marks, ESCAPE, 0) & wanted;
            wanted &= escapes.wrapping_sub(1) & !escapes;
            let all = !bits_within(BASELINE, marks, 0, 0) & wanted;
            let mut tokens = !bits_within(BASELINE, marks, 0, LAST_SKIP) & wanted;
            let highest = |bits: u64| {
                let mark = first + (bits | 1).ilog2() as usize;
                core::hint::select_unpredictable(bits == 0, last, mark)
            };
            while tokens != 0 {
                let at = tokens.trailing_zeros() as usize % 64;
                block.queue[len % QUEUE] = Entry {
                    kind: self.marks[usize::from(marks[at])].0,
                    start: end_at(highest(all & !tokens & (tokens - 1))),
                    end: end_at(first + at),
                };
                len += 1;
                tokens &= tokens - 1;
            }
            if escapes != 0 || len > QUEUE - 64 {
                break;
            }
            (last, wanted) = (highest(all), u64::MAX);
        }
        len
    }
}

/// One bit for each of 64 `bytes` that is in `low..=low + span`.
#[inline(always)]
fn bits_within<V: Vector>(cpu: V, bytes: &[u8], low: u8, span: u8) -> u64 {
    let mut bits = 0;
    for index in 0..64 / V::WIDTH {
        let found = cpu.within(cpu.load(&bytes[index * V::WIDTH..]), low, span);
        bits |= u64::from(cpu.mask(found)) << (index * V::WIDTH);
    }
    bits
}

impl Lanes {
    /// Lanes for a lexer that is at `at`.
    #[inline]
    pub fn new(at: usize) -> Self {
        Self {
            block: None,
            next: 0,
            len: 0,
            base: 0,
            given: 0,
            off_until: at + WARM_UP,
        }
    }

    /// The kind, the start and the end of the next token that was lexed ahead.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(usize, usize, usize)> {
        if self.next >= self.len {
            return None;
        }
        let entry = self.block.as_ref()?.queue[self.next % QUEUE];
        self.next += 1;
        let [start, end] = [entry.start, entry.end].map(usize::from);
        Some((entry.kind.into(), self.base + start, self.base + end))
    }

    /// Forgets the tokens ahead, because the lexer has moved by other means.
    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    pub fn turn_off(&mut self) {
        self.off_until = usize::MAX;
    }

    #[inline(always)]
    pub fn is_on(&self, at: usize) -> bool {
        at >= self.off_until
    }

    /// Tries to queue the tokens from `at`, where one of the first mode starts.
    #[inline(always)]
    pub fn fill<const N: usize>(&mut self, track: &Track<N>, text: &[u8], at: usize) {
        (self.next, self.len) = (0, 0);
        if let (Some(block), start @ 0..BLOCK) = (&mut self.block, at - self.base) {
            // The marks hold from any place where the lanes began a token too.
            let marks = block.marks[start..].iter().take(4);
            let mut backs = marks.enumerate().filter(|(_, mark)| **mark != 0);
            match backs.next() {
                Some((back, &mark)) if back == track.back(mark) => {
                    self.len = track.collect(block, start + back);
                }
                _ => return,
            }
            self.given += self.len;
            // Only a token that runs off the end of the block calls for a new one.
            if self.len > 0 || block.marks[start + 1..].contains(&ESCAPE) {
                return;
            }
        }
        let is_poor = self.block.is_some() && self.given * track.longest < BLOCK;
        match text[at..].first_chunk() {
            Some(text) if !is_poor => {
                let block = self.block.get_or_insert_with(|| Block {
                    marks: [0; BLOCK],
                    queue: [Entry::default(); QUEUE],
                });
                track.run(text, &mut block.marks);
                self.len = track.collect(block, 0);
                // The plain scan skips no wide characters, so each counts as a token.
                let wide = text[..64].iter().filter(|&&byte| byte >= 0xC0).count();
                (self.base, self.given) = (at, self.len + wide * (BLOCK / 64));
            }
            _ => (self.off_until, self.given) = (at + REST, BLOCK),
        }
    }
}
