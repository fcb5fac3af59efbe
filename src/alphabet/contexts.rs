//! Which contexts the assertions of a pattern can tell apart.

use super::{Alphabet, ClassId};
use crate::syntax::{Context, Look, SymbolSet, Unit, symbols_of};

/// Groups the contexts that no assertion tells apart, each group under its first member.
///
/// With no assertions, everything is [`Context::Other`].
#[derive(Clone, Debug)]
pub(crate) struct Contexts {
    leaders: [Context; Context::COUNT],
    /// The leader of each class's context.
    of_class: Vec<Context>,
}

impl Contexts {
    /// Makes the alphabet for `sets`, split further until each class has one context.
    pub(crate) fn with_alphabet(
        unit: Unit,
        sets: &[&SymbolSet],
        looks: &[Look],
    ) -> (Self, Alphabet) {
        let line_terminator = Look::line_terminator(looks);
        let seeing = || looks.iter().filter(|look| !look.is_opaque());
        let leaders = Context::ALL.map(|context| {
            let alike = |&other: &Context| !seeing().any(|l| l.tells_apart(context, other));
            Context::ALL.into_iter().find(alike).unwrap_or(context)
        });
        let groups: Vec<(Context, SymbolSet)> = (Context::ALL.into_iter())
            .filter(|&leader| leader != Context::Other && leaders[leader as usize] == leader)
            .map(|leader| {
                let members = Context::ALL.into_iter().filter(|&c| leaders[c as usize] == leader);
                let sets = members.map(|member| symbols_of(member, unit, line_terminator));
                (leader, sets.fold(SymbolSet::default(), |all, set| all.union(&set)))
            })
            .collect();

        let sets: Vec<_> = sets.iter().copied().chain(groups.iter().map(|g| &g.1)).collect();
        let alphabet = Alphabet::separating(unit, &sets);
        let mut of_class = Vec::with_capacity(alphabet.class_count());
        for &(first, class) in alphabet.runs() {
            if class.index() == of_class.len() {
                let group = groups.iter().find(|(_, set)| set.contains(first));
                of_class.push(group.map_or(Context::Other, |group| group.0));
            }
        }
        (Self { leaders, of_class }, alphabet)
    }

    /// The contexts of an automaton with no assertions.
    pub(crate) fn none(class_count: usize) -> Self {
        let leaders = [Context::Other; Context::COUNT];
        Self { leaders, of_class: vec![Context::Other; class_count] }
    }

    #[inline]
    pub(crate) fn leader(&self, context: Context) -> Context {
        self.leaders[context as usize]
    }

    /// One context from each group.
    pub(crate) fn distinct(&self) -> impl Iterator<Item = Context> + '_ {
        Context::ALL.into_iter().filter(|&context| self.leader(context) == context)
    }

    #[inline]
    pub(crate) fn of(&self, class: ClassId) -> Context {
        self.of_class[class.index()]
    }

    pub(crate) fn of_classes(&self) -> &[Context] {
        &self.of_class
    }
}
