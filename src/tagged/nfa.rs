//! The NFA of some patterns with their groups.

use crate::alphabet::Alphabet;
use crate::compiler::Compiler;
use crate::error::Error;
use crate::minimize;
use crate::nfa::{Branch, Nfa, Order, Tag, with_conditions};
use crate::patterns::Patterns;
use crate::syntax::{Expr, ExprKind};

/// An NFA with one entry, which accepts with the number of the pattern, in a list as in a set.
pub(crate) struct TaggedNfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) nfa: Nfa,
    /// The tree of each pattern.
    pub(crate) exprs: Vec<Expr>,
}

/// The name of each group of one pattern, from group 0.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct GroupNames(pub(crate) Vec<Option<Box<str>>>);

impl GroupNames {
    /// As in the `regex` crate, a group under `{0}` has no name, and counts only if another follows.
    pub(crate) fn of(expr: &Expr) -> Self {
        let mut names = vec![None];
        expr.walk(&mut |part| {
            if let ExprKind::Group(group) = part.kind() {
                names.resize(names.len().max(group.number + 1), None);
                names[group.number] = names[group.number].take().or_else(|| group.name.clone());
            }
        });
        Self(names)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// The groups that have names, in order.
    pub(crate) fn named(&self) -> impl Iterator<Item = (&str, usize)> {
        self.0.iter().enumerate().filter_map(|(number, name)| Some((name.as_deref()?, number)))
    }
}

impl TaggedNfa {
    /// How many groups of the first pattern take part in a match, if that is the same for all.
    pub(crate) fn steady_groups(&self) -> Option<usize> {
        Some(1 + self.exprs[0].steady_groups()?)
    }

    /// The slots of the pattern with the most groups.
    pub(crate) fn slot_count(&self) -> usize {
        2 * self.exprs.iter().map(|expr| GroupNames::of(expr).len()).max().unwrap_or(1)
    }

    /// Whether a group of a match can lie in a look-around. This NFA does not save those.
    pub(crate) fn has_group_around(&self) -> bool {
        self.exprs.iter().any(|expr| expr.around_with_group().is_some())
    }
}

impl Compiler {
    /// `None` if there is group 0 alone, as there is for anything but regexes.
    pub(crate) fn tagged_nfa(&self, patterns: &Patterns) -> Result<Option<TaggedNfa>, Error> {
        let may_have_groups = patterns.regexes().any(|(_, text)| text.contains('('));
        if !may_have_groups || patterns.order() != Order::Priority {
            return Ok(None);
        }
        let branches = self.parse_with_groups(patterns)?;
        if branches.iter().all(|branch| GroupNames::of(&branch.expr).len() == 1) {
            return Ok(None);
        }
        let numbered = |(index, it): (_, Branch)| Branch { tag: Tag::new(index), ..it.widened() };
        let branches: Vec<Branch> = branches.into_iter().enumerate().map(numbered).collect();
        let (alphabet, mut nfa) = with_conditions(&[&branches], self.unit, self.limits)
            .map_err(|overflow| self.refusal(overflow, patterns))?;
        if minimize::has_families(&nfa) {
            nfa.families = minimize::families(&nfa);
        }
        let exprs = branches.into_iter().map(|branch| branch.expr).collect();
        Ok(Some(TaggedNfa { alphabet, nfa, exprs }))
    }
}
