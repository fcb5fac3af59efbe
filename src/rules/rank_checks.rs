//! Finding the ranked rules that match the empty string, tie, or can never win.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::ranked::Rank;
use super::{Attribute, Complaint, Definition, Subsets};
use crate::alphabet::ClassId;
use crate::error::{Diagnostic, Level};
use crate::language::Readable;
use crate::syntax::Context;

/// `ranks` has one for each rule of `definition`.
pub(super) fn complaints(
    definition: &Definition,
    ranks: &[Rank],
    subsets: &Subsets,
) -> Vec<Complaint> {
    let readable = Readable::new(&subsets.alphabet);
    let trail = subsets.trail(1, &readable);
    let mut verdicts = vec![Verdict::MatchesNothing; ranks.len()];
    // The first place of each tie.
    let mut ties: BTreeMap<[usize; 2], (usize, Context)> = BTreeMap::new();
    for at in (0..trail.len()).filter(|&at| subsets.graph.accepts(trail.node(at).0)) {
        let aheads = [Context::Edge].into_iter().chain(Context::ALL);
        for ahead in aheads.filter(|&ahead| ahead != Context::Invalid) {
            let mut winner = None;
            for rule in subsets.outcomes(trail.node(at).0, ahead) {
                let first = *winner.get_or_insert(rule);
                let verdict = if trail.is_root(at) {
                    Verdict::MatchesEmpty
                } else if ranks[rule].priority < ranks[first].priority {
                    Verdict::Loses(Reverse(at), first)
                } else {
                    (rule != first).then(|| ties.entry([first, rule]).or_insert((at, ahead)));
                    Verdict::Wins
                };
                verdicts[rule] = verdict.max(verdicts[rule]);
            }
        }
    }

    let name = |rule: usize| &definition.rules[rule].name.text;
    let witness = |at: usize| readable.spell(&trail.path(at));
    let mut all = Vec::new();
    let mut complain = |rule: usize, diagnostic| {
        all.push(Complaint { attribute: Some(Attribute::Rule(ranks[rule].number)), diagnostic })
    };
    for ([first, second], (at, ahead)) in ties {
        let (priority, names) = (ranks[first].priority, [name(first), name(second)]);
        let next = subsets.contexts.iter().position(|&it| it == ahead).map(ClassId::new);
        let next = next.map_or(String::new(), |it| format!(" before {}", readable.spell(&[it])));
        let message = format!(
            "{} and {} both match {}{next}, with priority {priority}",
            names[0],
            names[1],
            witness(at)
        );
        let help =
            format!("give the one that should win `priority = {}`", priority.saturating_add(1));
        complain(second, Diagnostic::new(message).with_help(help));
    }
    for (rule, verdict) in verdicts.into_iter().enumerate() {
        let (level, message, help) = match verdict {
            Verdict::Wins => continue,
            Verdict::MatchesEmpty => (
                Level::Error,
                "matches the empty string, so lexing would not advance".to_owned(),
                "make it take at least one character, as with `+` for `*`".to_owned(),
            ),
            Verdict::MatchesNothing => (
                Level::Warning,
                "can never win: it matches nothing".to_owned(),
                "correct it, or remove it".to_owned(),
            ),
            Verdict::Loses(Reverse(at), to) => (
                Level::Warning,
                format!("can never win: {} goes to {}", witness(at), name(to)),
                format!(
                    "raise its priority from {} to above {}, or remove it",
                    ranks[rule].priority, ranks[to].priority
                ),
            ),
        };
        let diagnostic = Diagnostic::new(format!("{} {message}", name(rule))).with_help(help);
        complain(rule, diagnostic.with_level(level));
    }
    all
}

/// What is known of a rule. The greatest holds.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Verdict {
    MatchesNothing,
    /// At this place of the trail, to this rule.
    Loses(Reverse<usize>, usize),
    Wins,
    MatchesEmpty,
}
