//! The curated benchmarks of rebar, read from a checkout. Its `FORMAT.md` defines the files.
//!
//! This is a crate because both the build script and the program of `benches/rebar` read them.

mod checkout;
mod count;
mod haystack;
mod model;
mod regexes;
pub mod user_agents;

use nerode::{Compiler, Patterns};

pub use checkout::{Checkout, VARIABLE};
pub use haystack::{Haystack, Source};
pub use model::Model;

/// One benchmark.
pub struct Definition {
    /// The stem of its file and its own name, as in `01-literal/sherlock-en`.
    pub name: String,
    pub model: Model,
    /// One pattern, or a set in which the earliest wins a tie.
    pub patterns: Vec<String>,
    pub case_insensitive: bool,
    pub unicode: bool,
    pub haystack: Haystack,
    /// What rebar expects of the `regex` crate. An engine with another answer did other work.
    pub count: usize,
}

/// The environment variable that tells the build script which searches will run, apart by blanks.
pub const FILTERS_VARIABLE: &str = "NERODE_REBAR_FILTERS";

impl Definition {
    /// Whether `filter` is part of its name, or is its model.
    pub fn fits(&self, filter: &str) -> bool {
        self.name.contains(filter) || self.model.name() == filter
    }

    /// What to give nerode.
    pub fn for_nerode(&self) -> (Patterns, Compiler) {
        let flags = match (self.case_insensitive, self.unicode) {
            (false, true) => "",
            (true, true) => "(?i)",
            (false, false) => "(?-u)",
            (true, false) => "(?i-u)",
        };
        let each = self.patterns.iter().map(|pattern| format!("{flags}{pattern}"));
        let patterns = if each.len() == 1 { Patterns::any(each) } else { Patterns::set(each) };
        // Without Unicode, `.` and negated classes match any byte.
        (patterns, Compiler::new().bytes(!self.unicode))
    }
}

/// Why nerode refused, in one line.
pub fn refusal(error: &nerode::Error) -> String {
    error.diagnostics().first().map_or_else(String::new, |first| first.message().to_owned())
}
