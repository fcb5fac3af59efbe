//! Laying an NFA out as run-time instructions, with a guard on each choice.

use nerode_runtime::classes::Classes;
use nerode_runtime::nfa::around::{BEHIND, NEGATED, PER_ENTRY};
use nerode_runtime::nfa::program::{self as runtime, BITS, Kind, Node};

use super::classes::{self, Columns};
use super::{Owned, check};
use crate::alphabet::{Alphabet, ClassId, Contexts};
use crate::compiler::Force;
use crate::nfa::{Arrow, Condition, Effect, Nfa, NodeId};
use crate::store::{Interner, id_type};
use crate::syntax::{Context, Direction, Look, Unit};

id_type! {
    /// A row of [`runtime::Nfa::sets`].
    Row
}

/// The sets of an NFA's instructions, each stored once.
struct Rows {
    bits: Interner<u32>,
    width: usize,
}

/// `nfa` has one entry, and was built from regexes.
pub(crate) fn lay_out(alphabet: &Alphabet, nfa: &Nfa, force: Option<Force>) -> runtime::Nfa<Owned> {
    let columns = Columns::new(alphabet);
    let classes = classes::lay_out(alphabet, nfa.contexts.of_classes(), &columns);
    let mut rows =
        Rows { bits: Interner::default(), width: (nfa.class_count() + 2).div_ceil(BITS) };
    let of_set: Vec<Row> =
        nfa.sets.rows().map(|set| rows.of(set.iter().map(|&class| columns.of(class).0))).collect();
    let order = nfa.empty_move_order();
    let guards = guards(nfa, order.as_deref(), (&of_set, &columns), &mut rows);
    let is_sure = nfa.sure_nodes();

    // A node with no arrows still needs an instruction, and the entry is a node of its own.
    let entry: Vec<Arrow> = nfa.entries[0].iter().map(|&node| Arrow::Free(node)).collect();
    let all = || nfa.arrows.rows().chain([&entry[..]]);
    let shortcuts: Vec<_> = all().map(|arrows| shortcut(nfa, arrows, &guards, &mut rows)).collect();
    let lens = all().zip(&shortcuts).map(|(arrows, it)| arrows.len().max(1) + it.iter().len());
    let places: Vec<usize> =
        lens.scan(0, |sum, len| Some(std::mem::replace(sum, *sum + len))).collect();
    let nothing = rows.of([]);
    let mut instructions = Vec::new();
    for (node, arrows) in (0..).map(NodeId::new).zip(all()) {
        let mut push = |kind: Kind, operand: usize, target: Option<NodeId>, has_more: bool| {
            let target = target.map_or(0, |target| places[target.index()]);
            let cells = [2 * kind as usize + usize::from(has_more), operand, target];
            instructions.extend(cells.map(|cell| cell as u32));
        };
        if arrows.is_empty() {
            push(Kind::Read, rows.start(nothing), None, false);
        }
        if let Some((set, target)) = shortcuts[node.index()] {
            push(Kind::Shortcut, rows.start(set), Some(target), true);
        }
        for (place, &arrow) in arrows.iter().enumerate() {
            let (kind, operand) = match (arrow, nfa.effect_of(node)) {
                (_, Some(Effect::Save(slot))) => (Kind::Save, slot.index()),
                (_, Some(Effect::Forget(slot))) => (Kind::Forget, slot.index()),
                (Arrow::Around(condition, _), _) => {
                    (Kind::Around, operand_of(nfa.conditions[condition.index()], &places))
                }
                (Arrow::Read(set, _), _) => (Kind::Read, rows.start(of_set[set.index()])),
                (Arrow::Free(target), _) if is_sure[target.index()] => (Kind::Sure, 0),
                (Arrow::Free(target), _) => (Kind::Free, rows.start(guards[target.index()])),
                (Arrow::Look(look, _), _) => {
                    let is_opaque = nfa.looks[look.index()].is_opaque();
                    (
                        if is_opaque { Kind::Opaque } else { Kind::Look },
                        look.index() * Context::COUNT,
                    )
                }
                (Arrow::Accept(tag), _) => (Kind::Accept, tag.index()),
            };
            push(kind, operand, arrow.target(), place + 1 < arrows.len());
        }
    }

    let reads = |arrows: &&[Arrow]| matches!(arrows, [Arrow::Read(..), ..]);
    let program = runtime::Nfa {
        classes,
        instructions: instructions.into(),
        sets: rows.bits.into_lists().items().into(),
        looks: nfa.looks.iter().flat_map(|&look| contexts_ahead(look)).collect(),
        characters: nfa.looks.iter().any(|look| look.is_opaque()).then(|| characters(nfa)),
        body_len: nfa
            .directions()
            .iter()
            .rposition(Option::is_some)
            .map_or(0, |last| places[last + 1]),
        start: Node(match nfa.entries[0] {
            [node] => places[node.index()],
            _ => places[nfa.node_count()],
        }),
        most_threads: nfa.arrows.rows().filter(reads).count(),
        most_depth: 1 + most_depth(nfa, order.as_deref()),
        can_backtrack: order.is_some() && force != Some(Force::Simulate),
    };
    check::assert_sound(check::check_nfa(&program));
    program
}

fn operand_of(Condition { entry, direction, is_negated }: Condition, places: &[usize]) -> usize {
    let behind = if direction == Direction::Behind { BEHIND } else { 0 };
    PER_ENTRY * places[entry.index()] + behind + if is_negated { NEGATED } else { 0 }
}

/// Of a choice with these `arrows`, the classes that only one of them lets through, if that one
/// reads at once, and where it leads.
fn shortcut(nfa: &Nfa, arrows: &[Arrow], guards: &[Row], rows: &mut Rows) -> Option<(Row, NodeId)> {
    let [Arrow::Free(_), Arrow::Free(_), ..] = arrows else { return None };
    let targets = || arrows.iter().filter_map(|arrow| arrow.target());
    // The widest is most likely the body of a loop.
    let width = |node: NodeId| {
        rows.bits[guards[node.index()].index()].iter().map(|it| it.count_ones()).sum::<u32>()
    };
    let reads = targets().filter_map(|node| match nfa.arrows[node.index()] {
        [Arrow::Read(_, next)] => Some((node, next)),
        _ => None,
    });
    let (own, next) = reads.max_by_key(|&(node, _)| width(node))?;
    let mut bits = rows.bits[guards[own.index()].index()].to_vec();
    for other in targets().filter(|&node| node != own) {
        let taken = &rows.bits[guards[other.index()].index()];
        bits.iter_mut().zip(taken).for_each(|(cell, taken)| *cell &= !taken);
    }
    bits.iter().any(|&cell| cell != 0).then(|| (Row::new(rows.bits.intern(&bits)), next))
}

/// The classes that tell the opaque assertions of `nfa` their contexts.
fn characters(nfa: &Nfa) -> Classes<Owned> {
    let opaque = nfa.looks.iter().filter(|look| look.is_opaque());
    let looks: Vec<Look> = opaque.map(|&look| Look::new(|a, b| look.holds(a, b))).collect();
    let (contexts, alphabet) = Contexts::with_alphabet(Unit::Char, &[], &looks);
    classes::lay_out(&alphabet, contexts.of_classes(), &Columns::new(&alphabet))
}

/// For each context behind, a bit for each context ahead with which `look` holds.
fn contexts_ahead(look: Look) -> [u32; Context::COUNT] {
    let bit = |behind, ahead| u32::from(look.holds(behind, ahead)) << ahead as u32;
    Context::ALL.map(|behind| Context::ALL.into_iter().map(|ahead| bit(behind, ahead)).sum())
}

/// For each node, the columns that can come next on a path from it. With no `order`, a node that
/// was built before one of its targets, as a loop is, lets all through.
fn guards(
    nfa: &Nfa,
    order: Option<&[NodeId]>,
    (of_set, columns): (&[Row], &Columns),
    rows: &mut Rows,
) -> Vec<Row> {
    let count = nfa.class_count();
    let mut contexts = vec![Context::Invalid; count + 1];
    for class in (0..count).map(ClassId::new) {
        contexts[columns.of(class).0] = nfa.contexts.of(class);
    }
    contexts.push(Context::Edge);
    let of_look: Vec<Row> = (nfa.looks.iter())
        .map(|&look| {
            let unknown = if look.is_opaque() { u32::MAX } else { 0 };
            let possible = contexts_ahead(look).into_iter().fold(unknown, |all, bits| all | bits);
            rows.of((0..count + 2).filter(|&column| possible >> contexts[column] as u32 & 1 == 1))
        })
        .collect();

    let anything = rows.of(0..count + 2);
    let (mut guards, mut bits) = (vec![anything; nfa.node_count()], vec![0; rows.width]);
    for node in order.map_or_else(|| nfa.nodes().collect(), <[_]>::to_vec) {
        let both = |arrow: Arrow| match arrow {
            Arrow::Read(set, _) => (of_set[set.index()], anything),
            Arrow::Free(target) => (guards[target.index()], anything),
            Arrow::Look(look, target) => (guards[target.index()], of_look[look.index()]),
            Arrow::Around(condition, target) => match nfa.conditions[condition.index()] {
                Condition { entry, direction: Direction::Ahead, is_negated: false } => {
                    (guards[target.index()], guards[entry.index()])
                }
                _ => (guards[target.index()], anything),
            },
            Arrow::Accept(_) => (anything, anything),
        };
        guards[node.index()] = match nfa.arrows[node.index()] {
            [arrow] if both(arrow).1 == anything => both(arrow).0,
            ref arrows => {
                bits.fill(0);
                for (a, b) in arrows.iter().copied().map(both) {
                    let cells = rows.bits[a.index()].iter().zip(&rows.bits[b.index()]);
                    bits.iter_mut().zip(cells).for_each(|(cell, (a, b))| *cell |= a & b);
                }
                Row::new(rows.bits.intern(&bits))
            }
        };
    }
    guards
}

/// The most choices and saves on a path that reads nothing. With no `order`, all that there are.
fn most_depth(nfa: &Nfa, order: Option<&[NodeId]>) -> usize {
    let own = |node: NodeId| {
        usize::from(nfa.arrows[node.index()].len() > 1 || nfa.effect_of(node).is_some())
    };
    let Some(order) = order else { return nfa.nodes().map(own).sum() };
    let mut depths = vec![0; nfa.node_count()];
    for &node in order {
        let empty = nfa.arrows[node.index()].iter().filter(|it| !matches!(it, Arrow::Read(..)));
        let below = empty.filter_map(|arrow| Some(depths[arrow.target()?.index()])).max();
        depths[node.index()] = own(node) + below.unwrap_or(0);
    }
    depths.into_iter().max().unwrap_or(0)
}

impl Rows {
    fn of(&mut self, columns: impl IntoIterator<Item = usize>) -> Row {
        let mut bits = vec![0; self.width];
        columns.into_iter().for_each(|column| bits[column / BITS] |= 1 << (column % BITS));
        Row::new(self.bits.intern(&bits))
    }

    fn start(&self, row: Row) -> usize {
        row.index() * self.width
    }
}
