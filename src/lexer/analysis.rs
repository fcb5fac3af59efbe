//! Finding the rules that match the empty string or can never win, and the ties between rules.

use std::collections::BTreeMap;

use super::automaton::Subsets;
use super::contest::{Contest, Outcome};
use super::definition::Definition;
use super::problem::{Code, Problems};
use crate::alphabet::ClassId;
use crate::dfa::{StateId, split_tag};
use crate::language::{Readable, Text, Trail};
use crate::syntax::Context;

/// A state, and the context of the symbol that led to it.
type End = (StateId, Context);

struct Analysis<'a> {
    definition: &'a Definition,
    subsets: &'a Subsets,
    readable: Readable,
    /// A shortest, legible way to each end. Roots are starts, with the context before the token.
    trail: Trail<End>,
}

/// A text that starts with a token: the root of the trail that it starts from, and its classes.
struct Example {
    start: StateId,
    classes: Vec<ClassId>,
}

pub(super) fn check(
    definition: &Definition,
    subsets: &Subsets,
    overlaps: bool,
    problems: &mut Problems<'_>,
) {
    let mut analysis = Analysis {
        definition,
        subsets,
        readable: Readable::new(&subsets.alphabet),
        trail: Trail::new(),
    };
    analysis.explore();

    // Where in the trail each rule matches, and each pair of rules.
    let mut places = vec![Vec::new(); definition.rules.len()];
    let mut ties: BTreeMap<[usize; 2], Vec<usize>> = BTreeMap::new();
    let mut matches_empty = vec![false; definition.rules.len()];
    for at in 0..analysis.trail.len() {
        let rules = analysis.rules_at(at);
        if analysis.trail.is_root(at) {
            rules.iter().for_each(|&rule| matches_empty[rule] = true);
            continue;
        }
        for (index, &rule) in rules.iter().enumerate() {
            places[rule].push(at);
            for &earlier in rules[..index].iter().filter(|_| overlaps) {
                ties.entry([earlier, rule]).or_default().push(at);
            }
        }
    }

    for (rule, places) in places.iter().enumerate() {
        problems.rule = Some(definition.rules[rule].name.text.clone());
        if matches_empty[rule] {
            analysis.report_empty(rule, problems);
        } else if let Err(Outcome::Impossible) = analysis.example(places, &[rule], true) {
            analysis.report_shadowed(rule, places, problems);
        }
    }
    for (pair, places) in ties {
        if let Ok(example) = analysis.example(&places, &pair, false) {
            analysis.report_tie(pair, &example, problems);
        }
    }
}

impl Analysis<'_> {
    fn explore(&mut self) {
        let graph = &self.subsets.graph;
        let mut seen = vec![0u8; graph.state_count()];
        let mut at = 0;
        // All that the start of a text reaches comes first, so that witnesses need no context.
        for behind in [Context::Edge].into_iter().chain(Context::ALL) {
            for mode in 0..self.definition.modes.len() {
                let start = self.subsets.start(mode, behind);
                if behind == Context::Edge && at == 0
                    || start != self.subsets.start(mode, Context::Edge)
                {
                    start.map(|start| self.trail.push((start, behind), None));
                }
            }
            while at < self.trail.len() {
                let mut edges = graph.edges_of(self.trail.node(at).0).to_vec();
                edges.sort_unstable_by_key(|edge| self.readable.rank(edge.class));
                for edge in edges {
                    let context = self.subsets.contexts[edge.class.index()];
                    if seen[edge.target.index()] >> context as u8 & 1 == 0 {
                        seen[edge.target.index()] |= 1 << context as u8;
                        self.trail.push((edge.target, context), Some((at, edge.class)));
                    }
                }
                at += 1;
            }
        }
    }

    /// The rules that match at a place of the trail, before some context.
    fn rules_at(&self, at: usize) -> Vec<usize> {
        let tags = self.subsets.graph.tags_of(self.trail.node(at).0);
        let mut rules: Vec<usize> = tags.iter().map(|&tag| split_tag(tag).0.index()).collect();
        rules.dedup();
        rules
    }

    /// A text on which all of `wanted` match up to one of `places`.
    fn example(
        &self,
        places: &[usize],
        wanted: &[usize],
        must_win: bool,
    ) -> Result<Example, Outcome> {
        let Self { definition, subsets, readable, trail } = self;
        let ends: Vec<End> = places.iter().map(|&at| trail.node(at)).collect();
        match (Contest { definition, subsets, readable, wanted, must_win }).search(&ends) {
            (index, Outcome::Found(after)) => {
                let root = trail.ancestry(places[index]).last().map_or(ends[index], |step| step.0);
                Ok(Example { start: root.0, classes: [trail.path(places[index]), after].concat() })
            }
            (_, outcome) => Err(outcome),
        }
    }

    /// The rule that takes the first token of `example`.
    fn winner(&self, Example { start, classes }: &Example) -> Option<usize> {
        let context =
            |at: usize| classes.get(at).map_or(Context::Edge, |c| self.subsets.contexts[c.index()]);
        // Each state of a run from the position `from`, with its position.
        let run = |state: Option<StateId>, from: usize| {
            std::iter::successors(state.zip(Some(from)), |&(state, at)| {
                Some((self.subsets.graph.next(state, *classes.get(at)?)?, at + 1))
            })
        };
        let holds = |rule: usize, end: usize| {
            self.definition.rules[rule].condition.is_none_or(|(look_ahead, wanted)| {
                let start =
                    self.subsets.start(self.definition.modes.len() + look_ahead, context(end - 1));
                run(start, end).any(|(s, at)| self.subsets.outcomes(s, context(at)).count() > 0)
                    == wanted
            })
        };
        let ends = run(Some(*start), 0).skip(1);
        ends.filter_map(|(state, at)| {
            self.subsets.outcomes(state, context(at)).find(|&r| holds(r, at))
        })
        .last()
    }

    fn report_empty(&self, rule: usize, problems: &mut Problems<'_>) {
        let rule = &self.definition.rules[rule];
        let message =
            format!("`{}` matches the empty string, so lexing would not advance", rule.name.text);
        let help = "make it take at least one character, as with `+` for `*`";
        problems
            .add(Code::EmptyMatch, rule.span.clone(), message, help)
            .shown_by(Some(self.readable.spell(&[])), vec![]);
    }

    fn report_shadowed(&self, rule: usize, places: &[usize], problems: &mut Problems<'_>) {
        const MOST_TRIED: usize = 64;
        let name = &self.definition.rules[rule].name;
        let examples = places
            .iter()
            .take(MOST_TRIED)
            .filter_map(|&at| self.example(&[at], &[rule], false).ok());
        let examples: Vec<Example> = examples.chain(self.example(places, &[rule], false)).collect();
        let Some(witness) = examples.first().map(|example| self.readable.spell(&example.classes))
        else {
            let message = format!("`{}` can never win: it matches nothing", name.text);
            problems.add(Code::Shadowed, name.span.clone(), message, "correct it, or remove it");
            return;
        };
        let mut takers: Vec<usize> = Vec::new();
        for taker in examples.iter().filter_map(|example| self.winner(example)) {
            takers.extend((taker != rule && !takers.contains(&taker)).then_some(taker));
        }
        let named: Vec<String> = takers.iter().map(|&taker| self.named(taker, problems)).collect();
        let message = match &named[..] {
            [] => format!("`{}` can never win, not even on {witness}", name.text),
            [only] => format!("`{}` can never win: {witness} goes to {only}", name.text),
            [first, rest @ ..] => {
                format!(
                    "`{}` can never win: {witness} goes to {first}, and others to {}",
                    name.text,
                    rest.join(", ")
                )
            }
        };
        let help =
            "the longest match wins, and then the earlier rule: move this one up, or remove it";
        self.show(problems, (Code::Shadowed, rule), (message, help), witness, &takers);
    }

    fn report_tie(
        &self,
        [earlier, later]: [usize; 2],
        example: &Example,
        problems: &mut Problems<'_>,
    ) {
        let (witness, name) =
            (self.readable.spell(&example.classes), &self.definition.rules[later].name.text);
        problems.rule = Some(name.clone());
        let message =
            format!("`{name}` loses a tie on {witness} to {}", self.named(earlier, problems));
        let help = "the earlier rule wins a tie";
        self.show(problems, (Code::Overlap, later), (message, help), witness, &[earlier]);
    }

    fn show(
        &self,
        problems: &mut Problems<'_>,
        (code, rule): (Code, usize),
        (message, help): (String, &str),
        witness: Text,
        by: &[usize],
    ) {
        let by = by.iter().map(|&other| self.definition.rules[other].name.text.clone()).collect();
        problems
            .add(code, self.definition.rules[rule].name.span.clone(), message, help)
            .shown_by(Some(witness), by);
    }

    fn named(&self, rule: usize, problems: &Problems<'_>) -> String {
        let name = &self.definition.rules[rule].name;
        format!("`{}` (line {})", name.text, problems.line_of(&name.span))
    }
}
