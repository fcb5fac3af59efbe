//! Noticing that two sides name their groups differently.
//!
//! A verdict goes by number, so it holds for `(?<a>x)(?<b>y)` and `(?<b>x)(?<a>y)`. A program that
//! asks for groups by name would still see a change.

use std::collections::BTreeSet;
use std::fmt;

use crate::nfa::Branch;
use crate::tagged::GroupNames;

/// The lowest group that has a name on one side and not that name on the other.
pub(super) struct Renaming {
    group: usize,
    /// In a list, each pattern may have its own name for the group.
    names: [Vec<String>; 2],
}

impl Renaming {
    pub(super) fn find((a, b): (&[Branch], &[Branch])) -> Option<Self> {
        let [a, b] = [a, b].map(named_groups);
        let group = a.symmetric_difference(&b).next()?.0;
        let names = [a, b].map(|side| {
            side.into_iter().filter(|named| named.0 == group).map(|named| named.1).collect()
        });
        Some(Self { group, names })
    }
}

fn named_groups(side: &[Branch]) -> BTreeSet<(usize, String)> {
    let mut named = BTreeSet::new();
    for names in side.iter().map(|branch| GroupNames::of(&branch.expr)) {
        named.extend(names.named().map(|(name, group)| (group, name.to_owned())));
    }
    named
}

impl fmt::Display for Renaming {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b] = self.names.each_ref().map(|names| match names[..] {
            [] => "has no name".to_owned(),
            _ => format!("is `{}`", names.join("` or `")),
        });
        let group = self.group;
        write!(
            f,
            "the verdict goes by number, and the names differ: group {group} {a} in A and {b} in B"
        )
    }
}
