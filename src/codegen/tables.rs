//! Printing the classes and the tables of a program.

use nerode_runtime::classes::{Classes, Trie};
use nerode_runtime::ids::State;
use nerode_runtime::table::{Sections, Table};

use super::arrays::{Arrays, byte_string, little_endian};
use super::source::{Source, optional, size_literal, structure};
use crate::program::{Listing, Owned, Widths};

/// Writes the type `Storage`, and the constants `CLASSES`, `TABLE` and `DFA` for the anchored DFA.
pub(super) fn write<'m, P>(out: &mut Source, arrays: &mut Arrays<'m>, listing: &'m Listing<P>) {
    write_storage(out, listing.widths);
    write_dfa(out, arrays, listing);
}

/// Writes the constants alone.
pub(super) fn write_dfa<'m, P>(out: &mut Source, arrays: &mut Arrays<'m>, listing: &'m Listing<P>) {
    let Listing { program, widths, .. } = listing;
    out.item(
        "const CLASSES",
        "runtime::classes::Classes<Storage>",
        &classes(arrays, &program.classes, *widths),
    );
    out.item(
        "const TABLE",
        "runtime::table::Table<Storage>",
        &table(arrays, &program.table, *widths),
    );
    let dfa = "runtime::dfa::Dfa { classes: &CLASSES, table: &TABLE }";
    out.item("const DFA", "runtime::dfa::Dfa<'static, Storage>", dfa);
}

pub(super) fn write_storage(out: &mut Source, widths: Widths) {
    out.line(format!(
        "pub type Storage = {};",
        storage(widths, &format!("[u64; {}]", widths.memo_words))
    ));
    out.blank();
}

/// The type of storage for `widths`, whose memo has the type `words`.
pub(super) fn storage(Widths { cell, class, may_overlap, .. }: Widths, words: &str) -> String {
    format!("runtime::storage::Static<{cell}, {class}, {words}, {may_overlap}>")
}

/// An expression for a program with the constants of [`write`].
pub(super) fn program(code: Option<&str>, plan: String) -> String {
    let [classes, table] = ["CLASSES", "TABLE"].map(str::to_owned);
    let fields = [("classes", classes), ("table", table), ("code", optional(code)), ("plan", plan)];
    structure("runtime::program::Program", &fields)
}

pub(super) fn classes<'m>(
    arrays: &mut Arrays<'m>,
    classes: &'m Classes<Owned>,
    widths: Widths,
) -> String {
    let Classes {
        last_narrow,
        of_byte,
        of_pair,
        trie,
        invalid,
        contexts,
        contexts_past_strays,
        edge,
    } = classes;
    let trie = trie.as_ref().map(|Trie { index, leaves }| {
        let index = arrays.numbers("INDEX", index, widths.cell);
        let leaves = arrays.numbers("LEAVES", leaves, widths.class);
        structure("runtime::classes::Trie", &[("index", index), ("leaves", leaves)])
    });
    let fields = [
        ("last_narrow", format!("{last_narrow:#04X}")),
        (
            "of_byte",
            format!(
                "runtime::storage::per_byte({})",
                byte_string(&little_endian(of_byte, widths.class))
            ),
        ),
        ("trie", optional(trie)),
        ("of_pair", arrays.numbers("PAIRS", of_pair, widths.class)),
        ("invalid", format!("runtime::ids::{invalid:?}")),
        ("contexts", arrays.numbers("CONTEXTS", contexts, widths.cell)),
        ("contexts_past_strays", arrays.numbers("CONTEXTS", contexts_past_strays, widths.cell)),
        ("edge", format!("runtime::ids::{edge:?}")),
    ];
    structure("runtime::classes::Classes", &fields)
}

pub(super) fn table<'m>(
    arrays: &mut Arrays<'m>,
    table: &'m Table<Owned>,
    widths: Widths,
) -> String {
    let Sections { accelerated, conditional, accepting, restart, ordinary } = table.last;
    let sections = [
        ("accelerated", state(accelerated)),
        ("conditional", state(conditional)),
        ("accepting", state(accepting)),
        ("restart", state(restart)),
        ("ordinary", state(ordinary)),
    ];
    let mut cells = |role, numbers| arrays.numbers(role, numbers, widths.cell);
    let fields = [
        ("cells", cells("CELLS", &table.cells)),
        ("check", optional(table.check.as_ref().map(|check| cells("CHECK", check)))),
        ("label_column", table.label_column.to_string()),
        ("starts", cells("STARTS", &table.starts)),
        ("outcomes", cells("OUTCOMES", &table.outcomes)),
        ("loops", cells("LOOPS", &table.loops)),
        ("context_count", table.context_count.to_string()),
        ("looks_behind_until", size_literal(table.looks_behind_until)),
        ("last", structure("runtime::table::Sections", &sections)),
        ("overrun_limit", size_literal(table.overrun_limit)),
    ];
    structure("runtime::table::Table", &fields)
}

pub(super) fn state(state: State) -> String {
    format!("runtime::ids::{state:?}")
}
