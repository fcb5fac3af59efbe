//! PCRE2, with its JIT. It never falls back to the interpreter.

use nerode_rebar_definitions::Definition;
use pcre2::bytes::{Match, Regex, RegexBuilder};

use super::{Captured, Compiled, Engine, count_groups, only_pattern};
use crate::failure::Failure;

/// The default of 32 kB would stop a long match that has to keep its choices.
const STACK: usize = 10 << 20;

pub fn compile(definition: &Definition) -> Compiled {
    let mut builder = RegexBuilder::new();
    builder.jit(true).max_jit_stack_size(Some(STACK));
    builder.caseless(definition.case_insensitive).ucp(definition.unicode);
    Ok(Box::new(builder.build(only_pattern(definition)?).map_err(Failure::refused)?))
}

fn sum(regex: &Regex, text: &[u8], worth: impl Fn(Match) -> usize) -> Result<usize, Failure> {
    let worths = regex.find_iter(text).map(|found| found.map(&worth));
    worths.sum::<Result<_, _>>().map_err(Failure::gave_up)
}

impl Engine for Regex {
    fn is_match(&self, text: &[u8]) -> Result<bool, Failure> {
        self.is_match(text).map_err(Failure::gave_up)
    }

    fn matches(&self, text: &[u8]) -> Result<usize, Failure> {
        sum(self, text, |_| 1)
    }

    fn matched_bytes(&self, text: &[u8]) -> Result<usize, Failure> {
        sum(self, text, |found| found.end() - found.start())
    }

    fn groups(&self, texts: &mut dyn Iterator<Item = &[u8]>) -> Result<usize, Failure> {
        let mut groups = self.capture_locations();
        count_groups(texts, |text, start| {
            let found =
                self.captures_read_at(&mut groups, text, start).map_err(Failure::gave_up)?;
            Ok(found.map(|found| Captured {
                end: found.end(),
                groups: (0..groups.len()).filter_map(|group| groups.get(group)).count(),
            }))
        })
    }
}
