//! A subset automaton with priorities that watches one slot, built only where a search goes.
//!
//! Offsets are unbounded, so no finite automaton can hold the value of a slot. But it can answer one
//! question about it. The caller *marks* some offsets as it goes, and each item of a state is a node
//! with one bit: whether the path to it last saved the slot at a marked offset. A match reports the
//! bit of its path. With one offset marked, that tells whether the slot has this value, and with all
//! marked, whether it has any.
//!
//! A state with no bit set is *blank*, and is the same whichever slot is watched. So a mark names its
//! slot, and the searches for all slots share the blank states, which are those of the plain DFA.
//!
//! Invariant: a state names a slot just if it is not blank, and takes marks for no other slot.
//! Cost: one closure for each state, mark and context ahead. With one offset marked, a state of the
//! DFA comes in at most one form for each slot and each way in which its paths can share a value.

use bit_set::BitSet;

use crate::alphabet::ClassId;
use crate::dfa::{Edge, StateId};
use crate::limits::Limits;
use crate::nfa::{Effect, Nfa, NodeId, Overflow, Path, Paths, Pruner, Slot};
use crate::store::{HashMap, Interner, Jagged};
use crate::syntax::Context;

/// What a state costs beside its items, and a row beside its edges.
const MEMORY_PER_STATE: usize = 32;
const MEMORY_PER_ROW: usize = 32;

/// A node, and in the lowest place its bit.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Item(u32);

impl Item {
    fn new(node: NodeId, bit: bool) -> Self {
        Self((node.index() as u32) << 1 | u32::from(bit))
    }

    fn node(self) -> NodeId {
        NodeId::new(self.0 as usize >> 1)
    }

    fn bit(self) -> bool {
        self.0 & 1 == 1
    }
}

#[derive(Clone, Copy)]
struct State {
    slot: Option<Slot>,
    /// `None` if no item can reach an assertion.
    behind: Option<Context>,
    has_clear_bit: bool,
    /// What it does at an offset that is not marked, once that is known.
    unmarked: Option<Row>,
    blank: Option<StateId>,
}

/// What a state does at one offset.
#[derive(Clone, Copy, Default)]
pub(crate) struct Row {
    number: u32,
    /// One place for each context ahead: whether there is a match, and its bit.
    accepts: u8,
    bits: u8,
}

impl Row {
    /// The bit of the match that ends here, if one does. It replaces any that ended before.
    pub(crate) fn accepts(self, ahead: Context) -> Option<bool> {
        (self.accepts >> ahead as u8 & 1 == 1).then_some(self.bits >> ahead as u8 & 1 == 1)
    }
}

pub(crate) struct Watcher<'n> {
    nfa: &'n Nfa,
    /// The items of each state, the most preferred first, and then a word each for its slot and its
    /// context, so that one look-up finds it.
    keys: Interner<Item>,
    states: Vec<State>,
    marked_rows: HashMap<(StateId, Slot), Row>,
    /// For each row, its edges in the order of their classes.
    edges: Jagged<Edge>,
    /// For each row of a blank state without a mark, the slots that it saves.
    saved: Jagged<Slot>,
    paths: Paths,
    pruner: Pruner,
    /// For each class, the items that it leads to from the state being expanded.
    targets: Vec<Vec<Item>>,
    touched: Vec<ClassId>,
    key: Vec<Item>,
}

impl<'n> Watcher<'n> {
    pub(crate) fn new(nfa: &'n Nfa) -> Self {
        let (keys, states, marked_rows, edges, saved, touched, key) = Default::default();
        let (paths, pruner) = (Paths::new(nfa), Pruner::new(nfa));
        let targets = vec![Vec::new(); nfa.class_count()];
        Self { nfa, keys, states, marked_rows, edges, saved, paths, pruner, targets, touched, key }
    }

    /// The blank state in which a match of an entry starts. `None` is the dead state.
    pub(crate) fn start(&mut self, entry: usize, behind: Context) -> Option<StateId> {
        let nodes = self.nfa.entries[entry].iter();
        let items: Vec<Item> = nodes.map(|&node| Item::new(node, false)).collect();
        (!items.is_empty()).then(|| self.intern(&items, None, self.nfa.contexts.leader(behind)))
    }

    /// What `state` does at an offset that is marked for a slot, or is not marked.
    pub(crate) fn row(&mut self, state: StateId, mark: Option<Slot>) -> Row {
        let known = match mark {
            None => self.states[state.index()].unmarked,
            Some(slot) => self.marked_rows.get(&(state, slot)).copied(),
        };
        known.unwrap_or_else(|| {
            let row = self.expand(state, mark);
            match mark {
                None => self.states[state.index()].unmarked = Some(row),
                Some(slot) => _ = self.marked_rows.insert((state, slot), row),
            }
            row
        })
    }

    pub(crate) fn edges(&self, row: Row) -> &[Edge] {
        &self.edges[row.number as usize]
    }

    /// The slots for which a mark makes a difference to a blank state, in order.
    pub(crate) fn slots_saved_by(&mut self, state: StateId) -> &[Slot] {
        debug_assert!(!self.has_bit(state, true));
        let row = self.row(state, None);
        &self.saved[row.number as usize]
    }

    pub(crate) fn nodes(&self, state: StateId) -> impl Iterator<Item = NodeId> {
        items_of(&self.keys, state).iter().map(|item| item.node())
    }

    /// Whether some item of `state` has this value for its bit.
    pub(crate) fn has_bit(&self, state: StateId, value: bool) -> bool {
        let state = &self.states[state.index()];
        if value { state.slot.is_some() } else { state.has_clear_bit }
    }

    /// The state that the same text leads to with no offset marked.
    pub(crate) fn blank(&mut self, state: StateId) -> StateId {
        let State { blank, behind, .. } = self.states[state.index()];
        blank.unwrap_or_else(|| {
            let items: Vec<Item> = self.nodes(state).map(|node| Item::new(node, false)).collect();
            let blank = self.intern(&items, None, behind.unwrap_or(Context::Other));
            *self.states[state.index()].blank.insert(blank)
        })
    }

    /// Counts a caller's work toward the limit.
    pub(crate) fn charge(&mut self, steps: usize) {
        self.paths.steps += steps as u64;
    }

    /// Fails if this, beside a caller with `states` and `memory` of its own, passes a limit.
    pub(crate) fn check(
        &self,
        limits: Limits,
        states: usize,
        memory: usize,
    ) -> Result<(), Overflow> {
        let count = self.states.len();
        let tables = self.keys.memory() + self.edges.memory() * 2 + self.saved.memory();
        let memory = memory + tables + count * MEMORY_PER_STATE + self.edges.len() * MEMORY_PER_ROW;
        limits.check(count.max(states), memory, self.paths.steps).map_err(|limit| {
            const SAMPLE: usize = 1 << 20;
            let newest = (count / 2..count).rev().flat_map(|state| self.nodes(StateId::new(state)));
            let site = self.nfa.blame(newest.take(SAMPLE).collect());
            Overflow { limit, subject: "the DFA".into(), site }
        })
    }

    fn expand(&mut self, state: StateId, mark: Option<Slot>) -> Row {
        let nfa = self.nfa;
        let State { slot, behind, .. } = self.states[state.index()];
        debug_assert!(slot.zip(mark).is_none_or(|(slot, mark)| slot == mark));
        let (mut row, mut saved) = (Row::default(), BitSet::new());
        match behind {
            None => self.follow(state, mark, None, &mut row, &mut saved),
            Some(behind) => nfa.contexts.distinct().for_each(|ahead| {
                self.follow(state, mark, Some((behind, ahead)), &mut row, &mut saved);
            }),
        }
        self.saved.push_row(saved.iter().map(Slot::new));

        self.touched.sort_unstable();
        let mut targets = std::mem::take(&mut self.targets);
        let mut edges: Vec<Edge> = Vec::with_capacity(self.touched.len());
        for at in 0..self.touched.len() {
            let class = self.touched[at];
            let (items, behind) = (&targets[class.index()], nfa.contexts.of(class));
            // Wide sets such as `.` send many classes to the same place.
            let alike = edges.iter().rev().take(2).find(|edge| {
                targets[edge.class.index()] == *items && nfa.contexts.of(edge.class) == behind
            });
            let target = match alike {
                Some(edge) => edge.target,
                None => self.intern(items, slot.or(mark), behind),
            };
            edges.push(Edge { class, target });
        }
        self.touched.drain(..).for_each(|class| targets[class.index()].clear());
        self.targets = targets;
        Row { number: self.edges.push_row(edges) as u32, ..row }
    }

    /// Adds the match, the targets and the saves of `state` at a `position`, or at any.
    fn follow(
        &mut self,
        state: StateId,
        mark: Option<Slot>,
        position: Option<(Context, Context)>,
        row: &mut Row,
        saved: &mut BitSet,
    ) {
        let (nfa, items) = (self.nfa, items_of(&self.keys, state));
        let watched = self.states[state.index()].slot.or(mark);
        let anywhere = (Context::Other, Context::Other);
        self.paths.compute(nfa, items.iter().map(|item| item.node()), position.unwrap_or(anywhere));
        let applies = |context| position.is_none_or(|(_, ahead)| ahead == context);

        let (paths, mut save_steps, mut class_steps) = (&self.paths, 0, 0);
        let mut bit_after = |path: Path| {
            let mut effects = paths.effects_on(path).inspect(|_| save_steps += 1);
            let Some(watched) = watched else {
                saved.extend(effects.map(|effect| effect.slot().index()));
                return false;
            };
            match effects.find(|effect| effect.slot() == watched) {
                Some(Effect::Save(_)) => mark.is_some(),
                Some(Effect::Forget(_)) => false,
                None => items[path.origin].bit(),
            }
        };
        if let Some((_, path)) = paths.accept {
            let contexts = Context::ALL.into_iter().filter(|&c| applies(nfa.contexts.leader(c)));
            let places = contexts.fold(0, |places, context| places | 1 << context as u8);
            row.accepts |= places;
            row.bits |= if bit_after(path) { places } else { 0 };
        }
        for &(set, target, path) in &paths.reads {
            let (classes, item) = (&nfa.sets[set.index()], Item::new(target, bit_after(path)));
            class_steps += classes.len();
            for &class in classes.iter().filter(|&&class| applies(nfa.contexts.of(class))) {
                let targets = &mut self.targets[class.index()];
                if targets.is_empty() {
                    self.touched.push(class);
                }
                targets.push(item);
            }
        }
        self.charge(save_steps + class_steps);
    }

    fn intern(&mut self, items: &[Item], watched: Option<Slot>, behind: Context) -> StateId {
        let nfa = self.nfa;
        self.key.clear();
        self.pruner.begin();
        self.key.extend(items.iter().filter(|item| self.pruner.can_win(nfa, item.node())));
        let slot = watched.filter(|_| self.key.iter().any(|item| item.bit()));
        let behind = self.key.iter().any(|item| nfa.sees_look(item.node())).then_some(behind);
        let has_clear_bit = self.key.iter().any(|item| !item.bit());
        self.key.push(Item(slot.map_or(u32::MAX, |slot| slot.index() as u32)));
        self.key.push(Item(behind.map_or(u32::MAX, |behind| behind as u32)));
        let state = StateId::new(self.keys.intern(&self.key));
        if state.index() == self.states.len() {
            let blank = slot.is_none().then_some(state);
            self.states.push(State { slot, behind, has_clear_bit, unmarked: None, blank });
        }
        state
    }
}

fn items_of(keys: &Interner<Item>, state: StateId) -> &[Item] {
    let key = &keys[state.index()];
    &key[..key.len() - 2]
}
