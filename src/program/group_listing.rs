//! What the module of a matcher holds for its groups.

use nerode_runtime::groups::tagged::Tagged;
use nerode_runtime::nfa::program::Nfa;

use super::{Effort, GroupMachine, Listing, Owned, Target, Widths, direct};
use crate::compiler::Force;
use crate::tagged::{GroupNames, TaggedNfa};

// Slots and threads lie on the stack, in a debug build several times over. The template
// `groups_refused.rs` tells the user these figures.
const MOST_GROUPS: usize = 4096;
const MOST_WORDS: usize = 1 << 15;

pub(crate) struct GroupListing {
    /// Those of each pattern. Empty if none has a group.
    pub(crate) names: Vec<GroupNames>,
    /// The named groups, if there is just one pattern.
    pub(crate) named: Vec<NamedGroup>,
    pub(crate) slot_count: usize,
    pub(crate) machine: MachineListing,
}

pub(crate) struct NamedGroup {
    pub(crate) name: String,
    pub(crate) number: usize,
    pub(crate) is_always_present: bool,
}

/// A [`GroupMachine`], ready to print.
pub(crate) enum MachineListing {
    Fixed(Box<[[u32; 3]]>),
    Tagged(Box<Listing<Tagged<Owned>>>),
    Nfa(Box<NfaListing>),
}

pub(crate) struct NfaListing {
    pub(crate) program: Nfa<Owned>,
    pub(crate) widths: Widths,
    /// The words that it takes on the stack.
    pub(crate) words: usize,
}

impl GroupListing {
    /// `nfa` is absent if there is group 0 alone. `None` if they would take too much of the stack.
    pub(crate) fn new(nfa: Option<&TaggedNfa>, is_set: bool, force: Option<Force>) -> Option<Self> {
        let Some(nfa) = nfa else {
            let machine = GroupMachine::whole_match().into();
            return Some(Self { names: Vec::new(), named: Vec::new(), slot_count: 2, machine });
        };
        let slot_count = Some(nfa.slot_count()).filter(|slots| slots / 2 - 1 <= MOST_GROUPS)?;
        let machine = GroupMachine::new(nfa, Target::Generated, Effort::Full, force);
        if matches!(machine, GroupMachine::Nfa(_, words) if words > MOST_WORDS) {
            return None;
        }
        let names: Vec<GroupNames> = nfa.exprs.iter().map(GroupNames::of).collect();
        let named = match &names[..] {
            [names] if !is_set => named_groups(nfa, names),
            _ => Vec::new(),
        };
        Some(Self { names, named, slot_count, machine: machine.into() })
    }
}

fn named_groups(nfa: &TaggedNfa, names: &GroupNames) -> Vec<NamedGroup> {
    let numbers: Vec<usize> = names.named().map(|(_, number)| number).collect();
    let group = |((name, number), is_always_present): ((&str, _), _)| NamedGroup {
        name: name.to_owned(),
        number,
        is_always_present,
    };
    names.named().zip(nfa.always_present(&numbers)).map(group).collect()
}

impl From<GroupMachine> for MachineListing {
    fn from(machine: GroupMachine) -> Self {
        match machine {
            GroupMachine::Fixed(writes) => Self::Fixed(writes),
            GroupMachine::Tagged(program) => {
                let Tagged { actions, transfers, finishes, writes, .. } = &program.plan;
                let widths =
                    Widths::of(&program, &[]).fitting(&[actions, transfers, finishes, writes]);
                let code = direct::compile_tagged(&program);
                Self::Tagged(Box::new(Listing { program: *program, widths, code }))
            }
            GroupMachine::Nfa(program, words) => {
                Self::Nfa(Box::new(NfaListing::new(*program, words)))
            }
        }
    }
}

impl NfaListing {
    pub(super) fn new(program: Nfa<Owned>, words: usize) -> Self {
        let widths = Widths::least(&program.classes).fitting(&[&program.instructions]);
        Self { program, widths, words }
    }

    /// The size of the array that holds the words. Programs with the same share their loops.
    pub(crate) fn room(&self) -> usize {
        const STEP: usize = 1 << 10;
        self.words.next_multiple_of(STEP)
    }
}
