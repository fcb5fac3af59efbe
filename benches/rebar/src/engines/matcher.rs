//! nerode's `Matcher`, with the default limits.

use nerode::Matcher;
use nerode_rebar_definitions::{Definition, refusal};

use super::{Compiled, Engine, infallible_searches, iterated_groups};
use crate::failure::Failure;

pub fn compile(definition: &Definition) -> Compiled {
    let (patterns, compiler) = definition.for_nerode();
    Ok(Box::new(compiler.matcher(patterns).map_err(|error| Failure::Refused(refusal(&error)))?))
}

impl Engine for Matcher {
    infallible_searches!(self, text, self.is_match(text), self.find_iter(text));
    iterated_groups!(self, text, self.captures_iter(text));
}
