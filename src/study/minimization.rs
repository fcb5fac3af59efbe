//! Minimizing an [`Automaton`], and telling what became of each of its states.

use std::fmt;
use std::sync::OnceLock;

use bit_set::BitSet;

use crate::automaton::{Automaton, NamedGraph, Names};
use crate::compiler::Compiler;
use crate::dfa::{Dfa, StateId};
use crate::error::{Diagnostic, Error};
use crate::minimize::{self, Algorithm, Complete, Pair, Run};
use crate::nfa::Overflow;
use crate::store::{Jagged, prefetch};

/// The result of [`Compiler::minimize`], with the covering map: which state of the result stands
/// for each state of the input.
///
/// ```
/// use nerode::{Algorithm, Automaton, Compiler};
///
/// let automaton = Automaton::parse("chain.att", "0 1 97\n1 2 97\n2 2 97\n1\n2\n7 0 97\n")?;
/// let result = Compiler::new().algorithm(Algorithm::Moore).minimize(&automaton)?;
/// assert_eq!(result.dfa().map(|dfa| dfa.state_count()), Some(2));
/// assert_eq!(result.merged(), [["1", "2"]]);
/// assert_eq!(result.unreachable(), ["7"]);
/// assert_eq!(result.rounds(), Some(0));
/// # Ok::<(), nerode::Error>(())
/// ```
pub struct Minimization {
    input: Automaton,
    /// The DFA that was minimized, unless Brzozowski's algorithm did without one.
    deterministic: Option<Automaton>,
    /// Canonical in all but that it may fall short of minimal.
    result: Dfa,
    is_minimal: bool,
    automaton: OnceLock<Automaton>,
    fates: OnceLock<Vec<Fate>>,
    rounds: Option<usize>,
    work: Option<u64>,
}

#[derive(Clone, Copy, Eq, PartialEq)]
enum Fate {
    Unreachable,
    Dead,
    Became(StateId),
}

impl Compiler {
    /// Minimizes `automaton` over its own alphabet. An NFA is first determinized, except by
    /// Brzozowski's algorithm.
    ///
    /// If no algorithm was set, a large automaton gets a few of Moore's rounds before Hopcroft's
    /// algorithm, which is quicker and has the same bound.
    pub fn minimize(&self, automaton: &Automaton) -> Result<Minimization, Error> {
        let (method, input, mut run) = (self.method, &*automaton.0, Run::new(self.limits));
        method.check()?;
        let refuse = |overflow: Overflow| overflow.into_error(self.limits, |_| None);
        let deterministic = if input.is_deterministic {
            Some(automaton.clone())
        } else if method.algorithm() == Algorithm::Brzozowski {
            None
        } else {
            let subsets = automaton.determinize(self.limits);
            Some(subsets.map_err(|limit| self.limits.refusal("the DFA of this NFA", limit))?.into())
        };
        let graph = match &deterministic {
            Some(Automaton(dfa)) => {
                // The papers assume that every state can be reached.
                let is_default = method.algorithm.is_none() && method.is_plain();
                let reachable = if is_default { None } else { dfa.reachable_part() };
                method.run(&reachable.as_ref().unwrap_or(dfa).graph, &dfa.letters, &mut run)
            }
            None => {
                let tag_count = input.set_size.unwrap_or(1);
                minimize::by_double_reversal(&input.to_nfa(), tag_count, self.limits)
            }
        };
        let result = Dfa::from_minimal(&input.alphabet, graph.map_err(refuse)?, input.set_size);
        Ok(Minimization {
            input: automaton.clone(),
            deterministic,
            result: result.with_limits(self.limits),
            is_minimal: !run.is_cut_short,
            automaton: OnceLock::new(),
            fates: OnceLock::new(),
            rounds: run.rounds,
            work: run.work,
        })
    }
}

impl Minimization {
    /// The minimal DFA, unless the [budget](Compiler::budget) ran out first.
    pub fn dfa(&self) -> Option<&Dfa> {
        self.is_minimal.then_some(&self.result)
    }

    /// The result, minimal or not, with its live states numbered breadth-first.
    pub fn automaton(&self) -> &Automaton {
        self.automaton.get_or_init(|| {
            let (vocabulary, is_minimal) = (self.input.0.vocabulary.clone(), self.is_minimal);
            NamedGraph { vocabulary, is_minimal, ..NamedGraph::of_dfa(&self.result) }.into()
        })
    }

    /// The number of states of the result.
    pub fn state_count(&self) -> usize {
        self.result.state_count()
    }

    /// The rounds that split something, for an algorithm that goes in rounds.
    pub fn rounds(&self) -> Option<usize> {
        self.rounds
    }

    /// For Hopcroft's algorithm, the sum of the sizes of the blocks that it split by.
    pub fn work(&self) -> Option<u64> {
        self.work
    }

    /// For each state of the result in turn, the names of the states that it stands for.
    ///
    /// For an NFA they are sets of its states, such as `{p,q}`. Brzozowski's algorithm builds no
    /// such sets, and then there is nothing to list.
    pub fn covering(&self) -> Vec<Vec<String>> {
        self.groups(1)
    }

    /// The entries of [`Minimization::covering`] that have more than one name.
    pub fn merged(&self) -> Vec<Vec<String>> {
        self.groups(2)
    }

    /// The states that no string leads to.
    pub fn unreachable(&self) -> Vec<String> {
        self.useless(Fate::Unreachable)
    }

    /// The states that some string leads to, but from which none is accepted.
    pub fn dead(&self) -> Vec<String> {
        self.useless(Fate::Dead)
    }

    fn groups(&self, least: usize) -> Vec<Vec<String>> {
        let Some(Automaton(dfa)) = &self.deterministic else { return Vec::new() };
        let images = self.fates(dfa).iter().zip(dfa.graph.states()).filter_map(|(fate, state)| {
            if let Fate::Became(image) = fate { Some((image.index(), state)) } else { None }
        });
        let groups = Jagged::group(self.state_count(), images);
        let names = |group: &[StateId]| group.iter().map(|&state| dfa.names.of(state)).collect();
        groups.rows().filter(|group| group.len() >= least).map(names).collect()
    }

    fn useless(&self, wanted: Fate) -> Vec<String> {
        let input = &*self.input.0;
        let states: BitSet = if input.is_deterministic {
            let fates = self.fates(input).iter().enumerate();
            fates.filter(|&(_, &fate)| fate == wanted).map(|(state, _)| state).collect()
        } else {
            let reachable = input.graph.reachable_states();
            let live = input.graph.live_states(&input.graph.incoming());
            let is_wanted = |&state: &usize| match wanted {
                Fate::Unreachable => !reachable.contains(state),
                _ => reachable.contains(state) && !live.contains(state),
            };
            (0..self.input.state_count()).filter(is_wanted).collect()
        };
        states.iter().map(|state| input.names.of(StateId::new(state))).collect()
    }

    /// Walks `dfa` and the result side by side.
    fn fates(&self, dfa: &NamedGraph) -> &[Fate] {
        self.fates.get_or_init(|| {
            let classes = dfa.alphabet.classes_within(self.result.alphabet());
            let mut fates = vec![Fate::Unreachable; dfa.graph.state_count()];
            let (result, fate) =
                (self.result.graph(), |image: Option<_>| image.map_or(Fate::Dead, Fate::Became));
            let mut queue =
                Vec::from_iter(dfa.graph.starts[0].map(|start| (start, self.result.start_id())));
            queue.iter().for_each(|&(start, image)| fates[start.index()] = fate(image));
            let mut done = 0;
            while let Some(&(state, image)) = queue.get(done) {
                prefetch(fates.len(), &queue, done, |&(ahead, _)| {
                    let targets = dfa.graph.edges_of(ahead).iter().map(|edge| edge.target.index());
                    targets.filter(|&target| fates[target] == Fate::Dead).count()
                });
                done += 1;
                for edge in dfa.graph.edges_of(state) {
                    if fates[edge.target.index()] == Fate::Unreachable {
                        let next =
                            image.and_then(|image| result.next(image, classes[edge.class.index()]));
                        fates[edge.target.index()] = fate(next);
                        queue.push((edge.target, next));
                    }
                }
            }
            fates
        })
    }
}

impl fmt::Debug for Minimization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Minimization")
            .field("states", &self.state_count())
            .field("is_minimal", &self.is_minimal)
            .finish_non_exhaustive()
    }
}

impl Automaton {
    /// Whether the states called `p` and `q` accept the same strings.
    ///
    /// This is one query of [`Algorithm::Pointwise`]: it visits only the pairs that the two lead to.
    pub fn equivalent_states(&self, p: &str, q: &str) -> Result<bool, Error> {
        let (limits, states) = (self.0.limits, [self.state_called(p)?, self.state_called(q)?]);
        let refuse = |limit| limits.refusal("comparing the two states", limit);
        let subsets;
        let (dfa, states) = if self.0.is_deterministic {
            (&*self.0, states.map(Some))
        } else {
            subsets = self.subsets(&[&states[..1], &states[1..]], limits).map_err(refuse)?;
            (&subsets, [subsets.graph.starts[0], subsets.graph.starts[1]])
        };
        let Some(pair) = states[0].zip(states[1]).and_then(|(p, q)| Pair::new(p, q)) else {
            return Ok(true);
        };
        let mut run = Run::new(limits);
        let complete = Complete::new(&dfa.graph, &dfa.letters, &mut run).map_err(refuse)?;
        minimize::decide(&complete, pair, &mut run).map_err(refuse)
    }

    fn state_called(&self, name: &str) -> Result<StateId, Error> {
        let place = match &self.0.names {
            Names::Numbers(numbers) => {
                name.parse().ok().and_then(|n| numbers.binary_search(&n).ok())
            }
            _ => self.state_names().position(|known| known == name),
        };
        place.map(StateId::new).ok_or_else(|| {
            let help = "`Automaton::state_names` lists the states";
            Error::Usage(Diagnostic::new(format!("there is no state `{name}`")).with_help(help))
        })
    }
}
