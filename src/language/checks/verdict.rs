//! The answer of a check.

use std::fmt;

use super::{Goal, Semantics};
use crate::language::Text;

/// The answer of [`equivalent`](crate::equivalent), [`subset`](crate::subset) or
/// [`overlap`](crate::overlap). `Display` gives it in words, with its semantics and what each
/// side does.
///
/// ```
/// use nerode::{Compiler, Semantics};
///
/// let verdict = Compiler::new().equivalent("p|pq", "pq|p", Semantics::First)?;
/// assert_eq!(verdict.witness(), Some("pq"));
/// assert_eq!((verdict.at(), verdict.end_a(), verdict.end_b()), (Some(0), Some(1), Some(2)));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, Eq, PartialEq)]
#[must_use]
pub struct Verdict {
    pub(super) goal: Goal,
    pub(super) semantics: Semantics,
    pub(super) witness: Option<Witness>,
}

#[derive(Clone, Debug, Eq, PartialEq)]
pub(in crate::language) struct Witness {
    pub(in crate::language) text: Text,
    /// Where the matches start, and where each side's ends if it has one.
    /// Except under `first`, a match is all of the text.
    pub(super) at: usize,
    pub(super) ends: [Option<usize>; 2],
}

impl Verdict {
    pub(super) fn new(goal: Goal, semantics: Semantics, witness: Option<Witness>) -> Self {
        Self { goal, semantics, witness }
    }

    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        self.witness.is_some() == (self.goal == Goal::InBoth)
    }

    /// A shortest string that shows the answer. In byte mode it may not be UTF-8: then this is
    /// `None`, and [`Verdict::witness_text`] has it.
    pub fn witness(&self) -> Option<&str> {
        self.witness_text()?.as_str()
    }

    /// The witness, in a form that holds any bytes and shows invisible characters.
    pub fn witness_text(&self) -> Option<&Text> {
        Some(&self.witness.as_ref()?.text)
    }

    /// Whether there is a witness, and the first side matches it.
    pub fn a_matches(&self) -> bool {
        self.witness.as_ref().is_some_and(|witness| witness.ends[0].is_some())
    }

    /// Whether there is a witness, and the second side matches it.
    pub fn b_matches(&self) -> bool {
        self.witness.as_ref().is_some_and(|witness| witness.ends[1].is_some())
    }

    /// Under [`Semantics::First`], the offset in the witness at which the matches differ.
    pub fn at(&self) -> Option<usize> {
        Some(self.anchored()?.at)
    }

    /// Under [`Semantics::First`], where the first side's match there ends, if it has one.
    pub fn end_a(&self) -> Option<usize> {
        self.anchored()?.ends[0]
    }

    /// Under [`Semantics::First`], where the second side's match there ends, if it has one.
    pub fn end_b(&self) -> Option<usize> {
        self.anchored()?.ends[1]
    }

    pub(super) fn conclusion(&self) -> &'static str {
        match (self.goal, self.holds()) {
            (Goal::InOne, true) => "A and B are equivalent",
            (Goal::InOne, false) => "A and B are not equivalent",
            (Goal::OnlyInA, true) => "A is a subset of B",
            (Goal::OnlyInA, false) => "A is not a subset of B",
            (Goal::InBoth, true) => "A and B overlap",
            (Goal::InBoth, false) => "A and B do not overlap",
        }
    }

    fn anchored(&self) -> Option<&Witness> {
        self.witness.as_ref().filter(|_| self.semantics == Semantics::First)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (semantics: {})", self.conclusion(), self.semantics)?;
        let Some(Witness { text, at, ends }) = &self.witness else { return Ok(()) };
        write!(f, "\nwitness: {text}")?;
        for (side, end) in ["A", "B"].into_iter().zip(ends) {
            match (self.semantics, end) {
                (Semantics::Whole, Some(_)) => write!(f, "\n  {side} matches it"),
                (Semantics::Whole, None) => write!(f, "\n  {side} does not match it"),
                (Semantics::Search, Some(_)) => write!(f, "\n  {side} finds a match in it"),
                (Semantics::Search, None) => write!(f, "\n  {side} finds no match in it"),
                (Semantics::First, Some(end)) => write!(f, "\n  {side} matches {at}..{end}"),
                (Semantics::First, None) => write!(f, "\n  {side} has no match at {at}"),
            }?;
        }
        Ok(())
    }
}
