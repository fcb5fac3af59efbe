//! Finding the rules that would not advance or can never win, and the ties between rules.

use std::collections::BTreeMap;

use nerode_runtime::lex::rules::Change;

use super::contest::{Contest, Finding, Rivals};
use super::empty_loop;
use super::problem::{Code, Problems};
use super::remedy::Remedy;
use crate::alphabet::ClassId;
use crate::dfa::StateId;
use crate::language::{Readable, Text, Trail};
use crate::rules::{Definition, Place, Subsets};
use crate::syntax::Context;

pub(super) struct Analysis<'a> {
    pub(super) definition: &'a Definition,
    pub(super) subsets: &'a Subsets,
    pub(super) readable: Readable,
    trail: Trail<Place>,
    /// Where in the trail each rule matches.
    pub(super) places: Vec<Vec<usize>>,
}

/// A text that starts with a token: the root of the trail that it starts from, and its classes.
pub(super) struct Example {
    start: Place,
    classes: Vec<ClassId>,
}

pub(super) fn check(
    definition: &Definition,
    subsets: &Subsets,
    overlaps: bool,
    problems: &mut Problems<'_>,
) {
    let (rules, readable) = (&definition.rules, Readable::new(&subsets.alphabet));
    let trail = subsets.trail(definition.modes.len(), &readable);
    let places = vec![Vec::new(); rules.len()];
    let mut analysis = Analysis { definition, subsets, readable, trail, places };

    // Where in the trail each pair of rules matches.
    let mut ties: BTreeMap<[usize; 2], Vec<usize>> = BTreeMap::new();
    for at in 0..analysis.trail.len() {
        let matching = analysis.rules_at(at);
        for (index, &rule) in matching.iter().enumerate() {
            analysis.places[rule].push(at);
            let is_tie = |&&earlier: &&usize| overlaps && rules[earlier].name != rules[rule].name;
            for &earlier in matching[..index].iter().filter(is_tie) {
                ties.entry([earlier, rule]).or_default().push(at);
            }
        }
    }

    let loses = |(rule, places): (usize, &Vec<usize>)| {
        matches!(analysis.example(places, &[rule], Rivals::AsWritten), Err(Finding::Impossible))
    };
    let is_shadowed: Vec<bool> = analysis.places.iter().enumerate().map(loses).collect();
    let numbers: Vec<usize> = (0..rules.len()).collect();
    for statement in numbers.chunk_by(|&a, &b| rules[a].name == rules[b].name) {
        let first = statement[0];
        problems.rule = Some(rules[first].name.text.clone());
        if let Some(&rule) = statement.iter().find(|&&rule| analysis.would_stall(rule)) {
            analysis.report_empty(rule, problems);
        } else if statement.iter().all(|&rule| is_shadowed[rule]) {
            analysis.report_shadowed(first, &analysis.remedy(first, &is_shadowed), problems);
        }
    }
    empty_loop::check(&analysis, problems);
    for (pair, places) in ties {
        if let Ok(example) = analysis.example(&places, &pair, Rivals::None) {
            analysis.report_tie(pair, &example, problems);
        }
    }
}

impl Analysis<'_> {
    /// The rules that match at a place of the trail, before some context.
    pub(super) fn rules_at(&self, at: usize) -> Vec<usize> {
        self.subsets.all_outcomes(self.trail.node(at).0)
    }

    pub(super) fn contest<'c>(&'c self, wanted: &'c [&'c [usize]], rivals: Rivals) -> Contest<'c> {
        let Self { definition, subsets, readable, .. } = self;
        Contest { definition, subsets, readable, wanted, rivals, may_end: true }
    }

    fn end(&self, at: usize) -> (Vec<StateId>, Context) {
        let (state, behind) = self.trail.node(at);
        (vec![state], behind)
    }

    /// A text on which all of `wanted` match up to one of `places`.
    pub(super) fn example(
        &self,
        places: &[usize],
        wanted: &[usize],
        rivals: Rivals,
    ) -> Result<Example, Finding> {
        match self.contest(&[wanted], rivals).search(places.iter().map(|&at| self.end(at))) {
            (index, Finding::Found(after)) => {
                let (at, trail) = (places[index], &self.trail);
                let start = trail.ancestry(at).last().map_or(trail.node(at), |step| step.0);
                Ok(Example { start, classes: [trail.path(at), after].concat() })
            }
            (_, outcome) => Err(outcome),
        }
    }

    /// Whether `rule` keeps the mode, and can match the empty string before the end of the input.
    fn would_stall(&self, rule: usize) -> bool {
        let roots = self.places[rule].iter().filter(|&&at| self.trail.is_root(at));
        let wanted: [&[usize]; 1] = [&[rule]];
        let contest = Contest { may_end: false, ..self.contest(&wanted, Rivals::None) };
        self.definition.rules[rule].change == Change::Stay
            && !matches!(contest.search(roots.map(|&at| self.end(at))).1, Finding::Impossible)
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
                let behind = end.checked_sub(1).map_or(start.1, context);
                let start = self.subsets.start(self.definition.modes.len() + look_ahead, behind);
                run(start, end).any(|(s, at)| self.subsets.outcomes(s, context(at)).count() > 0)
                    == wanted
            })
        };
        let ends = run(Some(start.0), 0);
        ends.filter_map(|(state, at)| {
            self.subsets.outcomes(state, context(at)).find(|&r| holds(r, at))
        })
        .last()
    }

    fn report_empty(&self, rule: usize, problems: &mut Problems<'_>) {
        let help = if self.places[rule].iter().all(|&at| self.trail.is_root(at)) {
            "it matches nothing else: give it some text to take, let it change the mode, or write the end of the input as `/\\z/`"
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

    pub(super) fn named(&self, rule: usize, problems: &Problems<'_>) -> String {
        let name = &self.definition.rules[rule].name;
        format!("`{}` (line {})", name.text, problems.line_of(&name.span))
    }
}
