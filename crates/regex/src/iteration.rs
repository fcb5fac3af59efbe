//! The matches in a text, one after another, as offsets and slots.

use core::fmt;

use nerode_runtime::pattern::{Progress, Window};
use nerode_runtime::scan::Match;
use nerode_runtime::search::cursor::Cursor;

use crate::engine::Engine;
use crate::slots::Slots;

pub(crate) struct Iteration<'r, 't> {
    pub(crate) engine: &'r Engine,
    text: &'t [u8],
    /// Only while `rest` is [`Rest::Apart`].
    cursor: Cursor,
    rest: Rest<'r, 't>,
}

/// How the next match is found.
#[expect(clippy::large_enum_variant, reason = "there may be no allocator")]
enum Rest<'r, 't> {
    /// By a new search, apart from the last. For the first few that is cheaper than keeping one going.
    Apart,
    Compiled(Progress<'t>, &'r fn(&mut Progress<'_>) -> Option<Match>),
    #[cfg(feature = "std")]
    Built(crate::built::BuiltMatches<'r, 't>),
}

impl<'r, 't> Iteration<'r, 't> {
    #[inline]
    pub(crate) fn new(engine: &'r Engine, text: &'t [u8]) -> Self {
        Self { engine, text, cursor: Cursor::default(), rest: Rest::Apart }
    }

    #[inline]
    pub(crate) fn next(&mut self) -> Option<Match> {
        match &mut self.rest {
            Rest::Compiled(progress, next) => next(progress),
            #[cfg(feature = "std")]
            Rest::Built(rest) => rest.next(),
            Rest::Apart => self.next_apart(),
        }
    }

    /// The slots of the next match.
    #[inline]
    pub(crate) fn next_slots(&mut self) -> Option<Slots> {
        let mut slots = Slots::new(self.engine);
        // A search for groups can take one pass, where one for a match and then its groups takes two.
        while self.cursor.is_early() {
            self.engine.groups_at(self.text, self.cursor.at, slots.as_mut());
            if self.cursor.pass(slots.whole()) {
                return slots.whole().map(|_| slots);
            }
            slots.as_mut().fill(0);
        }
        let found = self.next()?;
        self.engine
            .groups_in(self.text, found, Window { first: 0, slots: slots.as_mut() })
            .then_some(slots)
    }

    fn next_apart(&mut self) -> Option<Match> {
        while self.cursor.is_early() || !self.resume() {
            let found = self.engine.find_at(self.text, self.cursor.at);
            if self.cursor.pass(found) {
                return found;
            }
        }
        self.next()
    }

    /// Makes the rest one search, if the engine has such.
    fn resume(&mut self) -> bool {
        self.rest = match self.engine {
            Engine::Compiled(pattern) => match &pattern.iteration {
                Some(it) => Rest::Compiled((it.resume)(self.text, self.cursor), &it.next),
                None => return false,
            },
            #[cfg(feature = "std")]
            Engine::Built(built) => Rest::Built(built.resume(self.text, self.cursor)),
        };
        true
    }
}

impl fmt::Debug for Iteration<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iteration").field("regex", &self.engine.source()).finish_non_exhaustive()
    }
}
