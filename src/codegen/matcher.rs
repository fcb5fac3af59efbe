//! The module for one matcher.
//!
//! Its interface calls `first::SEARCH`, and `whole::from_start` for whole texts.

use nerode_runtime::search::plan::{Lengths, Unanchored};

use super::source::{Source, array, optional, size_literal, structure};
use super::{
    Arrays, Contents, Module, captures, direct, docs, groups, nfa, prefilter, tables, write_inner,
};
use crate::compiler::Compiler;
use crate::error::Error;
use crate::patterns::Patterns;
use crate::program::{
    First, FromStart, Listing, MatcherListing, Questions, SearchPlan, SetListing, Target,
    WholeListing,
};
use crate::syntax::{Dialect, Unit};

const INTERFACE: &str = include_str!("templates/matcher.rs");
const BYTES: &str = include_str!("templates/matcher_bytes.rs");
const GROUPS_INTERFACE: &str = include_str!("templates/groups.rs");
const GROUPS_BYTES: &str = include_str!("templates/groups_bytes.rs");
const GROUPS_REFUSED: &str = include_str!("templates/groups_refused.rs");
const SET_INTERFACE: &str = include_str!("templates/set.rs");
const SET_BYTES: &str = include_str!("templates/set_bytes.rs");

/// What `full_match_patterns` returns, and what it does if its lists cannot be known beforehand.
const STATIC_LIST: &str = "&'static [usize]";
const OWNED_LIST: &str = "impl core::ops::Deref<Target = [usize]> + core::fmt::Debug";

const SHARED_NFA: &str = "super::nfa::";

/// The body of `is_match`, and what it is where [`MatcherListing::any_match`] answers.
const IS_MATCH: &str = "SEARCH.is_match(text)";
const IS_MATCH_IN_ONE_PASS: &str =
    "super::any_match::from_start(text).outcome_at_end(text).is_some()
        || core::str::from_utf8(text).is_err() && SEARCH.is_match(text)";

/// Compiles `patterns` for the module `name`.
pub(crate) fn matcher_module(
    name: &str,
    patterns: &Patterns,
    compiler: &Compiler,
) -> Result<Module, Error> {
    let blueprint = compiler.blueprint(patterns.clone())?;
    let listing = MatcherListing::new(&blueprint, Questions::OfModule, Target::GENERATED)?;
    let mut docs = documentation(patterns, compiler.suited_to(patterns).unit);
    docs.extend([String::new(), format!("Its machine is `{}`.", listing.machine())]);
    Ok(Module {
        name: name.to_owned(),
        docs,
        contents: Contents::Matcher(Box::new(listing)),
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
    let mut dialects = patterns
        .dialects()
        .filter(|&it| it != Dialect::Rust)
        .map(Dialect::name)
        .collect::<Vec<_>>();
    dialects.sort_unstable();
    dialects.dedup();
    let dialects = if dialects.is_empty() {
        String::new()
    } else {
        format!(", in the dialect `{}`", dialects.join("` or `"))
    };
    docs::quoted(&format!("Matches {what}{dialects}{unit}:"), texts, MOST_SHOWN)
}

pub(super) fn write<'m>(out: &mut Source, arrays: &mut Arrays<'m>, listing: &'m MatcherListing) {
    let MatcherListing { set, groups, .. } = listing;
    let list_type =
        if set.as_ref().is_some_and(|set| set.lists.is_none()) { OWNED_LIST } else { STATIC_LIST };
    let write_template = |out: &mut Source, for_all: [&str; 2], for_sets: &str| {
        let for_sets = set.as_ref().map(|_| for_sets.replace(STATIC_LIST, list_type));
        for text in for_all.into_iter().chain(for_sets.as_deref()) {
            out.compact(text.lines().filter(|line| !line.is_empty()));
            out.blank();
        }
    };
    out.line("use runtime::groups::pieces;");
    let [on_strings, on_bytes] =
        if groups.is_some() { [GROUPS_INTERFACE, GROUPS_BYTES] } else { [GROUPS_REFUSED; 2] };
    write_template(out, [INTERFACE, on_strings], SET_INTERFACE);
    groups.iter().for_each(|groups| captures::write(out, &groups.named));
    out.line("/// The same functions on bytes, which need not be valid UTF-8.");
    let is_match = if listing.any_match.is_some() { IS_MATCH_IN_ONE_PASS } else { IS_MATCH };
    let bytes = BYTES.replace(IS_MATCH, is_match);
    out.block("pub mod bytes", |out| write_template(out, [&bytes, on_bytes], SET_BYTES));
    out.blank();
    write_programs(out, arrays, listing);
}

/// Writes the private modules that hold the programs.
pub(super) fn write_programs<'m>(
    out: &mut Source,
    arrays: &mut Arrays<'m>,
    listing: &'m MatcherListing,
) {
    let MatcherListing { first, whole, any_match, nfa, set, groups, .. } = listing;
    write_inner(out, "first", |out| match first {
        First::Anywhere(listing) => write_search(out, arrays, listing, "SEARCH"),
        First::AtStart { scan, lengths, can_stop_early } => {
            write_at_start(out, arrays, (scan, *lengths), *can_stop_early)
        }
        First::Filtered(listing) => {
            write_search(out, arrays, listing, "FILTER");
            nfa::write_filtered(out);
        }
    });
    for (name, listing) in [("whole", whole), ("any_match", any_match)] {
        listing.iter().for_each(|listing| write_whole(out, arrays, listing, name));
    }
    if let Some(listing) = nfa {
        write_inner(out, "nfa", |out| nfa::write(out, arrays, listing));
    }
    if let Some(groups) = groups {
        write_inner(out, "groups", |out| groups::write(out, arrays, listing, groups));
    }
    if let Some(set) = set {
        let module = match whole {
            Some(WholeListing::Nfa) => Some(SHARED_NFA),
            Some(WholeListing::OwnNfa(_)) => Some("super::whole::"),
            _ => None,
        };
        write_inner(out, "set", |out| write_set(out, set, module));
    }
}

/// Writes the module `name`, whose function `from_start` reads a whole text.
fn write_whole<'m>(
    out: &mut Source,
    arrays: &mut Arrays<'m>,
    listing: &'m WholeListing,
    name: &str,
) {
    match listing {
        WholeListing::First => out.line(format!("use self::first as {name};")),
        WholeListing::Dfa(dfa) => {
            write_inner(out, name, |out| write_automaton(out, arrays, (dfa, None), false))
        }
        WholeListing::Nfa => write_inner(out, name, |out| nfa::write_whole(out, SHARED_NFA)),
        WholeListing::OwnNfa(own) => write_inner(out, name, |out| {
            nfa::write_whole(out, "");
            nfa::write(out, arrays, own);
        }),
    }
}

/// Writes the function `patterns`, for those that match a whole text. `nfa` is the module of the NFA
/// that tells them, if no DFA does.
fn write_set(out: &mut Source, SetListing { size, lists }: &SetListing, nfa: Option<&str>) {
    let Some(lists) = lists else {
        let head = format!("pub fn patterns(text: &[u8]) -> runtime::nfa::whole::List<{size}>");
        return out.block(head, |out| out.line(nfa::patterns(*size, nfa.unwrap_or(SHARED_NFA))));
    };
    let all = array(lists.iter().map(|list| format!("&{list:?}")));
    out.item("static LISTS", &format!("[&[usize]; {}]", lists.len()), &all);
    out.block(format!("pub fn patterns(text: &[u8]) -> {STATIC_LIST}"), |out| {
        if let Some(module) = nfa {
            out.line(format!("let found = {};", nfa::patterns(*size, module)));
            out.line("LISTS.iter().find(|list| list[..] == found[..]).map_or(&[], |list| list)");
        } else {
            out.line("let scan: runtime::scan::Scan = super::whole::from_start(text);");
            out.line("scan.outcome_at_end(text).map_or(&[], |outcome| LISTS[outcome.index()])");
        }
    });
}

/// Writes the function `from_start`, with the code and the table that it needs.
fn write_automaton<'m, P>(
    out: &mut Source,
    arrays: &mut Arrays<'m>,
    (listing, lengths): (&'m Listing<P>, Option<Lengths>),
    with_table: bool,
) {
    let start = tables::state(listing.first_state());
    out.line("#[inline]");
    let scan = match listing.code {
        Some(_) => format!("code(text, 0, {start})"),
        None => format!("DFA.scan_from_start::<false>(text, {start})"),
    };
    // A least length of a few bytes saves less than its branch costs.
    let range =
        lengths.filter(|it| it.most < usize::MAX || it.least > 8).map(|Lengths { least, most }| {
            if most < usize::MAX { format!("{least}..={most}") } else { format!("{least}..") }
        });
    out.block("pub fn from_start(text: &[u8]) -> runtime::scan::Scan", |out| match range {
        Some(range) => out.line(format!(
            "if matches!(text.len(), {range}) {{ {scan} }} else {{ runtime::scan::Scan::new(0) }}"
        )),
        None => out.line(scan),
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
    (listing, lengths): (&'m FromStart, Lengths),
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
    write_automaton(out, arrays, (listing, Some(lengths)), can_stop_early);
}

fn lengths_literal(Lengths { least, most }: Lengths) -> String {
    format!("runtime::search::plan::Lengths {{ least: {least}, most: {} }}", size_literal(most))
}

/// Writes the searching program as the static `name`.
fn write_search<'m>(
    out: &mut Source,
    arrays: &mut Arrays<'m>,
    listing: &'m Listing<SearchPlan>,
    name: &str,
) {
    write_automaton(out, arrays, (listing, None), true);
    let SearchPlan { anchor, lengths, unanchored, prefilter } = &listing.program.plan;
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
        ("lengths", lengths_literal(*lengths)),
        ("unanchored", optional(unanchored)),
        ("prefilter", optional(prefilter.as_ref().map(|filter| prefilter::write(out, filter)))),
        ("next", format!("|progress, _| progress.next_match(&{name})")),
    ];
    let plan = structure("runtime::search::plan::Search", &fields);
    out.line(
        "type Plan = runtime::search::plan::Search<Storage, runtime::search::prefilter::Compiled>;",
    );
    let program = tables::program(listing.code.as_ref().map(|_| "code"), plan);
    out.item(&format!("pub static {name}"), "runtime::program::Program<Storage, Plan>", &program);
}
