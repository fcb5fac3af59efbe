//! A tagged automaton as it is shown: a table with a row for each move, and a picture.
//!
//! An [`Automaton`](crate::Automaton) has no place for what a move does, nor for the order of moves.

use std::collections::BTreeMap;

use crate::error::{display_width, printable};
use crate::formats::{Circle, Link, Picture};

/// States go by their numbers.
pub(super) struct Diagram {
    /// Each start, with a caption that may be empty.
    pub(super) starts: Vec<(String, usize)>,
    pub(super) states: Vec<State>,
    /// The heading over the effects of the moves.
    pub(super) effect_heading: &'static str,
}

pub(super) struct State {
    pub(super) accepts: bool,
    pub(super) moves: Vec<Move>,
}

pub(super) struct Move {
    pub(super) on: String,
    pub(super) to: usize,
    /// The tag that it saves, or its copies between registers. May be empty.
    pub(super) effect: String,
}

impl Diagram {
    pub(super) fn table(&self) -> String {
        let digits = self.states.len().saturating_sub(1).to_string().len();
        let mut rows = vec![["", "on", "to", self.effect_heading].map(str::to_owned)];
        for (number, state) in self.states.iter().enumerate() {
            let arrow = if self.starts.iter().any(|start| start.1 == number) { "->" } else { "" };
            let marks = format!("{arrow}{}", if state.accepts { "*" } else { "" });
            let mut name = format!("{marks:>3} {number:>digits$}");
            for Move { on, to, effect } in &state.moves {
                rows.push([
                    std::mem::take(&mut name),
                    printable(on),
                    to.to_string(),
                    effect.clone(),
                ]);
            }
            if state.moves.is_empty() {
                rows.push([name, "-".to_owned(), "-".to_owned(), String::new()]);
            }
        }
        let widths = [0, 1, 2, 3].map(|column| {
            rows.iter().map(|row| display_width(&row[column])).max().unwrap_or_default()
        });
        let line = |row: &[String; 4]| {
            let padded = (row.iter().zip(widths)).map(|(cell, width)| {
                format!("{cell}{}", " ".repeat(width + 2 - display_width(cell)))
            });
            padded.collect::<String>().trim_end().to_owned() + "\n"
        };
        rows.iter().map(line).collect()
    }

    pub(super) fn picture(&self) -> Picture {
        let (mut circles, mut arrows) = (Vec::new(), Vec::new());
        for (from, state) in self.states.iter().enumerate() {
            circles
                .push(Circle { name: from.to_string(), outcome: state.accepts.then(String::new) });
            // A picture has one arrow for each pair of states.
            let mut labels: BTreeMap<usize, Vec<String>> = BTreeMap::new();
            for Move { on, to, effect } in &state.moves {
                let slash = if effect.is_empty() { "" } else { " / " };
                labels.entry(*to).or_default().push(format!("{on}{slash}{effect}"));
            }
            let link = |(to, parts): (_, Vec<_>)| Link { from, to, label: parts.join("; ").into() };
            arrows.extend(labels.into_iter().map(link));
        }
        Picture { circles, starts: self.starts.clone(), arrows }
    }
}
