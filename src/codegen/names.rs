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

pub(crate) fn check_derive(path: &str) -> Result<(), Error> {
    let is_name = |name| matches!(name, "crate" | "super") || name_fault(name).is_none();
    if path.strip_prefix("::").unwrap_or(path).split("::").all(is_name) {
        return Ok(());
    }
    let message = format!("`{path}` is not the path of a derive");
    Err(Error::Usage(Diagnostic::new(message).with_help("write one such as `serde::Serialize`")))
}

/// The lints that a module of this name has to allow. Each is an error in a crate that forbids it,
/// so they are as few as can be. Few programs use all of its functions.
pub(super) fn lints_for(name: &str) -> Vec<&'static str> {
    let is_plain = |c: char| c.is_ascii() && !c.is_ascii_uppercase();
    let is_snake_case = name.chars().all(is_plain) && !name.contains("__");
    let has_namesake =
        ["bytes", "first", "groups", "nfa", "set", "tokens", "whole"].contains(&name);
    let mut lints = vec!["dead_code", "unreachable_pub"];
    lints.extend((!is_snake_case).then_some("non_snake_case"));
    lints.extend(has_namesake.then_some("clippy::module_inception"));
    lints.extend(["clippy::pedantic", "clippy::nursery"]);
    lints
}
