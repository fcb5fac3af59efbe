//! Drawing strings from a pattern, by a seeded walk over its syntax tree.
//!
//! The walk needs no automaton, so it is cheap for any pattern. It ignores assertions, so a string
//! usually matches, but not always. The tests compile this file too.

use regex_syntax::hir::{Class, Hir, HirKind};

/// What the strings look like.
#[derive(Clone, Copy)]
pub struct Style {
    /// How often, in a hundred, a class gives printable ASCII if it has any.
    pub printable_percent: usize,
    /// The most turns that a repetition takes beyond those that it must.
    pub extra_turns: usize,
}

/// A source of strings and numbers. One seed always gives the same ones.
pub struct Drawer {
    state: u64,
    style: Style,
}

impl Drawer {
    pub fn new(seed: u64, style: Style) -> Self {
        Self { state: seed, style }
    }

    /// A number below `bound`, by SplitMix64.
    pub fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Appends a string of `pattern` to `text`.
    pub fn draw(&mut self, pattern: &Hir, text: &mut Vec<u8>) {
        match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend_from_slice(&literal.0),
            HirKind::Class(Class::Bytes(class)) => {
                let byte = self.member(class.ranges(), |it| (it.start().into(), it.end().into()));
                text.extend(byte.map(|byte| byte as u8));
            }
            HirKind::Class(Class::Unicode(class)) => {
                let code = self.member(class.ranges(), |it| (it.start().into(), it.end().into()));
                // A range can span the surrogates, which are no characters.
                if let Some(character) = code.and_then(char::from_u32) {
                    text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
                }
            }
            HirKind::Repetition(repetition) => {
                let optional = repetition.max.map_or(u32::MAX, |max| max - repetition.min);
                let extra = self.below(self.style.extra_turns.min(optional as usize) + 1);
                for _ in 0..repetition.min as usize + extra {
                    self.draw(&repetition.sub, text);
                }
            }
            HirKind::Capture(group) => self.draw(&group.sub, text),
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.draw(part, text)),
            HirKind::Alternation(choices) => {
                let choice = self.below(choices.len());
                self.draw(&choices[choice], text);
            }
        }
    }

    /// A member of one of the sorted `ranges`, whose `ends` are inclusive.
    fn member<R>(&mut self, ranges: &[R], ends: impl Fn(&R) -> (u32, u32)) -> Option<u32> {
        const FIRST: u32 = b' ' as u32;
        const LAST: u32 = b'~' as u32;
        let printable = || {
            let ranges = ranges.iter().map(&ends).take_while(|&(start, _)| start <= LAST);
            ranges.flat_map(|(start, end)| start.max(FIRST)..=end.min(LAST))
        };
        let count = printable().count();
        if count > 0 && self.below(100) < self.style.printable_percent {
            return printable().nth(self.below(count));
        }
        let (start, end) = ends(ranges.get(self.below(ranges.len().max(1)))?);
        Some(start + self.below((end - start) as usize + 1) as u32)
    }
}
