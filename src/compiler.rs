//! The pipeline: parse, classes and NFA, subsets, minimize.

use std::borrow::Cow;

use crate::alphabet::Alphabet;
use crate::automaton::Automaton;
use crate::dfa::{Dfa, Reading, Scanner, determinize};
use crate::error::{Diagnostic, Error, Location};
use crate::limits::Limits;
use crate::minimize::{self, Algorithm, Method, Strategy};
use crate::nfa::{Branch, Nfa, Order, Overflow, Tag, thompson};
#[cfg(feature = "lexer")]
use crate::notation::Request;
use crate::patterns::{Patterns, Source};
use crate::syntax::{Fault, FaultKind, Options, Parser, Site, Unit};

/// Compiles patterns with other than the default settings.
///
/// ```
/// use nerode::{Compiler, Error, Limit};
///
/// let dfa = Compiler::new().bytes(true).dfa(r"(?-u)\xFF+")?;
/// assert!(dfa.accepts(b"\xFF\xFF"));
///
/// let error = Compiler::new().max_states(100).dfa("(a|b)*a(a|b){9}").unwrap_err();
/// assert!(matches!(error, Error::Limit(Limit::States, _)));
/// assert_eq!(error.span(), Some(7..15));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Compiler {
    pub(crate) method: Method,
    pub(crate) unit: Unit,
    pub(crate) limits: Limits,
    pub(crate) options: Options,
    /// Whether the patterns are for a search, which can run an NFA, and so takes any assertion.
    pub(crate) is_for_search: bool,
    /// What each cache of a lazy DFA may take, if not the usual.
    pub(crate) cache: Option<usize>,
    pub(crate) force: Option<Force>,
}

/// A machine to use where nerode would choose for itself, so that tests can reach each.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Force {
    /// Searches by the minimal DFA from the start, if it is within the limits.
    Dfa,
    /// Searches by the lazy DFA, for good.
    Lazy,
    /// The same with room for only a few states.
    TinyCache,
    /// Searches by the filter and the NFA.
    Filtered,
    /// Groups by the tagged DFA, if it is not too large.
    Tagged,
    /// Groups by the NFA.
    Backtrack,
    /// Searches and groups by the NFA, with no backtracking and with the least memory.
    Simulate,
}

impl Force {
    pub(crate) fn rules_out_dfa(self) -> bool {
        matches!(self, Self::Lazy | Self::TinyCache | Self::Filtered | Self::Simulate)
    }
}

/// The size of the automaton after each stage of a compilation.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Stages {
    /// The classes that the patterns can tell apart.
    pub classes: usize,
    /// The states of the Thompson NFA.
    pub nfa_states: usize,
    /// The states after the subset construction, which Brzozowski's algorithm does without.
    pub subset_states: Option<usize>,
}

/// Why a pattern has no branch.
pub(crate) struct Rejection {
    pub(crate) error: Error,
    /// Whether it is valid in its dialect all the same.
    pub(crate) is_unsupported: bool,
}

impl From<Error> for Rejection {
    fn from(error: Error) -> Self {
        Self { error, is_unsupported: false }
    }
}

impl Default for Compiler {
    fn default() -> Self {
        Self::new()
    }
}

impl Compiler {
    /// A compiler for characters, with Hopcroft's algorithm and the default limits.
    pub fn new() -> Self {
        Self {
            method: Method::default(),
            unit: Unit::Char,
            limits: Limits::DEFAULT,
            options: Options::DEFAULT,
            is_for_search: false,
            cache: None,
            force: None,
        }
    }

    /// Sets the minimization algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { method: Method { algorithm: Some(algorithm), ..self.method }, ..self }
    }

    /// Runs Hopcroft's algorithm as the textbooks give it, with its waiting set in this order.
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { method: Method { strategy: Some(strategy), ..self.method }, ..self }
    }

    /// Sets the seed of [`Strategy::Random`]. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { method: Method { seed, ..self.method }, ..self }
    }

    /// Stops [`Algorithm::Incremental`] after so many queries, in [`Compiler::minimize`]. A [`Dfa`]
    /// is always minimal, so whatever makes one runs to the end.
    pub fn budget(self, queries: u64) -> Self {
        Self { method: Method { budget: Some(queries), ..self.method }, ..self }
    }

    /// Makes the symbols bytes. A pattern then means what it does to `regex::bytes::Regex`.
    pub fn bytes(self, bytes: bool) -> Self {
        Self { unit: if bytes { Unit::Byte } else { Unit::Char }, ..self }
    }

    /// Sets the byte that ends a line in a regex, for `.`, `(?m:^)` and `(?m:$)`. The default is `\n`.
    ///
    /// As in the `regex` crate, the flag `R` overrides it. For `.`, `^` and `$`, a byte beyond ASCII
    /// needs byte mode.
    ///
    /// ```
    /// let name = nerode::Compiler::new().line_terminator(0).matcher("(?m)^.+$")?;
    /// assert_eq!(name.find_iter("a\nb\0c").collect::<Vec<_>>(), [0..3, 4..5]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn line_terminator(self, byte: u8) -> Self {
        Self { options: Options { line_terminator: byte, ..self.options }, ..self }
    }

    /// Sets the most states that a DFA may have before it is minimized. The default is 2,000,000.
    ///
    /// With either limit below its default, a matcher builds its DFA at once, or is refused.
    pub fn max_states(self, states: usize) -> Self {
        Self { limits: Limits { states, ..self.limits }.min(Limits::CEILING), ..self }
    }

    /// Sets the most bytes that a construction may use. The default is 512 MiB.
    pub fn max_memory(self, bytes: usize) -> Self {
        Self { limits: Limits { memory: bytes, ..self.limits }.min(Limits::CEILING), ..self }
    }

    /// No part of the interface.
    #[doc(hidden)]
    pub fn __force(self, force: Force) -> Self {
        Self { force: Some(force), ..self }
    }

    /// The minimal DFA of the strings that `patterns` match from first character to last.
    pub fn dfa(&self, patterns: impl Into<Patterns>) -> Result<Dfa, Error> {
        Ok(self.dfa_with_stages(patterns)?.0)
    }

    /// Like [`Compiler::dfa`], with the sizes on the way.
    pub fn dfa_with_stages(&self, patterns: impl Into<Patterns>) -> Result<(Dfa, Stages), Error> {
        let patterns = patterns.into();
        let (alphabet, nfa) = self.nfa(&patterns)?;
        (self.whole(&alphabet, &nfa, patterns.set_size()))
            .map_err(|overflow| self.refusal(overflow, &patterns))
    }

    pub(crate) fn nfa(&self, patterns: &Patterns) -> Result<(Alphabet, Nfa), Error> {
        if let Some(Automaton(automaton)) = patterns.as_automaton() {
            automaton.require_text()?;
            return Ok((automaton.alphabet.clone(), automaton.to_nfa()));
        }
        let compiler = self.suited_to(patterns);
        let branches = compiler.parse(patterns)?;
        thompson(&[&branches], compiler.unit, self.limits)
            .map_err(|over| self.refusal(over, patterns))
    }

    /// This compiler, in byte mode if an automaton among `patterns` is.
    pub(crate) fn suited_to(&self, patterns: &Patterns) -> Self {
        let is_bytes = |source: &Source| matches!(source, Source::Automaton(it) if it.is_bytes());
        self.bytes(
            self.unit == Unit::Byte || patterns.items.iter().any(|item| is_bytes(&item.source)),
        )
    }

    /// One branch for each pattern, or every error.
    pub(crate) fn parse(&self, patterns: &Patterns) -> Result<Vec<Branch>, Error> {
        self.parse_by(Parser::new(self.unit, self.limits), patterns)
    }

    /// The same with the capture groups.
    pub(crate) fn parse_with_groups(&self, patterns: &Patterns) -> Result<Vec<Branch>, Error> {
        self.parse_by(Parser::new(self.unit, self.limits).keeping_groups(), patterns)
    }

    fn parse_by(&self, parser: Parser, patterns: &Patterns) -> Result<Vec<Branch>, Error> {
        Error::gather(self.parse_each(parser, patterns).map(|it| it.map_err(|it| it.error)))
    }

    /// One branch or rejection for each pattern.
    pub(crate) fn parse_each(
        &self,
        parser: Parser,
        patterns: &Patterns,
    ) -> impl Iterator<Item = Result<Branch, Rejection>> {
        let mut parser = parser.with_options(self.options).taking_opaque(self.is_for_search);
        patterns.items.iter().enumerate().map(move |(index, item)| {
            let locate = |span| patterns.locate(index, span);
            let expr = match &item.source {
                Source::Regex(text, dialect) => {
                    parser.parse_in(*dialect, text, index).map_err(|fault| {
                        let is_unsupported = fault.kind == FaultKind::Unsupported;
                        Rejection { error: fault.into_error(locate), is_unsupported }
                    })?
                }
                #[cfg(feature = "lexer")]
                Source::Expression(text, notation) => {
                    let Self { method, unit, limits, .. } = *self;
                    notation.read(Request { text, index, locate: &locate, method, unit, limits })?
                }
                Source::Automaton(Automaton(it)) if it.alphabet.unit() == self.unit => {
                    it.require_text()?;
                    it.to_expr()
                }
                Source::Automaton(_) => return Err(mixed_units().into()),
            };
            let site = item.text().map(|text| Site::new(index, 0..text.len()));
            Ok(Branch { expr, tag: Tag::new(if patterns.is_set { index } else { 0 }), site })
        })
    }

    /// The minimal DFA for whole texts.
    pub(crate) fn whole(
        &self,
        alphabet: &Alphabet,
        nfa: &Nfa,
        set_size: Option<usize>,
    ) -> Result<(Dfa, Stages), Overflow> {
        let (minimal, subset_states) = if self.method.algorithm() == Algorithm::Brzozowski {
            (minimize::by_double_reversal(nfa, set_size.unwrap_or(1), self.limits)?, None)
        } else {
            let subsets = determinize(nfa, Reading::Whole, self.limits)?;
            (self.method.minimize(&subsets, self.limits)?, Some(subsets.state_count()))
        };
        let (classes, nfa_states) = (alphabet.class_count(), nfa.node_count());
        let stages = Stages { classes, nfa_states, subset_states };
        Ok((Dfa::from_minimal(alphabet, minimal, set_size).with_limits(self.limits), stages))
    }

    /// The minimal DFA for a match that starts at a given place.
    pub(crate) fn scanner(
        &self,
        alphabet: &Alphabet,
        nfa: &Nfa,
        order: Order,
    ) -> Result<Scanner, Overflow> {
        let mut nfa = Cow::Borrowed(nfa);
        if order == Order::Priority && minimize::has_families(&nfa) {
            nfa.to_mut().families = minimize::families(&nfa);
        }
        let mut subsets = determinize(&nfa, Reading::Scan(order), self.limits)?;
        subsets.prefer_lowest_outcome();
        let minimal = self
            .method
            .minimize(&subsets, self.limits)
            .map_err(|overflow| Overflow { site: nfa.blame_all(), ..overflow })?;
        Ok(Scanner::new(alphabet, nfa.contexts.of_classes(), minimal))
    }

    /// The error for a construction on `patterns` that passed a limit.
    pub(crate) fn refusal(&self, overflow: Overflow, patterns: &Patterns) -> Error {
        overflow.into_error(self.limits, |site| patterns.locate(site.source, site.span))
    }
}

impl Dfa {
    /// Compiles `patterns` with the default settings of [`Compiler`].
    pub fn new(patterns: impl Into<Patterns>) -> Result<Self, Error> {
        Compiler::new().dfa(patterns)
    }
}

impl std::str::FromStr for Dfa {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl Fault {
    pub(crate) fn into_error(
        self,
        locate: impl FnOnce(std::ops::Range<usize>) -> Option<Location>,
    ) -> Error {
        let diagnostic = Diagnostic::new(self.message).at(locate(self.span)).with_help(self.help);
        match self.kind {
            FaultKind::TooLarge(limit) => Error::Limit(limit, diagnostic),
            FaultKind::Invalid | FaultKind::Unsupported => Error::Syntax(diagnostic),
        }
    }
}

pub(crate) fn mixed_units() -> Error {
    let message = "an automaton over bytes cannot be combined with one over characters";
    let help = "build both with `--bytes` (`Compiler::bytes`), or both without";
    Error::Usage(Diagnostic::new(message).with_help(help))
}
