//! The filter: a small DFA that finds a match wherever one of the patterns starts, and perhaps elsewhere.
//!
//! Counting is what makes real DFAs large, so `x{3,200}` is loosened to `x{3,}`. If that is not
//! enough, less and less of the minimum is kept, and at last the DFA is cut off at some depth, where
//! it accepts. It stops at its first acceptance, since only the start of its match is of use.
//!
//! Cost: a few subset constructions, each bounded by the room for its table.

use super::Blueprint;
use crate::dfa::{Edge, Graph, Labeller, Reading, Scanner, StateId, Subsets, scan_tag};
use crate::limits::Limits;
use crate::minimize::minimal;
use crate::nfa::{Branch, Nfa, Order, Tag, thompson};
use crate::store::{HashMap, Jagged};
use crate::syntax::{Context, Expr, ExprKind};

/// The most copies of a repetition that are kept, in each try.
const COPIES: [u32; 3] = [64, 4, 1];
/// A repetition with more optional copies loses its bound.
const MOST_OPTIONAL: u32 = 3;
const STEPS_PER_CELL: u64 = 256;
/// Minimization takes at least this share of the states away, as a rule.
const SLACK: usize = 2;

impl Blueprint {
    /// A filter whose table has about `room` cells at most.
    pub(crate) fn filter(&self, room: usize) -> Scanner {
        let branches = self.compiler.parse(&self.patterns).expect("they have been parsed before");
        let try_with = |copies| {
            let loose = |it: &Branch| Branch {
                expr: loosen(&it.expr.widened(), copies),
                tag: Tag::new(0),
                site: None,
            };
            let loose: Vec<Branch> = branches.iter().map(loose).collect();
            let (alphabet, nfa) = thompson(&[&loose], self.alphabet.unit(), Limits::CEILING)
                .expect("it is no larger than the NFA that was built");
            let most_states = (room / (nfa.class_count() + 2)).max(2);
            let (mut graph, is_whole) = shortest_matches(&nfa, SLACK * most_states, room);
            if graph.state_count() > most_states && copies == 1 {
                graph = shortest_matches(&nfa, most_states, room).0;
            }
            (copies == 1 || is_whole && graph.state_count() <= most_states)
                .then(|| Scanner::new(&alphabet, nfa.contexts.of_classes(), graph))
        };
        COPIES.into_iter().find_map(try_with).expect("the last try is always taken")
    }
}

/// An expression that matches all that `expr` does, with no more than `copies` of any one part.
fn loosen(expr: &Expr, copies: u32) -> Expr {
    let parts = || expr.children().iter().map(|part| loosen(part, copies)).collect::<Vec<_>>();
    match expr.kind() {
        ExprKind::Look(look) if look.is_opaque() => Expr::concat([]),
        ExprKind::Around(_) => Expr::concat([]),
        ExprKind::Concat(_) | ExprKind::Group(_) | ExprKind::Atomic(_) => Expr::concat(parts()),
        ExprKind::Alternate(_) => Expr::alternate(parts()),
        ExprKind::Repeat(repeat) => {
            let max = repeat.max.filter(|&max| max <= copies && max - repeat.min <= MOST_OPTIONAL);
            Expr::repeat(loosen(&repeat.body, copies), repeat.min.min(copies), max)
        }
        _ => expr.clone(),
    }
}

/// The minimal scanner for the shortest matches of `nfa`, and whether it is whole. If not, the states
/// past `most_states` accept.
fn shortest_matches(nfa: &Nfa, most_states: usize, room: usize) -> (Graph, bool) {
    let mut subsets = Subsets::new(nfa, Reading::Scan(Order::Any));
    // The subsets after an acceptance are never reached, so they get no number here.
    let (mut reached, mut numbers) = (Vec::new(), HashMap::default());
    let mut number = |subset: StateId, reached: &mut Vec<StateId>| {
        *numbers.entry(subset).or_insert_with(|| {
            reached.push(subset);
            StateId::new(reached.len() - 1)
        })
    };
    let starts = subsets.starts().into_iter().map(|it| Some(number(it?, &mut reached))).collect();
    let (mut edges, mut labels, mut labeller) = (Jagged::default(), Vec::new(), Labeller::new());
    let (always, mut is_whole) = (Context::ALL.map(|ahead| scan_tag(Tag::new(0), ahead)), true);
    while let Some(&subset) = reached.get(labels.len()) {
        is_whole &= labels.len() < most_states && subsets.steps() < room as u64 * STEPS_PER_CELL;
        let (row, tags) = if is_whole { subsets.expand(subset) } else { (&[][..], &always[..]) };
        let goes_on = |edge: &&Edge| !tags.contains(&always[nfa.contexts.of(edge.class) as usize]);
        let row = row.iter().filter(goes_on);
        edges.push_row(row.map(|&edge| Edge { target: number(edge.target, &mut reached), ..edge }));
        labels.push(labeller.label(tags));
    }
    let graph =
        Graph { class_count: nfa.class_count(), starts, edges, labels, tags: labeller.finish() };
    (minimal(&graph), is_whole)
}
