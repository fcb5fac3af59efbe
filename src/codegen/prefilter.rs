//! Writing a prefilter as a constant.

use super::Part;
use super::tables::{Tables, grid, ranges_literal, size_literal};
use crate::matcher::Technique;
use crate::runtime::prefilter::Prefilter;

/// Adds the constant `PREFILTER`, and returns the part of the runtime that it needs.
pub(super) fn write(tables: &mut Tables, prefilter: &Prefilter<Technique>) -> Part {
    let listed = |items: Vec<String>| grid(items.into_iter(), 1);
    let (part, type_name, finder) = match &prefilter.finder {
        Technique::Probes { probes, .. } => {
            let count = probes.iter().map(|probe| probe.1.ranges.len()).max().unwrap_or(0);
            let probe =
                |(offset, list): &(_, _)| format!("({offset}, {})", ranges_literal(list, count));
            let finder = format!("probes::Probes({})", listed(probes.iter().map(probe).collect()));
            (Part::Probes, format!("probes::Probes<{}, {count}>", probes.len()), finder)
        }
        Technique::Nibbles { halves, .. } => {
            let tables = halves.iter().map(|[lows, highs]| format!("[{lows:?},\n     {highs:?}]"));
            let finder = format!("nibbles::Nibbles::new({})", listed(tables.collect()));
            (Part::Nibbles, format!("nibbles::Nibbles<{}>", halves.len()), finder)
        }
        Technique::Run { bytes, len } => {
            let count = bytes.ranges.len();
            let bytes = ranges_literal(bytes, count);
            let finder = format!("runs::Run {{\n    bytes: {bytes},\n    len: {len},\n}}");
            (Part::Runs, format!("runs::Run<{count}>"), finder)
        }
    };
    tables.items(&format!("const FINDER: {type_name} = {finder};"));
    tables.items(include_str!("templates/window.rs"));
    let before = prefilter.before.map(|word| format!("{word:#X}")).join(", ");
    let fields = [
        ("finder", "Window".to_owned()),
        ("reach", size_literal(prefilter.reach)),
        ("before", format!("[{before}]")),
        ("overhangs", prefilter.overhangs.to_string()),
    ];
    let name = ("PREFILTER", "Finds a few bytes that every match holds.");
    tables.structure(name, ("prefilter::Prefilter", "Window"), &fields);
    part
}
