//! The manual's table of how the dialects differ.

use std::ops::Range;

use nerode::Dialect;

use super::root;

pub struct Row {
    pub pattern: String,
    pub text: String,
    /// In the order of [`Dialect::ALL`].
    pub cells: Vec<Cell>,
}

#[derive(Debug, PartialEq)]
pub enum Cell {
    Error,
    NoMatch,
    Unset,
    Holds(String),
}

impl Cell {
    /// The cell for the groups of a first match. There are none if there is no match.
    pub fn of(groups: &[Option<Range<usize>>], text: &str) -> Self {
        let shown = |span: &Option<Range<usize>>| {
            span.clone().map_or(Self::Unset, |it| Self::Holds(text[it].into()))
        };
        groups.last().map_or(Self::NoMatch, shown)
    }
}

pub fn rows() -> Vec<Row> {
    let page = std::fs::read_to_string(root().join("docs/dialects.md")).unwrap();
    let head: String = Dialect::ALL.iter().map(|dialect| format!(" `{dialect}` |")).collect();
    let lines = page.split_once(&head).unwrap().1.lines().skip(2).take_while(|it| !it.is_empty());
    let row = |line: &str| {
        let cells: Vec<&str> =
            line.trim_end_matches(" |").split(" | ").map(|it| it.trim_matches('`')).collect();
        let cell = |&text: &&str| match text {
            "error" => Cell::Error,
            "none" => Cell::NoMatch,
            "unset" => Cell::Unset,
            _ => Cell::Holds(serde_json::from_str(text).unwrap()),
        };
        let (pattern, text) =
            (cells[1].replace(r"\|", "|"), serde_json::from_str(cells[2]).unwrap());
        Row { pattern, text, cells: cells[3..].iter().map(cell).collect() }
    };
    lines.map(row).collect()
}
