//! The items that `regex!` expands to: the programs of one pattern, and a static `PATTERN` over them.
//!
//! They are linked code, and find the crate `nerode-runtime` under the name `linked`.

use super::source::{Source, optional, structure};
use super::{Arrays, matcher};
use crate::compiler::Compiler;
use crate::error::{Diagnostic, Error};
use crate::limits::Limit;
use crate::patterns::Patterns;
use crate::program::{First, MatcherListing, Questions};

/// The source of those items for `pattern`, over bytes or over characters.
pub fn pattern_items(pattern: &str, bytes: bool) -> Result<String, Error> {
    let blueprint = Compiler::new().bytes(bytes).blueprint(Patterns::from(pattern))?;
    let listing = MatcherListing::new(&blueprint, Questions::OfRegex)?;
    let Some(groups) = &listing.groups else {
        let message = "the groups of this pattern would take too much of the stack";
        let help = "write `(?:…)` for those that only group, or use `Regex::new`";
        return Err(Error::Limit(Limit::Memory, Diagnostic::new(message).with_help(help)));
    };
    let (mut out, mut arrays) = (Source::default(), Arrays::default());
    matcher::write_programs(&mut out, &mut arrays, &listing);

    let names = groups.names.first().map_or(vec![""], |names| {
        names.0.iter().map(|name| name.as_deref().unwrap_or_default()).collect()
    });
    let iteration = matches!(listing.first, First::Anywhere(_)).then(|| {
        let fields = [
            ("resume", "|text, it| runtime::pattern::Progress::new(&first::SEARCH, text, it.at, it.last_end)"),
            ("next", "|progress| (first::SEARCH.plan.next)(progress, &&first::SEARCH)"),
        ];
        structure("runtime::pattern::Iteration", &fields.map(|(name, it)| (name, it.to_owned())))
    });
    let earliest_at = match listing.first {
        First::AtStart { .. } => {
            "|text, at| if at == 0 { (first::SEARCH.scan_earliest)(text).to_match(0) } else { None }"
        }
        _ => "|text, at| first::SEARCH.earliest_at(text, at)",
    };
    let fields = [
        ("source", format!("{pattern:?}")),
        ("names", format!("&{names:?}")),
        ("steady_groups", optional(groups.steady_count)),
        ("earliest_at", earliest_at.to_owned()),
        ("find_at", "|text, at| first::SEARCH.find_at(text, at)".to_owned()),
        ("iteration", optional(iteration)),
        ("groups_at", "|text, at, window| window.take(groups::first(text, at))".to_owned()),
        ("groups_in", "|text, found, window| window.take(groups::within(text, found))".to_owned()),
    ];
    const PATH: &str = "runtime::pattern::Pattern";
    out.item("pub static PATTERN", PATH, &structure(PATH, &fields));
    out.block("mod runtime", |out| {
        out.line("pub use super::linked::*;");
        arrays.write(out);
    });
    Ok(out.finish())
}
