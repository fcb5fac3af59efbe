//! What a reader of a verdict could otherwise get wrong: that a pattern matches nothing, that groups
//! are compared by number and not by name, and that a search, which is what most tools run, or
//! another dialect would give the other answer.
//!
//! Nobody asked for these checks, so they never fail, and cost no more than the verdict did or else
//! run under small limits.

use std::fmt;

use super::names::Renaming;
use super::{Goal, Semantics, Verdict, are_alike, emptiness};
use crate::compiler::Compiler;
use crate::limits::Limits;
use crate::nfa::{Branch, thompson};
use crate::patterns::Patterns;
use crate::syntax::{Dialect, ExprKind, Move};

/// Some hundredths of a second.
const QUICK: Limits = Limits { states: 10_000, memory: 4 << 20 };

/// One line to go under a verdict.
enum Caveat {
    /// Which of A and B match nothing, and whether the verdict rests on that.
    Empty {
        sides: [bool; 2],
        is_the_reason: bool,
    },
    Renamed(Renaming),
    /// The verdict under `search`, which is the opposite.
    SearchDiffers(Verdict),
    /// They overlap under `search`, though no shortest witness was found in time.
    SearchOverlaps,
    SearchUndecided,
    /// The dialects in which the verdict is the opposite, and that verdict in the first of them.
    DialectsDiffer(Vec<Dialect>, Verdict),
}

/// The lines to print under `verdict`, which `compiler` gave for `a` and `b`.
pub fn caveats(
    compiler: &Compiler,
    (a, b): (&Patterns, &Patterns),
    verdict: &Verdict,
    tries_dialects: bool,
) -> Vec<String> {
    let both = Patterns::any([a, b]);
    let compiler = compiler.suited_to(&both);
    let Ok(branches) = compiler.parse(&both) else { return Vec::new() };
    let renamed = (verdict.semantics == Semantics::Groups)
        .then(|| Renaming::find(compiler.parse_with_groups(&both).ok()?.split_at(a.len())))
        .flatten()
        .map(Caveat::Renamed);
    let quick = Compiler { limits: compiler.limits.min(QUICK), ..compiler };
    let dialects = tries_dialects.then(|| quick.in_other_dialects((a, b), verdict)).flatten();
    let (a, b) = branches.split_at(a.len());

    // Patterns that are written alike got their verdict without an NFA, however large that is.
    let builder = if are_alike(a, b) { quick } else { compiler };
    let is_empty = [(a, verdict.a_matches()), (b, verdict.b_matches())].map(|(side, matches)| {
        if matches { Some(false) } else { builder.matches_nothing(side, verdict.semantics) }
    });
    let sides = is_empty.map(|side| side == Some(true));
    let is_the_reason = verdict.witness.is_none();
    let empty = sides.contains(&true).then_some(Caveat::Empty { sides, is_the_reason });
    let search = quick.under_search((a, b), verdict, is_empty == [Some(false); 2]);
    empty
        .into_iter()
        .chain(renamed)
        .chain(search)
        .chain(dialects)
        .map(|caveat| caveat.to_string())
        .collect()
}

impl Compiler {
    /// `None` if the NFA passes a limit.
    fn matches_nothing(&self, side: &[Branch], semantics: Semantics) -> Option<bool> {
        if !has_part(side, may_block) {
            return Some(side.is_empty());
        }
        // Under `first` and `groups`, a match at any position of a text counts.
        let semantics = if semantics.has_priorities() { Semantics::Search } else { semantics };
        let (_, nfa) = thompson(&[&self.as_whole(side, semantics)], self.unit, self.limits).ok()?;
        Some(emptiness::is_empty(&nfa))
    }

    /// `None` unless all are regexes in the default dialect, and some other takes them and disagrees.
    fn in_other_dialects(
        &self,
        (a, b): (&Patterns, &Patterns),
        verdict: &Verdict,
    ) -> Option<Caveat> {
        let is_default = |side: &Patterns| side.in_default_dialect().count() == side.len();
        let others = Dialect::ALL
            .iter()
            .filter(|&&it| it != Dialect::Rust && is_default(a) && is_default(b));
        let (dialects, verdicts): (Vec<Dialect>, Vec<Verdict>) = (others.filter_map(|&dialect| {
            let [a, b] = [a, b].map(|side| side.clone().dialect(dialect));
            let other = self.check(a, b, verdict.semantics, verdict.goal).ok()?;
            (other.holds() != verdict.holds()).then_some((dialect, other))
        }))
        .unzip();
        Some(Caveat::DialectsDiffer(dialects, verdicts.into_iter().next()?))
    }

    /// `None` if `search` agrees with `verdict`.
    fn under_search(
        &self,
        (a, b): (&[Branch], &[Branch]),
        verdict: &Verdict,
        both_match_something: bool,
    ) -> Option<Caveat> {
        // With no assertion, a match is a match wherever it stands in a text.
        let ignores_context = || !has_part(a, is_assertion) && !has_part(b, is_assertion);
        let is_implied = match (verdict.semantics, verdict.goal) {
            (Semantics::Search, _) => true,
            (Semantics::First | Semantics::Groups, _) | (_, Goal::InBoth) => verdict.holds(),
            (Semantics::Whole, _) => verdict.holds() && ignores_context(),
        };
        if is_implied {
            return None;
        }
        match self.witness((a, b), Semantics::Search, verdict.goal) {
            Ok(witness) => Some(Verdict::new(verdict.goal, Semantics::Search, witness))
                .filter(|other| other.holds() != verdict.holds())
                .map(Caveat::SearchDiffers),
            // Both find a match in a string of A followed by one of B.
            Err(_) if verdict.goal == Goal::InBoth && both_match_something && ignores_context() => {
                Some(Caveat::SearchOverlaps)
            }
            Err(_) => Some(Caveat::SearchUndecided),
        }
    }
}

fn has_part(side: &[Branch], is_wanted: fn(&ExprKind) -> bool) -> bool {
    side.iter().any(|branch| branch.expr.has(is_wanted))
}

fn is_assertion(part: &ExprKind) -> bool {
    match part {
        ExprKind::Fragment(fragment) => {
            fragment.moves.items().iter().any(|(step, _)| matches!(step, Move::Look(_)))
        }
        other => matches!(
            other,
            ExprKind::Look(_) | ExprKind::Around(_) | ExprKind::Atomic(_) | ExprKind::Half(..)
        ),
    }
}

/// An expression with no such part matches something.
fn may_block(part: &ExprKind) -> bool {
    match part {
        ExprKind::Look(_)
        | ExprKind::Fragment(_)
        | ExprKind::Around(_)
        | ExprKind::Atomic(_)
        | ExprKind::Half(..) => true,
        ExprKind::Set(set) => set.is_empty(),
        ExprKind::Alternate(choices) => choices.is_empty(),
        ExprKind::Literal(_)
        | ExprKind::Concat(_)
        | ExprKind::Repeat(_)
        | ExprKind::Group(_)
        | ExprKind::Forget(_)
        | ExprKind::Units(_) => false,
    }
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BUT: &str = "but with `--semantics search`,";
        match self {
            Self::Empty { sides, is_the_reason } => {
                f.write_str(if *is_the_reason { "that is because " } else { "" })?;
                f.write_str(match sides {
                    [true, true] => "A and B match nothing",
                    [true, false] => "A matches nothing",
                    [false, _] => "B matches nothing",
                })
            }
            Self::Renamed(renaming) => renaming.fmt(f),
            Self::SearchDiffers(other) => {
                write!(f, "{BUT} {}", other.conclusion())?;
                let finders = match (other.a_matches(), other.b_matches()) {
                    (true, true) => "both find",
                    (true, false) => "only A finds",
                    (false, _) => "only B finds",
                };
                other.witness_text().map_or(Ok(()), |it| write!(f, ": {finders} a match in {it}"))
            }
            Self::DialectsDiffer(dialects, other) => {
                write!(f, "but with `--dialect {}`", dialects[0])?;
                dialects[1..].iter().try_for_each(|dialect| write!(f, " or `{dialect}`"))?;
                write!(f, ", {}", other.conclusion())
            }
            Self::SearchOverlaps => write!(f, "{BUT} A and B overlap"),
            Self::SearchUndecided => {
                f.write_str("a quick check did not settle whether `search` gives the same answer")
            }
        }
    }
}
