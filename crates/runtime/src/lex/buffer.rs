//! The token buffer: read tokens off the marks of interleaved lexing, 64 bytes of text at a time.
//!
//! Vector compares turn 64 marks into words of bits, so that the next token is a count of trailing
//! zeros and no branch. At an escape the general loop takes over, and the marks hold again from the
//! next place where both begin a token. A sample of the text decides whether a block is worth
//! marking; where it is not, the buffer rests, longer each time.
//!
//! Invariant: each bit of `tokens` ends a token that the general loop would also find.
//! Cost: a block is marked only when a token runs off the end of the one before, or after a rest.
//! Source: the structural index of Langdale and Lemire, "Parsing gigabytes of JSON per second", 2019.

use core::borrow::BorrowMut;

use crate::lex::interleave::{BLOCK, ESCAPE, FIRST_KIND, Interleaved, SKIP};
use crate::lex::rules::{Kind, Lexeme};
use crate::vector::cpu::BASELINE;
use crate::vector::kernel::Vector;

/// The buffer rests for so many bytes at first, to spare short texts, and judges a block by so many.
const SAMPLE: usize = 256;
/// Each poor sample in a row makes its rest four times as long, up to this.
const LONGEST_REST: usize = 64 * BLOCK;

/// Where the marks of a block are kept: in the lexer, or in a box.
pub trait Block: BorrowMut<[u8; BLOCK]> + From<[u8; BLOCK]> {}

impl<B: BorrowMut<[u8; BLOCK]> + From<[u8; BLOCK]>> Block for B {}

/// The tokens that were lexed ahead.
pub struct TokenBuffer<B = [u8; BLOCK]> {
    /// For the 64 bytes from `offset` on: their marks, which of those end a token that is
    /// still to come, and which end anything.
    word: [u8; 64],
    tokens: u64,
    bounds: u64,
    offset: usize,
    /// The last mark before them.
    last: usize,
    /// Whether the next 64 bytes follow on, with no escape between.
    goes_on: bool,
    /// The marks of the block that starts at `base`.
    block: Option<B>,
    base: usize,
    /// How long the next rest is, and where the last one ends.
    rest: usize,
    off_until: usize,
}

impl<B: Block> TokenBuffer<B> {
    /// An empty buffer for a lexer that is at `at`.
    #[inline]
    pub fn new(at: usize) -> Self {
        Self {
            word: [0; 64],
            tokens: 0,
            bounds: 0,
            offset: 0,
            last: 0,
            goes_on: false,
            block: None,
            base: 0,
            rest: BLOCK,
            off_until: first_rest_end(at),
        }
    }

    /// The next token. There must be one.
    #[inline(always)]
    pub fn pop(&mut self) -> Lexeme {
        debug_assert!(!self.is_empty() && self.tokens & !self.bounds == 0);
        let (tokens, at) = (self.tokens, self.tokens.trailing_zeros() as usize % 64);
        let start = self.last_of(self.bounds & !tokens & (tokens - 1));
        self.tokens = tokens & (tokens - 1);
        Lexeme { kind: Kind(u32::from(self.word[at] - FIRST_KIND)), start, end: self.offset + at }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.tokens == 0
    }

    /// The last of some `bounds` of the word, or else the last mark before it.
    #[inline(always)]
    fn last_of(&self, bounds: u64) -> usize {
        let within = self.offset + (bounds | 1).ilog2() as usize;
        core::hint::select_unpredictable(bounds == 0, self.last, within)
    }

    /// Forgets the tokens ahead, because the lexer has moved by other means.
    #[inline]
    pub fn clear(&mut self) {
        (self.tokens, self.goes_on) = (0, false);
    }

    pub fn turn_off(&mut self) {
        self.off_until = usize::MAX;
    }

    #[inline(always)]
    pub fn off_until(&self) -> usize {
        self.off_until
    }

    /// Tries to find the tokens from `at`, where one of the first mode starts.
    #[inline(always)]
    pub fn fill<const W: usize, const ROWS: usize>(
        &mut self,
        table: &Interleaved<W, ROWS>,
        text: &[u8],
        at: usize,
    ) {
        if self.goes_on {
            self.last = self.last_of(self.bounds);
            self.read(self.offset + 64, u64::MAX);
        } else if let Some(&mark) = self.marks_from(at).first() {
            if mark == 0 {
                return;
            }
            self.resume(at);
        } else {
            self.goes_on = true;
        }
        // Only a token that runs off the end of the block calls for a new one.
        if self.tokens == 0 && self.goes_on {
            self.run(table, text, at);
        }
    }

    #[inline(never)]
    fn run<const W: usize, const ROWS: usize>(
        &mut self,
        table: &Interleaved<W, ROWS>,
        text: &[u8],
        at: usize,
    ) {
        self.goes_on = false;
        let text = &text[at..];
        // A block takes its time however little of it is text.
        let is_enough = text.len().min(BLOCK) * table.break_even.min(32) >= 4 * BLOCK;
        let Some(sample) = text.first_chunk::<SAMPLE>().filter(|_| is_enough) else {
            return self.turn_off();
        };
        let is_running = self.rest == BLOCK && self.block.is_some();
        if !is_running && !pays(table.break_even, sample, &table.sample(sample)) {
            return self.take_rest(at);
        }
        let marks = self.block.get_or_insert_with(unmarked).borrow_mut();
        let mended = match text.first_chunk() {
            Some(text) => table.run(text, marks),
            None => table.run_short(text, marks),
        };
        self.base = at;
        // With no line ends, a lane that starts inside a string may be wrong to its end.
        let is_steady = mended * 32 <= BLOCK * table.break_even;
        if !is_steady || !pays(table.break_even, sample, &marks[..SAMPLE]) {
            return self.take_rest(at);
        }
        self.rest = BLOCK;
        self.resume(at);
        self.goes_on &= self.tokens != 0;
    }

    #[inline(always)]
    fn marks_from(&self, at: usize) -> &[u8] {
        self.block.iter().find_map(|block| block.borrow().get(at - self.base..)).unwrap_or(&[])
    }

    fn take_rest(&mut self, at: usize) {
        self.off_until = at + self.rest;
        self.rest = LONGEST_REST.min(4 * self.rest);
    }

    /// Reads the marks after the one at `at`.
    #[inline(always)]
    fn resume(&mut self, at: usize) {
        let within = (at - self.base) % 64;
        self.last = at;
        self.read(at - within, !1 << within);
    }

    /// Reads the `wanted` marks of the word at `offset`, and goes on until it has a token,
    /// an escape, or the end of the block.
    #[inline(never)]
    fn read(&mut self, mut offset: usize, mut wanted: u64) {
        self.goes_on = true;
        while let Some(&word) = self.marks_from(offset).first_chunk::<64>() {
            let mut tokens = !bits_within(BASELINE, &word, ESCAPE, SKIP + 1);
            let bounds = !bits_within(BASELINE, &word, 0, 0) & wanted;
            let escapes = bits_within(BASELINE, &word, ESCAPE, 0) & wanted;
            tokens &= wanted & escapes.wrapping_sub(1) & !escapes;
            (self.word, self.offset) = (word, offset);
            (self.tokens, self.bounds) = (tokens, bounds);
            if tokens | escapes != 0 {
                self.goes_on = escapes == 0;
                return;
            }
            (self.last, offset, wanted) = (self.last_of(bounds), offset + 64, u64::MAX);
        }
    }
}

/// Where a buffer that is new at `at` is first used. A lexer that takes over from another may soon hand
/// back, and so rests for longer.
#[inline]
pub fn first_rest_end(at: usize) -> usize {
    if at == 0 { SAMPLE } else { at + BLOCK }
}

/// Apart, so that the block is not on the stack of a debug build while the lanes run.
fn unmarked<B: Block>() -> B {
    B::from([0; BLOCK])
}

/// Whether a sample of text with these `marks` has enough tokens, and few enough escapes.
#[inline(always)]
fn pays(break_even: usize, text: &[u8], marks: &[u8]) -> bool {
    // A scan skips no wide characters, so each counts as a token.
    let gain = SAMPLE - count(marks, 0, SKIP) + count(text, 0xC0, 0xFF);
    gain >= 3 * count(marks, ESCAPE, ESCAPE) + SAMPLE / break_even
}

/// How many of a sample's `bytes` are in `low..=high`.
#[inline(never)]
fn count(bytes: &[u8], low: u8, high: u8) -> usize {
    let words = bytes.as_chunks().0.iter();
    let hits = words.map(|word| bits_within(BASELINE, word, low, high - low).count_ones());
    hits.sum::<u32>() as usize
}

/// One bit for each of the `bytes` that is in `low..=low + span`, which may wrap around.
#[inline(always)]
fn bits_within<V: Vector>(cpu: V, bytes: &[u8; 64], low: u8, span: u8) -> u64 {
    let mut bits = 0;
    for index in 0..64 / V::WIDTH {
        let bytes = cpu.load(&bytes[index * V::WIDTH..]);
        let found = cpu.within(bytes, low, span);
        bits |= u64::from(cpu.bits(found)) << (index * V::WIDTH);
    }
    bits
}
