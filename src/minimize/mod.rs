//! Minimization. Every algorithm respects labels, and gives the same canonical graph.

mod brzozowski;
mod hopcroft;
mod partition;

use std::fmt;
use std::str::FromStr;

use partition::Partition;

use crate::dfa::Graph;
use crate::error::Error;
use crate::limits::Limits;
use crate::nfa::{Nfa, Overflow};

/// A minimization algorithm. All give the same result, at different costs.
///
/// ```
/// use nerode::{Algorithm, Compiler, Dfa};
///
/// let dfa = Compiler::new().algorithm(Algorithm::Brzozowski).dfa("[ab]*abb")?;
/// assert_eq!(dfa, Dfa::new("(a|b)*abb")?);
/// assert_eq!("hopcroft".parse::<Algorithm>()?, Algorithm::Hopcroft);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Hopcroft's partition refinement, in O(m log n) time.
    #[default]
    Hopcroft,
    /// Brzozowski's double reversal, which can take exponential time.
    Brzozowski,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &'static [Self] = &[Self::Hopcroft, Self::Brzozowski];

    /// The name that `--algorithm` and [`str::parse`] take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hopcroft => "hopcroft",
            Self::Brzozowski => "brzozowski",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Error::choose("algorithm", name, Self::ALL, Self::name)
    }
}

/// The minimal form of a DFA.
pub(crate) fn minimize(
    graph: &Graph,
    algorithm: Algorithm,
    limits: Limits,
) -> Result<Graph, Overflow> {
    match algorithm {
        Algorithm::Hopcroft => Ok(minimal(graph)),
        Algorithm::Brzozowski => brzozowski::minimize(&graph.to_nfa(), graph.tag_count(), limits),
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
    let incoming = graph.incoming();
    let live = graph.live_states(&incoming);
    if live.count() < graph.state_count() {
        drop(incoming);
        let keep = |state: crate::dfa::StateId| Some(state.index()).filter(|&s| live.contains(s));
        return minimal(&graph.quotient(graph.state_count(), keep));
    }
    let labels = graph.labels.iter().map(|label| label.index());
    let mut partition = Partition::new(graph.tags.len(), labels);
    hopcroft::refine(&mut partition, &incoming, graph.class_count);
    drop(incoming);
    graph.quotient(partition.block_count(), |state| Some(partition.block_of(state).index()))
}
