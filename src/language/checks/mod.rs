//! Equivalence, inclusion and overlap, decided on the NFAs without building either DFA in full.

#[cfg(feature = "cli")]
mod caveats;
mod congruence;
mod couples;
#[cfg(feature = "cli")]
mod emptiness;
mod first;
mod groups;
mod lazy;
#[cfg(feature = "cli")]
mod names;
mod product;
mod replay;
mod verdict;

#[cfg(feature = "cli")]
pub use caveats::caveats;
pub(super) use product::Goal;
pub use verdict::Verdict;
pub(super) use verdict::Witness;

use super::readable::Readable;
use crate::compiler::Compiler;
use crate::error::{Diagnostic, Error, named_choices};
use crate::nfa::{Branch, Order, Overflow, Tag, thompson};
use crate::patterns::Patterns;
use crate::syntax::{Around, Expr};

/// What a pattern stands for in a check.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Semantics {
    /// The strings that it matches from first character to last.
    #[default]
    Whole,
    /// The strings in which it matches somewhere.
    Search,
    /// At each position of each text, where its match ends. Only for equivalence.
    First,
    /// As `First`, and the span of every group, by its number. Only for equivalence.
    Groups,
}

impl Semantics {
    /// Every semantics in which parentheses only group: all but [`Semantics::Groups`].
    pub const ALL: &'static [Self] = &[Self::Whole, Self::Search, Self::First];

    /// All that have a name, for the command.
    #[doc(hidden)]
    pub const NAMED: &'static [Self] = &[Self::Whole, Self::Search, Self::First, Self::Groups];

    /// The name that `--semantics` and [`str::parse`] take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Whole => "whole",
            Self::Search => "search",
            Self::First => "first",
            Self::Groups => "groups",
        }
    }

    /// Whether a pattern stands for the matches that win, and not for a set of strings.
    fn has_priorities(self) -> bool {
        matches!(self, Self::First | Self::Groups)
    }

    /// Fails if patterns are not sets of strings.
    pub(super) fn require_sets(self) -> Result<(), Error> {
        if self.has_priorities() {
            let message = format!("under the semantics `{self}` a pattern is not a set of strings");
            let help = "use `whole` or `search`: only equivalence takes `first` and `groups`";
            Err(Error::Usage(Diagnostic::new(message).with_help(help)))
        } else {
            Ok(())
        }
    }
}

named_choices!(Semantics, "semantics", Semantics::NAMED);

/// Whether `a` and `b` match the same whole strings. If not, the witness is in just one of them.
///
/// ```
/// let verdict = nerode::equivalent("(xx+)?", "x*")?;
/// assert!(!verdict.holds());
/// assert_eq!(verdict.witness(), Some("x"));
/// # Ok::<(), nerode::Error>(())
/// ```
pub fn equivalent(a: impl Into<Patterns>, b: impl Into<Patterns>) -> Result<Verdict, Error> {
    Compiler::new().equivalent(a, b, Semantics::Whole)
}

/// Whether `b` matches every whole string that `a` does. If not, the witness is in `a` only.
pub fn subset(a: impl Into<Patterns>, b: impl Into<Patterns>) -> Result<Verdict, Error> {
    Compiler::new().subset(a, b, Semantics::Whole)
}

/// Whether `a` and `b` match some whole string alike. If so, that is the witness.
pub fn overlap(a: impl Into<Patterns>, b: impl Into<Patterns>) -> Result<Verdict, Error> {
    Compiler::new().overlap(a, b, Semantics::Whole)
}

/// Asserts that two patterns mean the same, and prints a witness if they do not.
///
/// A third argument gives the [`Semantics`].
///
/// ```
/// nerode::assert_equivalent!("(pq*)*", "(p[pq]*)?");
/// nerode::assert_equivalent!(".*p+", "p", nerode::Semantics::Search);
/// ```
#[macro_export]
macro_rules! assert_equivalent {
    ($a:expr, $b:expr $(,)?) => {
        $crate::assert_equivalent!($a, $b, $crate::Semantics::Whole)
    };
    ($a:expr, $b:expr, $semantics:expr $(,)?) => {
        match (&$a, &$b) {
            (a, b) => match $crate::Compiler::new().equivalent(a, b, $semantics) {
                ::core::result::Result::Ok(verdict) => ::core::assert!(
                    verdict.holds(),
                    "assertion `A is equivalent to B` failed\nA: {:?}\nB: {:?}\n{}",
                    a,
                    b,
                    verdict,
                ),
                ::core::result::Result::Err(error) => ::core::panic!("{}", error),
            },
        }
    };
}

impl Compiler {
    /// Like [`equivalent`], under any semantics.
    pub fn equivalent(
        &self,
        a: impl Into<Patterns>,
        b: impl Into<Patterns>,
        semantics: Semantics,
    ) -> Result<Verdict, Error> {
        self.check(a.into(), b.into(), semantics, Goal::InOne)
    }

    /// Like [`subset`], under the semantics `whole` or `search`.
    pub fn subset(
        &self,
        a: impl Into<Patterns>,
        b: impl Into<Patterns>,
        semantics: Semantics,
    ) -> Result<Verdict, Error> {
        semantics.require_sets()?;
        self.check(a.into(), b.into(), semantics, Goal::OnlyInA)
    }

    /// Like [`overlap`], under the semantics `whole` or `search`.
    pub fn overlap(
        &self,
        a: impl Into<Patterns>,
        b: impl Into<Patterns>,
        semantics: Semantics,
    ) -> Result<Verdict, Error> {
        semantics.require_sets()?;
        self.check(a.into(), b.into(), semantics, Goal::InBoth)
    }

    fn check(
        &self,
        a: Patterns,
        b: Patterns,
        semantics: Semantics,
        goal: Goal,
    ) -> Result<Verdict, Error> {
        let split = a.len();
        let both = Patterns::any([a.named("A"), b.named("B")]);
        if semantics.has_priorities() && both.order() != Order::Priority {
            let message = format!(
                "an automaton or an expression has no priorities, so `{semantics}` means nothing"
            );
            return Err(Error::Usage(
                Diagnostic::new(message).with_help("use `whole` or `search`"),
            ));
        }
        let compiler = self.suited_to(&both);
        let branches = match semantics {
            Semantics::Groups => compiler.parse_with_groups(&both),
            _ => compiler.parse(&both),
        }?;
        if let Some(Around { site, .. }) =
            branches.iter().find_map(|it| it.expr.around_with_group())
        {
            let refusal = Diagnostic::new("a group inside a look-around cannot be compared")
                .at(both.locate(site.source, site.span.clone()))
                .with_help("write `(?:…)` for it, or use the semantics `first`");
            return Err(Error::Usage(refusal));
        }
        let witness = compiler.witness(branches.split_at(split), semantics, goal);
        let witness = witness.map_err(|overflow| self.refusal(overflow, &both))?;
        Ok(Verdict::new(goal, semantics, witness))
    }

    /// A shortest string that shows `goal` for the two lists of alternatives.
    pub(super) fn witness(
        &self,
        (a, b): (&[Branch], &[Branch]),
        semantics: Semantics,
        goal: Goal,
    ) -> Result<Option<Witness>, Overflow> {
        if are_alike(a, b) && goal != Goal::InBoth {
            return Ok(None);
        }
        if semantics.has_priorities() {
            first::witness([a, b], self.unit, self.limits)
        } else {
            let sides = [a, b].map(|side| self.as_whole(side, semantics));
            let (alphabet, nfa) = thompson(&[&sides[0], &sides[1]], self.unit, self.limits)?;
            product::witness(&nfa, &Readable::new(&alphabet), goal, self.limits)
                .map_err(of_comparison)
        }
    }

    /// Branches whose whole matches are the strings that `branches` stand for.
    pub(super) fn as_whole(&self, branches: &[Branch], semantics: Semantics) -> Vec<Branch> {
        if semantics != Semantics::Search {
            return branches.to_vec();
        }
        let any = Expr::alternate(branches.iter().map(|branch| branch.expr.widened()));
        let site =
            branches.iter().max_by_key(|branch| branch.expr.size()).and_then(|b| b.site.clone());
        vec![Branch { expr: any.anywhere(self.unit), tag: Tag::new(0), site }]
    }
}

fn of_comparison(overflow: Overflow) -> Overflow {
    Overflow { subject: "the comparison".into(), ..overflow }
}

/// Whether two lists of alternatives are written alike.
fn are_alike(a: &[Branch], b: &[Branch]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.expr.is_like(&b.expr))
}
