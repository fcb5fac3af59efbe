//! Checking a program against the rules of its layout, in time linear in its size.

use nerode_runtime::classes::{Classes, DIGITS, FAN_OUT, FIRST_TRIPLE, Trie};
use nerode_runtime::groups::tagged::{START, Tagged};
use nerode_runtime::ids::{Entry, State};
use nerode_runtime::lex::rules::{Change, Effect, Rule, Rules};
use nerode_runtime::nfa::around;
use nerode_runtime::nfa::program::{BITS, Kind, Nfa, Node};
use nerode_runtime::program::Program;
use nerode_runtime::search::plan::{Anchor, Unanchored};
use nerode_runtime::table::{Sections, Table};

use super::{Owned, SearchPlan};

/// The part of a program that breaks a rule.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Flaw {
    Class,
    Context,
    Trie,
    /// The lengths of a table's arrays, or the order of its sections.
    Shape,
    Start,
    Transition(State),
    Label(State),
    Plan,
    Instruction(Node),
}

/// What a program has besides its anchored DFA.
pub(super) trait Plan {
    fn check(&self, classes: &Classes<Owned>, anchored: &Table<Owned>) -> Result<(), Flaw>;
}

pub(super) fn check<P: Plan>(program: &Program<Owned, P>) -> Result<(), Flaw> {
    check_classes(&program.classes)?;
    check_table(&program.table, &program.classes)?;
    program.plan.check(&program.classes, &program.table)
}

pub(super) fn check_nfa(nfa: &Nfa<Owned>) -> Result<(), Flaw> {
    [&nfa.classes].into_iter().chain(&nfa.characters).try_for_each(check_classes)?;
    let (count, set_width) = (nfa.instruction_count(), (nfa.classes.invalid.0 + 2).div_ceil(BITS));
    require(nfa.start.0 < count, Flaw::Start)?;
    let last_context = nfa.classes.contexts.iter().max().map_or(0, |&last| last as usize);
    (0..count).map(Node).try_for_each(|node| {
        let step = nfa.instruction(node);
        let operand_fits = match step.kind {
            Kind::Read | Kind::Shortcut | Kind::Free => step.operand + set_width <= nfa.sets.len(),
            Kind::Look | Kind::Opaque => step.operand + last_context < nfa.looks.len(),
            Kind::Around => step.operand / around::PER_ENTRY < nfa.body_len,
            Kind::Sure | Kind::Save | Kind::Forget | Kind::Accept => true,
        };
        let last = step.target.0.max(step.otherwise.map_or(0, |next| next.0));
        require(operand_fits && last < count, Flaw::Instruction(node))
    })
}

pub(super) fn assert_sound(verdict: Result<(), Flaw>) {
    if let Err(flaw) = verdict {
        panic!("a fault in nerode gave a program that is not sound: {flaw:?}");
    }
}

fn require(holds: bool, flaw: Flaw) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(flaw) }
}

fn all_below(cells: &[u32], bound: usize) -> bool {
    cells.iter().all(|&cell| (cell as usize) < bound)
}

fn check_classes(classes: &Classes<Owned>) -> Result<(), Flaw> {
    let Classes { last_narrow, of_byte, of_pair, trie, invalid, .. } = classes;
    let wide_fit = |cells: &[u32]| cells.iter().all(|&cell| cell as usize ^ DIGITS < invalid.0);
    let all_fit = all_below(of_byte, invalid.0) && wide_fit(of_pair);
    require(matches!(last_narrow, 0x7F | 0xFF) && all_fit, Flaw::Class)?;
    require(of_pair.len() == if trie.is_some() { FIRST_TRIPLE } else { 0 }, Flaw::Trie)?;
    let Some(Trie { index, leaves }) = trie else { return Ok(()) };
    let root_len = (char::MAX as usize + 1) / FAN_OUT / FAN_OUT;
    let leads_to_leaves = |&node: &u32| {
        let node = index.chunks_exact(FAN_OUT).nth(node as usize);
        node.is_some_and(|node| all_below(node, leaves.len() / FAN_OUT))
    };
    let mut root = index.get(..root_len).ok_or(Flaw::Trie)?.to_vec();
    root.dedup();
    require(wide_fit(leaves) && root.iter().all(leads_to_leaves), Flaw::Trie)
}

fn check_table(table: &Table<Owned>, classes: &Classes<Owned>) -> Result<(), Flaw> {
    let (label_column, context_count) = (table.label_column, table.context_count);
    let width = label_column + 1;
    let Sections { accelerated, conditional, accepting, restart, ordinary } = table.last;
    require(
        label_column == classes.invalid.0 + 1
            && [accelerated, conditional, accepting, restart, ordinary].is_sorted_by_key(|s| s.0)
            && table.cells.len() == ordinary.0 + width
            && table.check.as_ref().is_none_or(|check| check.len() == table.cells.len())
            && !table.starts.is_empty()
            && table.starts.len().is_multiple_of(context_count),
        Flaw::Shape,
    )?;
    let covers =
        |contexts: &[u32]| contexts.len() == label_column && all_below(contexts, context_count);
    let contexts_fit = covers(&classes.contexts) && covers(&classes.contexts_past_strays);
    require(contexts_fit && classes.edge.0 < context_count, Flaw::Context)?;

    let column_of =
        |index: usize| table.check.as_ref().map_or(index % width, |c| c[index] as usize);
    let is_state = |cell: u32| match cell as usize {
        0 => true,
        row => row <= ordinary.0 && column_of(row + label_column) == label_column,
    };
    require(table.starts.iter().all(|&start| is_state(start)), Flaw::Start)?;
    for (index, &cell) in table.cells.iter().enumerate() {
        let column = column_of(index);
        if column > label_column {
            continue;
        }
        let state = State(index.checked_sub(column).ok_or(Flaw::Shape)?);
        if column == label_column {
            require(state.is_dead() || label_fits(table, state, cell), Flaw::Label(state))?;
        } else if state.is_dead() || column == classes.invalid.0 {
            require(cell == 0, Flaw::Transition(state))?;
        } else {
            require(is_state(cell), Flaw::Transition(state))?;
        }
    }
    Ok(())
}

/// Whether `label` is a row of outcomes that agrees with the section of `state`.
fn label_fits(table: &Table<Owned>, state: State, label: u32) -> bool {
    let row = table.outcomes.get(label as usize..label as usize + table.context_count);
    row.is_some_and(|row| {
        let is_conditional = row.iter().any(|&outcome| outcome != row[0]);
        is_conditional == table.is_conditional_or_dead(state)
            && (is_conditional || row[0] != 0) == table.is_special(state)
    })
}

impl Plan for () {
    fn check(&self, _: &Classes<Owned>, _: &Table<Owned>) -> Result<(), Flaw> {
        Ok(())
    }
}

impl Plan for SearchPlan {
    fn check(&self, classes: &Classes<Owned>, _: &Table<Owned>) -> Result<(), Flaw> {
        require(self.anchor == Anchor::Neither || self.prefilter.is_none(), Flaw::Plan)?;
        let Some(Unanchored { forward, reverse }) = &self.unanchored else { return Ok(()) };
        check_table(forward, classes).and_then(|()| check_table(reverse, classes))
    }
}

impl Plan for Tagged<Owned> {
    fn check(&self, _: &Classes<Owned>, table: &Table<Owned>) -> Result<(), Flaw> {
        let Self { actions, transfers, finishes, writes, register_count, slot_count } = self;
        // The items of a list whose count is at `at`.
        fn items(cells: &[u32], at: usize, width: usize) -> Option<&[u32]> {
            cells.get(at + 1..)?.get(..*cells.get(at)? as usize * width)
        }
        let action_fits = |&at: &u32| {
            at == 0
                || items(transfers, at as usize, 2)
                    .is_some_and(|all| all_below(all, *register_count))
        };
        let write_fits = |write: &[u32]| {
            (write[0] as usize) < *slot_count && (write[1] as usize) < *register_count
        };
        let finish_fits = |&at: &u32| {
            items(writes, at as usize + 1, 3).is_some_and(|all| all.chunks(3).all(write_fits))
        };
        let has_shape =
            table.check.is_none() && actions.len() == table.cells.len() && *register_count > START;
        let lists_fit = actions.iter().all(action_fits) && finishes.iter().all(finish_fits);
        require(
            has_shape && lists_fit && all_below(&table.outcomes, finishes.len() + 1),
            Flaw::Plan,
        )
    }
}

impl Plan for Rules<Box<[Rule]>> {
    fn check(&self, _: &Classes<Owned>, table: &Table<Owned>) -> Result<(), Flaw> {
        let Self { of_outcome: rules, kind_count, mode_count, .. } = self;
        let entry_count = table.starts.len() / table.context_count;
        let is_sound = |(index, rule): (usize, &Rule)| {
            let kind_exists =
                !matches!(rule.effect, Effect::Token(kind) if kind.0 as usize >= *kind_count);
            let mode_exists = !matches!(
                rule.change, Change::Push(mode) | Change::Switch(mode) if usize::from(mode.0) >= *mode_count
            );
            // A chain of conditions leads to ever earlier rules, so it ends.
            let condition_holds = rule.condition.is_none_or(|condition| {
                let Entry(entry) = condition.entry;
                (entry as usize) < entry_count
                    && condition.otherwise.is_none_or(|next| next.index() < index)
            });
            kind_exists && mode_exists && condition_holds
        };
        let outcomes_exist = all_below(&table.outcomes, rules.len() + 1);
        let modes_start = (1..=entry_count).contains(mode_count);
        require(outcomes_exist && modes_start && rules.iter().enumerate().all(is_sound), Flaw::Plan)
    }
}

#[cfg(test)]
mod tests {
    use nerode_runtime::ids::Outcome;
    use nerode_runtime::lex::rules::{Condition, Kind, Mode};

    use super::*;
    use crate::compiler::Compiler;
    use crate::limits::Limits;
    use crate::nfa::Order;
    use crate::program::{Effort, GroupMachine, Target, nfa, searching};

    type SearchingProgram = Program<Owned, SearchPlan>;

    fn program(pattern: &str) -> SearchingProgram {
        let compiler = Compiler::new();
        let (alphabet, nfa) = compiler.nfa(&pattern.into()).unwrap();
        let scanner = compiler.scanner(&alphabet, &nfa, Order::Priority).ok().unwrap();
        searching(&scanner, None, Limits::DEFAULT, Target::LIBRARY)
    }

    fn flaw_after(spoil: impl FnOnce(&mut SearchingProgram)) -> Option<Flaw> {
        let mut program = program(r"ab+\b");
        spoil(&mut program);
        check(&program).err()
    }

    #[test]
    fn the_table_is_the_one_in_the_diagram() {
        let table = program(r"ab+\b").table;
        let rows = [[0; 6], [0, 0, 0, 6, 0, 7], [0, 0, 18, 0, 0, 0], [0, 0, 0, 6, 0, 0]];
        assert_eq!((&*table.cells, &*table.starts), (rows.as_flattened(), &[12; 7][..]));
        assert_eq!((table.last.accelerated, table.last.restart), (State(6), State(6)));
    }

    #[test]
    fn each_broken_rule_is_found() {
        assert_eq!(flaw_after(|_| {}), None);
        assert_eq!(flaw_after(|p| p.classes.of_byte[7] = 4), Some(Flaw::Class));
        assert_eq!(flaw_after(|p| p.classes.contexts[1] = 7), Some(Flaw::Context));
        assert_eq!(
            flaw_after(|p| p.classes.trie.as_mut().unwrap().index[3] = 999),
            Some(Flaw::Trie)
        );
        assert_eq!(
            flaw_after(|p| p.classes.trie.as_mut().unwrap().leaves[3000] = 4 ^ DIGITS as u32),
            Some(Flaw::Trie)
        );
        assert_eq!(flaw_after(|p| p.table.last.accelerated = State(12)), Some(Flaw::Shape));
        assert_eq!(flaw_after(|p| p.table.starts[2] = 13), Some(Flaw::Start));
        for (index, cell, state) in [(14, 24, 12), (14, 7, 12), (16, 6, 12), (2, 6, 0)] {
            let flaw = flaw_after(|p| p.table.cells[index] = cell);
            assert_eq!(flaw, Some(Flaw::Transition(State(state))));
        }
        assert_eq!(flaw_after(|p| p.table.cells[17] = 7), Some(Flaw::Label(State(12))));
        assert_eq!(flaw_after(|p| p.table.cells[11] = 14), Some(Flaw::Label(State(6))));
        let spoil_reverse =
            |p: &mut SearchingProgram| p.plan.unanchored.as_mut().unwrap().reverse.starts[0] = 1;
        assert_eq!(flaw_after(spoil_reverse), Some(Flaw::Start));
        assert_eq!(flaw_after(|p| p.plan.anchor = Anchor::End), Some(Flaw::Plan));
    }

    #[test]
    fn the_machines_for_groups_name_only_what_exists() {
        let tagged = Compiler::new().tagged_nfa(&"(a+)(b+)c+".into()).unwrap().unwrap();
        let spoilers: [fn(&mut Tagged<Owned>); 3] =
            [|it| it.register_count -= 1, |it| it.slot_count -= 1, |it| it.actions[7] = 999];
        for spoil in spoilers {
            let machine = GroupMachine::tagged(&tagged, Target::LIBRARY, Effort::Full);
            let Some(GroupMachine::Tagged(mut program)) = machine else { panic!("too large") };
            spoil(&mut program.plan);
            assert_eq!(check(&program), Err(Flaw::Plan));
        }
        let mut program = nfa::lay_out(&tagged.alphabet, &tagged.nfa, None);
        program.instructions[5] = 99;
        assert_eq!(check_nfa(&program), Err(Flaw::Instruction(Node(1))));
    }

    #[test]
    fn a_rule_names_only_what_exists() {
        let Program { classes, table, .. } = program("a");
        let check = |rule: Rule| {
            let of_outcome: Box<[Rule]> = Box::new([rule]);
            Rules { of_outcome, kind_count: 1, mode_count: 1, can_overrun: false }
                .check(&classes, &table)
        };
        let sound = Rule { effect: Effect::Token(Kind(0)), change: Change::Pop, condition: None };
        let condition =
            |entry, otherwise| Some(Condition { entry: Entry(entry), wanted: true, otherwise });
        assert_eq!(check(Rule { condition: condition(0, None), ..sound }), Ok(()));
        for rule in [
            Rule { effect: Effect::Token(Kind(1)), ..sound },
            Rule { change: Change::Push(Mode(1)), ..sound },
            Rule { condition: condition(1, None), ..sound },
            Rule { condition: condition(0, Some(Outcome::new(0))), ..sound },
        ] {
            assert_eq!(check(rule), Err(Flaw::Plan), "{rule:?}");
        }
    }
}
