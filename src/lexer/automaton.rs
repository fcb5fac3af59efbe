//! The DFA of a grammar: one graph, with an entry for each mode and for each look-ahead.
//!
//! After the subset construction a state knows every rule that matches there, which the checks
//! need. For minimization it keeps only its *outcome*: the rules in line up to the first that has
//! no look-ahead, each reduced to what it does.

use nerode_runtime::ids::{Entry, Outcome};
use nerode_runtime::lex::rules::{Change, Condition, Effect, Kind, Rule};

use super::definition::Definition;
use super::problem::Problems;
use crate::alphabet::Alphabet;
use crate::compiler::Compiler;
use crate::dfa::{Graph, Reading, Scanner, StateId, determinize, scan_tag, split_tag};
use crate::nfa::{Branch, Order, Overflow, Tag, thompson};
use crate::program::{self, LexingProgram, Target};
use crate::store::HashMap;
use crate::syntax::{Context, Site};

/// The subset DFA. An outcome is the number of a rule, or past those, of a look-ahead.
pub(super) struct Subsets {
    pub(super) alphabet: Alphabet,
    pub(super) contexts: Vec<Context>,
    pub(super) graph: Graph,
}

/// All that a lexer runs on.
pub(super) struct Automaton {
    pub(super) kinds: Vec<String>,
    pub(super) modes: Vec<String>,
    /// A caption for each entry.
    pub(super) entries: Vec<String>,
    pub(super) scanner: Scanner,
    /// What each outcome does, with the plain rules first.
    pub(super) rules: Vec<Rule>,
}

impl Subsets {
    pub(super) fn new(
        definition: &Definition,
        compiler: &Compiler,
        problems: &mut Problems<'_>,
    ) -> Option<Self> {
        let branch = |expr: &crate::syntax::Expr, span: &std::ops::Range<usize>, tag| Branch {
            expr: expr.clone(),
            tag: Tag::new(tag),
            site: Some(Site::new(0, span.clone())),
        };
        let mut entries = vec![Vec::new(); definition.modes.len()];
        for (index, rule) in definition.rules.iter().enumerate() {
            entries[rule.mode].push(branch(&rule.expr, &rule.span, index));
        }
        let look_aheads = definition.look_aheads.iter().zip(definition.rules.len()..);
        entries.extend(look_aheads.map(|((expr, span, _), tag)| vec![branch(expr, span, tag)]));
        let entries: Vec<&[Branch]> = entries.iter().map(Vec::as_slice).collect();
        let built =
            thompson(&entries, compiler.unit, compiler.limits).and_then(|(alphabet, nfa)| {
                let graph = determinize(&nfa, Reading::Scan(Order::Any), compiler.limits)?;
                Ok(Self { alphabet, contexts: nfa.contexts.of_classes().to_vec(), graph })
            });
        built.map_err(|overflow| report(definition, overflow, compiler, problems)).ok()
    }

    /// The start of `entry`, after `behind`.
    pub(super) fn start(&self, entry: usize, behind: Context) -> Option<StateId> {
        self.graph.starts[entry * Context::COUNT + behind as usize]
    }

    /// The outcomes of `state` before `ahead`, in order.
    pub(super) fn outcomes(&self, state: StateId, ahead: Context) -> impl Iterator<Item = usize> {
        outcomes(self.graph.tags_of(state), ahead)
    }
}

fn outcomes(tags: &[Tag], ahead: Context) -> impl Iterator<Item = usize> {
    let split = tags.iter().map(|&tag| split_tag(tag));
    split.filter(move |&(_, context)| context == ahead).map(|(outcome, _)| outcome.index())
}

fn report(
    definition: &Definition,
    overflow: Overflow,
    compiler: &Compiler,
    problems: &mut Problems<'_>,
) {
    let site = overflow.site.clone();
    let look_ahead = |tag: usize| definition.look_aheads[tag - definition.rules.len()].2;
    let tag = site.as_ref().map(|site| site.owner);
    let rule = tag.map(|tag| if tag < definition.rules.len() { tag } else { look_ahead(tag) });
    problems.rule = rule.map(|rule| definition.rules[rule].name.text.clone());
    problems.add_overflow(&overflow, site.unwrap_or_default().span, compiler.limits);
}

impl Automaton {
    pub(super) fn new(
        definition: Definition,
        Subsets { alphabet, contexts, mut graph }: Subsets,
        compiler: &Compiler,
        problems: &mut Problems<'_>,
    ) -> Option<Self> {
        let plain =
            (0..definition.kinds.len() as u32).map(Kind).map(Effect::Token).chain([Effect::Skip]);
        let mut rules: Vec<Rule> =
            plain.map(|effect| Rule { effect, change: Change::Stay, condition: None }).collect();
        let mut numbers: HashMap<Rule, usize> = rules.iter().copied().zip(0..).collect();
        let mut number = |rule: Rule| {
            *numbers.entry(rule).or_insert_with(|| {
                rules.push(rule);
                rules.len() - 1
            })
        };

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
                    Some(_) => line_outcome(&definition, &line, &mut number)?,
                    None => definition.kinds.len(),
                };
                Some(scan_tag(Tag::new(outcome), ahead))
            });
            let mut tags: Vec<Tag> = accepted.collect();
            tags.sort_unstable();
            tags
        });
        let minimal = compiler.method.minimize(&graph, compiler.limits);
        let minimal =
            minimal.map_err(|overflow| report(&definition, overflow, compiler, problems)).ok()?;

        let modes: Vec<String> = definition.modes.into_iter().map(|mode| mode.text).collect();
        let look_aheads =
            (1..=definition.look_aheads.len()).map(|number| format!("look-ahead {number}"));
        let entries = modes.iter().cloned().chain(look_aheads).collect();
        let scanner = Scanner::new(&alphabet, &contexts, minimal);
        Some(Self { kinds: definition.kinds, modes, entries, scanner, rules })
    }

    pub(super) fn program(&self, target: Target) -> LexingProgram {
        program::lexing(&self.scanner, &self.rules, self.kinds.len(), self.modes.len(), target)
    }

    /// What an accepting state does, for a picture.
    pub(super) fn describe(&self, state: StateId) -> String {
        let graph = &self.scanner.graph;
        let mut firsts: Vec<usize> =
            graph.tags_of(state).iter().map(|&t| split_tag(t).0.index()).collect();
        firsts.dedup();
        let otherwise = |rule: &Rule| Some(self.rules[rule.condition?.otherwise?.index()]);
        let rules = firsts
            .into_iter()
            .flat_map(|first| std::iter::successors(Some(self.rules[first]), otherwise));
        let described = rules.map(|Rule { effect, change, condition }| {
            let effect = match effect {
                Effect::Token(kind) => &self.kinds[kind.0 as usize],
                Effect::Skip => "skip",
                Effect::More => "more",
            };
            let condition =
                condition.map_or(String::new(), |Condition { entry, wanted, .. }| {
                    format!(
                        " {} {}",
                        if wanted { "if" } else { "unless" },
                        self.entries[entry.0 as usize]
                    )
                });
            match change {
                Change::Stay => format!("{effect}{condition}"),
                Change::Pop => format!("{effect}{condition} → pop"),
                Change::Push(mode) => {
                    format!("{effect}{condition} → push {}", self.modes[usize::from(mode.0)])
                }
                Change::Switch(mode) => {
                    format!("{effect}{condition} → {}", self.modes[usize::from(mode.0)])
                }
            }
        });
        let guard = if graph.always_accepts(state) { "" } else { " (by assertion)" };
        described.collect::<Vec<_>>().join(", ") + guard
    }
}

/// The outcome for the rules in `line`, each of which yields to the next if its look-ahead fails.
fn line_outcome(
    definition: &Definition,
    line: &[usize],
    number: &mut impl FnMut(Rule) -> usize,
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
