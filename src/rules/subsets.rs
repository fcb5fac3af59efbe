//! The subset DFA of a lexer, in which a state knows every rule that matches there.

use super::{Definition, Span};
use crate::alphabet::Alphabet;
use crate::compiler::Compiler;
use crate::dfa::{Graph, Reading, StateId, determinize, split_tag};
use crate::language::{Readable, Trail};
use crate::nfa::{Branch, Order, Overflow, Tag, thompson};
use crate::syntax::{Context, Expr, Site};

/// It has an entry for each mode, and then for each look-ahead. An outcome is the number of a rule,
/// or past those, of a look-ahead.
pub(crate) struct Subsets {
    pub(crate) alphabet: Alphabet,
    pub(crate) contexts: Vec<Context>,
    pub(crate) graph: Graph,
}

/// A state, and the context of the symbol that led to it.
pub(crate) type Place = (StateId, Context);

impl Subsets {
    pub(crate) fn new(definition: &Definition, compiler: &Compiler) -> Result<Self, Overflow> {
        let branch = |expr: &Expr, span: &Span, tag| Branch {
            expr: expr.clone(),
            tag: Tag::new(tag),
            site: Some(Site::new(0, span.clone())),
        };
        let mut entries = vec![Vec::new(); definition.modes.len()];
        for (index, rule) in definition.rules.iter().enumerate() {
            for &mode in &rule.modes {
                entries[mode].push(branch(&rule.expr, &rule.span, index));
            }
        }
        let look_aheads = definition.look_aheads.iter().zip(definition.rules.len()..);
        entries.extend(look_aheads.map(|((expr, span, _), tag)| vec![branch(expr, span, tag)]));
        Self::of_entries(&entries.iter().map(Vec::as_slice).collect::<Vec<_>>(), compiler)
    }

    pub(crate) fn of_entries(entries: &[&[Branch]], compiler: &Compiler) -> Result<Self, Overflow> {
        let (alphabet, nfa) = thompson(entries, compiler.unit, compiler.limits)?;
        let graph = determinize(&nfa, Reading::Scan(Order::Any), compiler.limits)?;
        Ok(Self { alphabet, contexts: nfa.contexts.of_classes().to_vec(), graph })
    }

    /// The start of `entry`, after `behind`.
    pub(crate) fn start(&self, entry: usize, behind: Context) -> Option<StateId> {
        self.graph.starts[entry * Context::COUNT + behind as usize]
    }

    /// The outcomes of `state` before `ahead`, in order.
    pub(crate) fn outcomes(&self, state: StateId, ahead: Context) -> impl Iterator<Item = usize> {
        outcomes(self.graph.tags_of(state), ahead)
    }

    /// The outcomes of `state` before any context, in order.
    #[cfg(feature = "lexer")]
    pub(crate) fn all_outcomes(&self, state: StateId) -> Vec<usize> {
        let tags = self.graph.tags_of(state);
        let mut rules: Vec<usize> = tags.iter().map(|&tag| split_tag(tag).0.index()).collect();
        rules.dedup();
        rules
    }

    /// A shortest, legible way to each place of the modes. Roots are starts, with the context before
    /// the token.
    pub(crate) fn trail(&self, mode_count: usize, readable: &Readable) -> Trail<Place> {
        let (mut trail, mut at) = (Trail::new(), 0);
        let mut seen = vec![0u8; self.graph.state_count()];
        // All that the start of a text reaches comes first, so that witnesses need no context.
        let inside = Context::ALL.into_iter().filter(|&behind| behind != Context::Edge);
        for behind in [Context::Edge].into_iter().chain(inside) {
            for mode in 0..mode_count {
                // The look-ahead of an empty match sees the context too.
                let is_new = |&start: &StateId| {
                    behind == Context::Edge
                        || Some(start) != self.start(mode, Context::Edge)
                        || self.graph.accepts(start)
                };
                self.start(mode, behind).filter(is_new).map(|it| trail.push((it, behind), None));
            }
            while at < trail.len() {
                let mut edges = self.graph.edges_of(trail.node(at).0).to_vec();
                edges.sort_unstable_by_key(|edge| readable.rank(edge.class));
                for edge in edges {
                    let context = self.contexts[edge.class.index()];
                    if seen[edge.target.index()] >> context as u8 & 1 == 0 {
                        seen[edge.target.index()] |= 1 << context as u8;
                        trail.push((edge.target, context), Some((at, edge.class)));
                    }
                }
                at += 1;
            }
        }
        trail
    }
}

pub(super) fn outcomes(tags: &[Tag], ahead: Context) -> impl Iterator<Item = usize> {
    let split = tags.iter().map(|&tag| split_tag(tag));
    split.filter(move |&(_, context)| context == ahead).map(|(outcome, _)| outcome.index())
}
