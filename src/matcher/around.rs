//! Finding groups that lie in a look-around, by backtracking over the NFA of units.
//!
//! A look-around keeps the groups of its most preferred path, so each is a search of its own. An offset
//! inside a character, between its halves, is two bytes into it.
//!
//! Cost: a search takes each choice once at each offset, and may start another at each step.

use nerode_runtime::utf8;

use crate::alphabet::{Alphabet, ClassId};
use crate::limits::Limits;
use crate::nfa::{Arrow, Branch, Effect, Nfa, NodeId, SetId, Slot, Tag, over_units};
use crate::store::HashMap;
use crate::syntax::{Context, Direction, Half, Unit};
use crate::tagged::TaggedNfa;

pub(super) struct Backtracker {
    alphabet: Alphabet,
    nfa: Nfa,
}

/// What to do when a path fails.
enum Frame {
    Try(NodeId, usize),
    Restore(Slot, usize),
}

/// The next symbol in some direction.
struct Next {
    class: ClassId,
    half: Option<Half>,
    /// The offset beyond it.
    at: usize,
}

impl Backtracker {
    pub(super) fn new(tagged: &TaggedNfa) -> Self {
        let branch = |(index, expr): (_, &_)| Branch {
            expr: Clone::clone(expr),
            tag: Tag::new(index),
            site: None,
        };
        let branches: Vec<Branch> = tagged.exprs.iter().enumerate().map(branch).collect();
        let (alphabet, nfa) = over_units(&[&branches], tagged.alphabet.unit(), Limits::CEILING)
            .expect("the tagged NFA was made from this one");
        Self { alphabet, nfa }
    }

    /// Fills `slots`, which are zeros, for the match at `start`, and returns its pattern.
    pub(super) fn fill(&self, text: &[u8], start: usize, slots: &mut [usize]) -> Option<usize> {
        let (tag, end) =
            self.search(&self.nfa.entries[0], (text, start), Direction::Ahead, slots)?;
        (slots[0], slots[1]) = (start + 1, end + 1);
        for (slot, value) in slots.iter_mut().enumerate() {
            if value.checked_sub(1).is_some_and(|at| self.is_inside(text, at)) {
                *value = if slot % 2 == 0 { *value - 2 } else { *value + 2 };
            }
        }
        Some(tag.index())
    }

    /// The most preferred path from `nodes`: its tag, and where it ends. If there is none, `slots`
    /// are as they were.
    fn search(
        &self,
        nodes: &[NodeId],
        (text, start): (&[u8], usize),
        direction: Direction,
        slots: &mut [usize],
    ) -> Option<(Tag, usize)> {
        let mut stack: Vec<Frame> =
            nodes.iter().rev().map(|&node| Frame::Try(node, start)).collect();
        let mut tried = HashMap::default();
        while let Some(frame) = stack.pop() {
            let (node, at) = match frame {
                Frame::Try(node, at) => (node, at),
                Frame::Restore(slot, value) => {
                    slots[slot.index()] = value;
                    continue;
                }
            };
            let arrows = &self.nfa.arrows[node.index()];
            if arrows.len() > 1 && tried.insert((node, at), ()).is_some() {
                continue;
            }
            if let Some(effect) = self.nfa.effect_of(node) {
                let value = if let Effect::Save(_) = effect { at + 1 } else { 0 };
                let slot = effect.slot();
                stack
                    .push(Frame::Restore(slot, std::mem::replace(&mut slots[slot.index()], value)));
            }
            for &arrow in arrows.iter().rev() {
                let next = match arrow {
                    Arrow::Accept(tag) => return Some((tag, at)),
                    Arrow::Free(_) => Some(at),
                    Arrow::Read(set, _) => self.read(set, (text, at), direction),
                    Arrow::Look(look, _) => {
                        let [behind, ahead] = [Direction::Behind, Direction::Ahead]
                            .map(|side| self.context(text, at, side));
                        self.nfa.looks[look.index()].holds(behind, ahead).then_some(at)
                    }
                    Arrow::Around(condition, _) => {
                        let (condition, mut own) =
                            (self.nfa.conditions[condition.index()], slots.to_vec());
                        let found = self.search(
                            &[condition.entry],
                            (text, at),
                            condition.direction,
                            &mut own,
                        );
                        let holds = found.is_some() != condition.is_negated;
                        for slot in (0..own.len()).filter(|_| holds) {
                            let earlier = std::mem::replace(&mut slots[slot], own[slot]);
                            stack.extend(
                                (earlier != own[slot])
                                    .then(|| Frame::Restore(Slot::new(slot), earlier)),
                            );
                        }
                        holds.then_some(at)
                    }
                };
                stack.extend(arrow.target().zip(next).map(|(node, at)| Frame::Try(node, at)));
            }
        }
        None
    }

    /// The offset after a symbol of `set`.
    fn read(&self, set: SetId, (text, at): (&[u8], usize), direction: Direction) -> Option<usize> {
        let next = self.next(text, at, direction, self.nfa.half_of(set).is_some())?;
        (next.half == self.nfa.half_of(set) && self.nfa.has_class(set, next.class))
            .then_some(next.at)
    }

    fn context(&self, text: &[u8], at: usize, side: Direction) -> Context {
        match self.next(text, at, side, true) {
            Some(next) => self.nfa.contexts.of(next.class),
            None if at == if side == Direction::Ahead { text.len() } else { 0 } => Context::Edge,
            None => Context::Invalid,
        }
    }

    /// `None` at an end of the text, and before invalid UTF-8.
    fn next(&self, text: &[u8], at: usize, direction: Direction, by_halves: bool) -> Option<Next> {
        let is_ahead = direction == Direction::Ahead;
        let (byte, is_inside) =
            (*text.get(if is_ahead { at } else { at.checked_sub(1)? })?, self.is_inside(text, at));
        let (code, width) = if byte < 0x80 || self.alphabet.unit() == Unit::Byte {
            (byte.into(), 1)
        } else {
            let start = if is_ahead && !is_inside { at } else { utf8::lead_before(text, at) };
            let wide = utf8::decode(text, start)
                .filter(|it| is_ahead || is_inside || start + it.width == at)?;
            (wide.code, wide.width)
        };
        let half = (is_inside || by_halves && width == 4).then_some(if is_inside == is_ahead {
            Half::Low
        } else {
            Half::High
        });
        let width = if half.is_some() { 2 } else { width };
        Some(Next {
            class: self.alphabet.class_of(code),
            half,
            at: if is_ahead { at + width } else { at - width },
        })
    }

    fn is_inside(&self, text: &[u8], at: usize) -> bool {
        self.alphabet.unit() == Unit::Char && utf8::boundary(text, at) != at
    }
}
