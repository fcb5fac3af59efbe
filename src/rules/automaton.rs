//! The minimal DFA of a lexer.
//!
//! For minimization a state keeps only its *outcome*: the rules in line up to the first that has
//! no look-ahead, each reduced to what it does.

use bit_set::BitSet;
use nerode_runtime::ids::{Entry, Outcome};
use nerode_runtime::lex::rules::{Change, Condition, Effect, Kind, Rule};

use super::subsets::outcomes;
use super::{Definition, Subsets};
use crate::compiler::Compiler;
use crate::dfa::{Scanner, scan_tag};
use crate::nfa::{Overflow, Tag};
use crate::program::{self, LexerListing, LexingProgram, Target};
use crate::store::HashMap;
use crate::syntax::Context;

/// All that a lexer runs on.
pub(crate) struct Automaton {
    pub(crate) scanner: Scanner,
    /// What each outcome does, with the plain rules first.
    pub(crate) rules: Vec<Rule>,
    kind_count: usize,
    mode_count: usize,
}

impl Automaton {
    pub(crate) fn new(
        definition: &Definition,
        Subsets { alphabet, contexts, mut graph }: Subsets,
        compiler: &Compiler,
    ) -> Result<Self, Overflow> {
        let (kind_count, mode_count) = (definition.kind_count, definition.modes.len());
        let plain = (0..kind_count as u32).map(Kind).map(Effect::Token).chain([Effect::Skip]);
        let mut rules: Vec<Rule> =
            plain.map(|effect| Rule { effect, change: Change::Stay, condition: None }).collect();
        let mut numbers: HashMap<_, usize> = rules.iter().map(|&it| (it, false)).zip(0..).collect();
        // A plain outcome always advances. So where a match may be empty, its rule gets another.
        let mut number = |rule: Rule, may_be_empty: bool| {
            *numbers.entry((rule, may_be_empty)).or_insert_with(|| {
                rules.push(rule);
                rules.len() - 1
            })
        };
        let starts = graph.starts.iter().flatten();
        let empty_at_end: BitSet =
            starts.flat_map(|&start| outcomes(graph.tags_of(start), Context::Edge)).collect();

        // A look-ahead is settled once it accepts.
        let is_look_ahead = |outcome: usize| outcome >= definition.rules.len();
        let is_settled = |state| {
            graph.always_accepts(state)
                && outcomes(graph.tags_of(state), Context::Other).any(is_look_ahead)
        };
        let rows = graph
            .states()
            .map(|s| graph.edges_of(s).iter().copied().filter(move |_| !is_settled(s)));
        graph.edges = rows.collect();

        graph.retag(|tags| {
            let accepted = Context::ALL.into_iter().filter_map(|ahead| {
                let line: Vec<usize> = outcomes(tags, ahead).collect();
                let outcome = match definition.rules.get(*line.first()?) {
                    Some(first) => {
                        let may_be_empty = ahead == Context::Edge
                            && first.change == Change::Stay
                            && empty_at_end.contains(line[0]);
                        line_outcome(definition, &line, |rule| number(rule, may_be_empty))?
                    }
                    None => kind_count,
                };
                Some(scan_tag(Tag::new(outcome), ahead))
            });
            let mut tags: Vec<Tag> = accepted.collect();
            tags.sort_unstable();
            tags
        });
        let minimal = compiler.method.minimize(&graph, compiler.limits)?;
        let scanner = Scanner::new(&alphabet, &contexts, minimal);
        Ok(Self { scanner, rules, kind_count, mode_count })
    }

    pub(crate) fn program(&self, target: Target) -> LexingProgram {
        program::lexing(&self.scanner, &self.rules, self.kind_count, self.mode_count, target)
    }

    /// What generated code holds for it.
    pub(crate) fn listing(&self, target: Target) -> LexerListing {
        LexerListing::new(&self.scanner, self.program(target), target)
    }
}

/// The outcome for the rules in `line`, each of which yields to the next if its look-ahead fails.
fn line_outcome(
    definition: &Definition,
    line: &[usize],
    mut number: impl FnMut(Rule) -> usize,
) -> Option<usize> {
    let rules = || line.iter().map(|&rule| &definition.rules[rule]);
    let reachable = rules().take_while(|rule| rule.condition.is_some()).count() + 1;
    rules().take(reachable).rev().fold(None, |next: Option<usize>, rule| {
        let condition = rule.condition.map(|(look_ahead, wanted)| Condition {
            entry: Entry((definition.modes.len() + look_ahead) as u32),
            wanted,
            otherwise: next.map(|outcome| Outcome::new(outcome as u32)),
        });
        Some(number(Rule { effect: rule.effect, change: rule.change, condition }))
    })
}
