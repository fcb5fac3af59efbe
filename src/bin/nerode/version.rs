//! The text of `--version`.

use std::sync::LazyLock;

/// The version of Unicode in the oldest `regex-syntax` that `Cargo.toml` allows.
const OLDEST_UNICODE: (u32, u32) = (16, 0);

/// Our version, and that of the tables behind `\w`, `\p{…}` and `(?i)`.
pub fn text() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| {
        let (major, minor) = unicode();
        format!("{} (Unicode {major}.{minor}.0)", env!("CARGO_PKG_VERSION"))
    });
    &TEXT
}

/// A build without `--locked` may get newer tables. `regex-syntax` has no constant for their
/// version, but it knows the property `Age` up to that version and no further.
fn unicode() -> (u32, u32) {
    let is_known = |&(major, minor): &(u32, u32)| {
        regex_syntax::parse(&format!(r"\p{{Age={major}.{minor}}}")).is_ok()
    };
    let next = |&(major, minor): &(u32, u32)| {
        [(major + 1, 0), (major, minor + 1)].into_iter().find(is_known)
    };
    std::iter::successors(Some(OLDEST_UNICODE), next).last().unwrap_or(OLDEST_UNICODE)
}
