//! The nodes of look-around and of atomic groups.
//!
//! The body of each is built once, before all else, and ends in an acceptance of its own. A
//! look-around is then one arrow, with the condition that its body accepts from there.
//!
//! An atomic group is a copy of its body, in which a choice takes a later arrow only if no earlier one
//! would get to the end of the body. That is a negative look-ahead, so `(?>ab|a)` is `ab|(?!ab)a`.

use std::ops::Range;

use super::Builder;
use crate::nfa::{Arrow, Condition, ConditionId, NodeId, Tag};
use crate::syntax::{Around, Direction, Expr, ExprKind};

#[derive(Clone)]
pub(super) struct Body {
    entry: NodeId,
    /// The first is its acceptance.
    nodes: Range<usize>,
}

impl Builder<'_> {
    /// Builds the bodies within `expr`, the inner ones first.
    pub(super) fn build_bodies(&mut self, expr: &Expr) {
        expr.children().iter().for_each(|child| self.build_bodies(child));
        let (body, direction) = match expr.kind() {
            ExprKind::Around(around) => (&around.body, around.direction),
            ExprKind::Atomic(body) => (&**body, Direction::Ahead),
            _ => return,
        };
        if !self.bodies.contains_key(&std::ptr::from_ref(body)) {
            let end = self.node([Arrow::Accept(Tag::new(0))]);
            self.direction = direction;
            let entry = self.build(body, end);
            self.direction = Direction::Ahead;
            self.bodies.insert(body, Body { entry, nodes: end.index()..self.nfa.node_count() });
        }
    }

    pub(super) fn around(&mut self, around: &Around, next: NodeId) -> NodeId {
        let &Around { ref body, direction, is_negated, .. } = around;
        let entry = self.bodies[&std::ptr::from_ref(body)].entry;
        self.guarded(Condition { entry, direction, is_negated }, next)
    }

    pub(super) fn atomic(&mut self, body: &Expr, next: NodeId) -> NodeId {
        debug_assert_eq!(self.direction, Direction::Ahead);
        if self.is_full() {
            return next;
        }
        let Body { entry, nodes } = self.bodies[&std::ptr::from_ref(body)].clone();
        let shift = self.nfa.node_count() - nodes.start;
        let copy_of = |node: NodeId| NodeId::new(node.index() + shift);
        self.node([Arrow::Free(next)]);
        // The copy of a choice gets its second arrow once all the copies have their places.
        let mut choices = Vec::new();
        for node in nodes.skip(1).map(NodeId::new) {
            let arrows = self.nfa.arrows[node.index()].iter();
            let targets: Vec<NodeId> = arrows.filter_map(|arrow| arrow.target()).collect();
            if let ([first, _, ..], false) = (&targets[..], self.settled.contains(node.index())) {
                self.settled.insert(self.nfa.node_count());
                choices.push((self.node([Arrow::Free(copy_of(*first)); 2]), targets));
            } else {
                self.copy(node, copy_of);
            }
        }
        for (choice, targets) in choices {
            let mut rest = None;
            for pair in targets.windows(2).rev() {
                let (entry, own) = (pair[0], copy_of(pair[1]));
                let later = rest.map_or(own, |rest| self.node([own, rest].map(Arrow::Free)));
                self.settled.extend(rest.map(|_| later.index()));
                let fails = Condition { entry, direction: Direction::Ahead, is_negated: true };
                rest = Some(self.guarded(fails, later));
            }
            rest.iter().for_each(|&rest| self.nfa.arrows[choice.index()][1] = Arrow::Free(rest));
        }
        copy_of(entry)
    }

    fn guarded(&mut self, condition: Condition, next: NodeId) -> NodeId {
        let id = *self.conditions.entry(condition).or_insert_with(|| {
            self.nfa.conditions.push(condition);
            ConditionId::new(self.nfa.conditions.len() - 1)
        });
        self.node([Arrow::Around(id, next)])
    }
}
