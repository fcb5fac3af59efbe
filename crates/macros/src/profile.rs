//! Whether the crate that calls a macro is being optimized.
//!
//! If not, it gets tables alone: direct code would take much of its build time, and gain little.

/// A macro is not told, but has two signs of it: Cargo builds a macro with the debug assertions of the
/// profile, and it runs inside rustc, whose arguments it sees.
pub(crate) fn is_optimized() -> bool {
    let asks_for_it = |argument: &str| {
        let level = argument.trim_start_matches("-C").strip_prefix("opt-level=");
        argument == "-O" || level.is_some_and(|level| level != "0")
    };
    !cfg!(debug_assertions) || std::env::args_os().any(|it| asks_for_it(&it.to_string_lossy()))
}
