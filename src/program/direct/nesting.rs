//! Arranging the blocks of states in loops and labelled blocks, since Rust has no `goto`.
//!
//! The strongly connected components are written in topological order, and a jump to a later one
//! breaks out of a labelled block that ends before it. A component with a cycle becomes a loop: its
//! first state is the header, a jump to the header continues the loop, and the other states are arranged
//! in the same way. A jump into the middle of a loop notes its goal and goes to the top, which
//! passes it on.
//!
//! ```text
//! [0-9]+(\.[0-9]+)*      'loop_0: loop {  state 0: a digit ► next
//!                                         state 1: skip digits; accept; a dot ► continue 'loop_0  }
//! ```
//!
//! Invariant: `ways` has the jump to each state that the code being written can have an edge to.
//! Cost: cubic at worst, in the few states that code may have, with each state written once.
//! Source: the weak topological order of Bourdoncle, "Efficient chaotic iteration strategies with
//! widenings", 1993. The components come from the second pass of Kosaraju's algorithm.

use nerode_runtime::ids::State;

use super::blocks::{Block, Destination};
use super::{Arm, Code, Jump, Statement};

/// A set of blocks, by their places in reverse postorder.
type Set = u128;

const _: () = assert!(super::MOST_STATES < Set::BITS as usize);

/// `blocks` are in reverse postorder from `starts`.
pub(super) fn nest(blocks: Vec<Block>, starts: &[State]) -> Code {
    let states: Vec<State> = blocks.iter().map(|block| block.state).collect();
    let mut nesting = Nesting {
        predecessors: vec![0; blocks.len()],
        ways: vec![None; blocks.len()],
        labelled: 0,
        goals: 0,
        needs_table: false,
        blocks,
        states,
    };
    for (place, block) in nesting.blocks.iter().enumerate() {
        for exit in &block.exits {
            if let Destination::State(next) = exit.to {
                let next = nesting.place(next);
                nesting.predecessors[next] |= 1 << place;
            }
        }
    }
    let all = (1 << nesting.states.len()) - 1;
    let statements = nesting.sequence(all, |nesting, next| {
        let live = starts.iter().filter(|start| !start.is_dead());
        let jumps = live.map(|&start| (start, nesting.jump(start, next)));
        vec![Statement::Dispatch(jumps.collect())]
    });
    Code { statements, needs_table: nesting.needs_table, has_goal: nesting.goals != 0 }
}

struct Nesting {
    blocks: Vec<Block>,
    states: Vec<State>,
    predecessors: Vec<Set>,
    ways: Vec<Option<Jump>>,
    /// The states that some jump forward goes to.
    labelled: Set,
    /// The states that some jump into a loop goes to.
    goals: Set,
    needs_table: bool,
}

impl Nesting {
    /// The code that `lead` writes, and then that of the blocks in `set`.
    /// `lead` is given the place of the block that follows it.
    fn sequence(
        &mut self,
        set: Set,
        lead: impl FnOnce(&mut Self, Option<usize>) -> Vec<Statement>,
    ) -> Vec<Statement> {
        let components = self.components(set);
        let headers: Vec<usize> =
            components.iter().map(|set| set.trailing_zeros() as usize).collect();
        for (&place, &component) in headers.iter().zip(&components) {
            let header = self.states[place];
            for inside in members(component) {
                self.ways[inside] = Some(Jump::Into { header, goal: self.states[inside] });
            }
            self.ways[place] = Some(Jump::Forward(header));
        }
        let (mut opens, mut code) = (Vec::new(), lead(self, headers.first().copied()));
        for (index, (&header, &component)) in headers.iter().zip(&components).enumerate() {
            if self.labelled >> header & 1 == 1 {
                opens.push(Statement::Open(self.states[header]));
                code.push(Statement::Close(self.states[header]));
            }
            if self.predecessors[header] & component == 0 {
                self.ways[header] = None;
                code.extend(self.block(header, headers.get(index + 1).copied()));
            } else {
                code.extend(self.cycle(header, component));
            }
        }
        opens.into_iter().rev().chain(code).collect()
    }

    fn cycle(&mut self, header: usize, component: Set) -> Vec<Statement> {
        self.ways[header] = Some(Jump::Back(self.states[header]));
        let body = self.sequence(component & !(1 << header), |nesting, next| {
            let goals = members(nesting.goals & component & !(1 << header)).map(|place| {
                let goal = nesting.states[place];
                (goal, nesting.jump(goal, None))
            });
            let goals: Vec<_> = goals.collect();
            let enter = (!goals.is_empty()).then_some(Statement::Enter(goals));
            enter.into_iter().chain(nesting.block(header, next)).collect()
        });
        self.ways[header] = None;
        [Statement::Loop(self.states[header])]
            .into_iter()
            .chain(body)
            .chain([Statement::EndLoop])
            .collect()
    }

    /// The strongly connected components of the blocks in `set`, in topological order.
    fn components(&self, mut set: Set) -> Vec<Set> {
        let mut components = Vec::new();
        while set != 0 {
            // Of those that are left, only its own component can reach the first block.
            let mut component: Set = 1 << set.trailing_zeros();
            let mut unread = component;
            while unread != 0 {
                let new = self.predecessors[unread.trailing_zeros() as usize] & set & !component;
                unread = unread & (unread - 1) | new;
                component |= new;
            }
            components.push(component);
            set &= !component;
        }
        components
    }

    /// The code of the block at `place`, where that of `next` follows.
    fn block(&mut self, place: usize, next: Option<usize>) -> Vec<Statement> {
        let state = self.states[place];
        let leave = Jump::Leave(state);
        let exits = std::mem::take(&mut self.blocks[place].exits);
        let arms = exits.into_iter().map(|exit| {
            let jump = match exit.to {
                Destination::State(state) => self.jump(state, next),
                Destination::AcceptLast(outcome) => Jump::AcceptLast(outcome),
                Destination::Table => leave,
            };
            self.needs_table |= jump == leave;
            Arm { bytes: exit.bytes, action: exit.action, jump }
        });
        let branch = Statement::Branch(state, arms.collect());
        std::mem::take(&mut self.blocks[place].prelude).into_iter().chain([branch]).collect()
    }

    /// The jump to `state`, from code that the block at `next` follows.
    fn jump(&mut self, state: State, next: Option<usize>) -> Jump {
        let place = self.place(state);
        let jump = if next == Some(place) { Some(Jump::Next) } else { self.ways[place] };
        let jump = jump.expect("an edge leads forward, or to the header of a loop around it");
        match jump {
            Jump::Forward(_) => self.labelled |= 1 << place,
            Jump::Into { header, .. } => {
                self.labelled |= 1 << self.place(header);
                self.goals |= 1 << place;
            }
            _ => {}
        }
        jump
    }

    fn place(&self, state: State) -> usize {
        self.states.iter().position(|&known| known == state).expect("each state has a block")
    }
}

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(place)
    })
}
