//! A proof that a DFA is minimal, after Myhill and Nerode, that any regex engine can check.
//!
//! A *column* is the set of states that accept a suffix. Starting from the empty suffix, each column
//! that splits some block of states is kept, and each symbol is put before its suffix to give more.
//! When none splits, the blocks are closed under every symbol, and so are single states. The dead
//! state takes part, so no row is all false, and n suffixes are enough for the n + 1 states.

use std::collections::VecDeque;

use crate::alphabet::ClassId;
use crate::dfa::{Dfa, Edge, StateId};
use crate::error::Error;
use crate::language::{Readable, Text, Trail};
use crate::limits::Limit;
use crate::minimize::Partition;

/// A proof that no DFA for a language has fewer live states.
///
/// Give each string of `access` a row that says, for each of `suffixes`, whether the two together
/// match. All rows differ, so any DFA must take the access strings to different states; and no row
/// is all false, so those states are live. For a set, an entry says which patterns match.
///
/// ```
/// let dfa = nerode::Dfa::new("(a|b)*abb")?;
/// let proof = dfa.certify()?;
/// assert_eq!(proof.access, ["", "a", "ab", "abb"]);
/// assert_eq!(proof.suffixes, ["", "b", "bb", "abb"]);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Certificate {
    /// For each state in turn, a shortest string that leads to it.
    pub access: Vec<Text>,
    /// No more strings than there are states, the shortest first.
    pub suffixes: Vec<Text>,
}

impl Dfa {
    /// Proves that the DFA is minimal. A long chain of states gives a proof of quadratic size,
    /// which may pass the limit on memory.
    pub fn certify(&self) -> Result<Certificate, Error> {
        let mut prover =
            Prover { dfa: self, readable: Readable::new(self.alphabet()), memory: 0, steps: 0 };
        let proof = prover
            .access()
            .and_then(|access| Ok(Certificate { access, suffixes: prover.suffixes()? }));
        proof.map_err(|limit| self.limits().refusal("the proof", limit))
    }
}

struct Prover<'d> {
    dfa: &'d Dfa,
    readable: Readable,
    memory: usize,
    steps: u64,
}

/// A string, with room for its copies when it is printed.
const MEMORY_PER_STRING: usize = 160;
const MEMORY_PER_SYMBOL: usize = 4;

impl Prover<'_> {
    fn access(&mut self) -> Result<Vec<Text>, Limit> {
        let graph = self.dfa.graph();
        let (mut trail, mut places) = (Trail::new(), vec![None; graph.state_count()]);
        if let Some(start) = self.dfa.start_id() {
            places[start.index()] = Some(self.extend(&mut trail, start, 0, None)?);
        }
        let mut done = 0;
        while done < trail.len() {
            let (state, length) = trail.node(done);
            let mut edges = graph.edges_of(state).to_vec();
            edges.sort_by_key(|edge| self.readable.rank(edge.class));
            for Edge { class, target } in edges {
                if places[target.index()].is_none() {
                    let place = self.extend(&mut trail, target, length + 1, Some((done, class)))?;
                    places[target.index()] = Some(place);
                }
            }
            done += 1;
        }
        Ok(places.into_iter().flatten().map(|at| self.readable.spell(&trail.path(at))).collect())
    }

    fn suffixes(&mut self) -> Result<Vec<Text>, Limit> {
        let (graph, incoming) = (self.dfa.graph(), self.dfa.graph().incoming());
        let mut blocks = Partition::new(1, std::iter::repeat_n(0, graph.state_count() + 1));
        let (mut trail, mut queue) = (Trail::new(), VecDeque::new());
        let tagged = graph.states().flat_map(|s| graph.tags_of(s).iter().map(move |&tag| (tag, s)));
        let mut tagged: Vec<_> = tagged.collect();
        tagged.sort_unstable();
        for same in tagged.chunk_by(|a, b| a.0 == b.0) {
            let column: Vec<StateId> = same.iter().map(|entry| entry.1).collect();
            if splits(&mut blocks, &column) {
                queue.push_back((self.extend(&mut trail, (), 0, None)?, column));
            }
        }
        while let Some((place, column)) = queue.pop_front() {
            if blocks.block_count() > graph.state_count() {
                break;
            }
            let mut edges: Vec<Edge> =
                column.iter().flat_map(|state| &incoming[state.index()]).copied().collect();
            self.steps += 8 * edges.len() as u64;
            edges.sort_by_key(|edge| self.readable.rank(edge.class));
            for edges in edges.chunk_by(|a, b| a.class == b.class) {
                let column: Vec<StateId> = edges.iter().map(|edge| edge.target).collect();
                if splits(&mut blocks, &column) {
                    self.memory += size_of_val(&column[..]);
                    let (length, from) = (trail.node(place).1 + 1, Some((place, edges[0].class)));
                    queue.push_back((self.extend(&mut trail, (), length, from)?, column));
                }
            }
            self.memory = self.memory.saturating_sub(size_of_val(&column[..]));
        }
        // The patterns of a set may each have found the same suffix.
        let mut seen = std::collections::BTreeSet::new();
        let suffixes = (0..trail.len()).map(|at| {
            self.readable.spell(&trail.ancestry(at).filter_map(|step| step.1).collect::<Vec<_>>())
        });
        Ok(suffixes
            .filter(|text| self.dfa.set_size().is_none() || seen.insert(text.clone()))
            .collect())
    }

    /// Adds a string of `length` symbols to `trail`, within the limits.
    fn extend<T: Copy>(
        &mut self,
        trail: &mut Trail<(T, usize)>,
        node: T,
        length: usize,
        from: Option<(usize, ClassId)>,
    ) -> Result<usize, Limit> {
        self.memory += MEMORY_PER_STRING + length * MEMORY_PER_SYMBOL;
        self.dfa.limits().check(0, self.memory, self.steps)?;
        Ok(trail.push((node, length), from))
    }
}

/// Splits `blocks` by `column`, and tells whether that changed them.
fn splits(blocks: &mut Partition, column: &[StateId]) -> bool {
    let before = blocks.block_count();
    column.iter().for_each(|&state| blocks.mark(state));
    blocks.split(|_, _| {});
    blocks.block_count() > before
}
