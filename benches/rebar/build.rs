//! Generates code for each curated search, and the list that `src/engines/generated.rs` includes.
//!
//! Each search gets a file of its own, so that one that nerode refuses costs only its own row.

use std::path::PathBuf;

use nerode::Build;
use nerode_rebar_definitions::{Checkout, Definition, Model, VARIABLE, refusal};

fn main() -> std::io::Result<()> {
    let directory = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo runs this"));
    let mut entries = String::new();
    for (number, definition) in searches().iter().enumerate() {
        let Some((patterns, compiler)) = definition.for_nerode() else { continue };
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
    definitions
}
