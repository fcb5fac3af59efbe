//! The patterns of a search with their NFA, from which each machine for them is built.
//!
//! A search is never refused for the size of its DFA. Where that is too large, a [`Machine`] with
//! less to store gives the same answers.

mod filter;
mod languages;

use std::fmt;

use crate::alphabet::Alphabet;
use crate::compiler::{Compiler, Force};
use crate::dfa::{Dfa, Scanner};
use crate::error::{Diagnostic, Error, Level};
use crate::limits::{Limit, Limits};
use crate::minimize::Method;
use crate::nfa::{Branch, Nfa, Order, Overflow, with_conditions};
use crate::patterns::Patterns;
use crate::syntax::{ExprKind, Unit};
use crate::tagged::TaggedNfa;

/// What finds the matches of a pattern.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Machine {
    /// The minimal DFA.
    Dfa,
    /// A DFA whose states are built on demand.
    Lazy,
    /// A small DFA that finds candidates, and the NFA.
    Filtered,
}

impl fmt::Display for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Dfa => "dfa",
            Self::Lazy => "lazy",
            Self::Filtered => "filtered",
        })
    }
}

pub(crate) struct Blueprint {
    pub(crate) compiler: Compiler,
    pub(crate) patterns: Patterns,
    pub(crate) alphabet: Alphabet,
    pub(crate) nfa: Nfa,
    /// Whether the NFA is the one for whole texts too: see [`Self::for_whole_texts`].
    tells_whole_texts: bool,
}

impl Compiler {
    pub(crate) fn blueprint(&self, patterns: Patterns) -> Result<Blueprint, Error> {
        let is_for_search = patterns.order() == Order::Priority;
        let compiler = Self { is_for_search, ..self.bytes(self.needs_bytes(&patterns)) };
        if patterns.has_only_default_dialect() {
            let (alphabet, nfa) = compiler.nfa(&patterns)?;
            return Ok(Blueprint { compiler, patterns, alphabet, nfa, tells_whole_texts: true });
        }
        let compiler = compiler.suited_to(&patterns);
        let branches = compiler.parse(&patterns)?;
        let splits = branches.iter().any(|it| matches!(it.expr.kind(), ExprKind::Units(_)));
        let branches: Vec<Branch> = branches.iter().map(Branch::widened).collect();
        let (alphabet, nfa) = with_conditions(&[&branches], compiler.unit, self.limits)
            .map_err(|overflow| self.refusal(overflow, &patterns))?;
        let tells_whole_texts = !splits && nfa.conditions.is_empty();
        Ok(Blueprint { compiler, patterns, alphabet, nfa, tells_whole_texts })
    }

    /// No DFA over bytes can hold a Unicode word boundary. But patterns that are valid over
    /// characters, and cannot match inside one, find just the same over those.
    fn needs_bytes(&self, patterns: &Patterns) -> bool {
        let has_boundary =
            |text: &str| [r"\b", r"\B", r"\<", r"\>"].iter().any(|it| text.contains(it));
        let suit_characters = || {
            let branches = self.bytes(false).parse(patterns);
            branches.is_ok_and(|all| !all.iter().any(|branch| branch.expr.may_be_empty()))
        };
        self.unit == Unit::Byte
            && !(patterns.order() == Order::Priority
                && patterns.has_only_default_dialect()
                && patterns.regexes().any(|(_, text)| has_boundary(text))
                && self.parse(patterns).is_err()
                && suit_characters())
    }
}

impl Blueprint {
    /// Whether the DFA is to be built at once, and passing a limit is an error. That is so if a limit
    /// was lowered, unless no DFA can hold the patterns, and for automata and grammar expressions.
    pub(crate) fn needs_dfa(&self) -> bool {
        let Compiler { limits, force, .. } = self.compiler;
        let is_lowered = limits.min(Limits::DEFAULT) != Limits::DEFAULT;
        let is_asked_for = force.map_or(is_lowered, |force| force == Force::Dfa);
        self.patterns.order() == Order::Any || is_asked_for && !self.nfa.is_opaque()
    }

    /// Whether it has a repetition such as `.{0,9}`.
    pub(crate) fn has_gap(&self) -> bool {
        /// Fewer nodes in optional copies hardly multiply the states.
        const FEW: usize = 8;
        let twins = self.nfa.twins.iter().zip(self.nfa.nodes());
        twins.filter(|&(&twin, node)| twin != node).count() > FEW
    }

    /// No match has fewer bytes. The filter, which is looser, does not know that.
    pub(crate) fn least_len(&self) -> usize {
        let distances = self.nfa.distances();
        self.nfa.entries[0].iter().map(|node| distances[node.index()] as usize).min().unwrap_or(0)
    }

    /// The minimal DFA for a match that starts at a given place.
    pub(crate) fn scanner(&self, limits: Limits) -> Result<Scanner, Overflow> {
        self.builder(limits)?.scanner(&self.alphabet, &self.nfa, self.patterns.order())
    }

    /// The minimal DFA for whole texts.
    pub(crate) fn whole(&self, limits: Limits) -> Result<Dfa, Overflow> {
        if let Some(own) = self.for_whole_texts() {
            return own.whole(limits);
        }
        Ok(self.builder(limits)?.whole(&self.alphabet, &self.nfa, self.patterns.set_size())?.0)
    }

    fn builder(&self, limits: Limits) -> Result<Compiler, Overflow> {
        if self.nfa.is_opaque() {
            return Err(Overflow { limit: Limit::States, subject: "the DFA".into(), site: None });
        }
        // Other algorithms can fail where the default cannot, and no machine may depend on that.
        let method = if self.needs_dfa() { self.compiler.method } else { Method::default() };
        Ok(Compiler { method, limits: limits.min(self.compiler.limits), ..self.compiler })
    }

    /// `None` if there is group 0 alone. A lowered limit has had its say on the patterns by now, so
    /// it does not apply to their groups.
    pub(crate) fn tagged_nfa(&self) -> Result<Option<TaggedNfa>, Error> {
        let memory = self.compiler.limits.memory.max(Limits::DEFAULT.memory);
        self.compiler.max_memory(memory).tagged_nfa(&self.patterns)
    }

    /// The error where no other machine may stand in for a DFA that passed the compiler's limits.
    pub(crate) fn refusal(&self, overflow: Overflow) -> Error {
        self.no_dfa().unwrap_or_else(|| self.compiler.refusal(overflow, &self.patterns))
    }

    /// Tells that `machine` stands in for the DFA, and which part of the patterns is the cause.
    pub(crate) fn note(&self, machine: Machine, overflow: Overflow) -> Diagnostic {
        let how = match machine {
            Machine::Lazy => "the matcher builds its states on demand",
            Machine::Dfa | Machine::Filtered => {
                "a filter finds candidates, and the NFA checks them"
            }
        };
        let (cause, place) = match self.no_dfa() {
            Some(error) => ("no DFA can hold this", error.diagnostics()[0].location().cloned()),
            None => (
                "this part makes the full DFA too large",
                overflow.site.and_then(|site| self.patterns.locate(site.source, site.span)),
            ),
        };
        Diagnostic::new(format!("the machine is `{machine}`: {cause}"))
            .with_level(Level::Note)
            .at(place)
            .with_help(format!("{how}; the matches are the same"))
    }

    /// What a DFA has against an opaque assertion or a condition, if there is one.
    fn no_dfa(&self) -> Option<Error> {
        let strict = Compiler { is_for_search: false, ..self.compiler };
        let branches = match self.nfa.is_opaque().then(|| strict.parse(&self.patterns))? {
            Ok(branches) => branches,
            Err(error) => return Some(error),
        };
        let mut sites = Vec::new();
        for Branch { expr, site, .. } in &branches {
            expr.walk(&mut |part| match part.kind() {
                ExprKind::Around(around) => sites.push(&around.site),
                ExprKind::Atomic(_) => sites.extend(site),
                _ => {}
            });
        }
        let place = sites.first().and_then(|it| self.patterns.locate(it.source, it.span.clone()));
        let message =
            "no DFA can search with this look-around, and no NFA can stand in for it here";
        let help = "search for this pattern apart from any automaton, or make it smaller";
        Some(Error::Usage(Diagnostic::new(message).at(place).with_help(help)))
    }
}
