//! Building patterns at run time, with nerode.
//!
//! Every function of this crate that leads to nerode is `#[inline]`, so that only a program that calls it
//! compiles it. Else the linker would read nerode's objects, and keep 90 kB of their tables for unwinding.

use std::boxed::Box;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::string::String;
use std::sync::{Arc, OnceLock};

use nerode::__regex::{Options, Refusal, Searches};
use nerode::Patterns;
use nerode_runtime::scan::Match;
use nerode_runtime::search::cursor::Cursor;

use crate::Error;

/// That of the `regex` crate.
const SIZE_LIMIT: usize = 10 << 20;

/// What a builder has been told.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) options: Options,
    pub(crate) cache: Option<usize>,
}

impl Settings {
    pub(crate) const DEFAULT: Self =
        Self { options: Options { size_limit: Some(SIZE_LIMIT), ..Options::DEFAULT }, cache: None };

    #[inline]
    pub(crate) fn searches(self, patterns: Patterns, bytes: bool) -> Result<Searches, Error> {
        Searches::new(patterns, self.options, bytes, self.cache).map_err(|refusal| match refusal {
            Refusal::Syntax(report) => Error::Syntax(report),
            Refusal::TooLarge => {
                Error::CompiledTooBig(self.options.size_limit.unwrap_or(SIZE_LIMIT))
            }
        })
    }

    #[inline]
    pub(crate) fn single(self, source: &str, bytes: bool) -> Result<Arc<dyn Built>, Error> {
        let searches = self.searches(source.into(), bytes)?;
        Ok(Arc::new(Single { source: source.into(), searches, steady_groups: OnceLock::new() }))
    }
}

/// The functions of an `Engine`, for a pattern that was built.
pub(crate) trait Built: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn source(&self) -> &str;
    fn names(&self) -> &[Box<str>];
    fn steady_groups(&self) -> Option<usize>;
    fn earliest_at(&self, text: &[u8], at: usize) -> Option<Match>;
    fn find_at(&self, text: &[u8], at: usize) -> Option<Match>;
    fn resume<'t>(&self, text: &'t [u8], cursor: Cursor) -> BuiltMatches<'_, 't>;
    fn groups_at(&self, text: &[u8], at: usize, slots: &mut [usize]) -> bool;
    fn groups_in(&self, text: &[u8], found: Match, slots: &mut [usize]) -> bool;
}

/// The rest of an iteration. It holds its function, so that only [`Built::resume`] names that.
pub(crate) struct BuiltMatches<'r, 't> {
    matches: nerode::Matches<'r, 't>,
    next: fn(&mut nerode::Matches<'_, '_>) -> Option<Match>,
}

impl BuiltMatches<'_, '_> {
    #[inline]
    pub(crate) fn next(&mut self) -> Option<Match> {
        (self.next)(&mut self.matches)
    }
}

/// One pattern, as opposed to a set.
struct Single {
    source: String,
    searches: Searches,
    steady_groups: OnceLock<Option<usize>>,
}

impl Built for Single {
    #[inline]
    fn source(&self) -> &str {
        &self.source
    }

    #[inline]
    fn names(&self) -> &[Box<str>] {
        self.searches.names()
    }

    #[inline]
    fn steady_groups(&self) -> Option<usize> {
        *self.steady_groups.get_or_init(|| self.searches.steady_groups())
    }

    #[inline]
    fn earliest_at(&self, text: &[u8], at: usize) -> Option<Match> {
        self.searches.earliest_at(text, at)
    }

    #[inline]
    fn find_at(&self, text: &[u8], at: usize) -> Option<Match> {
        self.searches.find_at(text, at)
    }

    fn resume<'t>(&self, text: &'t [u8], cursor: Cursor) -> BuiltMatches<'_, 't> {
        BuiltMatches { matches: self.searches.resume(text, cursor), next: Searches::next }
    }

    #[inline]
    fn groups_at(&self, text: &[u8], at: usize, slots: &mut [usize]) -> bool {
        self.searches.groups_at(text, at, slots)
    }

    #[inline]
    fn groups_in(&self, text: &[u8], found: Match, slots: &mut [usize]) -> bool {
        self.searches.groups_in(text, found, slots)
    }
}
