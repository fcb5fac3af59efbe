//! The front of a scanner as a small graph over bytes. Every match starts with a path through it.
//!
//! It ends at the first state that can accept. Once it has grown large, all further states at one depth share
//! a node, which keeps the bytes at each offset for the length of a window. Of the assertions it can keep
//! only the end of a line, as a step over the byte after the match.

use std::collections::{BTreeMap, VecDeque};

use nerode_runtime::search::prefilter::LONGEST_WINDOW;

use super::encodings::{Encodings, encodings};
use crate::dfa::{Scanner, StateId, split_tag};
use crate::nfa::Tag;
use crate::program::ByteSet;
use crate::store::Jagged;
use crate::syntax::Context;

/// A node of a [`ByteGraph`].
pub(super) type Node = usize;

pub(super) const SOURCE: Node = 0;
pub(super) const SINK: Node = 1;
const MOST_STATES: usize = 1024;

pub(super) struct ByteGraph {
    pub(super) forward: Jagged<(ByteSet, Node)>,
    pub(super) backward: Jagged<(ByteSet, Node)>,
    /// Whether a path can end on the byte after a match. At the end of the text there is none.
    pub(super) overhangs: bool,
}

impl ByteGraph {
    /// `None` if a match can be empty.
    pub(super) fn of_matches(scanner: &Scanner) -> Option<Self> {
        Self::new(scanner, false)
    }

    /// `None` if no match must end a line, or if one can be empty within a line.
    pub(super) fn with_line_ends(scanner: &Scanner) -> Option<Self> {
        // Most patterns have no assertion, and should not pay for a second graph.
        let mut labels = scanner.graph.tags.rows().filter(|tags| !tags.is_empty());
        let ends_line = labels.any(|tags| tags.iter().all(|&tag| line_end(tag).is_some()));
        let line_feed = scanner.context(scanner.alphabet.class_of(b'\n'.into()));
        let has_other_terminator =
            line_feed != Context::LineFeed && scanner.contexts.contains(&Context::LineFeed);
        if ends_line && !has_other_terminator { Self::new(scanner, true) } else { None }
    }

    /// If `overhangs`, a state that accepts only at a line end goes on to the sink by that byte.
    fn new(scanner: &Scanner, overhangs: bool) -> Option<Self> {
        let graph = &scanner.graph;
        let kept = graph.state_count().min(MOST_STATES);
        let line_ends = |state: StateId| -> Option<ByteSet> {
            graph.tags_of(state).iter().map(|&tag| line_end(tag).filter(|_| overhangs)).collect()
        };
        let depths = if kept < graph.state_count() { graph.depths() } else { Vec::new() };
        let node = |state: StateId| match state.index() {
            _ if line_ends(state).is_none() => SINK,
            index if index < kept => index + 2,
            index if depths[index] < LONGEST_WINDOW => kept + 2 + depths[index],
            _ => SINK,
        };
        let starts = graph.starts.iter().flatten().copied();
        if starts.clone().any(|start| node(start) == SINK) {
            return None;
        }

        let encodings = encodings(&scanner.alphabet);
        let mut links: BTreeMap<(Node, Node), Encodings> = BTreeMap::new();
        let inner = graph.states().map(|state| (node(state), state)).filter(|pair| pair.0 != SINK);
        for (from, state) in starts.map(|start| (SOURCE, start)).chain(inner) {
            if let Some(bytes) = line_ends(state).filter(|bytes| !bytes.is_empty()) {
                links.entry((from, SINK)).or_default()[0][0] |= bytes;
            }
            for edge in graph.edges_of(state) {
                let link = links.entry((from, node(edge.target))).or_default().as_flattened_mut();
                let bytes = encodings[edge.class.index()].as_flattened();
                link.iter_mut().zip(bytes).for_each(|(all, &more)| *all |= more);
            }
        }

        let mut node_count = kept + 2 + LONGEST_WINDOW.min(depths.len());
        let mut edges = Vec::new();
        for (&(from, to), link) in &links {
            for (last, bytes) in link.iter().enumerate().filter(|(_, bytes)| !bytes[0].is_empty()) {
                let inside = node_count..node_count + last;
                let sources = [from].into_iter().chain(inside.clone());
                edges.extend(sources.zip(bytes.iter().copied()).zip(inside.chain([to])));
                node_count += last;
            }
        }
        let forward = edges.iter().map(|&((from, bytes), to)| (from, (bytes, to)));
        let backward = edges.iter().map(|&((from, bytes), to)| (to, (bytes, from)));
        Some(Self {
            forward: Jagged::group(node_count, forward),
            backward: Jagged::group(node_count, backward),
            overhangs,
        })
    }

    /// The nodes after the source that every path to the sink passes, in order.
    pub(super) fn cuts(&self) -> Vec<Node> {
        let path = self.shortest_path();
        let mut ranks = vec![None; self.forward.len()];
        path.iter().enumerate().for_each(|(rank, &node)| ranks[node] = Some(rank));
        // A node of the path is a cut unless a detour from before it rejoins after it.
        let (mut seen, mut furthest, mut cuts) = (vec![false; ranks.len()], 0, Vec::new());
        for (rank, &node) in path.iter().enumerate() {
            if rank > 0 && furthest == rank {
                cuts.push(node);
            }
            let mut stack = vec![node];
            while let Some(node) = stack.pop() {
                for &(_, next) in &self.forward[node] {
                    match ranks[next] {
                        Some(rank) => furthest = furthest.max(rank),
                        None if !std::mem::replace(&mut seen[next], true) => stack.push(next),
                        None => {}
                    }
                }
            }
        }
        cuts
    }

    /// From the source to the sink; empty if nothing matches.
    fn shortest_path(&self) -> Vec<Node> {
        let mut toward_sink = vec![None; self.forward.len()];
        let mut queue = VecDeque::from([SINK]);
        while let Some(node) = queue.pop_front() {
            for &(_, earlier) in &self.backward[node] {
                if toward_sink[earlier].is_none() {
                    toward_sink[earlier] = Some(node);
                    queue.push_back(earlier);
                }
            }
        }
        std::iter::successors(toward_sink[SOURCE].map(|_| SOURCE), |&node| toward_sink[node])
            .collect()
    }

    /// The nodes that a path can visit before it first comes to `cut`.
    pub(super) fn before(&self, cut: Node) -> Vec<bool> {
        let mut region = vec![false; self.forward.len()];
        let mut stack = vec![SOURCE];
        while let Some(node) = stack.pop() {
            if node != cut && !std::mem::replace(&mut region[node], true) {
                stack.extend(self.forward[node].iter().map(|&(_, next)| next));
            }
        }
        region
    }

    /// The most bytes on a path through `region` to `cut`; `None` if it has a cycle.
    pub(super) fn longest(&self, region: &[bool], cut: Node) -> Option<usize> {
        let from_region = |edges: &[(ByteSet, Node)]| edges.iter().filter(|e| region[e.1]).count();
        let mut unmet: Vec<usize> = self.backward.rows().map(from_region).collect();
        let mut lengths = vec![0; region.len()];
        let mut ready = vec![SOURCE];
        while let Some(node) = ready.pop() {
            if node == cut {
                return Some(lengths[cut]);
            }
            for &(_, next) in &self.forward[node] {
                lengths[next] = lengths[next].max(lengths[node] + 1);
                unmet[next] -= 1;
                ready.extend((unmet[next] == 0).then_some(next));
            }
        }
        None
    }
}

/// The byte after a match with `tag`, if it ends a line. The end of the text counts as a line feed.
fn line_end(tag: Tag) -> Option<u8> {
    match split_tag(tag).1 {
        Context::LineFeed | Context::Edge => Some(b'\n'),
        Context::Return => Some(b'\r'),
        _ => None,
    }
}
