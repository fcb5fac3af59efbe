//! Finding the rules that match the empty string or can never win, and the ties between rules.

use std::collections::BTreeMap;

use super::automaton::Subsets;
use super::contest::{Contest, Outcome, Rivals};
use super::definition::Definition;
use super::problem::{Code, Problems};
use super::remedy::Remedy;
use crate::alphabet::ClassId;
use crate::dfa::{StateId, split_tag};
use crate::language::{Readable, Text, Trail};
use crate::syntax::Context;

/// A state, and the context of the symbol that led to it.
type End = (StateId, Context);

pub(super) struct Analysis<'a> {
    definition: &'a Definition,
    subsets: &'a Subsets,
    readable: Readable,
    /// A shortest, legible way to each end. Roots are starts, with the context before the token.
    trail: Trail<End>,
    /// Where in the trail each rule matches.
    pub(super) places: Vec<Vec<usize>>,
}

/// A text that starts with a token: the root of the trail that it starts from, and its classes.
pub(super) struct Example {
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
        places: vec![Vec::new(); definition.rules.len()],
    };
    analysis.explore();

    // Where in the trail each pair of rules matches.
    let mut ties: BTreeMap<[usize; 2], Vec<usize>> = BTreeMap::new();
    let mut matches_empty = vec![false; definition.rules.len()];
    for at in 0..analysis.trail.len() {
        let rules = analysis.rules_at(at);
        if analysis.trail.is_root(at) {
            rules.iter().for_each(|&rule| matches_empty[rule] = true);
            continue;
        }
        for (index, &rule) in rules.iter().enumerate() {
            analysis.places[rule].push(at);
            for &earlier in rules[..index].iter().filter(|_| overlaps) {
                ties.entry([earlier, rule]).or_default().push(at);
            }
        }
    }

    let loses = |(rule, places): (usize, &Vec<usize>)| {
        matches!(analysis.example(places, &[rule], Rivals::AsWritten), Err(Outcome::Impossible))
    };
    let is_shadowed: Vec<bool> = analysis.places.iter().enumerate().map(loses).collect();
    for rule in 0..definition.rules.len() {
        problems.rule = Some(definition.rules[rule].name.text.clone());
        if matches_empty[rule] {
            analysis.report_empty(rule, problems);
        } else if is_shadowed[rule] {
            analysis.report_shadowed(rule, &analysis.remedy(rule, &is_shadowed), problems);
        }
    }
    for (pair, places) in ties {
        if let Ok(example) = analysis.example(&places, &pair, Rivals::None) {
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
    pub(super) fn rules_at(&self, at: usize) -> Vec<usize> {
        let tags = self.subsets.graph.tags_of(self.trail.node(at).0);
        let mut rules: Vec<usize> = tags.iter().map(|&tag| split_tag(tag).0.index()).collect();
        rules.dedup();
        rules
    }

    /// A text on which all of `wanted` match up to one of `places`.
    pub(super) fn example(
        &self,
        places: &[usize],
        wanted: &[usize],
        rivals: Rivals,
    ) -> Result<Example, Outcome> {
        let Self { definition, subsets, readable, trail, .. } = self;
        let ends: Vec<End> = places.iter().map(|&at| trail.node(at)).collect();
        match (Contest { definition, subsets, readable, wanted, rivals }).search(&ends) {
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
        let help = if self.places[rule].is_empty() {
            "it matches nothing else: give it some text to take, or remove it"
        } else {
            "make it take at least one character, as with `+` for `*`"
        };
        let rule = &self.definition.rules[rule];
        let message =
            format!("`{}` matches the empty string, so lexing would not advance", rule.name.text);
        problems
            .add(Code::EmptyMatch, rule.span.clone(), message, help)
            .shown_by(Some(self.readable.spell(&[])), vec![]);
    }

    fn report_shadowed(&self, rule: usize, remedy: &Remedy, problems: &mut Problems<'_>) {
        const MOST_TRIED: usize = 64;
        let (name, places) = (&self.definition.rules[rule].name, &self.places[rule]);
        let examples = places
            .iter()
            .take(MOST_TRIED)
            .filter_map(|&at| self.example(&[at], &[rule], Rivals::None).ok());
        let examples: Vec<Example> =
            examples.chain(self.example(places, &[rule], Rivals::None)).collect();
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
        let help = self.advise(remedy, takers.first().copied(), problems);
        self.show(problems, (Code::Shadowed, rule), (message, &help), witness, &takers);
    }

    /// `remedy` in words, for a rule whose witness goes to `taker`.
    fn advise(&self, remedy: &Remedy, taker: Option<usize>, problems: &Problems<'_>) -> String {
        const ORDER: &str = "the longest match wins, and then the earlier rule";
        match (remedy, taker) {
            // The message has named the taker.
            (&Remedy::MoveAbove(rule), _) if Some(rule) == taker => {
                format!("{ORDER}: move this one up, or remove it")
            }
            (&Remedy::MoveAbove(rule), _) => {
                let rule = self.named(rule, problems);
                format!("{ORDER}: move this one up, above {rule}, or remove it")
            }
            (&Remedy::ChooseBetween(rule), _) => format!(
                "the earlier rule wins a tie, and in the other order {} could never win: narrow \
                 that rule, or remove one of the two",
                self.named(rule, problems)
            ),
            (Remedy::NarrowLonger, Some(taker)) => {
                let taker = &self.definition.rules[taker];
                let way = taker.condition.map_or("as with `not before`", |_| "or its look-ahead");
                format!(
                    "a longer match wins in any order, and what a rule only looks at adds no \
                     length: narrow `{}`, {way}, or remove this one",
                    taker.name.text
                )
            }
            _ => format!("{ORDER}: narrow the rules that take its text, or remove it"),
        }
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
