//! What a check of a grammar finds.

use std::fmt;

use super::tree::Span;
use crate::error::{Diagnostic, Error, Level, Location};
use crate::language::Text;
use crate::limits::{Limit, Limits};
use crate::nfa::Overflow;
use crate::syntax::{Fault, FaultKind};

/// An error, a warning or a note about a grammar. `Display` gives the whole report.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Problem {
    pub(super) code: Code,
    rule: Option<String>,
    witness: Option<Text>,
    by: Vec<String>,
    diagnostic: Diagnostic,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Code {
    Syntax,
    Regex,
    UndefinedName,
    DuplicateName,
    InvalidName,
    UndefinedMode,
    EmptyMode,
    LazyTail,
    Assertion,
    Limit(Limit),
    EmptyMatch,
    EmptyLoop,
    Shadowed,
    UnusedLet,
    UnusedMode,
    Possessive,
    EquivalentName,
    Overlap,
}

impl Problem {
    /// How serious it is.
    pub fn level(&self) -> Level {
        self.diagnostic.level()
    }

    /// Its kind, such as `shadowed`. `docs/grammars.md` lists them all.
    pub fn code(&self) -> &'static str {
        match self.code {
            Code::Syntax => "syntax",
            Code::Regex => "regex",
            Code::UndefinedName => "undefined-name",
            Code::DuplicateName => "duplicate-name",
            Code::InvalidName => "invalid-name",
            Code::UndefinedMode => "undefined-mode",
            Code::EmptyMode => "empty-mode",
            Code::LazyTail => "lazy-tail",
            Code::Assertion => "assertion",
            Code::Limit(_) => "limit",
            Code::EmptyMatch => "empty-match",
            Code::EmptyLoop => "empty-loop",
            Code::Shadowed => "shadowed",
            Code::UnusedLet => "unused-let",
            Code::UnusedMode => "unused-mode",
            Code::Possessive => "possessive",
            Code::EquivalentName => "equivalent-name",
            Code::Overlap => "overlap",
        }
    }

    /// The name of the rule, `let` or mode that it is about.
    pub fn rule(&self) -> Option<&str> {
        self.rule.as_deref()
    }

    /// A string that shows it.
    pub fn witness(&self) -> Option<&Text> {
        self.witness.as_ref()
    }

    /// The rules that take this rule's strings. The first takes the witness. For `empty-loop`, the
    /// rules of the round.
    pub fn by(&self) -> &[String] {
        &self.by
    }

    /// The message and the place.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    pub(super) fn shown_by(&mut self, witness: Option<Text>, by: Vec<String>) {
        (self.witness, self.by) = (witness, by);
    }

    pub(super) fn to_error(&self) -> Option<Error> {
        let diagnostic = (self.level() == Level::Error).then(|| self.diagnostic.clone())?;
        Some(match self.code {
            Code::Limit(limit) => Error::Limit(limit, diagnostic),
            Code::Syntax | Code::Regex => Error::Syntax(diagnostic),
            _ => Error::Grammar(diagnostic),
        })
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic.fmt(f)
    }
}

/// Collects the problems of one source.
pub(super) struct Problems<'s> {
    pub(super) source: &'s str,
    locate: &'s dyn Fn(Span) -> Option<Location>,
    /// The statement that is being looked at.
    pub(super) rule: Option<String>,
    found: Vec<Problem>,
}

impl<'s> Problems<'s> {
    pub(super) fn new(source: &'s str, locate: &'s dyn Fn(Span) -> Option<Location>) -> Self {
        Self { source, locate, rule: None, found: Vec::new() }
    }

    pub(super) fn add(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> &mut Problem {
        let level = match code {
            Code::UnusedLet | Code::UnusedMode | Code::Possessive => Level::Warning,
            Code::EquivalentName => Level::Warning,
            Code::Overlap => Level::Note,
            _ => Level::Error,
        };
        let diagnostic =
            Diagnostic::new(message).at((self.locate)(span)).with_help(help).with_level(level);
        let index = self.found.len();
        self.found.push(Problem {
            code,
            rule: self.rule.clone(),
            witness: None,
            by: vec![],
            diagnostic,
        });
        &mut self.found[index]
    }

    pub(super) fn add_fault(&mut self, Fault { span, message, help, kind }: Fault) {
        let limit = if let FaultKind::TooLarge(limit) = kind { Some(limit) } else { None };
        self.add(limit.map_or(Code::Regex, Code::Limit), span, message, help);
    }

    /// Reports that `span`, a part of the current statement, led past a limit.
    pub(super) fn add_overflow(&mut self, overflow: &Overflow, span: Span, limits: Limits) {
        let within =
            self.rule.as_ref().map(|rule| format!(" because of `{rule}`")).unwrap_or_default();
        let (message, help) = overflow.describe(limits);
        self.add(Code::Limit(overflow.limit), span, message + &within, help);
    }

    pub(super) fn has_syntax_error(&self) -> bool {
        self.found.iter().any(|problem| problem.code == Code::Syntax)
    }

    pub(super) fn line_of(&self, span: &Span) -> usize {
        (self.locate)(span.clone()).map_or(0, |location| location.line())
    }

    /// All problems, in the order of the source.
    pub(super) fn finish(mut self) -> Vec<Problem> {
        self.found.sort_by_key(|problem| problem.diagnostic.location().map(|at| at.span().start));
        self.found.dedup();
        self.found
    }
}
