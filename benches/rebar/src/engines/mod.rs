//! The engines, behind one interface, and rebar's models in terms of it.

mod generated;
mod matcher;
mod pcre2;
mod regex;
mod resharp;

use bstr::ByteSlice;
use nerode_rebar_definitions::{Definition, Model};

use crate::failure::Failure;

/// A compiled pattern. Each method is free to do no more than its answer needs.
pub trait Engine {
    fn is_match(&self, text: &[u8]) -> Result<bool, Failure>;

    /// The number of matches.
    fn matches(&self, text: &[u8]) -> Result<usize, Failure>;

    /// The sum of their lengths.
    fn matched_bytes(&self, text: &[u8]) -> Result<usize, Failure>;

    /// The groups that take part in the matches in all `texts`, each whole match included.
    ///
    /// The texts come together so that one buffer can serve them.
    fn groups(&self, _texts: &mut dyn Iterator<Item = &[u8]>) -> Result<usize, Failure> {
        Err(Failure::NeedsGroups)
    }

    /// The count of `model`. It is compiled for each engine, so no line costs a dynamic call.
    fn answer(&self, model: Model, text: &[u8]) -> Result<usize, Failure> {
        match model {
            Model::Compile | Model::Count => self.matches(text),
            Model::CountSpans => self.matched_bytes(text),
            Model::Grep => text.lines().map(|line| self.is_match(line).map(usize::from)).sum(),
            Model::CountCaptures => self.groups(&mut [text].into_iter()),
            Model::GrepCaptures => self.groups(&mut text.lines()),
        }
    }
}

type Compiled = Result<Box<dyn Engine>, Failure>;

#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Contestant {
    Regex,
    Generated,
    Matcher,
    Resharp,
    Pcre2,
}

impl Contestant {
    pub fn name(self) -> &'static str {
        match self {
            Self::Regex => "`regex`",
            Self::Generated => "Generated",
            Self::Matcher => "`Matcher`",
            Self::Resharp => "RE#",
            Self::Pcre2 => "PCRE2's JIT",
        }
    }

    pub fn is_nerode(self) -> bool {
        matches!(self, Self::Generated | Self::Matcher)
    }

    pub fn compile(self, definition: &Definition) -> Compiled {
        match self {
            Self::Regex => regex::compile(definition),
            Self::Generated => generated::find(definition),
            Self::Matcher => matcher::compile(definition),
            Self::Resharp => resharp::compile(definition),
            Self::Pcre2 => pcre2::compile(definition),
        }
    }
}

/// The pattern, for an engine that has no sets.
fn only_pattern(definition: &Definition) -> Result<&str, Failure> {
    match &definition.patterns[..] {
        [pattern] => Ok(pattern),
        _ => Err(Failure::NeedsSets),
    }
}

/// Where a match ends, and how many groups take part in it.
struct Captured {
    end: usize,
    groups: usize,
}

/// [`Engine::groups`], from a search for the first match in a text from an offset on.
fn count_groups(
    texts: &mut dyn Iterator<Item = &[u8]>,
    mut search: impl FnMut(&[u8], usize) -> Result<Option<Captured>, Failure>,
) -> Result<usize, Failure> {
    let mut total = 0;
    for text in texts {
        let mut start = 0;
        while let Some(Captured { end, groups }) = search(text, start)? {
            if end == start {
                return Err(Failure::gave_up("an empty match, which this model rules out"));
            }
            total += groups;
            start = end;
        }
    }
    Ok(total)
}

/// The methods that every engine needs, for one whose searches cannot fail.
///
/// The matches are counted by the engine's own iterator, with no adapter between, since it may then
/// skip finding their starts.
macro_rules! infallible_searches {
    ($this:ident, $text:ident, $is_match:expr, $find_iter:expr) => {
        fn is_match(&$this, $text: &[u8]) -> Result<bool, Failure> {
            Ok($is_match)
        }

        fn matches(&$this, $text: &[u8]) -> Result<usize, Failure> {
            Ok($find_iter.count())
        }

        fn matched_bytes(&$this, $text: &[u8]) -> Result<usize, Failure> {
            Ok($find_iter.map(|found| found.len()).sum())
        }
    };
}

/// [`Engine::groups`], for one of nerode's iterators. Each span is read, as the other engines' are.
macro_rules! iterated_groups {
    ($this:ident, $text:ident, $captures_iter:expr) => {
        fn groups(&$this, texts: &mut dyn Iterator<Item = &[u8]>) -> Result<usize, Failure> {
            let mut total = 0;
            for $text in texts {
                for found in $captures_iter {
                    // Without this, the compiler could drop the work for a group that is always there.
                    let found = std::hint::black_box(&found);
                    total += (0..found.len()).filter_map(|group| found.span(group)).count();
                }
            }
            Ok(total)
        }
    };
}

use {infallible_searches, iterated_groups};
