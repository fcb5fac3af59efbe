//! Searching with tables. `engine` chooses among the machines that can.

mod around;
mod captures;
mod engine;
mod finder;
mod groups;
mod haystack;
mod ladder;
mod lazy;
mod matches;
mod peer;
mod replace;
mod saved;
mod whole;

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub use captures::{CaptureMatches, Captures};
use engine::Engine;
use groups::Groups;
pub use haystack::Haystack;
pub use matches::{Matches, PatternMatches};
use nerode_runtime::scan::Match;
pub use peer::{Refusal, Searches};
pub use replace::Split;
pub(crate) use saved::{Saved, SavedWhole, Sources};

use crate::blueprint::Machine;
use crate::compiler::Compiler;
use crate::error::{Diagnostic, Error};
use crate::patterns::Patterns;

/// Finds matches with exactly the spans of the `regex` crate, in time linear in the text.
///
/// A text is a string or bytes, and offsets count bytes. Bytes need not be valid UTF-8.
/// A matcher is `Send` and `Sync`, and cloning it is cheap.
///
/// Making one builds no DFA. States are built as searches need them, and the minimal DFA once the
/// text has repaid it. So no pattern is refused for the size of its DFA, unless a limit is lowered.
///
/// ```
/// use nerode::Matcher;
///
/// let words = Matcher::new(r"\b\w+\b")?;
/// assert_eq!(words.find_iter("déjà vu").collect::<Vec<_>>(), [0..6, 7..9]);
/// assert_eq!(words.find(b"\xFF ok"), Some(2..4));
/// assert!(!words.is_full_match("déjà vu"));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone)]
pub struct Matcher(Arc<Shared>);

/// What the clones of a matcher share.
struct Shared {
    engine: Engine,
    set_size: Option<usize>,
    /// Made when a function first needs them.
    groups: OnceLock<Groups>,
}

impl Compiler {
    /// A matcher for `patterns`. It is leftmost-longest if one of them is a [`Dfa`](crate::Dfa).
    pub fn matcher(&self, patterns: impl Into<Patterns>) -> Result<Matcher, Error> {
        let blueprint = self.blueprint(patterns.into())?;
        let set_size = blueprint.patterns.set_size();
        let matcher = Matcher::of_engine(Engine::new(blueprint)?, set_size);
        matcher.check_groups()?;
        Ok(matcher)
    }
}

/// The machine that `matcher` comes to on a long text, and why that is not the DFA.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command tells it"))]
pub fn machine_of(matcher: &Matcher) -> (Machine, Option<Diagnostic>) {
    matcher.0.engine.machine()
}

/// A matcher that is to be asked only about whole texts, and whether it takes them as bytes.
#[cfg(feature = "cli")]
pub fn whole_matcher(compiler: &Compiler, patterns: Patterns) -> Result<(Matcher, bool), Error> {
    let is_bytes = compiler.suited_to(&patterns).unit == crate::syntax::Unit::Byte;
    let set_size = patterns.set_size();
    let engine = Engine::for_whole_texts(compiler.blueprint(patterns)?)?;
    Ok((Matcher::of_engine(engine, set_size), is_bytes))
}

impl Matcher {
    /// Compiles `patterns` with the default settings of [`Compiler`].
    pub fn new(patterns: impl Into<Patterns>) -> Result<Self, Error> {
        Compiler::new().matcher(patterns)
    }

    /// The number of patterns, if this is the matcher of a [set](Patterns::set).
    pub fn set_size(&self) -> Option<usize> {
        self.0.set_size
    }

    /// Whether the pattern matches `text` from its first character to its last.
    pub fn is_full_match<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> bool {
        self.0.engine.is_full_match(text.as_ref())
    }

    /// Whether the pattern matches somewhere in `text`.
    pub fn is_match<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> bool {
        self.0.engine.is_match(text.as_ref())
    }

    /// The first match.
    pub fn find<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> Option<Range<usize>> {
        self.find_at(text, 0)
    }

    /// The first match from `start` on. Assertions see all of the text.
    ///
    /// A `start` inside a character stands for the end of it. One past the text finds nothing.
    pub fn find_at<T: AsRef<[u8]> + ?Sized>(&self, text: &T, start: usize) -> Option<Range<usize>> {
        self.0.engine.find_at(text.as_ref(), start).map(Match::span)
    }

    /// The match that starts exactly at `start`. Assertions see all of the text.
    pub fn match_at<T: AsRef<[u8]> + ?Sized>(
        &self,
        text: &T,
        start: usize,
    ) -> Option<Range<usize>> {
        self.0.engine.match_at(text.as_ref(), start).map(Match::span)
    }

    /// Every match that does not overlap an earlier one.
    pub fn find_iter<'t, T: AsRef<[u8]> + ?Sized>(&self, text: &'t T) -> Matches<'_, 't> {
        Matches::new(&self.0.engine, text.as_ref())
    }

    /// Like [`Matcher::find_iter`], with the number of the pattern that won each match.
    ///
    /// ```
    /// use nerode::{Matcher, Patterns};
    ///
    /// let set = Matcher::new(Patterns::set(["[0-9]+", "[a-z]+"]))?;
    /// assert_eq!(set.find_patterns("ab 12").collect::<Vec<_>>(), [(1, 0..2), (0, 3..5)]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn find_patterns<'t, T: AsRef<[u8]> + ?Sized>(
        &self,
        text: &'t T,
    ) -> PatternMatches<'_, 't> {
        PatternMatches(self.find_iter(text))
    }

    /// The numbers of the patterns that match all of `text`, in order.
    pub fn full_match_patterns<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> Vec<usize> {
        self.0.engine.full_match_patterns(text.as_ref())
    }

    /// The numbers of the patterns that match somewhere in `text`, in order. It reads the text once.
    ///
    /// It fails only for a set from a file that lacks the patterns, as one of format version 1 does.
    ///
    /// ```
    /// use nerode::{Matcher, Patterns};
    ///
    /// let set = Matcher::new(Patterns::set([r"\w+", r"\d+", "^x", "b1"]))?;
    /// assert_eq!(set.matching_patterns("ab12")?, [0, 1, 3]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn matching_patterns<T: AsRef<[u8]> + ?Sized>(
        &self,
        text: &T,
    ) -> Result<Vec<usize>, Error> {
        if self.set_size().is_none() {
            return Ok(Vec::from_iter(self.is_match(text).then_some(0)));
        }
        if let Some(engine) = self.0.engine.for_any_match(text.as_ref()) {
            return Ok(engine.full_match_patterns(text.as_ref()));
        }
        self.0.engine.matching_patterns(text.as_ref(), 0).ok_or_else(|| {
            let message =
                "this saved set does not hold its patterns, so it knows only the one that wins";
            Error::Format(Diagnostic::new(message).with_help("compile it again from the patterns"))
        })
    }

    fn of_engine(engine: Engine, set_size: Option<usize>) -> Self {
        Self(Arc::new(Shared { engine, set_size, groups: OnceLock::new() }))
    }

    #[inline]
    fn groups(&self) -> &Groups {
        let build = || self.build_groups().expect("groups that might not fit were tried at once");
        self.0.groups.get_or_init(build)
    }

    fn build_groups(&self) -> Result<Groups, Error> {
        let blueprint = &self.0.engine.lazy().blueprint;
        Ok(Groups::new(
            blueprint.tagged_nfa()?,
            self.0.set_size.is_some(),
            blueprint.compiler.force,
        ))
    }

    /// No search can fail, so an NFA that groups could make too large is tried now.
    fn check_groups(&self) -> Result<(), Error> {
        /// An NFA of so many nodes is within the default limits.
        const SURELY_FITS: usize = 1 << 22;
        let blueprint = &self.0.engine.lazy().blueprint;
        let counts = blueprint.patterns.regexes().map(|(_, text)| text.matches('(').count());
        let count = counts.max().unwrap_or(0);
        // A loop of another dialect may copy its saves, for each loop around it.
        let is_default = blueprint.patterns.has_only_default_dialect();
        let per_node = (1 + 2 * count).saturating_mul(if is_default { 1 } else { 1 + count });
        if blueprint.nfa.node_count().saturating_mul(per_node) > SURELY_FITS {
            blueprint.tagged_nfa()?;
        }
        Ok(())
    }
}

impl std::str::FromStr for Matcher {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl fmt::Debug for Matcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").field("set_size", &self.0.set_size).finish_non_exhaustive()
    }
}
