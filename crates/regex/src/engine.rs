//! What is behind a regex: a pattern that was compiled with the program, or one built at run time.
//!
//! The second is reached only through a trait object. So a program that never builds one links
//! nothing of the compiler.

#[cfg(feature = "std")]
use std::sync::Arc;

use nerode_runtime::pattern::{Pattern, Window};
use nerode_runtime::scan::Match;

#[cfg(feature = "std")]
use crate::built::Built;

#[derive(Clone)]
pub(crate) enum Engine {
    Compiled(&'static Pattern),
    #[cfg(feature = "std")]
    Built(Arc<dyn Built>),
}

/// Evaluates the first expression for a compiled pattern, and the second for a built one.
macro_rules! either {
    ($engine:expr, $it:ident => $compiled:expr, $built:expr) => {
        match $engine {
            Self::Compiled($it) => $compiled,
            #[cfg(feature = "std")]
            Self::Built($it) => $built,
        }
    };
}

impl Engine {
    pub(crate) fn source(&self) -> &str {
        either!(self, it => it.source, it.source())
    }

    #[inline]
    pub(crate) fn group_count(&self) -> usize {
        either!(self, it => it.names.len(), it.names().len())
    }

    /// The name of a group that exists.
    pub(crate) fn name(&self, group: usize) -> Option<&str> {
        let name: &str = either!(self, it => it.names[group], &it.names()[group]);
        (!name.is_empty()).then_some(name)
    }

    #[inline]
    pub(crate) fn group_named(&self, name: &str) -> Option<usize> {
        fn place(names: &[impl AsRef<str>], name: &str) -> Option<usize> {
            names.iter().position(|own| own.as_ref() == name).filter(|_| !name.is_empty())
        }
        either!(self, it => place(it.names, name), place(it.names(), name))
    }

    /// How many groups take part in a match, if that is the same for all.
    pub(crate) fn steady_groups(&self) -> Option<usize> {
        either!(self, it => it.steady_groups, it.steady_groups())
    }

    /// Where a match from `at` on is first known to be one.
    #[inline]
    pub(crate) fn earliest_end(&self, text: &[u8], at: usize) -> Option<usize> {
        Some(either!(self, it => (it.earliest_at)(text, at), it.earliest_at(text, at))?.end)
    }

    #[inline]
    pub(crate) fn find_at(&self, text: &[u8], at: usize) -> Option<Match> {
        either!(self, it => (it.find_at)(text, at), it.find_at(text, at))
    }

    /// Fills `slots`, which are zeros, for the first match from `at` on, if there is one.
    #[inline]
    pub(crate) fn groups_at(&self, text: &[u8], at: usize, slots: &mut [usize]) -> bool {
        either!(self, it => it.groups_at(text, at, Window { first: 0, slots }), it.groups_at(text, at, slots))
    }

    /// The same for a match that has been `found`. Only a compiled pattern is given part of its slots.
    #[inline]
    pub(crate) fn groups_in(&self, text: &[u8], found: Match, window: Window<'_>) -> bool {
        either!(self, it => it.groups_in(text, found, window), it.groups_in(text, found, window.slots))
    }
}

/// Panics if a search would start past the end. One past it is the end of an iteration, and finds
/// nothing, as in the `regex` crate.
#[inline]
#[track_caller]
pub(crate) fn check_start(text: &[u8], start: usize) {
    let len = text.len();
    assert!(start <= len + 1, "a search cannot start at {start} in a text of {len} bytes");
}
