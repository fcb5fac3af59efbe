//! Pictures in the language of Mermaid, which Markdown pages can show.

use super::picture::{Link, Picture};
use crate::error::{Diagnostic, Error, printable};
use crate::limits::with_commas;

/// Mermaid's `maxEdges` and `maxTextSize`, which a diagram cannot raise for itself.
const MOST_ARROWS: usize = 500;
const MOST_CHARACTERS: usize = 50_000;

pub(super) fn write(picture: &Picture) -> Result<String, Error> {
    check("arrows", picture.arrows.len() + picture.starts.len(), MOST_ARROWS)?;
    let mut text = String::from("flowchart LR\n");
    for (number, circle) in picture.circles.iter().enumerate() {
        let label = circle.lines().map(escape).collect::<Vec<_>>().join("<br>");
        let (open, close) = if circle.outcome.is_some() { ("(((", ")))") } else { ("((", "))") };
        text += &format!("  s{number}{open}\"{label}\"{close}\n");
    }
    for (number, (caption, state)) in picture.starts.iter().enumerate() {
        text += &format!("  start{number}[\"{}\"] --> s{state}\n", escape(caption));
        text += &format!("  style start{number} fill:none,stroke:none\n");
    }
    for Link { from, to, label } in &picture.arrows {
        text += &format!("  s{from} -->|\"{}\"| s{to}\n", escape(label));
    }
    // JavaScript measures a string in UTF-16.
    check("characters", text.encode_utf16().count(), MOST_CHARACTERS)?;
    Ok(text)
}

fn check(what: &str, count: usize, most: usize) -> Result<(), Error> {
    if count <= most {
        return Ok(());
    }
    let [count, most] = [count, most].map(with_commas);
    let message = format!("Mermaid draws at most {most} {what}, and this picture has {count}");
    let help = "write `dot`, and lay it out with Graphviz";
    Err(Error::Usage(Diagnostic::new(message).with_help(help)))
}

/// Mermaid reads HTML, Markdown and its own directives in a label, so all that could start one
/// becomes a numbered entity. A label may not be empty.
fn escape(text: &str) -> String {
    let escape = |(at, c): (usize, char)| match c {
        ' ' | '-' if at > 0 => c.to_string(),
        '[' | ']' | '^' | ',' | '{' | '}' => c.to_string(),
        _ if c.is_alphanumeric() || !c.is_ascii() => c.to_string(),
        _ => format!("#{};", u32::from(c)),
    };
    if text.is_empty() {
        " ".to_owned()
    } else {
        printable(text).char_indices().map(escape).collect()
    }
}
