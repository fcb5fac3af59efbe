//! Fixed slots: those that lie a known number of bytes from another, and are worked out at the end.
//!
//! In `(\w+)=([0-9]{4})` only the start of the match and its end are needed. Two slots are linked if
//! only text of one width lies between them, and neither is in a choice or a loop without the other.
//! Then both are saved in the same turn, or neither is.
//!
//! Cost: one walk over the tree.

use bit_set::BitSet;

use crate::nfa::Slot;
use crate::syntax::{Expr, ExprKind, Unit};

/// A slot that lies `distance` bytes before `base`, or after it if that is the start of the match.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Link {
    pub(crate) slot: Slot,
    pub(crate) base: Slot,
    pub(crate) distance: usize,
}

pub(super) const MATCH_START: Slot = Slot::start_of(0);
pub(super) const MATCH_END: Slot = Slot::end_of(0);

/// The fixed slots of one pattern, in order.
pub(crate) struct Links(Vec<Link>);

impl Links {
    pub(super) fn of(expr: &Expr, unit: Unit) -> Self {
        if !can_link(expr) {
            return Self(Vec::new());
        }
        let mut walk = Walk { unit, links: Vec::new() };
        let mut run = Run { saves: vec![(MATCH_START, 0)], offset: 0 };
        walk.visit(expr, &mut run);
        run.saves.push((MATCH_END, run.offset));
        walk.close(&mut run);
        walk.links.sort_unstable_by_key(|link| link.slot);
        Self(walk.links)
    }

    pub(crate) fn all(&self) -> &[Link] {
        &self.0
    }

    pub(super) fn fixes(&self, slot: Slot) -> bool {
        self.0.binary_search_by_key(&slot, |link| link.slot).is_ok()
    }
}

/// Whether each slot is saved in one place, for good, and between characters.
fn can_link(expr: &Expr) -> bool {
    let (mut groups, mut is_plain) = (BitSet::new(), true);
    expr.walk(&mut |part| match part.kind() {
        ExprKind::Group(group) => is_plain &= groups.insert(group.number),
        ExprKind::Forget(_) | ExprKind::Half(..) => is_plain = false,
        _ => {}
    });
    is_plain
}

/// The slots since the last part of unknown width, each with its offset from there.
#[derive(Default)]
struct Run {
    saves: Vec<(Slot, usize)>,
    offset: usize,
}

struct Walk {
    unit: Unit,
    links: Vec<Link>,
}

impl Walk {
    /// Adds `expr` to `run`, and returns its width in bytes if it has only one.
    fn visit(&mut self, expr: &Expr, run: &mut Run) -> Option<usize> {
        let width = match expr.kind() {
            ExprKind::Concat(parts) => {
                let mut total = Some(0);
                for part in parts.iter() {
                    total = self.visit(part, run).and_then(|width| width.checked_add(total?));
                }
                return total;
            }
            ExprKind::Group(group) => {
                run.saves.push((Slot::start_of(group.number), run.offset));
                let width = self.visit(&group.body, run);
                run.saves.push((Slot::end_of(group.number), run.offset));
                return width;
            }
            ExprKind::Literal(symbols) => Some(symbols.iter().map(|&it| self.unit.width(it)).sum()),
            ExprKind::Set(set) => {
                let ends = set.ranges().iter().flat_map(|&(first, last)| [first, last]);
                the_one(ends.map(|symbol| Some(self.unit.width(symbol))).collect())
            }
            ExprKind::Atomic(body) | ExprKind::Units(body) => return self.visit(body, run),
            ExprKind::Look(_) | ExprKind::Around(_) => Some(0),
            ExprKind::Alternate(parts) => the_one(parts.iter().map(|it| self.apart(it)).collect()),
            ExprKind::Repeat(repeat) => (self.apart(&repeat.body))
                .filter(|_| repeat.max == Some(repeat.min))
                .and_then(|width| width.checked_mul(repeat.min as usize)),
            ExprKind::Fragment(_) | ExprKind::Forget(_) | ExprKind::Half(..) => None,
        };
        match width {
            Some(width) => run.offset += width,
            None => self.close(run),
        }
        width
    }

    /// Visits a part that a match may leave out or repeat, so its slots are linked only to each other.
    fn apart(&mut self, expr: &Expr) -> Option<usize> {
        let mut run = Run::default();
        let width = self.visit(expr, &mut run);
        self.close(&mut run);
        width
    }

    /// Links the slots of `run` to an end of the match, which costs nothing to know, or else to the
    /// last of them, which the fewest paths reach.
    fn close(&mut self, run: &mut Run) {
        let Run { saves, .. } = std::mem::take(run);
        let base = saves.first().filter(|save| save.0 == MATCH_START).or(saves.last());
        let Some(&(base, base_offset)) = base else { return };
        let others = saves.iter().filter(|save| save.0 != base && save.0 != MATCH_END);
        self.links.extend(others.map(|&(slot, offset)| Link {
            slot,
            base,
            distance: offset.abs_diff(base_offset),
        }));
    }
}

/// The width that all have.
fn the_one(widths: Vec<Option<usize>>) -> Option<usize> {
    let first = *widths.first()?;
    first.filter(|_| widths.iter().all(|&width| width == first))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compiler::Compiler;

    fn links(pattern: &str) -> Vec<[usize; 3]> {
        let branches = Compiler::new().parse_with_groups(&pattern.into()).unwrap();
        let links = Links::of(&branches[0].expr, Unit::Char).0;
        links.iter().map(|link| [link.slot.index(), link.base.index(), link.distance]).collect()
    }

    #[test]
    fn slots_are_linked_to_an_end_of_the_match_or_to_a_later_slot() {
        assert_eq!(links(r"é(\w+)=([0-9]{4})"), [[2, 0, 2], [3, 1, 5], [4, 1, 4], [5, 1, 0]]);
        assert_eq!(links(r"a*(b|c)x(d*)e*"), [[2, 4, 2], [3, 4, 1]]);
    }

    #[test]
    fn no_link_crosses_a_choice_or_characters_of_several_widths() {
        assert_eq!(links("(a)?b"), [[2, 3, 1]]);
        assert_eq!(links(r"a*(\d)b*"), [[0; 3]; 0]);
    }
}
