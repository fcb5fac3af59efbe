//! A picture of a grammar's DFA.

use nerode_runtime::lex::rules::{Change, Condition, Effect, Rule};

use super::Grammar;
use crate::dfa::{StateId, split_tag};
use crate::error::Error;
use crate::formats::{Format, Picture};
use crate::limits::Limits;
use crate::syntax::Context;

impl Grammar {
    /// A picture of the DFA, with a start for each mode. `format` must be one for pictures.
    pub fn emit(&self, format: Format) -> Result<Vec<u8>, Error> {
        let scanner = &self.automaton().scanner;
        let look_aheads = 1..=scanner.graph.starts.len() / Context::COUNT - self.modes().len();
        let look_aheads = look_aheads.map(|number| format!("look-ahead {number}"));
        let entries: Vec<String> = self.modes().iter().cloned().chain(look_aheads).collect();
        let describe = |state| self.describe(state, &entries);
        let mut picture = Picture::of_graph(&scanner.graph, scanner.alphabet.speller(), describe);
        picture.add_entries(&scanner.graph, &entries);
        picture.write(format, Limits::DEFAULT)
    }

    /// What an accepting state does. `entries` has a caption for each entry.
    fn describe(&self, state: StateId, entries: &[String]) -> String {
        let (graph, rules) = (&self.automaton().scanner.graph, &self.automaton().rules);
        let firsts = graph.tags_of(state).iter().map(|&tag| rules[split_tag(tag).0.index()]);
        let mut firsts: Vec<Rule> = firsts.collect();
        firsts.dedup();
        let otherwise = |rule: &Rule| Some(rules[rule.condition?.otherwise?.index()]);
        let chains = firsts.into_iter().flat_map(|it| std::iter::successors(Some(it), otherwise));
        let described = chains.map(|Rule { effect, change, condition }| {
            let effect = match effect {
                Effect::Token(kind) => &self.kinds()[kind.0 as usize],
                Effect::Skip => "skip",
                Effect::More => "more",
            };
            let condition =
                condition.map_or(String::new(), |Condition { entry, wanted, .. }| {
                    format!(
                        " {} {}",
                        if wanted { "if" } else { "unless" },
                        entries[entry.0 as usize]
                    )
                });
            let change = match change {
                Change::Stay => String::new(),
                Change::Pop => " → pop".to_owned(),
                Change::Push(mode) => format!(" → push {}", entries[usize::from(mode.0)]),
                Change::Switch(mode) => format!(" → {}", entries[usize::from(mode.0)]),
            };
            format!("{effect}{condition}{change}")
        });
        let guard = if graph.always_accepts(state) { "" } else { " (by assertion)" };
        described.collect::<Vec<_>>().join(", ") + guard
    }
}
