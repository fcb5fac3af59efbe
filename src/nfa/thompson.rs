//! Thompson's construction: from expressions to an NFA.
//!
//! Each expression is built from its end to its start, given the node that follows it, so no
//! node exists only to join two parts. Loops have the shapes that the `regex` crate gives them,
//! because the shape decides the priorities when a loop's body can match nothing.

use std::sync::Arc;

use bit_set::BitSet;

use super::blame::Region;
use super::{Arrow, LookId, Nfa, NodeId, Overflow, SetId, Slot, Tag};
use crate::alphabet::{Alphabet, Contexts};
use crate::limits::{Limit, Limits};
use crate::store::{HashMap, Jagged, Marks};
use crate::syntax::{Expr, ExprKind, Fragment, Look, Move, Repeat, Site, Symbol, SymbolSet, Unit};

/// One pattern or rule of an NFA.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub(crate) expr: Expr,
    pub(crate) tag: Tag,
    pub(crate) site: Option<Site>,
}

/// What a node costs here and in the subset construction's scratch space.
const MEMORY_PER_NODE: usize = 48;
/// Every set is searched for each universal node, so only so many are recorded.
const MOST_UNIVERSAL: usize = 16;

/// Builds an alphabet and an NFA with one entry for each list of branches.
pub(crate) fn thompson(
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
    for entry in entries {
        builder.entry(entry);
    }
    builder.nfa.find_looks();
    Ok((builder.alphabet, builder.nfa))
}

/// The distinct symbols, sets and assertions in some expressions.
#[derive(Default)]
struct Atoms<'e> {
    symbols: BitSet,
    sets: Vec<&'e SymbolSet>,
    /// The position in `sets`, by address. Parsers share equal sets, so this spares hashing them.
    positions: HashMap<*const SymbolSet, usize>,
    looks: Vec<Look>,
}

impl<'e> Atoms<'e> {
    fn add(&mut self, expr: &'e Expr) {
        match expr.kind() {
            ExprKind::Literal(symbols) => self.symbols.extend(symbols.iter().map(|&s| s as usize)),
            ExprKind::Set(set) => self.add_set(set),
            ExprKind::Look(look) => self.add_look(*look),
            ExprKind::Fragment(fragment) => {
                fragment.sets.iter().for_each(|set| self.add_set(set));
                for (step, _) in fragment.moves.items() {
                    if let Move::Look(look) = step {
                        self.add_look(*look);
                    }
                }
            }
            ExprKind::Concat(_)
            | ExprKind::Alternate(_)
            | ExprKind::Repeat(_)
            | ExprKind::Group(_) => {}
        }
    }

    fn add_set(&mut self, set: &'e Arc<SymbolSet>) {
        self.positions.entry(Arc::as_ptr(set)).or_insert_with(|| {
            self.sets.push(set);
            self.sets.len() - 1
        });
    }

    fn add_look(&mut self, look: Look) {
        if let Err(at) = self.looks.binary_search(&look) {
            self.looks.insert(at, look);
        }
    }
}

struct Builder<'a> {
    atoms: &'a Atoms<'a>,
    alphabet: Alphabet,
    ascii: [SetId; 128],
    nfa: Nfa,
}

impl<'a> Builder<'a> {
    fn new(atoms: &'a Atoms<'a>, unit: Unit, size: usize, limits: Limits) -> Result<Self, Limit> {
        let singles: Vec<_> = atoms.symbols.iter().map(|s| SymbolSet::single(s as u32)).collect();
        let sets: Vec<_> = atoms.sets.iter().copied().chain(&singles).collect();
        // At worst, each set covers half of the runs that all of them make.
        let runs: usize = sets.iter().map(|set| set.ranges().len()).sum();
        let wide = atoms.sets.iter().filter(|set| set.len() > 256).count();
        limits.check(0, 0, wide as u64 * runs.min(1 << 20) as u64 / 8)?;
        let (contexts, alphabet) = Contexts::with_alphabet(unit, &sets, &atoms.looks);

        let arrows = Jagged::with_capacity(size + 2, size + size / 4 + 2);
        let mut nfa = Nfa::plain(alphabet.class_count(), arrows, Jagged::default());
        (nfa.contexts, nfa.is_from_patterns) = (contexts, true);
        nfa.looks.clone_from(&atoms.looks);
        let mut seen = Marks::new(alphabet.class_count());
        for set in &atoms.sets {
            nfa.sets.push_row(alphabet.classes_in(set, &mut seen));
            limits.check(0, nfa.sets.memory() * 2, 0)?;
        }
        let ascii = alphabet.first_classes().map(|class| SetId::new(class.index()));
        Ok(Self { atoms, alphabet, ascii, nfa })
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
                for &symbol in symbols.iter().rev() {
                    next = self.node([Arrow::Read(self.symbol_id(symbol), next)]);
                }
                next
            }
            ExprKind::Set(set) => self.node([Arrow::Read(self.set_id(set), next)]),
            ExprKind::Look(look) => self.node([Arrow::Look(self.look_id(*look), next)]),
            ExprKind::Concat(parts) => {
                for part in parts.iter().rev() {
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
                let end = self.save(Slot::end_of(group.number), next);
                let body = self.build(&group.body, end);
                self.save(Slot::start_of(group.number), body)
            }
        }
    }

    fn save(&mut self, slot: Slot, next: NodeId) -> NodeId {
        self.nfa.saves.resize(self.nfa.node_count(), None);
        self.nfa.saves.push(Some(slot));
        self.node([Arrow::Free(next)])
    }

    fn repeat(&mut self, repeat: &Repeat, next: NodeId) -> NodeId {
        let first = self.nfa.node_count();
        let (mut start, required) = match repeat.max {
            Some(max) => (self.optional_copies(repeat, max - repeat.min, next), repeat.min),
            None => (self.endless(repeat, next), repeat.min.saturating_sub(1)),
        };
        for _ in 0..required {
            start = self.build(&repeat.body, start);
        }
        if repeat.copies() > 1 {
            self.add_region(first, &repeat.site, true);
        }
        start
    }

    /// `x*`, or `x+` if the repetition has a minimum.
    fn endless(&mut self, repeat: &Repeat, next: NodeId) -> NodeId {
        let again = self.node(choice(repeat, next, next));
        let body = self.build(&repeat.body, again);
        self.nfa.arrows[again.index()].copy_from_slice(&choice(repeat, body, next));
        if let ExprKind::Set(set) = repeat.body.kind()
            && **set == SymbolSet::all(self.alphabet.unit())
            && self.nfa.universal.len() < MOST_UNIVERSAL
            && matches!(self.nfa.arrows[next.index()], [Arrow::Accept(_)])
        {
            self.nfa.universal.push(again);
        }
        match (repeat.min, repeat.body_may_be_empty) {
            (0, false) => again,
            (0, true) => self.node(choice(repeat, body, next)),
            _ => body,
        }
    }

    /// `(x(x(x)?)?)?` with `count` copies.
    fn optional_copies(&mut self, repeat: &Repeat, count: u32, next: NodeId) -> NodeId {
        let first = self.nfa.node_count();
        let mut start = next;
        for _ in 0..count {
            let body = self.build(&repeat.body, start);
            start = self.node(choice(repeat, body, next));
        }
        if count > 1 {
            self.extend_twins();
            // Every copy has the same nodes in the same order. Inner repetitions keep their twins.
            let twins = &mut self.nfa.twins[first..];
            let period = twins.len() / count as usize;
            let mut is_paired = vec![false; period];
            for (offset, twin) in twins[..period].iter().enumerate() {
                if twin.index() != first + offset {
                    is_paired[offset] = true;
                    is_paired[twin.index() - first] = true;
                }
            }
            for (offset, twin) in twins.iter_mut().enumerate() {
                if !is_paired[offset % period] {
                    *twin = NodeId::new(first + offset % period);
                }
            }
        }
        start
    }

    fn extend_twins(&mut self) {
        let new = self.nfa.twins.len()..self.nfa.node_count();
        self.nfa.twins.extend(new.map(NodeId::new));
    }

    fn fragment(&mut self, fragment: &Fragment, next: NodeId) -> NodeId {
        let base = self.nfa.node_count();
        let sets: Vec<SetId> = fragment.sets.iter().map(|set| self.set_id(set)).collect();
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

    fn set_id(&self, set: &Arc<SymbolSet>) -> SetId {
        SetId::new(self.alphabet.class_count() + self.atoms.positions[&Arc::as_ptr(set)])
    }

    fn look_id(&self, look: Look) -> LookId {
        LookId::new(self.atoms.looks.partition_point(|&other| other < look))
    }
}

/// The choice between another copy and leaving, in the repetition's order of preference.
fn choice(repeat: &Repeat, more: NodeId, leave: NodeId) -> [Arrow; 2] {
    if repeat.greedy { [more, leave] } else { [leave, more] }.map(Arrow::Free)
}
