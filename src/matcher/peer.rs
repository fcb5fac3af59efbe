//! What the crate `nerode-regex` needs of a matcher, beyond its public functions, to stand in for
//! our peer, the `regex` crate.

use nerode_runtime::scan::Match;
use nerode_runtime::search::cursor::Cursor;

use super::{Matcher, Matches};
use crate::compiler::Compiler;
use crate::error::Error;
use crate::patterns::Patterns;
use crate::syntax::Options;

/// Why the `regex` crate would refuse a pattern.
#[derive(Debug)]
pub enum Refusal {
    /// With the report of `regex-syntax`, if it has one.
    Syntax(String),
    /// It passes the limit on size, or one of ours.
    TooLarge,
}

/// A matcher, with functions on bytes and slots.
#[derive(Debug)]
pub struct Searches(Matcher);

impl Searches {
    /// `cache` bounds each cache of states.
    pub fn new(
        patterns: Patterns,
        options: Options,
        bytes: bool,
        cache: Option<usize>,
    ) -> Result<Self, Refusal> {
        let compiler = Compiler { options, cache, ..Compiler::new().bytes(bytes) };
        let texts = patterns.clone();
        compiler.matcher(patterns).map(Self).map_err(|error| {
            let first = if let Error::Several(all) = &error { &all[0] } else { &error };
            match (syntax_report(&texts, options, bytes), first) {
                (Some(report), _) => Refusal::Syntax(report),
                (None, Error::Limit(..)) => Refusal::TooLarge,
                (None, _) => Refusal::Syntax(error.to_string()),
            }
        })
    }

    /// A match from `at` on, as far as it takes to know that there is one. Its start means nothing.
    #[inline]
    pub fn earliest_at(&self, text: &[u8], at: usize) -> Option<Match> {
        self.0.0.engine.earliest_at(text, at)
    }

    /// The first match from `at` on.
    #[inline]
    pub fn find_at(&self, text: &[u8], at: usize) -> Option<Match> {
        self.0.0.engine.find_at(text, at)
    }

    /// The matches from `cursor` on.
    pub fn resume<'t>(&self, text: &'t [u8], cursor: Cursor) -> Matches<'_, 't> {
        Matches::resume(&self.0.0.engine, text, cursor)
    }

    /// The next of `matches`.
    pub fn next(matches: &mut Matches<'_, '_>) -> Option<Match> {
        matches.next_match()
    }

    /// Fills `slots`, which are zeros, for the first match from `at` on, if there is one.
    pub fn groups_at(&self, text: &[u8], at: usize, slots: &mut [usize]) -> bool {
        self.0.fill_first(text, at, slots).is_some()
    }

    /// The same for a match that has been `found`.
    pub fn groups_in(&self, text: &[u8], found: Match, slots: &mut [usize]) -> bool {
        self.0.groups().fill(text, found, slots).is_some()
    }

    /// The name of each group, which is empty if it has none.
    pub fn names(&self) -> &[Box<str>] {
        self.0.groups().names_of(0)
    }

    /// How many groups take part in a match, if the syntax makes that the same for all.
    pub fn steady_groups(&self) -> Option<usize> {
        self.0.0.engine.lazy().blueprint.tagged_nfa().ok()?.map_or(Some(1), |it| it.steady_groups())
    }

    /// The patterns of a set that match from `at` on, which is within the text.
    pub fn matching_patterns(&self, text: &[u8], at: usize) -> Vec<usize> {
        self.0.0.engine.matching_patterns(text, at).expect("a matcher from regexes keeps its NFA")
    }
}

/// The first error of `regex-syntax`. The `regex` crate parses all patterns before it translates any.
fn syntax_report(patterns: &Patterns, options: Options, bytes: bool) -> Option<String> {
    let parse = |(_, text)| Ok((text, options.parser().parse(text).map_err(|it| it.to_string())?));
    match patterns.regexes().map(parse).collect::<Result<Vec<_>, String>>() {
        Ok(trees) => trees.iter().find_map(|(text, tree)| {
            Some(options.translator(!bytes).translate(text, tree).err()?.to_string())
        }),
        Err(report) => Some(report),
    }
}
