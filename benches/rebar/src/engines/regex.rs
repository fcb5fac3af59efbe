//! The `regex` crate. Its `RegexSet` gives no spans, so a set goes to the engine inside it.

use nerode_rebar_definitions::Definition;
use regex::bytes::{Regex, RegexBuilder};
use regex_automata::meta;
use regex_automata::util::syntax;

use super::{Captured, Compiled, Engine, count_groups, infallible_searches};
use crate::failure::Failure;

/// The limit that rebar gives it, ten times the default.
const SIZE_LIMIT: usize = 100 << 20;

pub fn compile(Definition { patterns, case_insensitive, unicode, .. }: &Definition) -> Compiled {
    if let [pattern] = &patterns[..] {
        let mut builder = RegexBuilder::new(pattern);
        builder.case_insensitive(*case_insensitive).unicode(*unicode).size_limit(SIZE_LIMIT);
        return Ok(Box::new(builder.build().map_err(Failure::refused)?));
    }
    let syntax = syntax::Config::new().case_insensitive(*case_insensitive).unicode(*unicode);
    let mut builder = meta::Builder::new();
    builder.syntax(syntax.utf8(false));
    builder.configure(meta::Config::new().utf8_empty(false).nfa_size_limit(Some(SIZE_LIMIT)));
    Ok(Box::new(builder.build_many(patterns).map_err(Failure::refused)?))
}

impl Engine for Regex {
    infallible_searches!(self, text, self.is_match(text), self.find_iter(text));

    fn groups(&self, texts: &mut dyn Iterator<Item = &[u8]>) -> Result<usize, Failure> {
        let mut groups = self.capture_locations();
        count_groups(texts, |text, start| {
            let found = self.captures_read_at(&mut groups, text, start);
            Ok(found.map(|found| Captured {
                end: found.end(),
                groups: (0..groups.len()).filter_map(|group| groups.get(group)).count(),
            }))
        })
    }
}

impl Engine for meta::Regex {
    infallible_searches!(self, text, self.is_match(text), self.find_iter(text));
}
