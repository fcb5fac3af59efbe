//! Boolean formulas whose variables are nodes, as reduced ordered binary decision diagrams.
//!
//! Invariant: equal functions are the same [`Formula`].
//! Source: Bryant, "Graph-based algorithms for Boolean function manipulation", 1986.

use super::NodeId;
use crate::store::{HashMap, id_type};

id_type! {
    /// A function of some variables.
    Formula
}

impl Formula {
    pub(super) const FALSE: Self = Self::new(0);
    pub(super) const TRUE: Self = Self::new(1);
}

/// The operations recurse along a diagram, so none may be deeper than this.
pub(super) const MOST_DEPTH: u32 = 1000;
const MEMORY_PER_ENTRY: usize = 48;

/// A test of the lowest variable, with the formulas for where it is false and where it is true.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) struct Decision {
    pub(super) variable: NodeId,
    pub(super) cases: [Formula; 2],
}

pub(super) struct Formulas {
    /// Each with its depth. The two constants have a variable above all others.
    decisions: Vec<(Decision, u32)>,
    numbers: HashMap<Decision, Formula>,
    choices: HashMap<[Formula; 3], Formula>,
    most_entries: usize,
    is_spoiled: bool,
    pub(super) is_too_deep: bool,
}

impl Formulas {
    pub(super) fn new(memory: usize) -> Self {
        let variable = NodeId::new(u32::MAX as usize);
        let constant = |value| (Decision { variable, cases: [value; 2] }, 0);
        Self {
            decisions: [Formula::FALSE, Formula::TRUE].map(constant).into(),
            numbers: HashMap::default(),
            choices: HashMap::default(),
            most_entries: memory / MEMORY_PER_ENTRY,
            is_spoiled: false,
            is_too_deep: false,
        }
    }

    /// The bytes in use. Once a formula has been too large they are all that there are, and no
    /// result means anything.
    pub(super) fn memory(&self) -> usize {
        if self.is_spoiled { usize::MAX } else { self.entries() * MEMORY_PER_ENTRY }
    }

    fn entries(&self) -> usize {
        self.decisions.len() + self.choices.len()
    }

    /// `None` for a constant.
    pub(super) fn decision(&self, formula: Formula) -> Option<Decision> {
        (formula > Formula::TRUE).then(|| self.decisions[formula.index()].0)
    }

    pub(super) fn variable(&mut self, variable: NodeId) -> Formula {
        self.number(Decision { variable, cases: [Formula::FALSE, Formula::TRUE] })
    }

    pub(super) fn or(&mut self, a: Formula, b: Formula) -> Formula {
        self.choose(a, [b, Formula::TRUE])
    }

    /// `rest`, where `test` has that `value`, and else false.
    pub(super) fn given(&mut self, test: Formula, value: bool, rest: Formula) -> Formula {
        self.choose(test, if value { [Formula::FALSE, rest] } else { [rest, Formula::FALSE] })
    }

    /// The first of `cases` where `test` is false, and the second where it is true.
    pub(super) fn choose(&mut self, test: Formula, cases @ [no, yes]: [Formula; 2]) -> Formula {
        if test == Formula::FALSE || no == yes || self.is_spoiled {
            return no;
        } else if test == Formula::TRUE {
            return yes;
        } else if cases == [Formula::FALSE, Formula::TRUE] {
            return test;
        } else if let Some(&known) = self.choices.get(&[test, no, yes]) {
            return known;
        }
        let parts = [test, no, yes].map(|part| (part, self.decisions[part.index()].0));
        let variable = parts.iter().fold(parts[0].1.variable, |least, it| least.min(it.1.variable));
        let mut cases = [Formula::FALSE; 2];
        for (value, case) in cases.iter_mut().enumerate() {
            let [test, no, yes] = parts
                .map(|(part, top)| if top.variable == variable { top.cases[value] } else { part });
            *case = self.choose(test, [no, yes]);
        }
        let result = self.number(Decision { variable, cases });
        self.choices.insert([test, no, yes], result);
        result
    }

    fn number(&mut self, decision: Decision) -> Formula {
        let [no, yes] = decision.cases;
        let depth = 1 + self.decisions[no.index()].1.max(self.decisions[yes.index()].1);
        self.is_too_deep |= depth > MOST_DEPTH;
        self.is_spoiled |= self.is_too_deep || self.entries() > self.most_entries;
        if no == yes || self.is_spoiled {
            return no;
        }
        *self.numbers.entry(decision).or_insert_with(|| {
            self.decisions.push((decision, depth));
            Formula::new(self.decisions.len() - 1)
        })
    }
}
