//! The code that the build script generated.

use nerode_rebar_definitions::Definition;

use super::{Compiled, Engine};
use crate::failure::Failure;

/// Includes the file of `$module`, and makes an engine of it.
#[allow(unused_macros, reason = "a build with no checkout has no searches")]
macro_rules! engine {
    ($module:ident) => {{
        mod file {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($module), ".rs"));
        }
        use file::$module::bytes;

        struct Generated;

        impl Engine for Generated {
            super::infallible_searches!(self, text, bytes::is_match(text), bytes::find_iter(text));
            super::iterated_groups!(self, text, bytes::captures_iter(text));
        }

        || Box::new(Generated)
    }};
}

/// A way to get the engine, or why nerode refused.
type Outcome = Result<fn() -> Box<dyn Engine>, &'static str>;

/// By the name of the search.
const SEARCHES: &[(&str, Outcome)] = include!(concat!(env!("OUT_DIR"), "/searches.rs"));

pub fn find(definition: &Definition) -> Compiled {
    let search = SEARCHES.iter().find(|(name, _)| *name == definition.name);
    let (_, outcome) = search.expect("the build script read the same checkout");
    outcome.map(|engine| engine()).map_err(Failure::refused)
}
