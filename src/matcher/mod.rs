//! Searching with tables.

mod layout;
mod matches;
mod plan;
mod prefilter;
mod tables;
mod unanchor;
mod whole;

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub(crate) use layout::{Layout, OwnedTable, lay_out};
pub use matches::{Matches, PatternMatches};
pub(crate) use plan::Plan;
pub(crate) use prefilter::{Backend, Technique};
pub(crate) use tables::ROOM;
use tables::Tables;
use whole::Whole;

use crate::alphabet::Alphabet;
use crate::compiler::Compiler;
use crate::dfa::{Dfa, Scanner};
use crate::error::Error;
use crate::nfa::{Nfa, Order};
use crate::patterns::Patterns;
use crate::runtime::search::{Search, Searcher};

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
pub struct Matcher(Arc<Parts>);

struct Parts {
    compiler: Compiler,
    scanner: Scanner,
    set_size: Option<usize>,
    /// The patterns as written, if all were regexes.
    sources: Option<Vec<String>>,
    tables: Tables,
    /// What `whole` is made from. Absent if `whole` was there from the start.
    nfa: Option<(Alphabet, Nfa)>,
    whole: OnceLock<Whole>,
}

/// What a matcher is saved as.
pub(crate) struct Saved {
    pub(crate) scanner: Scanner,
    pub(crate) set_size: Option<usize>,
    pub(crate) whole: SavedWhole,
}

pub(crate) enum SavedWhole {
    Dfa(Dfa),
    /// The DFA would be too large, so these patterns are run as an NFA.
    Patterns(Vec<String>),
}

impl Compiler {
    /// A matcher for `patterns`. It is leftmost-longest if one of them is a [`Dfa`].
    pub fn matcher(&self, patterns: impl Into<Patterns>) -> Result<Matcher, Error> {
        let patterns = patterns.into();
        let (alphabet, nfa) = self.nfa(&patterns)?;
        let refuse = |overflow| self.refusal(overflow, &patterns);
        let order = patterns.order();
        let scanner = self.scanner(&alphabet, &nfa, order).map_err(refuse)?;
        let mut parts = Parts::new(*self, scanner, patterns.set_size());
        if order == Order::Priority {
            let texts = patterns.items.iter().filter_map(|item| item.text());
            parts.sources = Some(texts.map(str::to_owned).collect());
            parts.nfa = Some((alphabet, nfa));
        } else {
            let (dfa, _) = self.whole(&alphabet, &nfa, parts.set_size).map_err(refuse)?;
            parts.whole = Whole::from_dfa(dfa).into();
        }
        Ok(Matcher(Arc::new(parts)))
    }
}

impl Parts {
    fn new(compiler: Compiler, scanner: Scanner, set_size: Option<usize>) -> Self {
        let (tables, whole) = (Tables::new(&scanner), OnceLock::new());
        Self { compiler, scanner, set_size, sources: None, tables, nfa: None, whole }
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
        self.search(text.as_ref(), 0).has_match()
    }

    /// The first match.
    pub fn find<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> Option<Range<usize>> {
        self.find_at(text, 0)
    }

    /// The first match from `start` on. Assertions see all of the text.
    ///
    /// A `start` inside a character stands for the end of it. One past the text finds nothing.
    pub fn find_at<T: AsRef<[u8]> + ?Sized>(&self, text: &T, start: usize) -> Option<Range<usize>> {
        Matches(self.search(text.as_ref(), start)).next()
    }

    /// The match that starts exactly at `start`. Assertions see all of the text.
    pub fn match_at<T: AsRef<[u8]> + ?Sized>(
        &self,
        text: &T,
        start: usize,
    ) -> Option<Range<usize>> {
        Some(self.0.tables.match_at(text.as_ref(), start)?.1)
    }

    /// Every match that does not overlap an earlier one.
    pub fn find_iter<'t, T: AsRef<[u8]> + ?Sized>(&self, text: &'t T) -> Matches<'_, 't> {
        Matches(self.search(text.as_ref(), 0))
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

    #[inline]
    fn search<'t>(&self, text: &'t [u8], at: usize) -> Search<'_, 't, Tables> {
        let Parts { tables, scanner, compiler, .. } = &*self.0;
        Search::new(tables.prepare_search(scanner, compiler.limits), text, at)
    }

    fn whole(&self) -> &Whole {
        let Parts { compiler, set_size, nfa, whole, .. } = &*self.0;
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
        Saved { scanner: self.0.scanner.clone(), set_size: self.0.set_size, whole }
    }

    pub(crate) fn restore(Saved { scanner, set_size, whole }: Saved) -> Result<Self, Error> {
        let compiler = Compiler { unit: scanner.alphabet.unit(), ..Compiler::new() };
        let mut parts = Parts::new(compiler, scanner, set_size);
        parts.whole = OnceLock::from(match whole {
            SavedWhole::Dfa(dfa) => Whole::from_dfa(dfa),
            SavedWhole::Patterns(sources) => {
                let patterns = Patterns { is_set: set_size.is_some(), ..Patterns::any(&sources) };
                let (alphabet, nfa) = compiler.nfa(&patterns)?;
                parts.sources = Some(sources);
                Whole::Nfa(alphabet, Box::new(nfa))
            }
        });
        Ok(Self(Arc::new(parts)))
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
