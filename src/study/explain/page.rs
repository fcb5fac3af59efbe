//! The explanation as one page. Users' text reaches it only as escaped SVG, and as JSON strings that
//! the script sets as text.

use serde_json::{Value, json};

use super::{Explanation, Figure};
use crate::formats::{Format, escape_xml};
use crate::limits::Limits;

pub(super) fn write(explanation: &Explanation) -> String {
    let pictures = explanation.figures.iter().map(|(figure, _)| {
        let svg = match figure {
            Figure::Plain(automaton) => automaton.emit(Format::Svg),
            Figure::Tagged(diagram) => diagram.picture().write(Format::Svg, Limits::DEFAULT),
        };
        let picture = svg.map(|svg| String::from_utf8_lossy(&svg).into_owned());
        let picture =
            picture.unwrap_or_else(|_| "<p>This automaton is too large to draw.</p>".into());
        format!("<figure hidden>{picture}</figure>\n")
    });
    let figures = explanation.figures.iter().map(|(figure, table)| {
        let names: Vec<String> = match figure {
            Figure::Plain(automaton) => automaton.state_names().collect(),
            Figure::Tagged(diagram) => (0..diagram.states.len()).map(|s| s.to_string()).collect(),
        };
        json!({ "names": names, "table": table })
    });
    let steps = explanation.steps.iter().zip(1..).map(|(step, number)| {
        let mut object = step.to_json(number);
        (object["figure"], object["focus"]) = (step.figure.into(), step.focus.clone().into());
        object["splits"] = Value::Null;
        object
    });
    let data = json!({ "figures": figures.collect::<Value>(), "steps": steps.collect::<Value>() });
    format!(
        include_str!("page.html"),
        title = escape_xml(&explanation.title),
        style = include_str!("page.css"),
        pictures = pictures.collect::<String>(),
        // No `</script>` or `<!--` can then be in it.
        data = data.to_string().replace('<', r"\u003c"),
        script = include_str!("page.js"),
    )
}
