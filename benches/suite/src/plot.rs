//! The plot of the algorithms' times: one panel for each family, on logarithmic axes.

use nerode::Algorithm;

use crate::algorithms::{SIZES, Series};

const PANEL: (f64, f64) = (310.0, 290.0);
const AREA: (f64, f64) = (235.0, 215.0);
/// The ends of the time axis, as powers of ten.
const DECADES: [(i32, &str); 8] = [
    (-6, "1 µs"),
    (-5, ""),
    (-4, "0.1 ms"),
    (-3, ""),
    (-2, "10 ms"),
    (-1, ""),
    (0, "1 s"),
    (1, ""),
];

/// Six colours that stay apart for colour-blind readers, each solid and dashed.
fn stroke(number: usize) -> String {
    const COLOURS: [&str; 6] = ["#000", "#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00"];
    let dashes = if number < COLOURS.len() { "none" } else { "5 3" };
    format!(
        r#"fill="none" stroke="{}" stroke-dasharray="{dashes}" stroke-width="1.6""#,
        COLOURS[number % COLOURS.len()]
    )
}

fn text(x: f64, y: f64, anchor: &str, text: &str) -> String {
    format!("<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\">{text}</text>\n")
}

fn panel(name: &str, results: &[Series]) -> String {
    let x = |place: usize| AREA.0 * place as f64 / (SIZES.len() - 1) as f64;
    let y = |power: f64| AREA.1 * (1.0 - power.max(-6.0)) / 7.0;
    let mut svg =
        text(AREA.0 / 2.0, -10.0, "middle", &format!("<tspan font-weight=\"bold\">{name}</tspan>"));
    for (power, label) in DECADES.map(|(power, label)| (y(power.into()), label)) {
        svg += &format!(r##"<path d="M0,{power:.0}H{}" stroke="#ddd"/>"##, AREA.0);
        svg += &text(-6.0, power + 4.0, "end", label);
    }
    for (place, size) in SIZES.iter().enumerate().step_by(2) {
        svg += &text(x(place), AREA.1 + 16.0, "middle", &size.to_string());
    }
    svg += &text(AREA.0 / 2.0, AREA.1 + 32.0, "middle", "states");
    for (number, series) in results.iter().enumerate() {
        let points = series
            .iter()
            .enumerate()
            .map(|(place, time)| format!("{:.0},{:.0}", x(place), y(time.log10())));
        let points = points.collect::<Vec<_>>().join(" ");
        // A dot at each end shows a line that has only one point.
        let last = points.rsplit(' ').next().unwrap_or_default();
        svg += &format!("<polyline points=\"{points}\" {}/>", stroke(number));
        svg += &format!(
            "<path d=\"M{last}m-2,0a2,2 0 1 0 4,0a2,2 0 1 0 -4,0\" {}/>\n",
            stroke(number)
        );
    }
    svg
}

fn legend() -> String {
    let entry = |(number, algorithm): (usize, &Algorithm)| {
        let y = 18.0 * number as f64;
        format!(r#"<path d="M0,{y}h30" {}/>"#, stroke(number))
            + &text(38.0, y + 4.0, "start", algorithm.name())
    };
    let note = text(0.0, 18.0 * 12.5, "start", "A line ends where the limits refuse.");
    Algorithm::ALL.iter().enumerate().map(entry).chain([note]).collect()
}

pub fn draw(results: &[(&str, Vec<Series>)]) -> String {
    let panels = results.iter().map(|(name, series)| panel(name, series)).chain([legend()]);
    let placed = panels.enumerate().map(|(place, panel)| {
        let (x, y) = (55.0 + PANEL.0 * (place % 3) as f64, 30.0 + PANEL.1 * (place / 3) as f64);
        format!("<g transform=\"translate({x},{y})\">\n{panel}</g>\n")
    });
    let size = format!(r#"width="{}" height="{}""#, 3.0 * PANEL.0, 2.0 * PANEL.1);
    let head = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">"#
    );
    format!("{head}\n<rect {size} fill=\"white\"/>\n{}</svg>\n", placed.collect::<String>())
}
