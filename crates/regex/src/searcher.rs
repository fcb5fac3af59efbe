//! `&Regex` as a pattern for the methods of `str`, on a nightly compiler.

use core::str::pattern::{Pattern, SearchStep, Searcher, Utf8Pattern};

use crate::{Matches, Regex};

/// The matches of a regex, and the text between them.
#[derive(Debug)]
pub struct RegexSearcher<'r, 'h> {
    haystack: &'h str,
    matches: core::iter::Peekable<Matches<'r, 'h>>,
    /// Where the last step ended.
    at: usize,
}

impl<'r> Pattern for &'r Regex {
    type Searcher<'h> = RegexSearcher<'r, 'h>;

    fn into_searcher(self, haystack: &str) -> RegexSearcher<'r, '_> {
        RegexSearcher { haystack, matches: self.find_iter(haystack).peekable(), at: 0 }
    }

    fn as_utf8_pattern(&self) -> Option<Utf8Pattern<'_>> {
        None
    }
}

// SAFETY: the steps adjoin and cover the text, and a match never starts or ends inside a character.
unsafe impl<'h> Searcher<'h> for RegexSearcher<'_, 'h> {
    fn haystack(&self) -> &'h str {
        self.haystack
    }

    fn next(&mut self) -> SearchStep {
        let from = self.at;
        if let Some(found) = self.matches.next_if(|found| found.start() == from) {
            self.at = found.end();
            return SearchStep::Match(from, self.at);
        }
        self.at = self.matches.peek().map_or(self.haystack.len(), |found| found.start());
        if from < self.at { SearchStep::Reject(from, self.at) } else { SearchStep::Done }
    }
}
