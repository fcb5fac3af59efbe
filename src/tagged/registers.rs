//! Register allocation: giving the variables of all states a few registers, with few copies.
//!
//! Two variables interfere just if they belong to one state. A variable that is copied to another
//! should have the same register, for then the copy goes away. So each variable in turn floods
//! along its copies, into states that it has not reached yet, and that *web* takes the lowest
//! register which is free in all its states. Webs that never meet reuse a register.
//!
//! Invariant: the variables of one state have different registers.
//! Cost: linear in the assignments, times the words of a set of registers.

use bit_set::BitSet;

use super::determinize::{Source, Transition, Unallocated, Variable};
use crate::dfa::StateId;
use crate::store::{Jagged, Marks, id_type};

id_type! {
    /// A place for one offset. The first few have fixed meanings.
    Register
}

impl Register {
    /// It holds no offset whenever it is read.
    pub(crate) const UNSET: Self = Self::new(0);
    /// The offset that the DFA has read up to.
    pub(crate) const HERE: Self = Self::new(1);
    /// The start of the match.
    pub(crate) const START: Self = Self::new(2);
    /// Breaks a cycle of copies.
    pub(crate) const SPARE: Self = Self::new(3);
    /// The number of the registers above.
    pub(crate) const RESERVED: usize = 4;
}

/// One copy between registers.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Transfer {
    pub(crate) to: Register,
    pub(crate) from: Register,
}

id_type! {
    /// A variable among those of all states.
    Place
}

pub(super) struct Allocation {
    /// For each state, the register of each variable.
    registers: Jagged<Register>,
    pub(super) register_count: usize,
}

impl Allocation {
    pub(super) fn new(dfa: &Unallocated) -> Self {
        let counts = || dfa.variable_counts.iter().copied();
        let firsts: Vec<usize> =
            counts().scan(0, |sum, count| Some(std::mem::replace(sum, *sum + count))).collect();
        let owners: Vec<usize> = (counts().enumerate())
            .flat_map(|(state, count)| std::iter::repeat_n(state, count))
            .collect();
        let neighbours = copy_graph(dfa, &firsts, owners.len());

        let mut registers = vec![Register::UNSET; owners.len()];
        let mut in_use: Vec<BitSet> = vec![(0..Register::RESERVED).collect(); firsts.len()];
        let mut is_reached = Marks::new(firsts.len());
        for seed in 0..owners.len() {
            if registers[seed] != Register::UNSET {
                continue;
            }
            is_reached.clear();
            is_reached.insert(owners[seed]);
            let (mut web, mut taken, mut done) = (vec![seed], BitSet::new(), 0);
            while let Some(&place) = web.get(done) {
                done += 1;
                taken.union_with(&in_use[owners[place]]);
                web.extend(neighbours[place].iter().map(|next| next.index()).filter(|&next| {
                    registers[next] == Register::UNSET && is_reached.insert(owners[next])
                }));
            }
            let free = taken.iter().enumerate().take_while(|(rank, used)| rank == used).count();
            for place in web {
                registers[place] = Register::new(free);
                in_use[owners[place]].insert(free);
            }
        }
        let register_count = registers.iter().max().map_or(Register::RESERVED, |r| r.index() + 1);
        let rows = firsts.iter().zip(counts()).map(|(&at, len)| registers[at..at + len].to_vec());
        Self { registers: rows.collect(), register_count }
    }

    /// The register that holds `source` in `state`.
    pub(super) fn of(&self, state: StateId, source: Source) -> Register {
        match source {
            Source::Variable(variable) => self.registers[state.index()][variable.index()],
            Source::Here => Register::HERE,
            Source::Unset => Register::UNSET,
        }
    }

    /// The copies of a transition from `state`, in an order that overwrites nothing still needed.
    pub(super) fn transfers(
        &self,
        dfa: &Unallocated,
        state: StateId,
        transition: Transition,
    ) -> Vec<Transfer> {
        let sources = &dfa.assignments[transition.assignment.index()];
        let all = (self.registers[transition.target.index()].iter().zip(sources))
            .map(|(&to, &source)| Transfer { to, from: self.of(state, source) });
        let mut waiting: Vec<Transfer> = all.filter(|copy| copy.to != copy.from).collect();
        waiting.sort_unstable_by_key(|copy| copy.to);
        in_sequence(waiting)
    }
}

/// For each variable, those that it is copied to or from.
fn copy_graph(dfa: &Unallocated, firsts: &[usize], len: usize) -> Jagged<Place> {
    let mut copies = Vec::new();
    for (state, row) in dfa.transitions.rows().enumerate() {
        let mut distinct: Vec<_> = row.iter().map(|it| (it.target, it.assignment)).collect();
        distinct.sort_unstable();
        distinct.dedup();
        let place = |state: usize, variable: Variable| firsts[state] + variable.index();
        for (target, assignment) in distinct {
            for (to, &source) in dfa.assignments[assignment.index()].iter().enumerate() {
                if let Source::Variable(from) = source {
                    let (from, to) = (place(state, from), place(target.index(), Variable::new(to)));
                    copies.extend([(from, Place::new(to)), (to, Place::new(from))]);
                }
            }
        }
    }
    Jagged::group(len, copies.iter().copied())
}

/// Orders copies that are meant to happen all at once.
fn in_sequence(mut waiting: Vec<Transfer>) -> Vec<Transfer> {
    let mut sequence = Vec::with_capacity(waiting.len());
    while let Some(&Transfer { to: blocked, .. }) = waiting.first() {
        let needed: BitSet = waiting.iter().map(|copy| copy.from.index()).collect();
        let len = sequence.len();
        sequence.extend(waiting.extract_if(.., |copy| !needed.contains(copy.to.index())));
        if sequence.len() == len {
            sequence.push(Transfer { to: Register::SPARE, from: blocked });
            let readers = waiting.iter_mut().filter(|copy| copy.from == blocked);
            readers.for_each(|copy| copy.from = Register::SPARE);
        }
    }
    sequence
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_in_sequence_do_what_they_would_all_at_once() {
        let pairs = [(4, 5), (5, 6), (6, 4), (7, 4), (8, 9), (9, 8), (10, 1)];
        let copy = |(to, from)| Transfer { to: Register::new(to), from: Register::new(from) };
        let mut registers: Vec<usize> = (0..11).collect();
        for Transfer { to, from } in in_sequence(pairs.map(copy).to_vec()) {
            registers[to.index()] = registers[from.index()];
        }
        assert_eq!(registers[4..], pairs.map(|pair| pair.1));
    }
}
