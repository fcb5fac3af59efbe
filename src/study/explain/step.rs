//! One step of an explanation, and its text and JSON.

use std::fmt;

use serde_json::{Value, json};

use crate::error::printable;
use crate::language::Text;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Nfa,
    Subset,
    Dfa,
    Reversal,
    Start,
    Round,
    Splitter,
    Marks,
    Lists,
    Query,
    Result,
    Tags,
    TaggedNfa,
    FixedTags,
    TaggedDfa,
    TooLarge,
}

/// States go by their names, which differ within a figure.
pub(super) struct Step {
    kind: Kind,
    title: String,
    pub(super) figure: usize,
    pub(super) splits: Vec<Split>,
    pub(super) notes: Vec<String>,
    /// The blocks after this step, if it changed them.
    pub(super) blocks: Option<Vec<Vec<String>>>,
    /// The states that the step is about.
    pub(super) focus: Vec<String>,
    pub(super) table: Option<String>,
    /// Whether the text prints the table. The page always does.
    pub(super) is_milestone: bool,
    /// The keys that only this kind of step has in the JSON. The page needs none of them.
    pub(super) data: Vec<(&'static str, Value)>,
}

pub(super) struct Split {
    pub(super) sides: [Vec<String>; 2],
    pub(super) witness: Text,
    /// The witness as people are to read it.
    pub(super) shown: String,
    /// The states of each side that the witness tells apart. They are all, if any string can.
    pub(super) apart: [Vec<String>; 2],
}

/// Such as `{p, q}`.
pub(super) fn braced(names: &[String]) -> String {
    format!("{{{}}}", names.join(", "))
}

impl Split {
    fn sentence(&self) -> String {
        let group =
            |names: &[String]| if let [name] = names { name.clone() } else { braced(names) };
        let tells = format!(
            "{} tells {} from {}",
            self.shown,
            group(&self.apart[0]),
            group(&self.apart[1])
        );
        if self.apart == self.sides {
            return tells;
        }
        format!("{} and {} part: {tells}", braced(&self.sides[0]), braced(&self.sides[1]))
    }
}

impl Step {
    pub(super) fn new(kind: Kind, title: String, figure: usize) -> Self {
        let (splits, notes, blocks, focus, table, is_milestone, data) = Default::default();
        Self { kind, title, figure, splits, notes, blocks, focus, table, is_milestone, data }
    }

    fn lines(&self) -> Vec<String> {
        let lines = self.splits.iter().map(Split::sentence).chain(self.notes.iter().cloned());
        lines.map(|line| printable(&line)).collect()
    }

    pub(super) fn write(&self, f: &mut fmt::Formatter<'_>, number: usize) -> fmt::Result {
        writeln!(f, "\n{number}. {}", printable(&self.title))?;
        self.lines().iter().try_for_each(|line| writeln!(f, "   {line}"))?;
        let are_blocks_news =
            matches!(self.kind, Kind::Start | Kind::Round | Kind::Splitter | Kind::Query);
        if let Some(blocks) = self.blocks.as_ref().filter(|_| are_blocks_news) {
            let blocks: Vec<String> = blocks.iter().map(|block| braced(block)).collect();
            writeln!(f, "   blocks: {}", printable(&blocks.join(" ")))?;
        }
        if let Some(table) = self.table.as_ref().filter(|_| self.is_milestone) {
            writeln!(f)?;
            table.lines().try_for_each(|line| writeln!(f, "   {line}"))?;
        }
        Ok(())
    }

    pub(super) fn to_json(&self, number: usize) -> Value {
        let kind = match self.kind {
            Kind::Nfa => "nfa",
            Kind::Subset => "subset",
            Kind::Dfa => "dfa",
            Kind::Reversal => "reversal",
            Kind::Start => "start",
            Kind::Round => "round",
            Kind::Splitter => "splitter",
            Kind::Marks => "marks",
            Kind::Lists => "lists",
            Kind::Query => "query",
            Kind::Result => "result",
            Kind::Tags => "tags",
            Kind::TaggedNfa => "tagged_nfa",
            Kind::FixedTags => "fixed_tags",
            Kind::TaggedDfa => "tagged_dfa",
            Kind::TooLarge => "too_large",
        };
        let splits = self.splits.iter().map(|Split { sides, witness, apart, .. }| {
            let text = String::from_utf8_lossy(witness.as_bytes());
            let mut split = json!({ "sides": sides, "witness": text, "apart": apart });
            if witness.as_str().is_none() {
                split["witness_bytes"] = witness.as_bytes().into();
            }
            split
        });
        json!({
            "step": number,
            "kind": kind,
            "title": printable(&self.title),
            "lines": self.lines(),
            "splits": splits.collect::<Vec<_>>(),
            "blocks": self.blocks,
            "table": self.table,
        })
    }
}
