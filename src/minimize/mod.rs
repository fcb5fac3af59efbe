//! Minimization. Every algorithm respects labels, and gives the same canonical graph.
//!
//! Each algorithm has a file. The papers' own algorithms take a [`Complete`] DFA and return its
//! equivalence as a [`Choice`]; `pairs` and `splitting` hold the steps that they share.

mod algorithm;
mod choice;
mod complete;
mod nodes;
mod pairs;
mod partition;
mod run;
mod splitting;

mod aho_sethi_ullman;
mod brzozowski;
mod hopcroft;
mod hopcroft_ullman;
mod improved_classes;
mod improved_pairs;
mod incremental;
mod layerwise;
mod moore;
mod pointwise;
mod product;
mod signatures;
mod unordered;
mod waiting_set;

pub use algorithm::{Algorithm, Strategy};
pub(crate) use choice::Choice;
pub(crate) use complete::Complete;
#[cfg(feature = "explain")]
pub(crate) use complete::Letter;
pub(crate) use nodes::{families, has_families};
pub(crate) use pairs::Pair;
pub(crate) use partition::Partition;
pub(crate) use pointwise::decide;
#[cfg(feature = "explain")]
pub(crate) use run::Event;
pub(crate) use run::Run;

use std::borrow::Cow;

use crate::alphabet::ClassId;
use crate::dfa::{Graph, StateId};
use crate::error::{Diagnostic, Error};
use crate::limits::{Limit, Limits};
use crate::nfa::{Nfa, Overflow, Subject};

/// How to minimize.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Method {
    /// With none, Hopcroft's algorithm runs, and may be given a head start.
    pub(crate) algorithm: Option<Algorithm>,
    pub(crate) strategy: Option<Strategy>,
    pub(crate) seed: u64,
    pub(crate) budget: Option<u64>,
}

impl Method {
    /// The algorithm that was named, or else the one that the other settings belong to.
    pub(crate) fn algorithm(self) -> Algorithm {
        let implied = self.budget.map(|_| Algorithm::Incremental);
        self.algorithm.or(implied).unwrap_or_default()
    }

    /// Whether this is Hopcroft's algorithm in its quickest form.
    pub(crate) fn is_plain(self) -> bool {
        self.algorithm() == Algorithm::Hopcroft && self.strategy.is_none()
    }

    /// Refuses a setting that the algorithm would ignore.
    pub(crate) fn check(self) -> Result<(), Error> {
        let settings = [
            ("strategy", self.strategy.is_some(), Algorithm::Hopcroft),
            ("budget", self.budget.is_some(), Algorithm::Incremental),
        ];
        let misplaced =
            settings.into_iter().find(|&(_, is_set, owner)| is_set && owner != self.algorithm());
        let Some((setting, _, owner)) = misplaced else { return Ok(()) };
        let message = format!("the algorithm `{}` takes no {setting}", self.algorithm());
        let help = format!("leave out `--{setting}`, or use `--algorithm {owner}`");
        Err(Error::Usage(Diagnostic::new(message).with_help(help)))
    }

    /// The minimal form of a DFA. A budget does not apply.
    pub(crate) fn minimize(self, graph: &Graph, limits: Limits) -> Result<Graph, Overflow> {
        if self.is_plain() {
            return Ok(minimal(graph));
        }
        let method = Self { algorithm: Some(self.algorithm()), budget: None, ..self };
        method.run(graph, &graph.used_classes(), &mut Run::new(limits))
    }

    /// The same over the given `letters`, with an account in `run`. Only with a budget may the
    /// result fall short of minimal.
    pub(crate) fn run(
        self,
        graph: &Graph,
        letters: &[ClassId],
        run: &mut Run,
    ) -> Result<Graph, Overflow> {
        match (self.algorithm(), self.strategy) {
            (Algorithm::Brzozowski, _) => {
                brzozowski::minimize(&graph.to_nfa(), graph.tag_count(), run.limits())
            }
            (Algorithm::Hopcroft, None) => {
                let (minimal, work) = by_hopcroft(graph, self.algorithm.is_none());
                run.work = Some(work);
                Ok(minimal)
            }
            _ => {
                let choice = Complete::new(graph, letters, run)
                    .and_then(|dfa| self.equivalence(&dfa, run))
                    .map_err(|limit| self.refusal(limit, graph.state_count()))?;
                let live = graph.live_states(&graph.incoming());
                let block = |s: StateId| live.contains(s.index()).then(|| choice.of(s).index());
                Ok(graph.quotient(graph.state_count(), block))
            }
        }
    }

    /// Runs an algorithm that finds the equivalent states. Brzozowski's does not.
    pub(crate) fn equivalence(self, dfa: &Complete, run: &mut Run) -> Result<Choice, Limit> {
        match self.algorithm() {
            Algorithm::Brzozowski => unreachable!("double reversal finds no equivalence"),
            Algorithm::Hopcroft => {
                waiting_set::run(dfa, (self.strategy.unwrap_or(Strategy::Queue), self.seed), run)
            }
            Algorithm::Moore => moore::run(dfa, run),
            Algorithm::Product => product::run(dfa, run),
            Algorithm::Layerwise => layerwise::run(dfa, run),
            Algorithm::Unordered => unordered::run(dfa, run),
            Algorithm::AhoSethiUllman => aho_sethi_ullman::run(dfa, run),
            Algorithm::ImprovedPairs => improved_pairs::run(dfa, run),
            Algorithm::ImprovedClasses => improved_classes::run(dfa, run),
            Algorithm::HopcroftUllman => hopcroft_ullman::run(dfa, run),
            Algorithm::Pointwise => pointwise::run(dfa, run),
            Algorithm::Incremental => incremental::run(dfa, self.budget, run),
        }
    }

    pub(crate) fn refusal(self, limit: Limit, states: usize) -> Overflow {
        let (name, cost) = match self.strategy {
            Some(strategy) => (strategy.name(), None),
            None => (self.algorithm().name(), Some(self.algorithm().cost())),
        };
        Overflow { limit, subject: Subject::Minimization { name, cost, states }, site: None }
    }
}

/// The minimal DFA for the whole texts that an NFA accepts, with no subset DFA on the way.
pub(crate) fn by_double_reversal(
    nfa: &Nfa,
    tag_count: usize,
    limits: Limits,
) -> Result<Graph, Overflow> {
    brzozowski::minimize(&nfa.resolve(limits)?, tag_count, limits)
}

/// The minimal form of a DFA, by the algorithm that cannot fail.
pub(crate) fn minimal(graph: &Graph) -> Graph {
    by_hopcroft(graph, false).0
}

/// The minimal form of a DFA, and the work of Hopcroft's algorithm on it.
fn by_hopcroft(graph: &Graph, may_guess: bool) -> (Graph, u64) {
    /// Below this the DFA is in the cache, and the algorithm is quick enough on its own.
    const LARGE: usize = 1 << 14;
    let (mut graph, mut incoming) = (Cow::Borrowed(graph), None);
    let is_guessed = may_guess && graph.state_count() >= LARGE;
    let live = is_guessed.then(|| graph.live_states_by_sweeps()).flatten();
    let live = live.unwrap_or_else(|| graph.live_states(incoming.insert(graph.incoming())));
    if live.count() < graph.state_count() {
        incoming = None;
        let keep = |state: StateId| Some(state.index()).filter(|&state| live.contains(state));
        graph = Cow::Owned(graph.quotient(graph.state_count(), keep));
    }

    let mut partition = match is_guessed.then(|| signatures::guess(&graph)) {
        Some(guess) if guess.is_stable(&graph) => {
            let block = |state: StateId| Some(guess.blocks[state.index()].index());
            return (graph.quotient(guess.firsts.len(), block), 0);
        }
        Some(guess) => Partition::new(guess.firsts.len(), guess.blocks.iter().map(|b| b.index())),
        None => Partition::new(graph.tags.len(), graph.labels.iter().map(|label| label.index())),
    };
    let incoming = incoming.unwrap_or_else(|| graph.incoming());
    let work = hopcroft::refine(&mut partition, &incoming, graph.class_count);
    drop(incoming);
    let block = |state| Some(partition.block_of(state).index());
    (graph.quotient(partition.block_count(), block), work)
}
