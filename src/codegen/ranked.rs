//! The items that `derive(Logos)` expands to: the type `Grammar`, and the list `LEADS` for its errors.
//!
//! They stand in a block, where the crate `nerode-runtime` is known as `runtime`, and the type of
//! the memo as `Words`.

use super::source::Source;
use super::{Arrays, lexicon};
use crate::program::{Target, leads};
use crate::rules::{Complaint, RankedRules};

/// The source of those items, unless there is an error, and all that is wrong or suspect in `rules`.
pub fn ranked_lexer_items(
    rules: &RankedRules,
    is_optimized: bool,
) -> (Option<String>, Vec<Complaint>) {
    let (automaton, complaints) = rules.compile();
    let items = automaton.map(|automaton| {
        let listing = automaton.listing(Target::of_macro(is_optimized));
        let (mut out, mut arrays) = (Source::default(), Arrays::local());
        lexicon::write(&mut out, &mut arrays, &listing);
        arrays.write(&mut out);
        out.item("const LEADS", "&[u64]", &format!("&{:?}", leads(&automaton.scanner.alphabet)));
        out.finish()
    });
    (items, complaints)
}
