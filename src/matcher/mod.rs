//! Searching with tables.

mod captures;
mod finder;
mod groups;
mod haystack;
mod matches;
mod replace;
mod whole;

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub use captures::{CaptureMatches, Captures};
use finder::{LibraryFinder, Linked};
use groups::Groups;
pub use haystack::Haystack;
pub use matches::{Matches, PatternMatches};
use nerode_runtime::program::Program;
use nerode_runtime::scan::Match;
pub use replace::Split;
use whole::Whole;

use crate::alphabet::Alphabet;
use crate::compiler::Compiler;
use crate::dfa::{Dfa, Scanner};
use crate::error::Error;
use crate::limits::Limits;
use crate::nfa::{Nfa, Order};
use crate::patterns::Patterns;
use crate::program::{self, Owned, Target};

/// Finds matches with exactly the spans of the `regex` crate, in time linear in the text.
///
/// A text is a string or bytes, and offsets count bytes. Bytes need not be valid UTF-8.
/// A matcher is `Send` and `Sync`, and cloning it is cheap.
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

/// What the clones of a matcher share. Each program is made when a function first needs it.
struct Shared {
    compiler: Compiler,
    scanner: Scanner,
    set_size: Option<usize>,
    /// The patterns as written, if all were regexes.
    sources: Option<Vec<String>>,
    starts_at_edge: bool,
    groups: OnceLock<Groups>,
    searching: OnceLock<Linked>,
    anchored: OnceLock<Program<Owned>>,
    /// What `whole` is made from. Absent if `whole` was there from the start.
    nfa: Option<(Alphabet, Nfa)>,
    whole: OnceLock<Whole>,
}

/// What a matcher is saved as.
pub(crate) struct Saved {
    pub(crate) scanner: Scanner,
    pub(crate) set_size: Option<usize>,
    pub(crate) whole: SavedWhole,
    /// The patterns, if they have groups.
    pub(crate) sources: Option<Vec<String>>,
}

pub(crate) enum SavedWhole {
    Dfa(Dfa),
    /// The DFA would be too large, so these patterns are run as an NFA.
    Patterns(Vec<String>),
}

/// An NFA of so many nodes is within the default limits.
const SURELY_FITS: usize = 1 << 22;

impl Compiler {
    /// A matcher for `patterns`. It is leftmost-longest if one of them is a [`Dfa`].
    pub fn matcher(&self, patterns: impl Into<Patterns>) -> Result<Matcher, Error> {
        let patterns = patterns.into();
        let (alphabet, nfa) = self.nfa(&patterns)?;
        let refuse = |overflow| self.refusal(overflow, &patterns);
        let order = patterns.order();
        let scanner = self.scanner(&alphabet, &nfa, order).map_err(refuse)?;
        let mut shared = Shared::new(*self, scanner, patterns.set_size());
        if order == Order::Priority {
            let texts = patterns.items.iter().filter_map(|item| item.text());
            shared.sources = Some(texts.map(str::to_owned).collect());
            // Nothing can fail later, so an NFA that groups could make too large is built now.
            let most_groups = patterns.regexes().map(|(_, text)| text.matches('(').count()).max();
            if nfa.node_count().saturating_mul(1 + 2 * most_groups.unwrap_or(0)) > SURELY_FITS {
                shared.groups = shared.groups_of(&patterns)?.into();
            }
            shared.nfa = Some((alphabet, nfa));
        } else {
            let (dfa, _) = self.whole(&alphabet, &nfa, shared.set_size).map_err(refuse)?;
            shared.whole = Whole::from_dfa(dfa).into();
        }
        Ok(Matcher(Arc::new(shared)))
    }
}

impl Shared {
    fn new(compiler: Compiler, scanner: Scanner, set_size: Option<usize>) -> Self {
        let (sources, groups, searching, anchored, nfa, whole) = Default::default();
        let starts_at_edge = program::starts_at_edge(&scanner.graph);
        Self {
            compiler,
            scanner,
            set_size,
            sources,
            starts_at_edge,
            groups,
            searching,
            anchored,
            nfa,
            whole,
        }
    }

    fn patterns(&self, sources: &[String]) -> Patterns {
        Patterns { is_set: self.set_size.is_some(), ..Patterns::any(sources) }
    }

    /// A lowered limit has had its say on the patterns by now, so it does not apply to their groups.
    fn groups_of(&self, patterns: &Patterns) -> Result<Groups, Error> {
        let memory = self.compiler.limits.memory.max(Limits::DEFAULT.memory);
        let nfa = self.compiler.max_memory(memory).tagged_nfa(patterns)?;
        Ok(Groups::new(nfa, self.set_size.is_some(), self.compiler.force))
    }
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
        self.whole().accepts(text.as_ref())
    }

    /// Whether the pattern matches somewhere in `text`.
    pub fn is_match<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> bool {
        self.has_match(text.as_ref())
    }

    /// The first match.
    pub fn find<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> Option<Range<usize>> {
        self.find_at(text, 0)
    }

    /// The first match from `start` on. Assertions see all of the text.
    ///
    /// A `start` inside a character stands for the end of it. One past the text finds nothing.
    pub fn find_at<T: AsRef<[u8]> + ?Sized>(&self, text: &T, start: usize) -> Option<Range<usize>> {
        self.first_match(text.as_ref(), start).map(Match::span)
    }

    /// The match that starts exactly at `start`. Assertions see all of the text.
    pub fn match_at<T: AsRef<[u8]> + ?Sized>(
        &self,
        text: &T,
        start: usize,
    ) -> Option<Range<usize>> {
        self.anchored_match(text.as_ref(), start).map(Match::span)
    }

    /// Every match that does not overlap an earlier one.
    pub fn find_iter<'t, T: AsRef<[u8]> + ?Sized>(&self, text: &'t T) -> Matches<'_, 't> {
        Matches::new(self.searching(), text.as_ref())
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
        self.whole().patterns(text.as_ref())
    }

    // The next three are not generic, so that the loops are compiled here and not in each caller.

    fn has_match(&self, text: &[u8]) -> bool {
        self.searching().is_match(text)
    }

    fn first_match(&self, text: &[u8], start: usize) -> Option<Match> {
        self.searching().find_at(text, start)
    }

    fn anchored_match(&self, text: &[u8], start: usize) -> Option<Match> {
        self.anchored().match_at(text, start)
    }

    #[inline]
    fn searching(&self) -> &Linked {
        let Shared { searching, scanner, compiler, .. } = &*self.0;
        searching.get_or_init(|| {
            finder::link(program::searching(scanner, compiler.limits, Target::Library))
        })
    }

    #[inline]
    fn starts_at_edge(&self) -> bool {
        self.0.starts_at_edge
    }

    #[inline]
    fn groups(&self) -> &Groups {
        self.0.groups.get_or_init(|| {
            let patterns = self.0.patterns(self.0.sources.as_deref().unwrap_or_default());
            self.0.groups_of(&patterns).expect("patterns that might not fit were built at once")
        })
    }

    fn anchored(&self) -> &Program<Owned> {
        self.0.anchored.get_or_init(|| program::anchored(&self.0.scanner, Target::Library))
    }

    fn whole(&self) -> &Whole {
        let Shared { compiler, set_size, nfa, whole, .. } = &*self.0;
        whole.get_or_init(|| {
            let (alphabet, nfa) = nfa.as_ref().expect("a matcher has an NFA or a whole automaton");
            // Other algorithms can fail where the default cannot, and files must not depend on that.
            match (Compiler { method: Default::default(), ..*compiler })
                .whole(alphabet, nfa, *set_size)
            {
                Ok((dfa, _)) => Whole::from_dfa(dfa),
                Err(_) => Whole::Nfa(alphabet.clone(), Box::new(nfa.clone())),
            }
        })
    }

    pub(crate) fn save(&self) -> Saved {
        let whole = match self.whole() {
            Whole::Dfa(dfa, _) => SavedWhole::Dfa(dfa.clone()),
            Whole::Nfa(..) => SavedWhole::Patterns(self.0.sources.clone().unwrap_or_default()),
        };
        let sources = self.0.sources.clone().filter(|_| self.groups().has_any());
        Saved { scanner: self.0.scanner.clone(), set_size: self.0.set_size, whole, sources }
    }

    pub(crate) fn restore(
        Saved { scanner, set_size, whole, sources }: Saved,
    ) -> Result<Self, Error> {
        let compiler = Compiler { unit: scanner.alphabet.unit(), ..Compiler::new() };
        let mut shared = Shared::new(compiler, scanner, set_size);
        shared.groups =
            shared.groups_of(&shared.patterns(sources.as_deref().unwrap_or_default()))?.into();
        shared.sources = sources;
        shared.whole = OnceLock::from(match whole {
            SavedWhole::Dfa(dfa) => Whole::from_dfa(dfa),
            SavedWhole::Patterns(sources) => {
                let (alphabet, nfa) = compiler.nfa(&shared.patterns(&sources))?;
                shared.sources = Some(sources);
                Whole::Nfa(alphabet, Box::new(nfa))
            }
        });
        Ok(Self(Arc::new(shared)))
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
        let states = self.0.scanner.graph.state_count();
        f.debug_struct("Matcher").field("states", &states).finish_non_exhaustive()
    }
}
