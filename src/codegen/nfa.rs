//! Printing the program of an NFA, and the calls that run it from beside the module `nfa`.

use nerode_runtime::nfa::program::Nfa;

use super::source::{Source, optional, structure};
use super::{Arrays, tables};
use crate::program::NfaListing;

/// Writes the static `NFA` with its `Storage`, and the `Memory` of so many `WORDS` that it may take.
pub(super) fn write<'m>(out: &mut Source, arrays: &mut Arrays<'m>, listing: &'m NfaListing) {
    const PATH: &str = "runtime::nfa::program::Nfa";
    let NfaListing { program, widths, words } = listing;
    let Nfa {
        classes,
        instructions,
        sets,
        looks,
        characters,
        start,
        body_len,
        most_threads,
        most_depth,
        can_backtrack,
    } = program;
    tables::write_storage(out, *widths);
    out.line(format!("pub type Memory = [u64; {}];", listing.room()));
    out.item("pub const WORDS", "usize", &words.to_string());
    let fields = [
        ("classes", tables::classes(arrays, classes, *widths)),
        ("instructions", arrays.numbers("INSTRUCTIONS", instructions, widths.cell)),
        ("sets", arrays.numbers("SETS", sets, widths.cell)),
        ("looks", arrays.numbers("LOOKS", looks, widths.cell)),
        (
            "characters",
            optional(characters.as_ref().map(|it| tables::classes(arrays, it, *widths))),
        ),
        ("start", format!("runtime::nfa::program::{start:?}")),
        ("body_len", body_len.to_string()),
        ("most_threads", most_threads.to_string()),
        ("most_depth", most_depth.to_string()),
        ("can_backtrack", can_backtrack.to_string()),
    ];
    out.item("pub static NFA", &format!("{PATH}<Storage>"), &structure(PATH, &fields));
}

/// Writes the constant `SEARCH`, beside the program `FILTER`.
pub(super) fn write_filtered(out: &mut Source) {
    const PATH: &str = "runtime::nfa::search::Filtered";
    const FINDER: &str = "runtime::search::prefilter::Compiled";
    let fields = [
        ("filter", "&FILTER"),
        ("nfa", "&super::nfa::NFA"),
        ("words", "super::nfa::WORDS"),
        ("memory", "core::marker::PhantomData"),
    ];
    let kind =
        format!("{PATH}<'static, Storage, {FINDER}, super::nfa::Storage, super::nfa::Memory>");
    let value = structure(PATH, &fields.map(|(name, value)| (name, value.to_owned())));
    out.item("pub const SEARCH", &kind, &value);
}

/// Writes the function `from_start`, for whole texts, by the NFA whose path starts with `module`.
pub(super) fn write_whole(out: &mut Source, module: &str) {
    out.block("pub fn from_start(text: &[u8]) -> runtime::scan::Scan", |out| {
        out.line(format!("runtime::nfa::whole::scan::<_, {module}Memory>{}", arguments(module)));
    });
}

/// An expression for those of so many patterns that match all of `text`, likewise.
pub(super) fn patterns(count: usize, module: &str) -> String {
    format!("runtime::nfa::whole::list::<_, {module}Memory, {count}>{}", arguments(module))
}

fn arguments(module: &str) -> String {
    format!("(&{module}NFA, text, {module}WORDS)")
}
