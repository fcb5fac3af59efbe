//! Which names generated code can use.

use std::sync::LazyLock;

use crate::error::{Diagnostic, Error};
use crate::syntax::{SymbolSet, named_set};

/// The keywords of every edition, with those that are only reserved.
const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield _";

/// Why `name` is not an identifier of Rust, if it is not.
pub(crate) fn name_fault(name: &str) -> Option<&'static str> {
    static FIRST: LazyLock<SymbolSet> = LazyLock::new(|| named_set(r"[_\p{XID_Start}]"));
    static REST: LazyLock<SymbolSet> = LazyLock::new(|| named_set(r"\p{XID_Continue}"));
    if !name.chars().next().is_some_and(|c| FIRST.contains(c.into())) {
        Some("it must start with a letter or `_`")
    } else if !name.chars().all(|c| REST.contains(c.into())) {
        Some("it may hold only letters, digits and `_`")
    } else {
        KEYWORDS.split(' ').any(|keyword| keyword == name).then_some("it is a keyword")
    }
}

pub(crate) fn check_module_name(name: &str) -> Result<(), Error> {
    let Some(fault) = name_fault(name) else { return Ok(()) };
    let message = format!("`{name}` cannot be the name of a Rust module: {fault}");
    Err(Error::Usage(Diagnostic::new(message).with_help("choose a name such as `email_address`")))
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
