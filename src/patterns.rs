//! The input of every compilation.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::automaton::Automaton;
use crate::dfa::Dfa;
use crate::error::{Diagnostic, Error, Level, Location};
use crate::files;
use crate::nfa::Order;
#[cfg(feature = "lexer")]
use crate::notation::Notation;
#[cfg(feature = "cli")]
use crate::syntax::Sensitivity;
use crate::syntax::{Dialect, hints};

/// What to compile: one pattern, a list of alternatives, a labelled set, a [`Dfa`] or an
/// [`Automaton`].
///
/// Functions take `impl Into<Patterns>`, so a string or a `&Dfa` can be passed as it is.
///
/// ```
/// use nerode::{Dfa, Patterns};
///
/// let either = Dfa::new(Patterns::any(["cat", "dog"]))?;
/// assert_eq!(either, Dfa::new("cat|dog")?);
///
/// let which = Dfa::new(Patterns::set([r"\d+", r"\w+"]))?;
/// assert_eq!(which.accepting_patterns("42"), [0, 1]);
/// assert_eq!(which.accepting_patterns("x"), [1]);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Patterns {
    pub(crate) items: Vec<Item>,
    pub(crate) is_set: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) source: Source,
    /// The name that errors give it, and its line there.
    origin: Option<(Arc<str>, usize)>,
    /// Whether it is a line of a file.
    is_listed: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Regex(String, Dialect),
    /// A text that is not a regex, with the notation that it is written in.
    #[cfg(feature = "lexer")]
    Expression(String, &'static dyn Notation),
    Automaton(Automaton),
}

impl Patterns {
    /// Alternatives, as if joined by `|`. Flags apply only within their own pattern.
    pub fn any<P: Into<Self>>(patterns: impl IntoIterator<Item = P>) -> Self {
        let items = patterns.into_iter().flat_map(|patterns| patterns.into().items);
        Self { items: items.collect(), is_set: false }
    }

    /// Patterns that are kept apart, and numbered from 0.
    pub fn set<P: Into<Self>>(patterns: impl IntoIterator<Item = P>) -> Self {
        Self { is_set: true, ..Self::any(patterns) }
    }

    /// The alternatives in a file, one a line. Empty lines are ignored.
    ///
    /// The file is in UTF-8 or UTF-16, with any line ends. Errors name the file and the line.
    /// For a set, pass the result to [`Patterns::set`].
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::from_lines(&path.display().to_string(), &files::read(path)?)
    }

    /// Like [`Patterns::read`], for the `contents` of a file called `name`.
    pub fn from_lines(name: &str, contents: &[u8]) -> Result<Self, Error> {
        let text = files::decode(name, contents)?;
        let name: Arc<str> = name.into();
        let lines = text.split('\n').zip(1..).filter(|(line, _)| !line.is_empty());
        let items = lines.map(|(line, number)| Item {
            source: Source::Regex(line.to_owned(), Dialect::Rust),
            origin: Some((name.clone(), number)),
            is_listed: true,
        });
        Ok(Self { items: items.collect(), ..Self::default() })
    }

    /// Gives the name that errors are to use for the patterns that have none yet.
    #[must_use]
    pub fn named(mut self, name: &str) -> Self {
        let name: Arc<str> = name.into();
        for (item, line) in self.items.iter_mut().zip(1..) {
            item.origin.get_or_insert_with(|| (name.clone(), line));
        }
        self
    }

    /// Reads each regex among these as `dialect` does. Patterns keep their dialects when they are
    /// put together, so a list or a check can mix them.
    ///
    /// ```
    /// use nerode::{Dialect, Patterns};
    ///
    /// let [form, server] = [Dialect::JavaScript, Dialect::Python]
    ///     .map(|dialect| Patterns::from(r"\d").dialect(dialect));
    /// assert!(nerode::subset(&form, &server)?.holds());
    /// assert!(!nerode::equivalent(&form, &server)?.holds());
    /// # Ok::<(), nerode::Error>(())
    /// ```
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        for item in &mut self.items {
            if let Source::Regex(_, own) = &mut item.source {
                *own = dialect;
            }
        }
        self
    }

    /// The number of patterns.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there are no patterns, so that nothing matches.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// A warning for each place that is valid but means something else in another dialect, such as
    /// `/…/i` or the possessive `a++`, and for blanks at the end of a line. At most the first ten are given.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        const MOST: usize = 10;
        /// A longer pattern is a machine's, and parsing it may pass the limits.
        const LONGEST: usize = 1 << 16;
        let all = self.in_default_dialect().filter(|(_, text)| text.len() <= LONGEST).flat_map(
            |(index, text)| {
                hints(text, self.items[index].is_listed).into_iter().map(
                    move |(span, message, help)| {
                        let warning = Diagnostic::new(message).with_level(Level::Warning);
                        warning.at(self.locate(index, span)).with_help(help)
                    },
                )
            },
        );
        all.take(MOST).collect()
    }

    /// Each pattern that is a regex, with its number.
    pub(crate) fn regexes(&self) -> impl Iterator<Item = (usize, &str)> {
        self.items.iter().enumerate().filter_map(|(index, item)| match &item.source {
            Source::Regex(text, _) => Some((index, text.as_str())),
            _ => None,
        })
    }

    pub(crate) fn has_only_default_dialect(&self) -> bool {
        self.dialects().all(|dialect| dialect == Dialect::Rust)
    }

    /// The dialect of each regex.
    pub(crate) fn dialects(&self) -> impl Iterator<Item = Dialect> {
        self.items.iter().filter_map(|item| match item.source {
            Source::Regex(_, dialect) => Some(dialect),
            _ => None,
        })
    }

    /// Those that `regex-syntax` reads.
    pub(crate) fn in_default_dialect(&self) -> impl Iterator<Item = (usize, &str)> {
        self.regexes().zip(self.dialects()).filter(|it| it.1 == Dialect::Rust).map(|it| it.0)
    }

    /// What was doubtful in the files of the automata among these.
    pub(crate) fn automaton_warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.items.iter().flat_map(|item| match &item.source {
            Source::Automaton(automaton) => &automaton.0.warnings[..],
            _ => &[],
        })
    }

    /// The automaton, if that is all there is.
    pub(crate) fn as_automaton(&self) -> Option<&Automaton> {
        match &self.items[..] {
            [Item { source: Source::Automaton(it), .. }] if !self.is_set => Some(it),
            _ => None,
        }
    }

    pub(crate) fn set_size(&self) -> Option<usize> {
        self.as_automaton().map_or(self.is_set.then_some(self.len()), |it| it.0.set_size)
    }

    /// Regexes match leftmost-first. Nothing else has priorities, and matches leftmost-longest.
    pub(crate) fn order(&self) -> Order {
        let all_regexes = self.items.iter().all(|item| matches!(item.source, Source::Regex(..)));
        if all_regexes { Order::Priority } else { Order::Any }
    }

    /// The line of pattern number `index` in its file, or else its place counted from 1.
    pub(crate) fn line(&self, index: usize) -> usize {
        self.items[index].origin.as_ref().map_or(index + 1, |origin| origin.1)
    }

    /// The place of `span` in pattern number `index`.
    pub(crate) fn locate(&self, index: usize, span: Range<usize>) -> Option<Location> {
        let item = self.items.get(index)?;
        let text = item.text()?;
        Some(match &item.origin {
            Some((name, line)) => Location::new(name, *line, text, span),
            None if self.len() > 1 => Location::new(&format!("pattern {index}"), 1, text, span),
            None => Location::new("pattern", 1, text, span),
        })
    }
}

/// What in a text would surprise the author of `patterns`, which have been compiled.
#[cfg(feature = "cli")]
pub fn sensitivity(patterns: &Patterns) -> Sensitivity {
    patterns.in_default_dialect().fold(Sensitivity::default(), |all, (_, text)| all.with(text))
}

impl Item {
    pub(crate) fn text(&self) -> Option<&str> {
        match &self.source {
            Source::Regex(text, _) => Some(text),
            #[cfg(feature = "lexer")]
            Source::Expression(text, _) => Some(text),
            Source::Automaton(_) => None,
        }
    }
}

impl From<Source> for Patterns {
    fn from(source: Source) -> Self {
        Self { items: vec![Item { source, origin: None, is_listed: false }], ..Self::default() }
    }
}

impl From<String> for Patterns {
    fn from(pattern: String) -> Self {
        Source::Regex(pattern, Dialect::Rust).into()
    }
}

impl From<&str> for Patterns {
    fn from(pattern: &str) -> Self {
        pattern.to_owned().into()
    }
}

impl From<Dfa> for Patterns {
    fn from(dfa: Dfa) -> Self {
        Automaton::from(&dfa).into()
    }
}

impl From<Automaton> for Patterns {
    fn from(automaton: Automaton) -> Self {
        Source::Automaton(automaton).into()
    }
}

impl<T: Clone + Into<Self>> From<&T> for Patterns {
    fn from(patterns: &T) -> Self {
        patterns.clone().into()
    }
}
