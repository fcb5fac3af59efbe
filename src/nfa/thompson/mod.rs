//! Thompson's construction: from expressions to an NFA.
//!
//! Each expression is built from its end to its start, given the node that follows it, so no
//! node exists only to join two parts.

mod atoms;
mod bodies;
mod repeat;

use std::sync::Arc;

use atoms::Atoms;
use bit_set::BitSet;

use super::blame::Region;
use super::{
    Arrow, Condition, ConditionId, Effect, LookId, Nfa, NodeId, Overflow, SetId, Slot, Tag,
};
use crate::alphabet::{Alphabet, Contexts};
use crate::limits::{Limit, Limits};
use crate::store::{HashMap, Jagged, Marks};
use crate::syntax::{
    Direction, Expr, ExprKind, Fragment, Half, Look, Move, Site, Symbol, SymbolSet, Unit,
};

/// One pattern or rule of an NFA.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub(crate) expr: Expr,
    pub(crate) tag: Tag,
    pub(crate) site: Option<Site>,
}

impl Branch {
    /// The same for a search: see [`Expr::widened`].
    pub(crate) fn widened(&self) -> Self {
        Self { expr: self.expr.widened(), ..self.clone() }
    }
}

/// What a node costs here and in the subset construction's scratch space.
const MEMORY_PER_NODE: usize = 48;
/// Every set is searched for each universal node, so only so many are recorded.
pub(super) const MOST_UNIVERSAL: usize = 16;

/// Builds an alphabet and an NFA with one entry for each list of branches. If they have look-around,
/// the NFA is right for whole texts alone.
pub(crate) fn thompson(
    entries: &[&[Branch]],
    unit: Unit,
    limits: Limits,
) -> Result<(Alphabet, Nfa), Overflow> {
    let (alphabet, nfa) = with_conditions(entries, unit, limits)?;
    Ok((alphabet, nfa.without_conditions(limits)?))
}

/// The same for a search, with each look-around left as a condition on an arrow.
pub(crate) fn with_conditions(
    entries: &[&[Branch]],
    unit: Unit,
    limits: Limits,
) -> Result<(Alphabet, Nfa), Overflow> {
    let (alphabet, nfa) = over_units(entries, unit, limits)?;
    Ok((alphabet, nfa.with_halves_joined(limits)?))
}

/// The same, where an arrow may still read half of a character.
pub(crate) fn over_units(
    entries: &[&[Branch]],
    unit: Unit,
    limits: Limits,
) -> Result<(Alphabet, Nfa), Overflow> {
    let branches = || entries.iter().copied().flatten();
    let overflow = |limit| {
        let largest = branches().max_by_key(|branch| branch.expr.size());
        let site = largest.and_then(|branch| {
            let repeat = branch.expr.oversized_repeat(limits.memory / MEMORY_PER_NODE);
            Some(Site { owner: branch.tag.index(), ..repeat.or(branch.site.as_ref())?.clone() })
        });
        Overflow { limit, subject: "the NFA".into(), site }
    };
    let size = branches().map(|branch| branch.expr.size()).fold(0, usize::saturating_add);
    limits.check(0, size.saturating_mul(MEMORY_PER_NODE), 0).map_err(overflow)?;

    let mut atoms = Atoms::default();
    branches().for_each(|branch| branch.expr.walk(&mut |expr| atoms.add(expr)));
    let mut builder = Builder::new(&atoms, unit, size, limits).map_err(overflow)?;
    branches().for_each(|branch| builder.build_bodies(&branch.expr));
    builder.nfa.universal.clear();
    for entry in entries {
        builder.entry(entry);
    }
    if builder.is_full() {
        return Err(overflow(Limit::Memory));
    }
    builder.nfa.find_looks();
    Ok((builder.alphabet, builder.nfa))
}

struct Builder<'a> {
    atoms: &'a Atoms<'a>,
    alphabet: Alphabet,
    ascii: [SetId; 128],
    nfa: Nfa,
    /// The size of an expression leaves out the copies that empty rounds and atomic groups take.
    most_nodes: usize,
    /// Which way the expression that is being built is read.
    direction: Direction,
    /// The body of each look-around and atomic group, by the address of its expression.
    bodies: HashMap<*const Expr, bodies::Body>,
    conditions: HashMap<Condition, ConditionId>,
    /// The choices of atomic groups. At most one of their arrows gets out, so a group around them has
    /// nothing to add, and its test would read the inner group again from each symbol.
    settled: BitSet,
}

impl<'a> Builder<'a> {
    fn new(atoms: &'a Atoms<'a>, unit: Unit, size: usize, limits: Limits) -> Result<Self, Limit> {
        let singles: Vec<_> = atoms.symbols.iter().map(|s| SymbolSet::single(s as u32)).collect();
        let sets: Vec<_> = atoms.sets.iter().map(|it| it.0).chain(&singles).collect();
        // At worst, each set covers half of the runs that all of them make.
        let runs: usize = sets.iter().map(|set| set.ranges().len()).sum();
        let wide = atoms.sets.iter().filter(|set| set.0.len() > 256).count();
        limits.check(0, 0, wide as u64 * runs.min(1 << 20) as u64 / 8)?;
        let (contexts, alphabet) = Contexts::with_alphabet(unit, &sets, &atoms.looks);

        let arrows = Jagged::with_capacity(size + 2, size + size / 4 + 2);
        let mut nfa = Nfa::plain(alphabet.class_count(), arrows, Jagged::default());
        (nfa.contexts, nfa.is_from_patterns) = (contexts, true);
        nfa.looks.clone_from(&atoms.looks);
        let mut seen = Marks::new(alphabet.class_count());
        for &(set, half) in &atoms.sets {
            let set = SetId::new(nfa.sets.push_row(alphabet.classes_in(set, &mut seen)));
            nfa.halves.extend(half.map(|half| (set, half)));
            limits.check(0, nfa.sets.memory() * 2, 0)?;
        }
        let ascii = alphabet.first_classes().map(|class| SetId::new(class.index()));
        let most_nodes = (2 * size + 2).max(limits.memory / MEMORY_PER_NODE);
        let (direction, (bodies, conditions, settled)) = (Direction::Ahead, Default::default());
        Ok(Self { atoms, alphabet, ascii, nfa, most_nodes, direction, bodies, conditions, settled })
    }

    /// Once this is so, nothing more is copied, and the NFA is of no use.
    fn is_full(&self) -> bool {
        self.nfa.node_count() > self.most_nodes
    }

    fn entry(&mut self, branches: &[Branch]) {
        let universal_count = self.nfa.universal.len();
        let mut accept: Option<(Tag, NodeId)> = None;
        for branch in branches {
            let first = self.nfa.node_count();
            // Neighbours with one tag share their last node, so that their DFA states merge early.
            let end = match accept {
                Some((tag, node)) if tag == branch.tag => node,
                _ => self.node([Arrow::Accept(branch.tag)]),
            };
            accept = Some((branch.tag, end));
            let start = self.build(&branch.expr, end);
            self.nfa.entries.push(start);
            if let Some(site) = &branch.site {
                self.add_region(first, &Site { owner: branch.tag.index(), ..site.clone() }, false);
            }
        }
        self.nfa.entries.end_row();
        if branches.iter().any(|branch| branch.tag != branches[0].tag) {
            self.nfa.universal.truncate(universal_count);
        }
        if !self.nfa.twins.is_empty() {
            self.extend_twins();
        }
    }

    /// Builds `expr` so that it leads to `next`, and returns its first node.
    fn build(&mut self, expr: &Expr, mut next: NodeId) -> NodeId {
        match expr.kind() {
            ExprKind::Literal(symbols) => {
                for &symbol in last_read_first(symbols, self.direction) {
                    next = self.node([Arrow::Read(self.symbol_id(symbol), next)]);
                }
                next
            }
            ExprKind::Set(set) => self.node([Arrow::Read(self.set_id(set, None), next)]),
            ExprKind::Half(half, set) => {
                self.node([Arrow::Read(self.set_id(set, Some(*half)), next)])
            }
            ExprKind::Look(look) => self.node([Arrow::Look(self.look_id(*look), next)]),
            ExprKind::Concat(parts) => {
                for part in last_read_first(parts, self.direction) {
                    next = self.build(part, next);
                }
                next
            }
            ExprKind::Alternate(parts) => {
                let mut arrows = Vec::with_capacity(parts.len());
                for part in parts.iter() {
                    arrows.push(Arrow::Free(self.build(part, next)));
                }
                self.node(arrows)
            }
            ExprKind::Repeat(repeat) => self.repeat(repeat, next),
            ExprKind::Fragment(fragment) => self.fragment(fragment, next),
            ExprKind::Group(group) => {
                let mut slots = [Slot::start_of(group.number), Slot::end_of(group.number)];
                slots.rotate_left(usize::from(self.direction == Direction::Behind));
                let end = self.effect(Effect::Save(slots[1]), next);
                let body = self.build(&group.body, end);
                self.effect(Effect::Save(slots[0]), body)
            }
            &ExprKind::Forget(group) => {
                let end = self.effect(Effect::Forget(Slot::end_of(group)), next);
                self.effect(Effect::Forget(Slot::start_of(group)), end)
            }
            ExprKind::Around(around) => self.around(around, next),
            ExprKind::Atomic(body) => self.atomic(body, next),
            ExprKind::Units(body) => self.build(body, next),
        }
    }

    fn effect(&mut self, effect: Effect, next: NodeId) -> NodeId {
        self.nfa.effects.resize(self.nfa.node_count(), None);
        self.nfa.effects.push(Some(effect));
        self.node([Arrow::Free(next)])
    }

    /// A node like `node`, whose arrows lead where `change` says.
    fn copy(&mut self, node: NodeId, change: impl Fn(NodeId) -> NodeId) -> NodeId {
        let arrows = self.nfa.arrows[node.index()].iter().map(|it| it.redirected(&change));
        let arrows: Vec<Arrow> = arrows.collect();
        if self.settled.contains(node.index()) {
            self.settled.insert(self.nfa.node_count());
        }
        match (self.nfa.effect_of(node), &arrows[..]) {
            (Some(effect), &[Arrow::Free(next)]) => self.effect(effect, next),
            _ => self.node(arrows),
        }
    }

    fn fragment(&mut self, fragment: &Fragment, next: NodeId) -> NodeId {
        let base = self.nfa.node_count();
        let sets: Vec<SetId> = fragment.sets.iter().map(|set| self.set_id(set, None)).collect();
        for moves in fragment.moves.rows() {
            for &(step, target) in moves {
                let target = target.map_or(next, |state| NodeId::new(base + state as usize));
                self.nfa.arrows.push(match step {
                    Move::Read(set) => Arrow::Read(sets[set as usize], target),
                    Move::Free => Arrow::Free(target),
                    Move::Look(look) => Arrow::Look(self.look_id(look), target),
                });
            }
            self.nfa.arrows.end_row();
        }
        NodeId::new(base + fragment.entry as usize)
    }

    fn node(&mut self, arrows: impl IntoIterator<Item = Arrow>) -> NodeId {
        NodeId::new(self.nfa.arrows.push_row(arrows))
    }

    fn add_region(&mut self, first: usize, site: &Site, is_repeat: bool) {
        let nodes = NodeId::new(first)..NodeId::new(self.nfa.node_count());
        self.nfa.regions.push(Region { nodes, site: site.clone(), is_repeat });
    }

    fn symbol_id(&self, symbol: Symbol) -> SetId {
        match self.ascii.get(symbol as usize) {
            Some(&set) => set,
            None => SetId::new(self.alphabet.class_of(symbol).index()),
        }
    }

    fn set_id(&self, set: &Arc<SymbolSet>, half: Option<Half>) -> SetId {
        SetId::new(self.alphabet.class_count() + self.atoms.positions[&(Arc::as_ptr(set), half)])
    }

    fn look_id(&self, look: Look) -> LookId {
        LookId::new(self.atoms.looks.partition_point(|&other| other < look))
    }
}

/// The parts of a sequence, starting with the one that is read last.
fn last_read_first<T>(parts: &[T], direction: Direction) -> impl Iterator<Item = &T> {
    let place = move |at| if direction == Direction::Ahead { parts.len() - 1 - at } else { at };
    (0..parts.len()).map(move |at| &parts[place(at)])
}
