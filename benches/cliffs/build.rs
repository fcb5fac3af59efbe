//! Generates code for the patterns that a seed draws, and for the anchored ones of `json-schemas`.

use std::io;
use std::path::PathBuf;

use nerode::Build;
use nerode_harness::drawing::{Drawer, Style};
use nerode_harness::{corpus, seed, setting};
use regex_syntax::hir::Look;

const LISTS: [&str; 5] = ["secrets", "user-agents", "python-projects", "json-schemas", "regexlib"];
/// The larger lists are drawn from more often, but not in proportion.
const SHARES: [usize; 10] = [0, 1, 1, 2, 2, 2, 2, 3, 4, 4];

fn main() -> io::Result<()> {
    for variable in [corpus::VARIABLE, "NERODE_SEED", "NERODE_PATTERNS"] {
        println!("cargo:rerun-if-env-changed={variable}");
    }
    // With no corpus there are none. The program then says what is wrong.
    let lists = LISTS.map(|list| corpus::patterns(list).unwrap_or_default());
    let mut drawer = Drawer::new(seed(), Style { printable_percent: 100, extra_turns: 0 });
    let draws = std::iter::from_fn(|| {
        let list = &lists[drawer.pick(&SHARES)];
        list.get(drawer.below(list.len().max(1)))
    });
    let drawn = draws.filter(|it| regex_syntax::parse(it).is_ok() && it.len() < 2000);
    let count = setting("NERODE_PATTERNS").unwrap_or(200) as usize;
    write("drawn", drawn.take(count), "find_iter(text).count()")?;

    let is_anchored = |pattern: &&String| {
        regex_syntax::parse(pattern)
            .is_ok_and(|it| it.properties().look_set_prefix().contains(Look::Start))
    };
    write("anchored", lists[3].iter().filter(is_anchored), "is_match(text).into()")
}

/// Writes `NAME.rs`: an expression for a list of each pattern, with a function that makes the `call`.
fn write<'p>(name: &str, patterns: impl Iterator<Item = &'p String>, call: &str) -> io::Result<()> {
    let (mut build, mut entries) = (Build::new(), String::new());
    for (number, pattern) in patterns.enumerate() {
        build = build.matcher(&format!("m{number}"), pattern);
        entries += &format!("({pattern:?}, |text| file::m{number}::{call}),\n");
    }
    let source = build.to_source().map_err(io::Error::other)?;
    let directory = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo runs this"));
    std::fs::write(
        directory.join(format!("{name}.rs")),
        format!("{{ mod file {{\n{source}}}\n&[\n{entries}] }}"),
    )
}
