//! Placing a picture from left to right, in layers, after Sugiyama.
//!
//! States stand in the even columns. An arrow has a *slot* in each column that it crosses, and its
//! label takes one in an odd column, so nothing is drawn over anything else. Each column is sorted
//! by where its neighbours are, which untangles the arrows, and then straightened.

use crate::formats::picture::Picture;
use crate::store::Jagged;

#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    pub(super) fn moved(self, right: f64, down: f64) -> Self {
        Self { x: self.x + right, y: self.y + down }
    }
}

/// The room that something takes around its centre.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub(super) width: f64,
    pub(super) above: f64,
    pub(super) below: f64,
}

/// A place in a column.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    pub(super) centre: Point,
    /// The width of the column.
    pub(super) span: f64,
    pub(super) has_label: bool,
    extent: Extent,
    column: usize,
}

pub(super) struct Layout {
    /// Those of the states come first.
    pub(super) slots: Vec<Slot>,
    /// The slots of each arrow, from its source to its target. A loop has just the one.
    pub(super) routes: Vec<Vec<usize>>,
}

const SPACING: f64 = 14.0;
const LEAST_GAP: f64 = 22.0;

impl Layout {
    /// `states` and `labels` give the room for each circle and for each arrow's label.
    pub(super) fn new(picture: &Picture, states: &[Extent], labels: &[Extent]) -> Self {
        let ranks = ranks(picture);
        let slot =
            |column, extent, has_label| Slot { column, extent, has_label, ..Slot::default() };
        let mut slots: Vec<Slot> =
            ranks.iter().zip(states).map(|(rank, &extent)| slot(2 * rank, extent, false)).collect();
        let mut routes = Vec::new();
        for (link, &label) in picture.arrows.iter().zip(labels) {
            let (from, to) = (slots[link.from].column, slots[link.to].column);
            let mut route = vec![link.from];
            for step in 1..from.abs_diff(to) {
                let has_label = step == (from.abs_diff(to) / 2) | 1;
                let column = if from < to { from + step } else { from - step };
                route.push(slots.len());
                slots.push(slot(
                    column,
                    if has_label { label } else { Extent::default() },
                    has_label,
                ));
            }
            route.extend((link.from != link.to).then_some(link.to));
            routes.push(route);
        }
        let mut layout = Self { slots, routes };
        layout.arrange();
        layout
    }

    fn arrange(&mut self) {
        const SORTING_SWEEPS: usize = 12;
        const SWEEPS: usize = 60;
        let steps = self.routes.iter().flat_map(|route| route.windows(2));
        let links: Vec<_> =
            steps.flat_map(|ends| [(ends[0], ends[1]), (ends[1], ends[0])]).collect();
        let neighbours = Jagged::group(self.slots.len(), links.iter().copied());
        let count = self.slots.iter().map(|slot| slot.column + 1).max().unwrap_or(0);
        let mut columns = Jagged::group(count, self.slots.iter().map(|slot| slot.column).zip(0..));

        for sweep in 0..SWEEPS {
            for turn in 0..count {
                let column = if sweep % 2 == 0 { turn } else { count - 1 - turn };
                // While sorting, a slot follows only the column that the sweep comes from.
                let counts = |other: &&Slot| {
                    sweep >= SORTING_SWEEPS || (other.column < column) == (sweep % 2 == 0)
                };
                let wish = |&slot: &usize| {
                    let others =
                        neighbours[slot].iter().map(|&other| &self.slots[other]).filter(counts);
                    let (sum, count) = others.fold((0.0, 0.0), |(sum, count), other| {
                        (sum + other.centre.y, count + 1.0)
                    });
                    (if count > 0.0 { sum / count } else { self.slots[slot].centre.y }, slot)
                };
                let mut wishes: Vec<(f64, usize)> = columns[column].iter().map(wish).collect();
                if sweep < SORTING_SWEEPS {
                    wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
                    columns[column].iter_mut().zip(&wishes).for_each(|(slot, wish)| *slot = wish.1);
                }
                self.pack(&wishes);
            }
        }

        // A steep arrow needs a wide gap, or it would run through the circles of its own column.
        let mut left = 0.0;
        for column in columns.rows() {
            let span = column.iter().map(|&slot| self.slots[slot].extent.width).fold(0.0, f64::max);
            let ends = column
                .iter()
                .flat_map(|&slot| neighbours[slot].iter().map(move |&other| (slot, other)));
            let ends = ends.map(|(slot, other)| (self.slots[slot], self.slots[other]));
            let rises = ends
                .filter(|(a, b)| a.column < b.column)
                .map(|(a, b)| (a.centre.y - b.centre.y).abs());
            let gap = LEAST_GAP + 0.35 * rises.fold(0.0, f64::max);
            for &slot in column {
                (self.slots[slot].centre.x, self.slots[slot].span) = (left + span / 2.0, span);
            }
            left += span + gap;
        }
    }

    /// Puts slots as near their wished heights as their order and sizes allow: neighbours that
    /// would overlap are pooled, and a pool moves as one to the mean of its wishes.
    fn pack(&mut self, wishes: &[(f64, usize)]) {
        let (mut offsets, mut pools, mut depth) = (Vec::new(), Vec::<(f64, usize)>::new(), 0.0);
        for &(wish, slot) in wishes {
            let Extent { above, below, .. } = self.slots[slot].extent;
            offsets.push(depth + above);
            let mut pool = (wish - depth - above, 1);
            depth += above + below + SPACING;
            while let Some(last) =
                pools.pop_if(|last| last.0 / last.1 as f64 > pool.0 / pool.1 as f64)
            {
                pool = (pool.0 + last.0, pool.1 + last.1);
            }
            pools.push(pool);
        }
        let shifts =
            pools.into_iter().flat_map(|(sum, size)| std::iter::repeat_n(sum / size as f64, size));
        for ((shift, offset), &(_, slot)) in shifts.zip(offsets).zip(wishes) {
            self.slots[slot].centre.y = shift + offset;
        }
    }
}

/// Each state's layer: past those of all its neighbours that a breadth-first search meets earlier.
fn ranks(picture: &Picture) -> Vec<usize> {
    let count = picture.circles.len();
    let forward = picture.arrows.iter().map(|link| (link.from, link.to));
    let targets = Jagged::group(count, forward.clone());
    let (mut order, mut is_met) = (Vec::new(), vec![false; count]);
    let starts: Vec<usize> = picture.starts.iter().map(|start| start.1).collect();
    for roots in [starts].into_iter().chain((0..count).map(|state| vec![state])) {
        let (mut done, mut found) = (order.len(), &roots[..]);
        loop {
            order.extend(
                found.iter().filter(|&&state| !std::mem::replace(&mut is_met[state], true)),
            );
            let Some(&state) = order.get(done) else { break };
            (done, found) = (done + 1, &targets[state]);
        }
    }
    let neighbours =
        Jagged::group(count, forward.clone().chain(forward.map(|(from, to)| (to, from))));
    let mut ranks: Vec<Option<usize>> = vec![None; count];
    for state in order {
        let earlier = neighbours[state].iter().filter_map(|&other| ranks[other]);
        ranks[state] = Some(earlier.max().map_or(0, |rank| rank + 1));
    }
    ranks.into_iter().flatten().collect()
}
