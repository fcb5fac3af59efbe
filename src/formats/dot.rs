//! Pictures in the language of Graphviz.

use super::picture::{Link, Picture};
use crate::error::printable;

/// The most characters on a line of a label. Graphviz cannot lay out what is 65,535 points wide.
const LONGEST_LINE: usize = 2000;
/// The most bytes between two quotes, a little under the 16,384 of Graphviz's buffer.
const LONGEST_STRING: usize = 16_000;

pub(super) fn write(picture: &Picture) -> String {
    let mut text = String::from("digraph {\n  rankdir=LR;\n  node [shape=circle];\n");
    for (number, circle) in picture.circles.iter().enumerate() {
        let shape = if circle.outcome.is_some() { ", shape=doublecircle" } else { "" };
        text += &format!("  {number} [label={}{shape}];\n", quoted(circle.lines()));
    }
    for (number, (caption, state)) in picture.starts.iter().enumerate() {
        text += &format!("  start{number} [label={}, shape=none];\n", quoted([&caption[..]]));
        text += &format!("  start{number} -> {state};\n");
    }
    for Link { from, to, label } in &picture.arrows {
        text += &format!("  {from} -> {to} [label={}];\n", quoted([&label[..]]));
    }
    text + "}\n"
}

/// A label of `lines`: one string, or if that is too long, one for each line with `+` between.
fn quoted<'l>(lines: impl IntoIterator<Item = &'l str>) -> String {
    let lines: Vec<String> = lines.into_iter().flat_map(wrap).map(|line| escape(&line)).collect();
    let is_long = lines.iter().map(|line| line.len() + 2).sum::<usize>() > LONGEST_STRING;
    format!("\"{}\"", lines.join(if is_long { "\\n\"\n    + \"" } else { r"\n" }))
}

/// `line`, or if it is too long, the lines of a block that is about as high as it is wide.
fn wrap(line: &str) -> Vec<String> {
    let line = printable(line);
    let count = line.chars().count();
    if count <= LONGEST_LINE {
        return vec![line];
    }
    let width = (2 * count).isqrt().min(LONGEST_LINE);
    line.chars().collect::<Vec<_>>().chunks(width).map(String::from_iter).collect()
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn escape(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
