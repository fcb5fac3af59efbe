//! Finding the lines of a first-match-wins list that can never fire.
//!
//! The union of hundreds of patterns has no feasible DFA, and is never built. A line is alive if
//! one string matches it and no earlier line, so the audit looks for that string: it takes a string
//! of the line, and if an earlier line matches that, adds the line to a few *blockers* and takes a
//! string that avoids those. If none is left, the blockers cover the line.

use std::fmt;

use super::checks::Goal;
use super::{Semantics, Text};
use crate::alphabet::Alphabet;
use crate::compiler::{Compiler, Rejection};
use crate::dfa::Dfa;
use crate::error::{Diagnostic, Error};
use crate::limits::Limits;
use crate::nfa::{Branch, Closure, Nfa, Overflow, Tag, thompson};
use crate::patterns::Patterns;
use crate::syntax::{Expr, Parser};

/// What an audit found about a line.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// What was found.
    pub kind: FindingKind,
    /// The line in the file, or else the place in the list, counted from 1.
    pub line: usize,
    /// The earlier lines that it concerns, in order.
    pub by: Vec<usize>,
    /// A shortest string that the line matches; for an overlap, one that both lines do.
    pub witness: Option<Text>,
    /// For a line that is undecided since no automaton can honour it, the construct and its place.
    pub unsupported: Option<Diagnostic>,
}

/// A kind of [`Finding`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum FindingKind {
    /// The line matches nothing.
    Empty,
    /// It means the same as an earlier line.
    Duplicate,
    /// Earlier lines cover it, alone or together.
    Shadowed,
    /// It is alive, but an earlier line takes some of its strings.
    Overlap,
    /// A check passed a limit, or the line has a construct such as a backreference. With a line in
    /// `by`, that was only the check for an overlap.
    Undecided,
}

impl FindingKind {
    /// The name in the command's output.
    pub fn name(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::Duplicate => "duplicate",
            Self::Shadowed => "shadowed",
            Self::Overlap => "overlap",
            Self::Undecided => "undecided",
        }
    }

    /// Whether the line can never fire.
    pub fn is_dead(self) -> bool {
        matches!(self, Self::Empty | Self::Duplicate | Self::Shadowed)
    }
}

/// An audit under way. Each item is the findings for the next line: none if all is well.
///
/// ```
/// use nerode::{Compiler, FindingKind, Patterns, Semantics};
///
/// let routes = Patterns::any(["/user/[0-4]", "/user/[5-9]", "/user/[0-9]", "/about"]);
/// let findings: Vec<_> = Compiler::new().audit(routes, Semantics::Whole)?.flatten().collect();
/// assert_eq!((findings[0].kind, findings[0].line), (FindingKind::Shadowed, 3));
/// assert_eq!((findings.len(), &findings[0].by[..]), (1, &[1, 2][..]));
/// # Ok::<(), nerode::Error>(())
/// ```
pub struct Audit {
    compiler: Compiler,
    semantics: Semantics,
    overlaps: bool,
    branches: Vec<Branch>,
    /// For each line, why it cannot be judged. Its branch then matches nothing.
    unsupported: Vec<Option<Diagnostic>>,
    numbers: Vec<usize>,
    /// The lines so far.
    lines: Vec<Line>,
}

struct Line {
    tester: Tester,
    is_dead: bool,
}

/// Tells whether a line matches a string.
enum Tester {
    Dfa(Dfa),
    Nfa(Alphabet, Box<(Nfa, Closure)>),
    /// Even its NFA is too large.
    Unknown,
}

/// A DFA larger than this costs more to build than it saves.
const SMALL: Limits = Limits { states: 2000, memory: 1 << 20 };

/// Why a line's check gave no answer.
struct Undecided;

impl From<Overflow> for Undecided {
    fn from(_: Overflow) -> Self {
        Self
    }
}

impl Compiler {
    /// Starts an audit of `patterns`, of which the first to match wins. Reports every bad one.
    pub fn audit(
        &self,
        patterns: impl Into<Patterns>,
        semantics: Semantics,
    ) -> Result<Audit, Error> {
        semantics.require_sets()?;
        let patterns = patterns.into();
        let parsed = self.parse_each(Parser::new(self.unit, self.limits), &patterns);
        let lines = Error::gather(parsed.map(|result| match result {
            Ok(branch) => Ok((Branch { tag: Tag::new(0), ..branch }, None)),
            Err(Rejection { error, is_unsupported: true }) => {
                let nothing = Branch { expr: Expr::alternate([]), tag: Tag::new(0), site: None };
                Ok((nothing, Some(error.diagnostics()[0].clone())))
            }
            Err(rejection) => Err(rejection.error),
        }))?;
        let (branches, unsupported) = lines.into_iter().unzip();
        Ok(Audit {
            compiler: *self,
            semantics,
            overlaps: false,
            branches,
            unsupported,
            numbers: (0..patterns.len()).map(|index| patterns.line(index)).collect(),
            lines: Vec::new(),
        })
    }
}

impl Audit {
    /// Also reports each pair of live lines that match a string alike.
    #[must_use]
    pub fn overlaps(self, overlaps: bool) -> Self {
        Self { overlaps, ..self }
    }

    fn tester(&self, line: usize) -> Tester {
        let Compiler { unit, limits, .. } = self.compiler;
        let whole = self.compiler.as_whole(&self.branches[line..=line], self.semantics);
        let Ok((alphabet, nfa)) = thompson(&[&whole], unit, limits) else { return Tester::Unknown };
        match (Compiler { limits: limits.min(SMALL), unit, ..Compiler::new() })
            .whole(&alphabet, &nfa, None)
        {
            Ok((dfa, _)) => Tester::Dfa(dfa),
            Err(_) => {
                let closure = Closure::new(&nfa);
                Tester::Nfa(alphabet, Box::new((nfa, closure)))
            }
        }
    }

    /// A shortest string that shows `goal` for `line` against the union of `others`.
    fn witness(&self, line: usize, others: &[usize], goal: Goal) -> Result<Option<Text>, Overflow> {
        let others: Vec<Branch> =
            others.iter().map(|&other| self.branches[other].clone()).collect();
        let sides = (&self.branches[line..=line], &others[..]);
        Ok(self.compiler.witness(sides, self.semantics, goal)?.map(|witness| witness.text))
    }

    fn is_covered(&self, line: usize, others: &[usize]) -> bool {
        matches!(self.witness(line, others, Goal::OnlyInA), Ok(None))
    }

    /// The finding that `line` is dead, or `None` if it is alive.
    fn judge(&mut self, line: usize) -> Result<Option<Finding>, Undecided> {
        if self.unsupported[line].is_some() {
            return Err(Undecided);
        }
        let (mut blockers, mut strings) = (Vec::new(), Vec::new());
        while let Some(string) = self.witness(line, &blockers, Goal::OnlyInA)? {
            // A dead line takes nothing that the live ones before it leave.
            let mut live =
                self.lines[..line].iter_mut().enumerate().filter(|(_, line)| !line.is_dead);
            let mut is_sure = true;
            let blocker = live.find_map(|(index, earlier)| {
                let matches = earlier.tester.matches(&string);
                is_sure &= matches.is_some();
                matches?.then_some(index)
            });
            match blocker {
                Some(blocker) => blockers.push(blocker),
                None if is_sure => return Ok(None),
                None => return Err(Undecided),
            }
            strings.push(string);
        }
        let (kind, by) = self.explain(line, blockers, &strings);
        Ok(Some(self.finding(kind, line, &by, strings.into_iter().next())))
    }

    /// The simplest reason why `blockers` cover `line`, which matches all of `strings`.
    fn explain(
        &mut self,
        line: usize,
        mut blockers: Vec<usize>,
        strings: &[Text],
    ) -> (FindingKind, Vec<usize>) {
        const MOST_TRIED_ALONE: usize = 16;
        if blockers.is_empty() {
            return (FindingKind::Empty, blockers);
        }
        let mut suspects: Vec<usize> = (0..line).collect();
        suspects.retain(|&other| {
            strings.iter().all(|s| self.lines[other].tester.matches(s) == Some(true))
        });
        let is_duplicate =
            |&other: &usize| match (&self.lines[line].tester, &self.lines[other].tester) {
                (Tester::Dfa(a), Tester::Dfa(b)) => a == b,
                _ => matches!(self.witness(line, &[other], Goal::InOne), Ok(None)),
            };
        if let Some(original) = suspects.iter().copied().find(is_duplicate) {
            return (FindingKind::Duplicate, vec![original]);
        }
        if blockers.len() > 1 {
            let mut live =
                suspects.into_iter().filter(|&s| !self.lines[s].is_dead).take(MOST_TRIED_ALONE);
            blockers = live
                .find(|&other| self.is_covered(line, &[other]))
                .map_or(blockers, |one| vec![one]);
        }
        // The last blocker took a string that the others left, so it stays.
        for at in (0..blockers.len() - 1).rev() {
            let fewer = [&blockers[..at], &blockers[at + 1..]].concat();
            if self.is_covered(line, &fewer) {
                blockers = fewer;
            }
        }
        blockers.sort_unstable();
        (FindingKind::Shadowed, blockers)
    }

    fn find_overlaps(&self, line: usize) -> impl Iterator<Item = Finding> {
        let live = (0..line).filter(|&other| !self.lines[other].is_dead);
        live.filter_map(move |other| match self.witness(line, &[other], Goal::InBoth) {
            Ok(witness) => Some(self.finding(FindingKind::Overlap, line, &[other], Some(witness?))),
            Err(_) => Some(self.finding(FindingKind::Undecided, line, &[other], None)),
        })
    }

    fn finding(
        &self,
        kind: FindingKind,
        line: usize,
        by: &[usize],
        witness: Option<Text>,
    ) -> Finding {
        let by = by.iter().map(|&other| self.numbers[other]).collect();
        Finding {
            kind,
            line: self.numbers[line],
            by,
            witness,
            unsupported: self.unsupported[line].clone(),
        }
    }
}

impl Tester {
    fn matches(&mut self, text: &Text) -> Option<bool> {
        match self {
            Self::Dfa(dfa) => Some(dfa.accepts(text)),
            Self::Nfa(alphabet, parts) => {
                Some(!parts.0.simulate(alphabet.classify(text.as_bytes()), &mut parts.1).is_empty())
            }
            Self::Unknown => None,
        }
    }
}

impl Iterator for Audit {
    type Item = Vec<Finding>;

    fn next(&mut self) -> Option<Vec<Finding>> {
        let line = Some(self.lines.len()).filter(|&line| line < self.branches.len())?;
        self.lines.push(Line { tester: self.tester(line), is_dead: false });
        let undecided = self.finding(FindingKind::Undecided, line, &[], None);
        let mut findings: Vec<Finding> =
            self.judge(line).unwrap_or(Some(undecided)).into_iter().collect();
        self.lines[line].is_dead = findings.iter().any(|finding| finding.kind.is_dead());
        if self.overlaps && findings.is_empty() {
            findings.extend(self.find_overlaps(line));
        }
        Some(findings)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.branches.len() - self.lines.len();
        (left, Some(left))
    }
}

impl ExactSizeIterator for Audit {}

impl fmt::Debug for Audit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Audit").field("lines_left", &self.len()).finish_non_exhaustive()
    }
}
