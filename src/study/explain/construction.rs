//! The steps that build automata: the NFA, the subsets, the reversals and the result.

use super::step::{Kind, braced};
use super::{Explanation, MOST_CELLS, MOST_DFA_STATES, check_size, too_large};
use crate::automaton::{Automaton, NamedGraph, Names};
use crate::compiler::Compiler;
use crate::dfa::StateId;
use crate::error::{Diagnostic, Error};
use crate::limits::Limits;

pub(super) fn states(count: usize) -> String {
    counted(count, "state")
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A, B, … Z, AA, AB and so on, as in a spreadsheet.
fn letters(number: usize) -> String {
    let last = char::from(b'A' + (number % 26) as u8);
    format!("{}{last}", if number < 26 { String::new() } else { letters(number / 26 - 1) })
}

impl Explanation {
    pub(super) fn introduce(&mut self, input: &Automaton, is_given: bool) -> Result<(), Error> {
        self.show(input)?;
        let (kind, what) = match (is_given, input.is_deterministic()) {
            (false, _) => (Kind::Nfa, "The Thompson NFA"),
            (true, false) => (Kind::Nfa, "The NFA"),
            (true, true) => (Kind::Dfa, "The DFA"),
        };
        self.step_with_table(kind, format!("{what} has {}", states(input.state_count())));
        Ok(())
    }

    /// The DFA that an algorithm starts from, in which every state can be reached.
    pub(super) fn prepare(&mut self, input: &Automaton, is_nfa: bool) -> Result<Automaton, Error> {
        let dfa = if is_nfa || !input.is_deterministic() {
            self.determinize(input, "The subset construction gives a DFA")?
        } else if let Some(part) = input.0.reachable_part() {
            let part = Automaton::from(part);
            let kept: Vec<String> = part.state_names().collect();
            let lost: Vec<String> =
                input.state_names().filter(|name| !kept.contains(name)).collect();
            self.show(&part)?;
            self.step_with_table(
                Kind::Dfa,
                format!("No string reaches {}, which can go", braced(&lost)),
            );
            part
        } else {
            input.clone()
        };
        check_size(dfa.state_count(), MOST_DFA_STATES, "DFA")?;
        if dfa.state_count() * dfa.0.letters.len() > MOST_CELLS {
            return Err(too_large(format!("table of the DFA has more than {MOST_CELLS} cells")));
        }
        Ok(dfa)
    }

    /// A step for each subset, which gets a letter for its name, and one for the DFA.
    fn determinize(&mut self, nfa: &Automaton, title: &str) -> Result<Automaton, Error> {
        let subsets = nfa.determinize(Limits { states: MOST_DFA_STATES, ..Limits::DEFAULT });
        let subsets = subsets
            .map_err(|_| too_large(format!("DFA has more than {MOST_DFA_STATES} states")))?;
        let (graph, spell) = (&subsets.graph, subsets.speller());
        // The letters go on from any that the NFA has, so that no name means two things.
        let taken: Vec<String> = nfa.state_names().collect();
        let fresh = (0..).map(letters).filter(|name| !taken.contains(name));
        let names: Vec<String> = fresh.take(graph.state_count()).collect();
        let name = |state: StateId| &names[state.index()];
        let mut known = 1;
        for state in graph.states() {
            let role = if state.index() == 0 { " is the start" } else { "" };
            let and = if role.is_empty() { "" } else { " and" };
            let outcome =
                if graph.accepts(state) { format!("{and} accepts") } else { String::new() };
            let title =
                format!("Subset {} = {}{role}{outcome}", name(state), subsets.names.of(state));
            let step = self.step(Kind::Subset, title);
            if let Names::Subsets(members, _) = &subsets.names {
                step.focus = members[state.index()].iter().map(|&s| nfa.0.names.of(s)).collect();
            }
            for edge in graph.edges_of(state) {
                let mut note = format!("{} leads to {}", spell(&[edge.class]), name(edge.target));
                if edge.target.index() == known {
                    note += &format!(" = {}, which is new", subsets.names.of(edge.target));
                    known += 1;
                }
                step.notes.push(note);
            }
        }
        let dfa = Automaton::from(subsets.with_states(graph.clone(), Names::Words(names)));
        self.show(&dfa)?;
        self.step_with_table(Kind::Dfa, format!("{title} of {}", states(dfa.state_count())));
        Ok(dfa)
    }

    /// Brzozowski's four automata.
    pub(super) fn reverse_twice(&mut self, input: &Automaton) -> Result<(), Error> {
        if input.0.set_size.is_some() {
            let message = "the reverse of a set has no table to show";
            let help = "leave out `--set`, or choose another algorithm";
            return Err(Error::Usage(Diagnostic::new(message).with_help(help)));
        }
        let mut current = input.clone();
        for (reversal, subsets) in [
            (
                "Reverse every edge, and swap the starts with the accepting states",
                "That gives the reversed language a DFA",
            ),
            (
                "Reverse that DFA",
                "No two of these subsets accept the same strings, which gives a minimal DFA",
            ),
        ] {
            let named = &*current.0;
            let reverse = NamedGraph::of_nfa(
                &named.alphabet,
                &named.to_nfa().reverse(1),
                named.names.clone(),
            );
            let reverse = named.with_states(reverse.graph, reverse.names).into();
            self.show(&reverse)?;
            self.step_with_table(Kind::Reversal, reversal);
            current = self.determinize(&reverse, subsets)?;
        }
        self.conclude(&Compiler::new(), &current)
    }

    pub(super) fn conclude(&mut self, compiler: &Compiler, dfa: &Automaton) -> Result<(), Error> {
        let result = compiler.minimize(dfa)?;
        self.show(result.automaton())?;
        let size = states(result.state_count());
        let title = match result.dfa() {
            Some(_) => format!("The minimal DFA has {size}"),
            None => format!("The budget is spent: this DFA has {size}, and is perhaps not minimal"),
        };
        let step = self.step_with_table(Kind::Result, title);
        let covering = result.covering().into_iter().enumerate();
        step.notes.extend(
            covering.map(|(state, names)| format!("{state} stands for {}", braced(&names))),
        );
        let dead = Some(result.dead()).filter(|dead| !dead.is_empty());
        step.notes.extend(dead.map(|dead| format!("nothing is accepted from {}", braced(&dead))));
        step.blocks = Some(result.automaton().state_names().map(|name| vec![name]).collect());
        Ok(())
    }
}
