//! Pictures as SVG, with no other program.
//!
//! The layout is ours because `layout-rs` panics on some small automata.

mod canvas;
mod layout;

#[cfg(feature = "explain")]
pub(crate) use canvas::escape;
use canvas::{Canvas, FONT_SIZE, width};
use layout::{Extent, Layout, Point, Slot};

use super::picture::Picture;
use crate::error::{Diagnostic, Error};

/// Past these, a picture cannot be read.
const MOST_CIRCLES: usize = 400;
const MOST_ARROWS: usize = 1200;

const LOOP_HEIGHT: f64 = 28.0;
const ENTRY_LENGTH: f64 = 30.0;

pub(super) fn write(picture: &Picture) -> Result<String, Error> {
    if picture.circles.len() > MOST_CIRCLES || picture.arrows.len() > MOST_ARROWS {
        let message = format!(
            "an SVG picture holds at most {MOST_CIRCLES} states and {MOST_ARROWS} arrows, \
             and this has {} and {}",
            picture.circles.len(),
            picture.arrows.len()
        );
        let help = "write `dot`, and lay it out with Graphviz";
        return Err(Error::Usage(Diagnostic::new(message).with_help(help)));
    }
    let radius = |circle: &super::picture::Circle| {
        let height = FONT_SIZE * circle.lines().count() as f64;
        (circle.lines().map(width).fold(0.0, f64::max).hypot(height) / 2.0 + 8.0).max(20.0)
    };
    let radii: Vec<f64> = picture.circles.iter().map(radius).collect();
    let captions = captions(picture);
    let layout = lay_out(picture, &radii, &captions);

    let mut canvas = Canvas::default();
    for (link, route) in picture.arrows.iter().zip(&layout.routes) {
        let slots: Vec<Slot> = route.iter().map(|&slot| layout.slots[slot]).collect();
        if let [Slot { centre, .. }] = slots[..] {
            let top = (radii[link.from].powi(2) - 64.0).sqrt();
            let reach = top + LOOP_HEIGHT * 4.0 / 3.0;
            canvas.arrow(
                &[(-8.0, top), (-22.0, reach), (22.0, reach), (8.0, top)]
                    .map(|(x, y)| centre.moved(x, -y)),
            );
            canvas.label(centre.moved(0.0, -top - LOOP_HEIGHT - 0.7 * FONT_SIZE), &link.label);
        } else {
            canvas.arrow(&curve(&slots, [radii[link.from], radii[link.to]]));
            slots
                .iter()
                .filter(|slot| slot.has_label)
                .for_each(|slot| canvas.label(slot.centre, &link.label));
        }
    }
    for (state, circle) in picture.circles.iter().enumerate() {
        let (centre, radius) = (layout.slots[state].centre, radii[state]);
        if let Some(caption) = &captions[state] {
            canvas.arrow(
                &[ENTRY_LENGTH, 20.0, 10.0, 0.0].map(|back| centre.moved(-radius - back, 0.0)),
            );
            canvas.label(
                centre.moved(-radius - ENTRY_LENGTH - width(caption) / 2.0 - 4.0, 0.0),
                caption,
            );
        }
        canvas.state(
            state,
            (centre, radius),
            &circle.lines().collect::<Vec<_>>(),
            circle.outcome.is_some(),
        );
    }
    Ok(canvas.finish())
}

/// For each state that is a start, what to write before its arrow.
fn captions(picture: &Picture) -> Vec<Option<String>> {
    let mut captions: Vec<Option<String>> = vec![None; picture.circles.len()];
    for (caption, state) in &picture.starts {
        let earlier = captions[*state].take().map(|earlier| earlier + ", ");
        captions[*state] = Some(earlier.unwrap_or_default() + caption);
    }
    captions
}

fn lay_out(picture: &Picture, radii: &[f64], captions: &[Option<String>]) -> Layout {
    let room = |(&radius, caption): (&f64, &Option<String>)| {
        let entry = caption.as_ref().map_or(0.0, |caption| ENTRY_LENGTH + width(caption));
        Extent { width: 2.0 * radius + entry, above: radius, below: radius }
    };
    let mut states: Vec<Extent> = radii.iter().zip(captions).map(room).collect();
    let mut labels = Vec::new();
    for link in &picture.arrows {
        let label =
            Extent { width: width(&link.label), above: FONT_SIZE / 2.0, below: FONT_SIZE / 2.0 };
        labels.push(label);
        if link.from == link.to {
            let state = &mut states[link.from];
            (state.width, state.above) =
                (state.width.max(label.width), state.above + LOOP_HEIGHT + FONT_SIZE);
        }
    }
    Layout::new(picture, &states, &labels)
}

/// A curve from the edge of one circle to that of another, through the slots between them.
fn curve(slots: &[Slot], radii: [f64; 2]) -> Vec<Point> {
    let (first, last) = (slots[0].centre, slots[slots.len() - 1].centre);
    let way = (last.x - first.x).signum();
    let mut stops = Vec::new();
    for near in slots.windows(3) {
        let (slot, rise) = (near[1], |other: Slot| (other.centre.y - near[1].centre.y).abs());
        // A gentle curve cannot stray into another slot, so it need not run level.
        let is_gentle = !slot.has_label && rise(near[0]).max(rise(near[2])) < FONT_SIZE * 1.5;
        let sides: &[f64] = if is_gentle { &[0.0] } else { &[-0.5, 0.5] };
        stops.extend(
            sides.iter().map(|side| slot.centre.moved(side * way * slot.span.max(1.0), 0.0)),
        );
    }
    // A point on a circle that faces `toward`, and a control beyond it.
    let leave = |centre: Point, radius: f64, toward: Point| {
        let (run, rise) = (toward.x - centre.x, toward.y - centre.y);
        let (sin, cos) = (rise / run.abs()).atan().clamp(-1.0, 1.0).sin_cos();
        [radius, (radius + run.abs()) / 2.0]
            .map(|reach| centre.moved(reach * cos * run.signum(), reach * sin))
    };
    let (start, end) =
        (leave(first, radii[0], stops[0]), leave(last, radii[1], stops[stops.len() - 1]));
    let path = [&start[..1], &stops, &end[..1]].concat();
    let through = path.windows(3).flat_map(|near| {
        let [before, after] =
            [near[0], near[2]].map(|other| (other.y - near[1].y) / (other.x - near[1].x));
        // The harmonic mean of the slopes never overshoots.
        let slope = if before * after > 0.0 { 2.0 / (1.0 / before + 1.0 / after) } else { 0.0 };
        [near[0], near[1], near[2]]
            .map(|to| (to.x - near[1].x) * 0.4)
            .map(|run| near[1].moved(run, run * slope))
    });
    start.into_iter().chain(through).chain([end[1], end[0]]).collect()
}
