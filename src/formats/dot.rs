//! Pictures in the language of Graphviz.

use super::picture::{Link, Picture};
use crate::error::printable;

pub(super) fn write(picture: &Picture) -> String {
    let mut text = String::from("digraph {\n  rankdir=LR;\n  node [shape=circle];\n");
    for (number, circle) in picture.circles.iter().enumerate() {
        let label = circle.lines().map(escape).collect::<Vec<_>>().join(r"\n");
        let shape = if circle.outcome.is_some() { ", shape=doublecircle" } else { "" };
        text += &format!("  {number} [label=\"{label}\"{shape}];\n");
    }
    for (number, (caption, state)) in picture.starts.iter().enumerate() {
        text += &format!("  start{number} [label=\"{}\", shape=none];\n", escape(caption));
        text += &format!("  start{number} -> {state};\n");
    }
    for Link { from, to, label } in &picture.arrows {
        text += &format!("  {from} -> {to} [label=\"{}\"];\n", escape(label));
    }
    text + "}\n"
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn escape(text: &str) -> String {
    printable(text).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
