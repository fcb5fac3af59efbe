//! The answer of a check.

use std::fmt;
use std::ops::Range;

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
    /// Except under `first` and `groups`, a match is all of the text.
    pub(super) at: usize,
    pub(super) ends: [Option<usize>; 2],
    /// Under `first` and `groups`, the lowest group that differs.
    pub(super) group: Option<GroupSpans>,
}

/// A group, and its span on each side where it takes part.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(super) struct GroupSpans {
    pub(super) number: usize,
    pub(super) spans: [Option<Range<usize>>; 2],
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

    /// Under [`Semantics::First`] and [`Semantics::Groups`], the offset in the witness at which the
    /// matches differ.
    pub fn at(&self) -> Option<usize> {
        Some(self.anchored()?.at)
    }

    /// Where the first side's match at [`Verdict::at`] ends, if it has one.
    pub fn end_a(&self) -> Option<usize> {
        self.anchored()?.ends[0]
    }

    /// Where the second side's match at [`Verdict::at`] ends, if it has one.
    pub fn end_b(&self) -> Option<usize> {
        self.anchored()?.ends[1]
    }

    /// Under [`Semantics::Groups`], the lowest group whose span differs in the matches at
    /// [`Verdict::at`]. It is 0 if the whole matches differ.
    ///
    /// ```
    /// use nerode::{Compiler, Semantics};
    ///
    /// let verdict = Compiler::new().equivalent("(x*)(x*)", "(x*?)(x*)", Semantics::Groups)?;
    /// assert_eq!((verdict.witness(), verdict.group()), (Some("x"), Some(1)));
    /// assert_eq!((verdict.span_a(), verdict.span_b()), (Some(0..1), Some(0..0)));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn group(&self) -> Option<usize> {
        Some(self.group_spans()?.number)
    }

    /// The span of [`Verdict::group`] in the first side's match, if it takes part.
    pub fn span_a(&self) -> Option<Range<usize>> {
        self.group_spans()?.spans[0].clone()
    }

    /// The span of [`Verdict::group`] in the second side's match, if it takes part.
    pub fn span_b(&self) -> Option<Range<usize>> {
        self.group_spans()?.spans[1].clone()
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
        self.witness.as_ref().filter(|_| self.semantics.has_priorities())
    }

    fn group_spans(&self) -> Option<&GroupSpans> {
        self.witness.as_ref().filter(|_| self.semantics == Semantics::Groups)?.group.as_ref()
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (semantics: {})", self.conclusion(), self.semantics)?;
        let Some(Witness { text, at, ends, .. }) = &self.witness else { return Ok(()) };
        write!(f, "\nwitness: {text}")?;
        for (index, (side, end)) in ["A", "B"].into_iter().zip(ends).enumerate() {
            match (self.semantics, end) {
                (Semantics::Whole, Some(_)) => write!(f, "\n  {side} matches it"),
                (Semantics::Whole, None) => write!(f, "\n  {side} does not match it"),
                (Semantics::Search, Some(_)) => write!(f, "\n  {side} finds a match in it"),
                (Semantics::Search, None) => write!(f, "\n  {side} finds no match in it"),
                (Semantics::First | Semantics::Groups, Some(end)) => {
                    write!(f, "\n  {side} matches {at}..{end}")
                }
                (Semantics::First | Semantics::Groups, None) => {
                    write!(f, "\n  {side} has no match at {at}")
                }
            }?;
            match self.group_spans().map(|group| (group.number, &group.spans[index])) {
                None | Some((0, _)) => {}
                Some((number, Some(span))) => write!(f, ", with group {number} at {span:?}")?,
                Some((number, None)) => write!(f, ", without group {number}")?,
            }
        }
        Ok(())
    }
}
