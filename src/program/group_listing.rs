//! What the module of a matcher holds for its groups.

use nerode_runtime::groups::tagged::Tagged;

use super::{Effort, GroupMachine, Listing, NfaListing, Owned, Target, Widths, direct};
use crate::compiler::Force;
use crate::tagged::{GroupNames, TaggedNfa};

/// The slots lie on the stack, in a debug build several times over. The template `groups_refused.rs`
/// tells the user this figure.
const MOST_GROUPS: usize = 4096;

pub(crate) struct GroupListing {
    /// Those of each pattern. Empty if none has a group.
    pub(crate) names: Vec<GroupNames>,
    /// The named groups that become fields.
    pub(crate) named: Vec<NamedGroup>,
    /// How many take part in a match of the first pattern, if that is the same for all.
    pub(crate) steady_count: Option<usize>,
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

impl GroupListing {
    /// `nfa` is absent if there is group 0 alone. `None` if they would take too much of the stack,
    /// or one lies in a look-around.
    pub(super) fn new(
        nfa: Option<&TaggedNfa>,
        has_fields: bool,
        target: Target,
        force: Option<Force>,
    ) -> Option<Self> {
        let Some(nfa) = nfa else {
            let machine = MachineListing::new(GroupMachine::whole_match(), target)?;
            return Some(Self {
                names: Vec::new(),
                named: Vec::new(),
                steady_count: Some(1),
                slot_count: 2,
                machine,
            });
        };
        let nfa = Some(nfa).filter(|nfa| !nfa.has_group_around())?;
        let slot_count = Some(nfa.slot_count()).filter(|slots| slots / 2 - 1 <= MOST_GROUPS)?;
        let machine =
            MachineListing::new(GroupMachine::new(nfa, target, Effort::Full, force), target)?;
        let names: Vec<GroupNames> = nfa.exprs.iter().map(GroupNames::of).collect();
        let named = match &names[..] {
            [names] if has_fields => named_groups(nfa, names),
            _ => Vec::new(),
        };
        Some(Self { names, named, steady_count: nfa.steady_groups(), slot_count, machine })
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

impl MachineListing {
    /// `None` if it would take too much of the stack.
    fn new(machine: GroupMachine, target: Target) -> Option<Self> {
        Some(match machine {
            GroupMachine::Fixed(writes) => Self::Fixed(writes),
            GroupMachine::Tagged(program) => {
                let Tagged { actions, transfers, finishes, writes, .. } = &program.plan;
                let widths =
                    Widths::of(&program, &[]).fitting(&[actions, transfers, finishes, writes]);
                let code = target.has_code.then(|| direct::compile_tagged(&program)).flatten();
                Self::Tagged(Box::new(Listing { program: *program, widths, code }))
            }
            GroupMachine::Nfa(program, words) => {
                Self::Nfa(NfaListing::new(*program, words)?.into())
            }
        })
    }
}
