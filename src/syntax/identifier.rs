//! The identifiers of Rust, which the names in generated code have to be.

use std::sync::LazyLock;

use super::{SymbolSet, named_set};

/// The keywords of every edition, with those that are only reserved.
const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield _";

const IS_KEYWORD: &str = "it is a keyword";

/// Why `name` is not an identifier of Rust, if it is not.
pub(crate) fn name_fault(name: &str) -> Option<&'static str> {
    static FIRST: LazyLock<SymbolSet> = LazyLock::new(|| named_set(r"[_\p{XID_Start}]"));
    static REST: LazyLock<SymbolSet> = LazyLock::new(|| named_set(r"\p{XID_Continue}"));
    if !name.chars().next().is_some_and(|c| FIRST.contains(c.into())) {
        Some("it must start with a letter or `_`")
    } else if !name.chars().all(|c| REST.contains(c.into())) {
        Some("it may hold only letters, digits and `_`")
    } else {
        KEYWORDS.split(' ').any(|keyword| keyword == name).then_some(IS_KEYWORD)
    }
}

/// How a field called `name` is written, if there can be one.
pub(crate) fn field_name(name: &str) -> Option<String> {
    const NEVER_RAW: [&str; 5] = ["Self", "_", "crate", "self", "super"];
    match name_fault(name) {
        None => Some(name.to_owned()),
        Some(IS_KEYWORD) if !NEVER_RAW.contains(&name) => Some(format!("r#{name}")),
        Some(_) => None,
    }
}

/// The form in which rustc compares an identifier. Unicode's tables would add two crates to a build
/// of matchers alone, so there it is the name itself.
pub(crate) fn normalized(name: &str) -> String {
    #[cfg(feature = "lexer")]
    return unicode_normalization::UnicodeNormalization::nfc(name).collect();
    #[cfg(not(feature = "lexer"))]
    name.to_owned()
}
