//! The module for one matcher.
//!
//! Its interface calls `first::SEARCH`, and `whole::from_start` for whole texts.

use nerode_runtime::search::plan::Unanchored;

use super::source::{Source, array, optional, structure};
use super::{
    Arrays, Contents, Module, captures, direct, docs, groups, prefilter, tables, write_inner,
};
use crate::compiler::Compiler;
use crate::error::Error;
use crate::patterns::Patterns;
use crate::program::{First, FromStart, GroupListing, Listing, MatcherListing, SearchPlan};
use crate::syntax::Unit;

const INTERFACE: &str = include_str!("templates/matcher.rs");
const BYTES: &str = include_str!("templates/matcher_bytes.rs");
const GROUPS_INTERFACE: &str = include_str!("templates/groups.rs");
const GROUPS_BYTES: &str = include_str!("templates/groups_bytes.rs");
const GROUPS_REFUSED: &str = include_str!("templates/groups_refused.rs");
const SET_INTERFACE: &str = include_str!("templates/set.rs");
const SET_BYTES: &str = include_str!("templates/set_bytes.rs");

/// Compiles `patterns` for the module `name`.
pub(crate) fn matcher_module(
    name: &str,
    patterns: &Patterns,
    compiler: &Compiler,
) -> Result<Module, Error> {
    let (alphabet, nfa) = compiler.nfa(patterns)?;
    let refuse = |overflow| compiler.refusal(overflow, patterns);
    let (dfa, _) = compiler.whole(&alphabet, &nfa, patterns.set_size()).map_err(refuse)?;
    let first = compiler.scanner(&alphabet, &nfa, patterns.order()).map_err(refuse)?;
    let tagged = compiler.tagged_nfa(patterns)?;
    let groups = GroupListing::new(tagged.as_ref(), patterns.set_size().is_some(), compiler.force);
    Ok(Module {
        name: name.to_owned(),
        docs: documentation(patterns, alphabet.unit()),
        contents: Contents::Matcher(Box::new(MatcherListing::new(
            &first,
            &dfa,
            groups,
            compiler.limits,
        ))),
        limits: compiler.limits,
    })
}

fn documentation(patterns: &Patterns, unit: Unit) -> Vec<String> {
    const MOST_SHOWN: usize = 40;
    let what = match patterns.len() {
        _ if patterns.is_set => "a set of patterns, numbered from 0",
        1 => "this pattern",
        _ => "any of these patterns",
    };
    let unit = if unit == Unit::Byte { ", byte by byte" } else { "" };
    let texts = patterns.items.iter().map(|item| item.text().unwrap_or("(an automaton)"));
    docs::quoted(&format!("Matches {what}{unit}:"), texts, MOST_SHOWN)
}

pub(super) fn write<'m>(out: &mut Source, arrays: &mut Arrays<'m>, listing: &'m MatcherListing) {
    let MatcherListing { first, whole, patterns, groups } = listing;
    let write_template = |out: &mut Source, for_all: [&str; 2], for_sets: &str| {
        for text in for_all.into_iter().chain(patterns.is_some().then_some(for_sets)) {
            out.compact(text.lines());
            out.blank();
        }
    };
    out.line("use runtime::groups::pieces;");
    out.blank();
    let [on_strings, on_bytes] =
        if groups.is_some() { [GROUPS_INTERFACE, GROUPS_BYTES] } else { [GROUPS_REFUSED; 2] };
    write_template(out, [INTERFACE, on_strings], SET_INTERFACE);
    groups.iter().for_each(|groups| captures::write(out, &groups.named));
    out.line("/// The same functions on bytes, which need not be valid UTF-8.");
    out.block("pub mod bytes", |out| write_template(out, [BYTES, on_bytes], SET_BYTES));
    out.blank();

    write_inner(out, "first", |out| match first {
        First::Anywhere(listing) => write_search(out, arrays, listing),
        First::AtStart { scan, can_stop_early } => {
            write_at_start(out, arrays, scan, *can_stop_early)
        }
    });
    match whole {
        Some(listing) => {
            write_inner(out, "whole", |out| write_automaton(out, arrays, listing, false))
        }
        None => out.line("use self::first as whole;"),
    }
    if let Some(groups) = groups {
        write_inner(out, "groups", |out| groups::write(out, arrays, listing, groups));
    }
    if let Some(lists) = patterns {
        let lists_type = format!("[&[usize]; {}]", lists.len());
        out.item(
            "static PATTERNS",
            &lists_type,
            &array(lists.iter().map(|list| format!("&{list:?}"))),
        );
    }
}

/// Writes the function `from_start`, with the code and the table that it needs.
fn write_automaton<'m, P>(
    out: &mut Source,
    arrays: &mut Arrays<'m>,
    listing: &'m Listing<P>,
    with_table: bool,
) {
    let start = tables::state(listing.first_state());
    out.line("#[inline]");
    out.block("pub fn from_start(text: &[u8]) -> runtime::scan::Scan", |out| match listing.code {
        Some(_) => out.line(format!("code(text, 0, {start})")),
        None => out.line(format!("DFA.scan_from_start::<false>(text, {start})")),
    });
    out.blank();
    if let Some(code) = &listing.code {
        direct::write(out, code);
    }
    if with_table || listing.needs_table() {
        tables::write(out, arrays, listing);
    }
}

fn write_at_start<'m>(
    out: &mut Source,
    arrays: &mut Arrays<'m>,
    listing: &'m FromStart,
    can_stop_early: bool,
) {
    const PATH: &str = "runtime::search::at_start::AtStart";
    let earliest = match can_stop_early {
        true => format!(
            "|text| DFA.scan_from_start::<true>(text, {})",
            tables::state(listing.first_state())
        ),
        false => "from_start".to_owned(),
    };
    let fields = [("scan", "from_start".to_owned()), ("scan_earliest", earliest)];
    out.item("pub const SEARCH", PATH, &structure(PATH, &fields));
    write_automaton(out, arrays, listing, can_stop_early);
}

fn write_search<'m>(out: &mut Source, arrays: &mut Arrays<'m>, listing: &'m Listing<SearchPlan>) {
    write_automaton(out, arrays, listing, true);
    let SearchPlan { anchor, unanchored, prefilter } = &listing.program.plan;
    let unanchored = unanchored.as_ref().map(|Unanchored { forward, reverse }| {
        let [forward, reverse] =
            [forward, reverse].map(|table| tables::table(arrays, table, listing.widths));
        structure(
            "runtime::search::plan::Unanchored",
            &[("forward", forward), ("reverse", reverse)],
        )
    });
    let fields = [
        ("anchor", format!("runtime::search::plan::Anchor::{anchor:?}")),
        ("unanchored", optional(unanchored)),
        ("prefilter", optional(prefilter.as_ref().map(|filter| prefilter::write(out, filter)))),
        ("next", "|matches| matches.next_in(&SEARCH)".to_owned()),
    ];
    let plan = structure("runtime::search::plan::Search", &fields);
    out.line(
        "type Plan = runtime::search::plan::Search<Storage, runtime::search::prefilter::Compiled>;",
    );
    let program = tables::program(listing.code.as_ref().map(|_| "code"), plan);
    out.item("pub static SEARCH", "runtime::program::Program<Storage, Plan>", &program);
}
