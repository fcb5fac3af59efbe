//! Printing the module `groups` inside that of a matcher.
//!
//! Its `MATCHES` finds the spans to look in, its `within` the groups in one, and its `first` both.
//! Only the functions that report groups refer to it, so a program that calls none has nothing of it.

use nerode_runtime::groups::tagged::{START, Tagged};
use nerode_runtime::ids::Outcome;

use super::source::{Source, array, structure};
use super::{Arrays, direct, nfa, tables};
use crate::program::{
    Glancer, GroupListing, Listing, MachineListing, MatcherListing, NfaListing, Owned,
};
use crate::tagged::GroupNames;

pub(super) fn write<'m>(
    out: &mut Source,
    arrays: &mut Arrays<'m>,
    matcher: &MatcherListing,
    groups: &'m GroupListing,
) {
    let GroupListing { names, slot_count, machine, .. } = groups;
    if matcher.groups_take_one_pass() {
        out.line("pub use runtime::search::at_start::WHOLE_TEXT as MATCHES;");
    } else {
        out.line("pub use super::first::SEARCH as MATCHES;");
    }
    out.line(format!(
        "pub type Spans = runtime::groups::spans::Spans<'static, [usize; {slot_count}]>;"
    ));
    out.blank();

    let search = match matcher.glancer() {
        Some(Glancer::Search) => glance("super::first::SEARCH"),
        Some(Glancer::Filter) => glance("super::first::FILTER"),
        None => "within(text, MATCHES.find_at(text, at)?)".to_owned(),
    };
    out.line(format!(
        "#[inline] pub fn first(text: &[u8], at: usize) -> Option<Spans> {{ {search} }}"
    ));

    let list = |names: &GroupNames| {
        let names: Vec<_> = names
            .0
            .iter()
            .map(|name| format!("\"{}\"", name.as_deref().unwrap_or_default()))
            .collect();
        format!("&[{}]", names.join(", "))
    };
    let names = match &names[..] {
        [] => "&[\"\"]".to_owned(),
        [names] => list(names),
        all => {
            out.item(
                "static NAMES",
                &format!("[&[&str]; {}]", all.len()),
                &array(all.iter().map(list)),
            );
            "NAMES[pattern]".to_owned()
        }
    };
    let is_set = matcher.set.is_some();
    let result = |pattern: &str| format!("Some(Spans {{ slots, names: {names}, {pattern} }})");
    out.line("#[inline]");
    if let MachineListing::Fixed(writes) = machine {
        out.block("pub fn within(_: &[u8], found: runtime::scan::Match) -> Option<Spans>", |out| {
            out.line(format!("let slots = [{}];", fixed_slots(writes).join(", ")));
            out.line(result(if is_set { "pattern: found.outcome.index()" } else { "pattern: 0" }));
        });
    } else {
        out.block(
            "pub fn within(text: &[u8], found: runtime::scan::Match) -> Option<Spans>",
            |out| {
                let binding = if is_set || groups.names.len() > 1 { "pattern" } else { "_" };
                out.line(format!("let mut slots = [0; {slot_count}];"));
                out.line(format!("let {binding} = fill(text, found.span(), &mut slots)?;"));
                out.line(result(if is_set { "pattern" } else { "pattern: 0" }));
            },
        );
    }
    out.blank();

    let fill = format!(
        "fn fill(text: &[u8], span: core::ops::Range<usize>, slots: &mut [usize; {slot_count}]) -> Option<usize>"
    );
    match machine {
        MachineListing::Fixed(_) => {}
        MachineListing::Tagged(listing) => write_tagged(out, arrays, listing, &fill),
        MachineListing::Nfa(listing) => write_nfa(out, arrays, listing, &fill),
    }
}

fn glance(program: &str) -> String {
    let calls = "|found| within(text, found), |at| MATCHES.find_at(text, at)";
    format!("runtime::search::glance::first_groups(&{program}, (text, at), {calls})")
}

/// An expression for each slot, which holds its offset plus one.
fn fixed_slots(writes: &[[u32; 3]]) -> Vec<String> {
    let slot = |&[_, register, distance]: &[u32; 3]| match (register as usize, distance) {
        (START, _) => format!("found.start + {}", distance + 1),
        (_, 0) => "found.end + 1".to_owned(),
        (_, 1) => "found.end".to_owned(),
        _ => format!("found.end - {}", distance - 1),
    };
    writes.iter().map(slot).collect()
}

fn write_tagged<'m>(
    out: &mut Source,
    arrays: &mut Arrays<'m>,
    listing: &'m Listing<Tagged<Owned>>,
    fill: &str,
) {
    const PLAN: &str = "runtime::groups::tagged::Tagged";
    let plan = &listing.program.plan;
    let Tagged { actions, transfers, finishes, writes, register_count, slot_count } = plan;
    out.block(fill, |out| {
        out.line(format!("let registers = &mut [0usize; {register_count}];"));
        out.line("let head = PROGRAM.start(text, span.start);");
        if listing.code.is_some() {
            out.line("let head = code(&text[..span.end], head, registers);");
        }
        out.line("let finish = PROGRAM.finish(text, span, head, registers)?;");
        write_finishes(out, plan);
    });
    out.blank();
    if let Some(code) = &listing.code {
        direct::write_tagged(out, code, plan);
    }
    tables::write(out, arrays, listing);
    let mut cells = |role, numbers| arrays.numbers(role, numbers, listing.widths.cell);
    let fields = [
        ("actions", cells("ACTIONS", actions)),
        ("transfers", cells("TRANSFERS", transfers)),
        ("finishes", cells("FINISHES", finishes)),
        ("writes", cells("WRITES", writes)),
        ("register_count", register_count.to_string()),
        ("slot_count", slot_count.to_string()),
    ];
    let kind = format!("runtime::program::Program<Storage, {PLAN}<Storage>>");
    out.item("static PROGRAM", &kind, &tables::program(None, structure(PLAN, &fields)));
}

/// A few finishes are code, so that their slots go straight from the registers to the result.
fn write_finishes(out: &mut Source, plan: &Tagged<Owned>) {
    const MOST_SLOTS: usize = 400;
    let count = plan.finishes.len();
    if count == 0 || count * plan.slot_count > MOST_SLOTS {
        out.line("let (pattern, writes) = PROGRAM.plan.writes_of(finish);");
        out.line("runtime::groups::tagged::write(writes, registers, slots);");
        return out.line("Some(pattern)");
    }
    out.line("let (r, pattern) = (registers, PROGRAM.plan.writes_of(finish).0);");
    out.nest("*slots = match finish.index() {", "};", |out| {
        for finish in 0..count {
            let mut slots = vec!["0".to_owned(); plan.slot_count];
            for &[slot, register, distance] in plan.writes_of(Outcome::new(finish as u32)).1 {
                slots[slot as usize] = match (register as usize, distance) {
                    (_, 0) => format!("r[{register}]"),
                    (START, _) => format!("r[{register}] + {distance}"),
                    _ => format!("r[{register}].saturating_sub({distance})"),
                };
            }
            let case = if finish + 1 == count { "_".to_owned() } else { finish.to_string() };
            out.line(format!("{case} => [{}],", slots.join(", ")));
        }
    });
    out.line("Some(pattern)");
}

fn write_nfa<'m>(out: &mut Source, arrays: &mut Arrays<'m>, listing: &'m NfaListing, fill: &str) {
    out.block(fill, |out| {
        out.line("use runtime::nfa::groups::find;");
        out.line("find::<_, Memory>(&NFA, text, span, slots, WORDS)");
    });
    out.blank();
    nfa::write(out, arrays, listing);
}
