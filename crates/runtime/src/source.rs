//! The text of this crate's files, for the standalone code that carries them.

/// A file under `src/`.
#[derive(Debug)]
pub struct File {
    /// Such as `search/forward`.
    pub path: &'static str,
    pub text: &'static str,
}

macro_rules! files {
    ($($path:literal),* $(,)?) => {
        &[$(File { path: $path, text: include_str!(concat!($path, ".rs")) }),*]
    };
}

/// Every file that generated code can need, in order of path.
pub const FILES: &[File] = files![
    "classes",
    "dfa",
    "direct/reader",
    "direct/skip",
    "groups/pieces",
    "groups/spans",
    "groups/tagged",
    "groups/template",
    "groups/text",
    "ids",
    "lex/apply",
    "lex/buffer",
    "lex/cursor",
    "lex/dead_end",
    "lex/error",
    "lex/input",
    "lex/interleave",
    "lex/look_ahead",
    "lex/modes",
    "lex/position",
    "lex/resumable",
    "lex/rules",
    "lex/stream",
    "lex/text",
    "lex/whole",
    "loops",
    "memo",
    "nfa/around",
    "nfa/backtrack",
    "nfa/groups",
    "nfa/program",
    "nfa/search",
    "nfa/simulation",
    "nfa/whole",
    "pattern",
    "program",
    "scan",
    "search/at_start",
    "search/cursor",
    "search/forward",
    "search/glance",
    "search/matches",
    "search/plan",
    "search/prefilter",
    "search/reverse",
    "storage",
    "table",
    "utf8",
    "vector/cpu",
    "vector/kernel",
    "vector/neon",
    "vector/portable",
    "vector/probes",
    "vector/ranges",
    "vector/run",
    "vector/teddy",
    "vector/x86",
];
