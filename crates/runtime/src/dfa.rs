//! The table scan: run a DFA from one offset, and report the last place where it accepts.
//!
//! Each step waits for the table load of the step before. So while a state loops on itself, the
//! scan only checks that it stays: those loads do not depend on each other, and the processor
//! overlaps them.
//!
//! Invariant: `end` is the last offset before `at` at which the DFA accepted, in `accepted`.
//! Cost: one step for each symbol read. Source: the longest-match loop of any table-driven lexer,
//! with the sorted special states of regex-automata.

use crate::classes::Classes;
use crate::ids::{Class, Context, Entry, Outcome, State};
use crate::loops;
use crate::scan::Scan;
use crate::storage::{Number, Storage};
use crate::table::Table;

/// A table with the classes that it reads.
pub struct Dfa<'p, S: Storage> {
    pub classes: &'p Classes<S>,
    pub table: &'p Table<S>,
}

impl<S: Storage> Clone for Dfa<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Storage> Copy for Dfa<'_, S> {}

/// A DFA in `state`, with the text before `at` read.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    pub at: usize,
    pub state: State,
}

impl<S: Storage> Dfa<'_, S> {
    /// Where a scan of `entry` from `at` starts.
    #[inline(always)]
    pub fn start(self, entry: Entry, text: &[u8], at: usize) -> Head {
        let matters = at < self.table.looks_behind_until;
        let behind = if matters { self.classes.behind(text, at) } else { Context(0) };
        Head { at, state: self.table.start(entry, behind) }
    }

    /// Reads one symbol, which must be there.
    #[inline(always)]
    pub fn step(self, text: &[u8], head: Head) -> Head {
        let symbol = self.classes.at(text, head.at);
        Head { at: head.at + symbol.width, state: self.table.next(head.state, symbol.class) }
    }

    /// What a `head` that is not dead accepts with.
    #[inline(always)]
    pub fn outcome(self, text: &[u8], head: Head) -> Option<Outcome> {
        let matters = self.table.is_conditional_or_dead(head.state);
        let ahead = if matters { self.classes.ahead(text, head.at) } else { Context(0) };
        self.table.outcome(head.state, ahead)
    }

    /// Whether a `head` in a conditional or accepting state accepts.
    #[inline(always)]
    pub fn accepts(self, text: &[u8], head: Head) -> bool {
        !self.table.is_conditional_or_dead(head.state) || self.outcome(text, head).is_some()
    }

    /// How many of `bytes` are symbols on which `state` stays.
    #[inline(always)]
    pub fn loop_len<'t>(self, bytes: impl Iterator<Item = &'t u8>, state: State) -> usize {
        let classes = bytes.map_while(|&byte| self.classes.of_narrow(byte));
        classes.take_while(|&class| self.table.next(state, class) == state).count()
    }

    /// Reads while each byte is a symbol, up to a state that is sorted no later than `until`.
    #[inline(always)]
    pub fn run_narrow(self, text: &[u8], head: Head, until: State) -> Head {
        if S::MAY_OVERLAP && self.table.check.is_some() {
            return self.run_by(text, head, until, |state, class| self.table.next(state, class));
        }
        // The column is added first, so that one load is all that waits for the state.
        let cells = &self.table.cells[..];
        self.run_by(text, head, until, |state, class| State(cells[class.0..][state.0].get()))
    }

    #[inline(always)]
    fn run_by(
        self,
        text: &[u8],
        mut head: Head,
        until: State,
        next: impl Fn(State, Class) -> State,
    ) -> Head {
        while head.at < text.len() {
            let Some(class) = self.classes.of_narrow(text[head.at]) else { break };
            head = Head { at: head.at + 1, state: next(head.state, class) };
            if head.state.0 <= until.0 {
                break;
            }
        }
        head
    }

    /// Runs to the dead state, or only to the first acceptance if `EARLIEST`.
    #[inline(always)]
    pub fn scan<const EARLIEST: bool>(self, text: &[u8], from: Head) -> Scan {
        let table = self.table;
        let (mut head, mut end, mut accepted) = (from, from.at, State::DEAD);
        'scan: loop {
            debug_assert!(end <= head.at && table.is_special(accepted));
            if table.is_special(head.state) {
                if table.is_accelerated_or_dead(head.state) {
                    if head.state.is_dead() {
                        break;
                    }
                    head.at = loops::end(self, text, head.at, head.state);
                }
                if self.accepts(text, head) {
                    (end, accepted) = (head.at, head.state);
                    if EARLIEST {
                        break;
                    }
                    while !table.is_conditional_or_dead(accepted) && end < text.len() {
                        head = self.step(text, Head { at: end, state: accepted });
                        if head.state.0 != accepted.0 {
                            continue 'scan;
                        }
                        end = head.at;
                    }
                }
            }
            if head.at >= text.len() {
                break;
            }
            head = self.step(text, head);
            if !table.is_special(head.state) {
                head = self.run_narrow(text, head, table.last.accepting);
            }
        }
        count_steps!(Table, head.at - from.at);
        let last = Head { at: end, state: accepted };
        let outcome = if accepted.is_dead() { None } else { self.outcome(text, last) };
        Scan { outcome, end, stop: head.at }
    }

    /// [`Self::scan`] for the usual text and states. Like direct code, it leaves the rest at a wide
    /// character or a conditional state. With no decoder, all that it needs fits in registers.
    #[inline(never)]
    pub fn scan_narrow(self, text: &[u8], from: Head) -> Scan {
        let Self { classes, table } = self;
        let (mut head, mut end, mut accepted) = (from, from.at, State::DEAD);
        loop {
            if table.is_special(head.state) {
                if table.is_conditional_or_dead(head.state) {
                    break;
                }
                (end, accepted) = (head.at, head.state);
            }
            let Some(class) = text.get(head.at).and_then(|&byte| classes.of_narrow(byte)) else {
                break;
            };
            let state = table.next(head.state, class);
            head.at += 1;
            if state.0 == head.state.0 {
                head.at = loops::end(self, text, head.at, state);
            }
            head.state = state;
        }
        count_steps!(Table, head.at - from.at);
        let outcome = if accepted.is_dead() { None } else { table.outcome(accepted, Context(0)) };
        self.finish(text, Scan { outcome, end, stop: head.at }, head.state)
    }

    /// [`Self::scan`] by a call.
    #[inline(never)]
    pub fn scan_by_call<const EARLIEST: bool>(self, text: &[u8], from: Head) -> Scan {
        self.scan::<EARLIEST>(text, from)
    }

    /// [`Self::scan_by_call`] from the start of the text, which is in `state`.
    #[inline]
    pub fn scan_from_start<const EARLIEST: bool>(self, text: &[u8], state: State) -> Scan {
        self.scan_by_call::<EARLIEST>(text, Head { at: 0, state })
    }

    /// Ends a `scan` that was left in `state`.
    #[inline(always)]
    pub fn finish(self, text: &[u8], scan: Scan, state: State) -> Scan {
        // Choosing between whole scans would keep that of the code in memory.
        let Scan { mut outcome, mut end, mut stop } = scan;
        if !state.is_dead() {
            let rest = self.scan_by_call::<false>(text, Head { at: stop, state });
            stop = rest.stop;
            if rest.outcome.is_some() {
                (outcome, end) = (rest.outcome, rest.end);
            }
        }
        Scan { outcome, end, stop }
    }
}
