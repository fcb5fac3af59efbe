//! The names of the modules of one generated file.

use std::collections::hash_map::Entry;

use crate::codegen;
use crate::error::{Diagnostic, Error};
use crate::store::HashMap;
use crate::syntax::normalized;

/// The first spelling of each name, under the form in which rustc compares it.
#[derive(Default)]
pub(super) struct ModuleNames<'b>(HashMap<String, &'b str>);

impl<'b> ModuleNames<'b> {
    /// Takes `name` for a module, and gives each reason why rustc would refuse it.
    pub(super) fn claim(&mut self, name: &'b str) -> impl Iterator<Item = Error> + use<> {
        let clash = match self.0.entry(normalized(name)) {
            Entry::Occupied(earlier) => Some(clash(earlier.get(), name)),
            Entry::Vacant(free) => {
                free.insert(name);
                None
            }
        };
        codegen::check_module_name(name).err().into_iter().chain(clash)
    }
}

fn clash(earlier: &str, name: &str) -> Error {
    let message = if name == earlier {
        format!("there are two modules called `{name}`")
    } else {
        format!(
            "the modules `{}` and `{}` differ only by Unicode normalization, \
             so in Rust both are called `{name}`",
            earlier.escape_default(),
            name.escape_default()
        )
    };
    Error::Usage(Diagnostic::new(message).with_help("give each its own name"))
}
