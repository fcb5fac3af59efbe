//! A DFA as a table, and the loop that runs it.

use super::cells::Cells;
use super::classes::{Classify, Context};

/// The state from which nothing is accepted.
pub const DEAD: usize = 0;

/// A state is the offset of its row. States are sorted by kind, so that one comparison
/// finds those that need attention: dead, quiet, guarded, accepting, idle, and the rest.
pub struct Table<C> {
    /// The rows: the next state for each class, and then the state's label.
    pub cells: C,
    /// Present if rows overlap to save space: the column that each cell belongs to.
    pub columns: Option<C>,
    pub label_column: usize,
    /// For each way in, the start state for each context behind.
    pub starts: C,
    /// The start depends on the context at positions below this: 0, 1 or all.
    pub looks_behind: usize,
    /// For each label and context ahead, the outcome plus one, or zero.
    pub verdicts: C,
    /// The last guarded state that never accepts before a class that it loops on.
    pub last_quiet: usize,
    /// The last state whose verdict depends on the context ahead.
    pub last_guarded: usize,
    pub last_accepting: usize,
    /// The last state of a sweep in which no match has begun.
    pub last_idle: usize,
    pub last_state: usize,
    /// Reading more bytes than this past the end of a match is worth remembering.
    pub patience: usize,
}

/// How a scan went.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    /// The last place where the automaton accepted, or else where it started.
    pub end: usize,
    /// The outcome there plus one, or zero if it never accepted.
    pub verdict: usize,
    /// How far it read.
    pub stop: usize,
}

impl<C: Cells> Table<C> {
    #[inline(always)]
    pub fn next(&self, state: usize, class: usize) -> usize {
        match &self.columns {
            Some(columns) if columns.at(state + class) != class => DEAD,
            _ => self.cells.at(state + class),
        }
    }

    /// The state in which a scan by way of `entry` starts at `at`.
    #[inline(always)]
    pub fn start(&self, entry: usize, by: &impl Classify, text: &[u8], at: usize) -> usize {
        if at >= self.looks_behind {
            return self.starts.at(entry * Context::COUNT);
        }
        let behind = by.behind(text, at);
        self.starts.at(entry * Context::COUNT + behind as usize)
    }

    /// The verdict of a state that is not dead. `context` is asked only if it matters.
    #[inline(always)]
    pub fn verdict(&self, state: usize, context: impl FnOnce() -> Context) -> usize {
        let mut row = self.cells.at(state + self.label_column) * Context::COUNT;
        if state <= self.last_guarded {
            row += context() as usize;
        }
        self.verdicts.at(row)
    }

    /// Whether a guarded or accepting state accepts in `context`.
    #[inline(always)]
    pub fn accepts(&self, state: usize, context: impl FnOnce() -> Context) -> bool {
        state > self.last_guarded || self.verdict(state, context) != 0
    }

    /// How many of `bytes` a quiet state passes, with no need to ask for its verdict.
    #[inline(always)]
    pub fn linger<'t>(
        &self,
        classes: &impl Classify,
        bytes: impl Iterator<Item = &'t u8>,
        state: usize,
    ) -> usize {
        let singles = bytes.map_while(|&byte| classes.of_single(byte));
        let loops = singles.take_while(|&class| self.next(state, class) == state);
        loops.count()
    }

    /// Whether no more text could change what `state` does.
    #[inline(never)]
    pub fn is_final(&self, state: usize) -> bool {
        let mut classes = 0..self.label_column;
        state > self.last_guarded && classes.all(|class| self.next(state, class) == DEAD)
    }

    /// Runs from `state` at `at` to the dead state, or to the first verdict if `EARLIEST`.
    #[inline(always)]
    pub fn scan<const EARLIEST: bool>(
        &self,
        classes: &impl Classify,
        text: &[u8],
        mut at: usize,
        mut state: usize,
    ) -> Scan {
        let (mut end, mut accepted) = (at, DEAD);
        'scan: loop {
            if state <= self.last_accepting {
                if state <= self.last_quiet {
                    if state == DEAD {
                        break;
                    }
                    at += self.linger(classes, text[at..].iter(), state);
                }
                if self.accepts(state, || classes.ahead(text, at)) {
                    (end, accepted) = (at, state);
                    if EARLIEST {
                        break;
                    }
                    // While the state stays the same, no load waits for the one before.
                    while state > self.last_guarded && at < text.len() {
                        let (class, width) = classes.at(text, at);
                        let next = self.next(state, class);
                        at += width;
                        if next != state {
                            state = next;
                            continue 'scan;
                        }
                        end = at;
                    }
                }
            }
            if at >= text.len() {
                break;
            }
            let (class, width) = classes.at(text, at);
            state = self.next(state, class);
            at += width;
        }
        let verdict = match accepted {
            DEAD => 0,
            _ => self.verdict(accepted, || classes.ahead(text, end)),
        };
        let stop = at;
        Scan { end, verdict, stop }
    }
}
