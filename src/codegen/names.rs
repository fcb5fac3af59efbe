//! Which names generated code can use.

use crate::error::{Diagnostic, Error};
use crate::syntax::name_fault;

pub(crate) fn check_module_name(name: &str) -> Result<(), Error> {
    let Some(fault) = name_fault(name) else { return Ok(()) };
    let message = format!("`{name}` cannot be the name of a Rust module: {fault}");
    Err(Error::Usage(Diagnostic::new(message).with_help(
        "choose a name such as `email_address`; a grammar's module is named after its file",
    )))
}

/// The lints that a module of this name has to allow. Few programs use all of its functions.
pub(super) fn lints_for(name: &str) -> Vec<&'static str> {
    let is_snake_case = !name.contains(char::is_uppercase) && !name.contains("__");
    let has_namesake = ["automata", "bytes", "tables"].contains(&name);
    let lints = [
        (true, "dead_code"),
        (!is_snake_case, "non_snake_case"),
        (has_namesake, "clippy::module_inception"),
    ];
    lints.into_iter().filter_map(|(is_needed, lint)| is_needed.then_some(lint)).collect()
}
