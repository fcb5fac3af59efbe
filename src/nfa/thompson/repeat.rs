//! The nodes of a repetition.
//!
//! The shape of a loop decides the priorities where its body can match nothing. By default it is
//! that of the `regex` crate. A backtracking engine asks instead whether a round has read anything.
//! So there the nodes that a round reaches without reading come twice: a path starts in the copies,
//! and its first read takes it to the originals. No loop of such an NFA reads nothing.

use super::{Builder, MOST_UNIVERSAL};
use crate::nfa::{Arrow, NodeId};
use crate::store::HashMap;
use crate::syntax::{EmptyRound, ExprKind, Repeat, SymbolSet};

impl Builder<'_> {
    pub(super) fn repeat(&mut self, repeat: &Repeat, next: NodeId) -> NodeId {
        if self.is_full() {
            return next;
        }
        let first = self.nfa.node_count();
        let (mut start, required) = match repeat.max {
            Some(max) => (self.optional_copies(repeat, max - repeat.min, next), repeat.min),
            None => self.endless(repeat, next),
        };
        for _ in 0..required {
            start = self.build(&repeat.body, start);
        }
        if repeat.copies() > 1 {
            self.add_region(first, &repeat.site, true);
        }
        start
    }

    /// `x*` or `x+`, and how many copies of `x` have to go before it.
    fn endless(&mut self, repeat: &Repeat, next: NodeId) -> (NodeId, u32) {
        let again = self.node(choice(repeat, next, next));
        let body = self.round(repeat, again, next);
        self.nfa.arrows[again.index()].copy_from_slice(&choice(repeat, body, next));
        if let ExprKind::Set(set) = repeat.body.kind()
            && **set == SymbolSet::all(self.alphabet.unit())
            && self.nfa.universal.len() < MOST_UNIVERSAL
            && matches!(self.nfa.arrows[next.index()], [Arrow::Accept(_)])
        {
            self.nfa.universal.push(again);
        }
        match (repeat.min, rule_of(repeat)) {
            (0, Some(EmptyRound::MeetsItself)) => (self.node(choice(repeat, body, next)), 0),
            (0, _) | (_, Some(EmptyRound::Fails | EmptyRound::IsLast)) => (again, repeat.min),
            _ => (body, repeat.min - 1),
        }
    }

    /// `(x(x(x)?)?)?` with `count` copies.
    fn optional_copies(&mut self, repeat: &Repeat, count: u32, next: NodeId) -> NodeId {
        let first = self.nfa.node_count();
        let mut start = next;
        for _ in 0..count {
            let body = self.round(repeat, start, next);
            start = self.node(choice(repeat, body, next));
        }
        if count > 1 && !self.is_full() {
            self.pair_twins(first, count as usize);
        }
        start
    }

    /// The nodes from `first` on are `count` copies, each with the same nodes in the same order.
    /// Inner repetitions keep their twins.
    fn pair_twins(&mut self, first: usize, count: usize) {
        self.extend_twins();
        let twins = &mut self.nfa.twins[first..];
        let period = twins.len() / count;
        let mut is_paired = vec![false; period];
        for (offset, twin) in twins[..period].iter().enumerate() {
            if twin.index() != first + offset {
                is_paired[offset] = true;
                is_paired[twin.index() - first] = true;
            }
        }
        for (offset, twin) in twins.iter_mut().enumerate() {
            if !is_paired[offset % period] {
                *twin = NodeId::new(first + offset % period);
            }
        }
    }

    pub(super) fn extend_twins(&mut self) {
        let new = self.nfa.twins.len()..self.nfa.node_count();
        self.nfa.twins.extend(new.map(NodeId::new));
    }

    /// One copy of the body, which leads to `more`. The repetition as a whole leads to `leave`.
    fn round(&mut self, repeat: &Repeat, more: NodeId, leave: NodeId) -> NodeId {
        let start = self.build(&repeat.body, more);
        let if_empty = match rule_of(repeat) {
            _ if self.is_full() => return start,
            Some(EmptyRound::Fails) => self.node([]),
            Some(EmptyRound::IsLast) => leave,
            Some(EmptyRound::IsLastOfEndless) if repeat.max.is_none() => leave,
            _ => return start,
        };
        self.copy_until_read(start, more, if_empty)
    }

    /// Copies the nodes that `start` leads to without reading, with `instead` in the place of `end`.
    fn copy_until_read(&mut self, start: NodeId, end: NodeId, instead: NodeId) -> NodeId {
        let mut copies: HashMap<NodeId, NodeId> = [(end, instead)].into_iter().collect();
        let (mut originals, mut stack) = (Vec::new(), vec![start]);
        while let Some(node) = stack.pop() {
            let arrows = &self.nfa.arrows[node.index()];
            if !matches!(arrows, [Arrow::Read(..), ..]) && !copies.contains_key(&node) {
                copies.insert(node, NodeId::new(self.nfa.node_count() + originals.len()));
                originals.push(node);
                stack.extend(arrows.iter().filter_map(|arrow| arrow.target()));
            }
        }
        let change = |node| copies.get(&node).copied().unwrap_or(node);
        originals.into_iter().for_each(|node| _ = self.copy(node, change));
        change(start)
    }
}

/// `None` if no round is empty.
fn rule_of(repeat: &Repeat) -> Option<EmptyRound> {
    repeat.body_may_be_empty.then_some(repeat.empty_round)
}

/// The choice between another copy and leaving, in the repetition's order of preference.
fn choice(repeat: &Repeat, more: NodeId, leave: NodeId) -> [Arrow; 2] {
    if repeat.greedy { [more, leave] } else { [leave, more] }.map(Arrow::Free)
}
