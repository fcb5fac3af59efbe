//! The `count` field: one number, or one for each kind of engine.

use regex::Regex;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum Field {
    Same(usize),
    ByEngine(Vec<Case>),
}

#[derive(Deserialize)]
pub(crate) struct Case {
    /// A pattern for the whole of an engine's name.
    engine: String,
    count: usize,
}

impl Field {
    /// The count for the engine that rebar calls `name`. The first case that fits decides.
    pub(crate) fn of(&self, name: &str) -> Result<usize, String> {
        let cases = match self {
            Self::Same(count) => return Ok(*count),
            Self::ByEngine(cases) => cases,
        };
        for Case { engine, count } in cases {
            let names =
                Regex::new(&format!("^(?:{engine})$")).map_err(|error| error.to_string())?;
            if names.is_match(name) {
                return Ok(*count);
            }
        }
        Err(format!("there is no count for `{name}`"))
    }
}
