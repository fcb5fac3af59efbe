//! The items that `regex!` expands to: the programs of one pattern, and a static `PATTERN` over them.
//!
//! They are linked code, and find the crate `nerode-runtime` under the name `linked`.

use super::source::{Source, optional, structure};
use super::{Arrays, matcher};
use crate::compiler::Compiler;
use crate::error::{Diagnostic, Error};
use crate::limits::Limit;
use crate::patterns::Patterns;
use crate::program::{First, MatcherListing, Questions, Target};

/// The source of those items for `pattern`, over bytes or over characters.
pub fn pattern_items(pattern: &str, bytes: bool, is_optimized: bool) -> Result<String, Error> {
    let target = Target::of_macro(is_optimized);
    let blueprint = Compiler::new().bytes(bytes).blueprint(Patterns::from(pattern))?;
    let mut listing = MatcherListing::new(&blueprint, Questions::OfRegex, target)?;
    let Some(groups) = &listing.groups else {
        let message = "the groups of this pattern would take too much of the stack";
        let help = "write `(?:…)` for those that only group, or use `Regex::new`";
        return Err(Error::Limit(Limit::Memory, Diagnostic::new(message).with_help(help)));
    };
    let names = groups.names.first().map_or(vec![""], |names| {
        names.0.iter().map(|name| name.as_deref().unwrap_or_default()).collect()
    });
    let mut fields = vec![
        ("source", format!("{pattern:?}")),
        ("names", format!("&{names:?}")),
        ("steady_groups", optional(groups.steady_count)),
    ];
    listing.groups.take_if(|groups| groups.slot_count == 2);

    let (mut out, mut arrays) = (Source::with_own_prelude(), Arrays::default());
    out.prelude();
    matcher::write_programs(&mut out, &mut arrays, &listing);
    fields.extend(write_functions(&mut out, &listing));
    const PATH: &str = "runtime::pattern::Pattern";
    out.item("pub static PATTERN", PATH, &structure(PATH, &fields));
    out.block("mod runtime", |out| {
        out.prelude();
        out.line("pub use super::linked::*;");
        arrays.write(out);
    });
    Ok(out.finish())
}

/// Writes the functions of a `Pattern`, and returns the fields that hold them. They are not closures,
/// each of which would cost rustc a second function.
fn write_functions(out: &mut Source, listing: &MatcherListing) -> [(&'static str, String); 4] {
    out.line("use runtime::{pattern::*, scan::Match, search::cursor::Cursor};");
    let mut function = |name: &'static str, signature: &str, body: &str| {
        out.line(format!("fn {name}{signature} {{ {body} }}"));
        (name, name.to_owned())
    };
    const SEARCH: &str = "(text: &[u8], at: usize) -> Option<Match>";
    let earliest_at = match listing.first {
        First::AtStart { .. } => {
            "if at == 0 { (first::SEARCH.scan_earliest)(text).to_match(0) } else { None }"
        }
        _ => "first::SEARCH.earliest_at(text, at)",
    };
    let earliest_at = function("earliest_at", SEARCH, earliest_at);
    let find_at = function("find_at", SEARCH, "first::SEARCH.find_at(text, at)");
    let iteration = matches!(listing.first, First::Anywhere(_)).then(|| {
        let resume = "Progress::new(&first::SEARCH, text, it.at, it.last_end)";
        let next = "(first::SEARCH.plan.next)(it, &&first::SEARCH)";
        let fields = [
            function("resume", "(text: &[u8], it: Cursor) -> Progress<'_>", resume),
            function("next", "(it: &mut Progress<'_>) -> Option<Match>", next),
        ];
        structure("Iteration", &fields)
    });
    let groups = listing.groups.is_some().then(|| {
        let signature = |place| format!("(text: &[u8], it: {place}, window: Window<'_>) -> bool");
        let fields = [
            function("at", &signature("usize"), "window.take(groups::first(text, it))"),
            function("within", &signature("Match"), "window.take(groups::within(text, it))"),
        ];
        structure("Groups", &fields)
    });
    [earliest_at, find_at, ("iteration", optional(iteration)), ("groups", optional(groups))]
}
