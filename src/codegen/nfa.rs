//! Printing the program of an NFA.

use nerode_runtime::nfa::program::Nfa;

use super::source::{Source, structure};
use super::{Arrays, tables};
use crate::program::NfaListing;

/// Writes the type `Storage` and the static `NFA`.
pub(super) fn write<'m>(out: &mut Source, arrays: &mut Arrays<'m>, listing: &'m NfaListing) {
    const PATH: &str = "runtime::nfa::program::Nfa";
    let NfaListing { program, widths, .. } = listing;
    let Nfa { classes, instructions, sets, looks, start, most_threads, most_depth, can_backtrack } =
        program;
    tables::write_storage(out, *widths);
    let fields = [
        ("classes", tables::classes(arrays, classes, *widths)),
        ("instructions", arrays.numbers("INSTRUCTIONS", instructions, widths.cell)),
        ("sets", arrays.numbers("SETS", sets, widths.cell)),
        ("looks", arrays.numbers("LOOKS", looks, widths.cell)),
        ("start", format!("runtime::nfa::program::{start:?}")),
        ("most_threads", most_threads.to_string()),
        ("most_depth", most_depth.to_string()),
        ("can_backtrack", can_backtrack.to_string()),
    ];
    out.item("pub static NFA", &format!("{PATH}<Storage>"), &structure(PATH, &fields));
}
