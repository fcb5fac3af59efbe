//! From an NFA that reads UTF-16 to one that reads characters.
//!
//! Reading the first half of a character becomes a free move, to a node that is *inside* it and knows
//! which characters it may be. Reading the second half reads all of it. So a path inside a character
//! has not moved yet, and no path gets out without showing that the character is there.
//!
//! For `(.)(?<=\ud83d).` on `😀`, the first `.` leads inside, and the group *owes* its end. The
//! look-behind starts inside too, where its high half lies ahead of the offset, so it only *peeks* at
//! that. The second `.` reads the emoji, and then the end of the group is saved.
//!
//! Invariant: a group that starts inside a character starts before it, and one that ends there ends
//! after it. Cost: a node for each node, and for each set of first halves that can come just before.

use super::product::Product;
use super::{Arrow, Condition, ConditionId, Effect, Nfa, NodeId, Overflow, SetId, Slot, Tag};
use crate::limits::Limits;
use crate::store::{HashMap, Interner};
use crate::syntax::{Context, Direction, Half};

/// A list of the slots to save once the character has been read.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Owed(usize);

const NOTHING: Owed = Owed(0);

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Place {
    /// Between two characters, once the slots are saved.
    Between(Owed),
    Inside {
        /// On which side of the offset the character lies.
        side: Direction,
        /// What it may be. `None` in a condition that starts here, which knows nothing of it.
        possible: Option<SetId>,
        owed: Owed,
    },
    /// In a new body, which only reads one of these.
    Peek(SetId),
    /// At the end of that.
    Done,
}

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Known {
    place: Place,
    /// The direction of the body that the node is in.
    body: Option<Direction>,
}

struct Joiner<'n> {
    nfa: &'n Nfa,
    product: Product<'n, Known>,
    owed: Interner<Slot>,
    conditions: HashMap<Condition, ConditionId>,
}

impl Nfa {
    pub(super) fn with_halves_joined(self, limits: Limits) -> Result<Self, Overflow> {
        if self.halves.is_empty() {
            return Ok(self);
        }
        let (mut product, mut owed) = (Product::new(&self), Interner::default());
        owed.intern(&[]);
        let start = Known { place: Place::Between(NOTHING), body: None };
        for entry in self.entries.rows() {
            let nodes: Vec<_> = entry.iter().map(|&node| product.node(node, start)).collect();
            product.entries.push_row(nodes);
        }
        let mut joiner = Joiner { nfa: &self, product, owed, conditions: HashMap::default() };
        while let Some((node, known)) = joiner.product.next() {
            joiner.expand(node, known);
            let checked = joiner.product.check(limits, joiner.owed.memory(), 0);
            checked.map_err(|limit| joiner.product.overflow(limit, "the NFA"))?;
        }
        Ok(joiner.product.finish(|known| known == start))
    }
}

impl Joiner<'_> {
    fn expand(&mut self, node: NodeId, mut known: Known) {
        let mut effect = self.nfa.effect_of(node).filter(|_| known.body.is_none());
        match &mut known.place {
            Place::Done => return self.product.define([Arrow::Accept(Tag::new(0))], None),
            &mut Place::Peek(set) => {
                let done = self.product.node(node, Known { place: Place::Done, ..known });
                return self.product.define([Arrow::Read(set, done)], None);
            }
            Place::Between(NOTHING) => {}
            Place::Between(owed) => {
                let slot = self.owed[owed.0][0];
                *owed = self.changed(*owed, slot, false);
                let next = self.product.node(node, known);
                return self.product.define([Arrow::Free(next)], Some(Effect::Save(slot)));
            }
            Place::Inside { owed, .. } => {
                let is_end = |slot: Slot| slot.index() % 2 == 1;
                if let Some(own) = effect.filter(|it| is_end(it.slot())) {
                    let is_save = matches!(own, Effect::Save(_));
                    *owed = self.changed(*owed, own.slot(), is_save);
                    effect = effect.filter(|_| !is_save);
                }
            }
        }
        let arrows = self.nfa.arrows[node.index()].iter();
        let arrows: Vec<Arrow> = arrows.filter_map(|&it| self.follow(node, it, known)).collect();
        self.product.define(arrows, effect);
    }

    /// `owed`, with `slot` or without it.
    fn changed(&mut self, owed: Owed, slot: Slot, has_it: bool) -> Owed {
        let others = self.owed[owed.0].iter().copied().filter(|&it| it != slot);
        let mut slots: Vec<Slot> = others.chain(has_it.then_some(slot)).collect();
        slots.sort_unstable();
        Owed(self.owed.intern(&slots))
    }

    fn follow(&mut self, node: NodeId, arrow: Arrow, known: Known) -> Option<Arrow> {
        Some(match (arrow, known.place) {
            (Arrow::Read(set, target), _) => self.read(node, (set, target), known)?,
            (Arrow::Around(condition, target), place) => {
                let condition = self.nfa.conditions[condition.index()];
                let place = match place {
                    Place::Inside { side, .. } => {
                        Place::Inside { side, possible: None, owed: NOTHING }
                    }
                    between => between,
                };
                Arrow::Around(self.condition(condition, place), self.product.node(target, known))
            }
            // To every assertion that JavaScript has, a half is like any other character.
            (Arrow::Look(look, target), Place::Inside { .. }) => {
                let holds = self.nfa.looks[look.index()].holds(Context::Other, Context::Other);
                holds.then(|| Arrow::Free(self.product.node(target, known)))?
            }
            (Arrow::Accept(_), Place::Inside { possible: Some(set), .. }) => {
                // A body may end inside a character, if that is there. A match may not.
                known.body?;
                Arrow::Read(set, self.product.node(node, Known { place: Place::Done, ..known }))
            }
            _ => arrow.redirected(|target| self.product.node(target, known)),
        })
    }

    fn read(
        &mut self,
        node: NodeId,
        (set, target): (SetId, NodeId),
        known: Known,
    ) -> Option<Arrow> {
        let direction = known.body.unwrap_or(Direction::Ahead);
        let is_first_half = self.nfa.half_of(set).map(|half| half == Half::first(direction));
        let at = |place| Known { place, ..known };
        Some(match (known.place, is_first_half) {
            (Place::Between(_), None) => Arrow::Read(set, self.product.node(target, known)),
            (Place::Between(_), Some(true)) => {
                let inside = Place::Inside { side: direction, possible: Some(set), owed: NOTHING };
                Arrow::Free(self.product.node(target, at(inside)))
            }
            (Place::Inside { side, possible, owed }, Some(false)) if side == direction => {
                let mut classes = self.nfa.sets[set.index()].to_vec();
                classes.retain(|&class| possible.is_none_or(|it| self.nfa.has_class(it, class)));
                let both = (!classes.is_empty()).then(|| self.product.part_of(set, &classes))?;
                Arrow::Read(both, self.product.node(target, at(Place::Between(owed))))
            }
            // The path leaves the character on the side where the offset is already.
            (Place::Inside { side, .. }, Some(false)) => {
                let peek = Condition { entry: node, direction: side, is_negated: false };
                let after = self.product.node(target, at(Place::Between(NOTHING)));
                Arrow::Around(self.condition(peek, Place::Peek(set)), after)
            }
            _ => return None,
        })
    }

    /// `condition`, for a body that starts at `place`.
    fn condition(&mut self, mut condition: Condition, place: Place) -> ConditionId {
        let known = Known { place, body: Some(condition.direction) };
        condition.entry = self.product.node(condition.entry, known);
        *self.conditions.entry(condition).or_insert_with(|| {
            self.product.conditions.push(condition);
            ConditionId::new(self.product.conditions.len() - 1)
        })
    }
}
