//! Finding the rounds of empty matches that would never advance.
//!
//! At one place in a text, a mode always chooses the same rule. So lexing goes round for ever once it
//! comes back to a mode with no more popped than was pushed. The shortest such *round* is either a
//! cycle of `push` and `switch`, or one `push`, some `switch`es and a `pop`. It is an error only if one
//! text lets each of its rules win, which a [`Contest`](super::contest::Contest) decides.

use nerode_runtime::lex::rules::{Change, Mode};

use super::analysis::Analysis;
use super::contest::{Finding, Rivals};
use super::problem::{Code, Problems};
use crate::alphabet::ClassId;
use crate::syntax::Context;

/// The search is given up after contests with so many links in all. That bounds its depth too.
const MOST_LINKS: usize = 1 << 16;

/// A rule that can match the empty string in a mode, and changes the mode.
#[derive(Clone, Copy)]
struct Link {
    mode: usize,
    rule: usize,
}

struct Search<'a> {
    analysis: &'a Analysis<'a>,
    /// The rules of the links of each mode.
    links: Vec<Vec<usize>>,
    path: Vec<Link>,
    links_tried: usize,
}

pub(super) fn check(analysis: &Analysis<'_>, problems: &mut Problems<'_>) {
    let Analysis { definition, subsets, .. } = analysis;
    let links_of = |mode| {
        let starts = Context::ALL.into_iter().filter_map(|behind| subsets.start(mode, behind));
        let mut rules: Vec<usize> = starts.flat_map(|it| subsets.all_outcomes(it)).collect();
        rules.retain(|&rule| definition.rules[rule].change != Change::Stay);
        rules.sort_unstable();
        rules.dedup();
        rules
    };
    let links = (0..definition.modes.len()).map(links_of).collect();
    let mut search = Search { analysis, links, path: Vec::new(), links_tried: 0 };
    for mode in 0..definition.modes.len() {
        let outcome = search.extend(mode);
        if !matches!(outcome, Finding::Impossible) {
            search.report(&outcome, problems);
            if matches!(outcome, Finding::Unknown) {
                return;
            }
            // One report is enough for a round.
            for Link { mode, rule } in std::mem::take(&mut search.path) {
                search.links[mode].retain(|&other| other != rule);
            }
        }
    }
}

impl Search<'_> {
    fn change(&self, link: Link) -> Change {
        self.analysis.definition.rules[link.rule].change
    }

    /// Tries to close the path by way of `mode`. Unless that is impossible, the path is left as it is.
    fn extend(&mut self, mode: usize) -> Finding {
        for rule in self.links[mode].clone() {
            self.path.push(Link { mode, rule });
            let outcome = match self.change(Link { mode, rule }) {
                Change::Push(Mode(next)) | Change::Switch(Mode(next)) => self.enter(next.into()),
                _ if self.pops_to_its_start() => self.contest(),
                _ => Finding::Impossible,
            };
            if !matches!(outcome, Finding::Impossible) {
                return outcome;
            }
            self.path.pop();
        }
        Finding::Impossible
    }

    fn enter(&mut self, mode: usize) -> Finding {
        match self.path.iter().position(|link| link.mode == mode) {
            Some(0) => self.contest(),
            None if !self.links[mode].is_empty() => match self.contest() {
                Finding::Found(_) => self.extend(mode),
                other => other,
            },
            // A round that leaves out the start of this path is found from a start of its own.
            _ => Finding::Impossible,
        }
    }

    fn pops_to_its_start(&self) -> bool {
        self.path.iter().rposition(|&link| matches!(self.change(link), Change::Push(_))) == Some(0)
    }

    /// A text before which each link of the path wins.
    fn contest(&mut self) -> Finding {
        self.links_tried += self.path.len();
        if self.links_tried > MOST_LINKS {
            return Finding::Unknown;
        }
        let subsets = self.analysis.subsets;
        let ends = Context::ALL.into_iter().filter_map(|behind| {
            let starts = self.path.iter().map(|link| subsets.start(link.mode, behind));
            Some((starts.collect::<Option<_>>()?, behind))
        });
        let wanted: Vec<_> = self.path.iter().map(|it| std::slice::from_ref(&it.rule)).collect();
        self.analysis.contest(&wanted, Rivals::AsWritten).search(ends).1
    }

    fn report(&self, outcome: &Finding, problems: &mut Problems<'_>) {
        let definition = self.analysis.definition;
        let name = |link: &Link| &definition.rules[link.rule].name;
        let mode = |number: usize| &definition.modes[number].text;
        let start = mode(self.path[0].mode);
        let steps = self.path.iter().map(|link| {
            let (verb, to) = match self.change(*link) {
                Change::Push(Mode(to)) => ("pushes", mode(to.into())),
                Change::Switch(Mode(to)) => ("switches to", mode(to.into())),
                _ => ("pops back to", start),
            };
            format!("{} {verb} `{to}`", self.analysis.named(link.rule, problems))
        });
        let round = format!("in `{start}`, {}", steps.collect::<Vec<_>>().join(", then "));
        let spell = |classes: &[ClassId]| self.analysis.readable.spell(classes);
        let witness = if let Finding::Found(after) = outcome { Some(after) } else { None };
        let message = match witness.map(|after| (after.is_empty(), spell(after))) {
            Some((true, _)) => format!("empty matches go round for ever at the end: {round}"),
            Some((_, text)) => format!("empty matches go round for ever before {text}: {round}"),
            None => format!("empty matches have too many ways to be sure that all end: {round}"),
        };
        let help = match self.path.len() {
            1 => "make it take some text, or leave out its change of mode",
            _ => {
                "make one of them take some text, or give it a look-ahead that rules the others out"
            }
        };
        let first = name(&self.path[0]);
        problems.rule = Some(first.text.clone());
        let by = self.path.iter().map(|link| name(link).text.clone()).collect();
        problems
            .add(Code::EmptyLoop, first.span.clone(), message, help)
            .shown_by(witness.map(|after| spell(after)), by);
    }
}
