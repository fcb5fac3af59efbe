//! Writing shapes as SVG. All text is escaped, and each state is an element that a page can colour.

use std::fmt::Write;

use super::layout::Point;
use crate::error::{display_width, printable};

pub(super) const FONT_SIZE: f64 = 14.0;
/// A longer text is cut short, and shown whole under the pointer.
const LONGEST_TEXT: usize = 32;

pub(super) fn width(text: &str) -> f64 {
    display_width(&printable(text).chars().take(LONGEST_TEXT).collect::<String>()) as f64
        * 0.6
        * FONT_SIZE
}

/// Text for an XML element or attribute.
pub(crate) fn escape(text: &str) -> String {
    let text = printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;")
}

#[derive(Default)]
pub(super) struct Canvas {
    /// The arrows lie under all else.
    arrows: String,
    front: String,
    corners: Vec<Point>,
}

impl Canvas {
    /// `route` is a point, and then two controls and a point for each cubic curve.
    pub(super) fn arrow(&mut self, route: &[Point]) {
        const HEAD: f64 = 9.0;
        let [.., control, tip] = *route else { return };
        let points: Vec<String> =
            route.iter().map(|at| format!("{:.1},{:.1}", at.x, at.y)).collect();
        let _ = write!(
            self.arrows,
            r#"<path fill="none" d="M{} C{}"/>"#,
            points[0],
            points[1..].join(" ")
        );
        let angle = (tip.y - control.y).atan2(tip.x - control.x);
        let barb = |turn: f64| {
            let (sin, cos) = (angle + turn).sin_cos();
            format!("{:.1},{:.1}", tip.x - HEAD * cos, tip.y - HEAD * sin)
        };
        let _ = writeln!(
            self.arrows,
            r#"<path d="M{:.1},{:.1} L{} {}z"/>"#,
            tip.x,
            tip.y,
            barb(0.35),
            barb(-0.35)
        );
        self.corners.extend(route.iter().step_by(3));
    }

    pub(super) fn label(&mut self, at: Point, text: &str) {
        if !text.is_empty() {
            let size = Point { x: width(text) + 4.0, y: FONT_SIZE + 2.0 };
            let corner = at.moved(-size.x / 2.0, -size.y / 2.0);
            let _ = write!(
                self.front,
                r#"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}" fill="white"/>"#,
                corner.x, corner.y, size.x, size.y
            );
            self.text(at, text);
            self.front.push('\n');
            self.corners.extend([corner, corner.moved(size.x, size.y)]);
        }
    }

    pub(super) fn state(
        &mut self,
        number: usize,
        (at, radius): (Point, f64),
        lines: &[&str],
        accepts: bool,
    ) {
        let _ = write!(self.front, r#"<g data-state="{number}">"#);
        for (radius, fill) in
            [(radius, "white")].into_iter().chain(accepts.then_some((radius - 4.0, "none")))
        {
            let (x, y) = (at.x, at.y);
            let _ = write!(
                self.front,
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{fill}" stroke="black"/>"#
            );
        }
        for (row, line) in lines.iter().enumerate() {
            let offset = (row as f64 - (lines.len() - 1) as f64 / 2.0) * FONT_SIZE;
            self.text(at.moved(0.0, offset), line);
        }
        self.front.push_str("</g>\n");
        self.corners.extend([at.moved(-radius, -radius), at.moved(radius, radius)]);
    }

    fn text(&mut self, at: Point, text: &str) {
        let whole = printable(text);
        let _ = write!(self.front, r#"<text x="{:.1}" y="{:.1}">"#, at.x, at.y + 0.35 * FONT_SIZE);
        if whole.chars().count() > LONGEST_TEXT {
            let start: String = whole.chars().take(LONGEST_TEXT - 1).collect();
            let _ = write!(self.front, "<title>{}</title>{}…", escape(&whole), escape(&start));
        } else {
            self.front += &escape(&whole);
        }
        self.front.push_str("</text>");
    }

    pub(super) fn finish(self) -> String {
        const MARGIN: f64 = 14.0;
        let extent = |of: fn(&Point) -> f64| {
            let values = self.corners.iter().map(of);
            let least = values.clone().reduce(f64::min).unwrap_or(0.0).floor() - MARGIN;
            (least, values.reduce(f64::max).unwrap_or(0.0).ceil() + MARGIN - least)
        };
        let ((x, width), (y, height)) = (extent(|at| at.x), extent(|at| at.y));
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" font-family="monospace" font-size="{FONT_SIZE}" text-anchor="middle">
<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="white"/>
<g stroke="black">
{}</g>
{}</svg>
"#,
            self.arrows, self.front
        )
    }
}
