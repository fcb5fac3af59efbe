//! Generates code for each curated search and for the chosen rules of `user-agents`, with the lists
//! that `src/engines/generated.rs` and `src/user_agents/readers.rs` include.

use std::io;
use std::path::{Path, PathBuf};

use nerode::Build;
use nerode_harness::corpus;
use nerode_rebar_definitions::user_agents::{Rule, STRIDE_VARIABLE, Selection};
use nerode_rebar_definitions::{Checkout, Definition, FILTERS_VARIABLE, Model, VARIABLE, refusal};

fn main() -> io::Result<()> {
    let directory = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo runs this"));
    write_searches(&directory)?;
    write_rules(&directory)
}

/// Each search gets a file of its own, so that one that nerode refuses costs only its own row.
fn write_searches(directory: &Path) -> io::Result<()> {
    let mut entries = String::new();
    for (number, definition) in searches().iter().enumerate() {
        let (patterns, compiler) = definition.for_nerode();
        let module = format!("search_{number}");
        let build = Build::new().matcher_with(&module, patterns, compiler);
        let entry = match build.to_source() {
            Ok(source) => {
                std::fs::write(directory.join(format!("{module}.rs")), source)?;
                format!("Ok(engine!({module}))")
            }
            Err(error) => format!("Err({:?})", refusal(&error)),
        };
        entries += &format!("({:?}, {entry}),\n", definition.name);
    }
    std::fs::write(directory.join("searches.rs"), format!("&[\n{entries}]"))
}

/// None, if there is no checkout that can be read. The program then says what is wrong.
fn searches() -> Vec<Definition> {
    println!("cargo:rerun-if-env-changed={VARIABLE}");
    let Some(checkout) = Checkout::from_environment() else { return Vec::new() };
    for directory in [checkout.curated_directory(), checkout.regexes_directory()] {
        println!("cargo:rerun-if-changed={}", directory.display());
    }
    let mut definitions = checkout.curated().unwrap_or_default();
    definitions.retain(|definition| definition.model != Model::Compile);
    println!("cargo:rerun-if-env-changed={FILTERS_VARIABLE}");
    let filters = std::env::var(FILTERS_VARIABLE).unwrap_or_default();
    definitions.retain(|it| filters.split(' ').any(|filter| it.fits(filter)));
    definitions
}

/// The rules share a file, and so a runtime. Each is first tried alone, to leave out the refused.
fn write_rules(directory: &Path) -> io::Result<()> {
    let (mut all, mut entries) = (None, String::new());
    for Rule { line, pattern } in rules() {
        let module = format!("rule_{line}");
        let entry = match Build::new().matcher(&module, &pattern).to_source() {
            Ok(_) => {
                all = Some(all.unwrap_or_else(Build::new).matcher(&module, &pattern));
                format!("Ok(reader!({module}))")
            }
            Err(error) => format!("Err({:?})", refusal(&error)),
        };
        entries += &format!("({line}, {entry}),\n");
    }
    let source = all.map(|all| all.to_source()).transpose().map_err(io::Error::other)?;
    std::fs::write(directory.join("rules.rs"), source.unwrap_or_default())?;
    std::fs::write(directory.join("readers.rs"), format!("&[\n{entries}]"))
}

/// None, if they are not wanted or cannot be read. The program then says what is wrong.
fn rules() -> Vec<Rule> {
    if !cfg!(feature = "user-agents") {
        return Vec::new();
    }
    for variable in [corpus::VARIABLE, STRIDE_VARIABLE] {
        println!("cargo:rerun-if-env-changed={variable}");
    }
    let Ok(selection) = Selection::from_environment() else { return Vec::new() };
    selection.rules().unwrap_or_default()
}
