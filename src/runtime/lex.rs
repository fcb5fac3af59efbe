//! Lexing by longest match, on a whole text or on one that arrives in pieces.
//!
//! Most tokens take one plain scan. A *careful* scan, which can stop and resume, takes
//! over where a look-ahead fails, where states are doomed, and at the end of a piece.

use super::cells::Cells;
use super::classes::Classify;
use super::doomed::{Doomed, Words};
use super::items::{Cause, Error};
use super::lanes::Lanes;
use super::table::{Scan, Table};

use super::table::DEAD;

/// The automaton and the rules of one grammar.
///
/// The table has a way in for each mode, and then one for each look-ahead. An outcome
/// below `kinds()` is just a token of that kind, and the next is just a skip.
pub trait Rules {
    type Words: Words;
    /// Room for the modes that `push` suspends.
    type Stack: AsMut<[u16]> + Clone;
    const STACK: Self::Stack;
    /// Whether the states are code, which is worth inlining into the caller's loop.
    const HAS_CODE: bool = false;
    /// Whether every rule is just a token or a skip.
    const IS_SIMPLE: bool = false;
    /// Whether a scan can read any distance past a match.
    const CAN_OVERRUN: bool = true;

    fn classes(&self) -> &impl Classify;
    fn table(&self) -> &Table<impl Cells>;
    fn kinds(&self) -> usize;
    fn modes(&self) -> usize;
    fn rule(&self, outcome: usize) -> Rule;

    /// Fills `lanes` from `at` on, if the grammar has a track.
    fn fill(&self, lanes: &mut Lanes, _text: &[u8], _at: usize) {
        lanes.turn_off();
    }

    /// Runs the DFA from `state` at `at`.
    #[inline(always)]
    fn scan(&self, text: &[u8], at: usize, state: usize) -> Scan {
        let table = self.table();
        table.scan::<false>(self.classes(), text, at, state)
    }
}

/// What an outcome does, and on what condition.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Rule(pub Effect, pub Change, pub Option<Condition>);

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Effect {
    Token(u32),
    Skip,
    More,
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Change {
    Stay,
    Push(u16),
    Pop,
    Switch(u16),
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Condition {
    /// The way in to the look-ahead, and whether it has to match or to fail.
    pub entry: u32,
    pub wanted: bool,
    /// The verdict of the next rule in line, or zero.
    pub otherwise: u32,
}

/// The kind, the start and the end of a token, or an error.
pub type Item = Result<(usize, usize, usize), Error>;

/// Where a lexer is. It holds no text, so it outlasts each piece.
pub struct Cursor<R: Rules> {
    /// Where the pending `more` text starts; `at` if there is none. On a whole text none
    /// is pending between items, and this is not kept up.
    pub start: usize,
    pub at: usize,
    pub mode: u16,
    depth: usize,
    stack: R::Stack,
    doomed: Doomed<R::Words>,
    held: Option<Careful>,
    /// Up to here, no state is doomed and the lanes are off.
    clear_until: usize,
}

/// A careful scan. The verdict at `scan.stop` is still to be taken.
#[derive(Clone, Copy)]
struct Careful {
    scan: Scan,
    state: usize,
    probe: Option<Probe>,
}

/// A look-ahead under way, for the rule of `verdict`.
#[derive(Clone, Copy)]
struct Probe {
    verdict: usize,
    state: usize,
    at: usize,
}

/// A text, and whether it is known to end there.
type Input<'t> = (&'t [u8], bool);

impl<R: Rules> Default for Cursor<R> {
    #[inline]
    fn default() -> Self {
        Self {
            start: 0,
            at: 0,
            mode: 0,
            depth: 0,
            stack: R::STACK,
            doomed: Doomed::default(),
            held: None,
            clear_until: 0,
        }
    }
}

impl<R: Rules> Clone for Cursor<R> {
    fn clone(&self) -> Self {
        Self {
            stack: self.stack.clone(),
            doomed: self.doomed.clone(),
            ..*self
        }
    }
}

impl<R: Rules> Cursor<R> {
    /// The next item, or `None` at the end or where more text could change the item.
    /// Unless `is_last`, `text` must not end inside a character.
    #[inline(always)]
    pub fn next(&mut self, rules: &R, text: &[u8], is_last: bool) -> Option<Item> {
        loop {
            let mut plain = None;
            if self.doomed.is_empty() {
                let scan = rules.scan(text, self.at, self.state(rules, text, self.at));
                if is_last || scan.stop < text.len() {
                    if let Some(outcome) = usual(rules, scan) {
                        let start = core::mem::replace(&mut self.start, scan.end);
                        self.at = scan.end;
                        if outcome == rules.kinds() {
                            continue;
                        }
                        return Some(Ok((outcome, start, scan.end)));
                    }
                    plain = Some(scan);
                }
            }
            if let Some(item) = self.step(rules, (text, is_last), plain)? {
                return Some(item);
            }
        }
    }

    /// Like [`Self::next`] on a whole text, by way of `lanes` where they pay.
    #[inline(always)]
    pub fn next_in(&mut self, rules: &R, text: &[u8], lanes: &mut Lanes) -> Option<Item> {
        let mut at = self.at;
        while R::HAS_CODE && at < self.clear_until {
            // `max` tells the compiler that this is not the start of the text.
            let scan = rules.scan(text, at, self.state(rules, text, at.max(1)));
            let Some(outcome) = usual(rules, scan) else {
                break;
            };
            if outcome < rules.kinds() {
                self.at = scan.end;
                return Some(Ok((outcome, at, scan.end)));
            }
            at = scan.end;
        }
        self.at = at;
        if lanes.is_empty() {
            let item = self.refill(rules, text, lanes)?;
            if item.is_some() {
                return item;
            }
        }
        let (kind, start, end) = lanes.pop();
        self.at = end;
        Some(Ok((kind, start, end)))
    }

    /// Fills `lanes` and returns `Some(None)`, or else does as [`Self::next`].
    #[inline(never)]
    fn refill(
        &mut self,
        rules: &R,
        text: &[u8],
        lanes: &mut Lanes,
    ) -> Option<Option<Item>> {
        if self.at >= lanes.off_until() && self.mode == 0 && self.doomed.is_empty() {
            rules.fill(lanes, text, self.at);
            if !lanes.is_empty() {
                self.clear_until = 0;
                return Some(None);
            }
        }
        self.next_alone(rules, text, lanes).map(Some)
    }

    #[inline(never)]
    fn next_alone(&mut self, rules: &R, text: &[u8], lanes: &Lanes) -> Option<Item> {
        self.start = self.at;
        let item = if R::HAS_CODE && R::IS_SIMPLE {
            // This is rare, so a second copy of the code would only slow the build.
            core::iter::from_fn(|| self.step(rules, (text, true), None))
                .find_map(|item| item)
        } else {
            self.next(rules, text, true)
        };
        self.clear_until = match self.mode {
            _ if !self.doomed.is_empty() || self.at == 0 => 0,
            0 => lanes.off_until(),
            _ => usize::MAX,
        };
        item
    }

    /// Whether a scan waits for more text. Then [`Self::resume`] must come next.
    #[inline(always)]
    pub fn is_held(&self) -> bool {
        self.held.is_some()
    }

    /// Like [`Self::next`], when a scan is held.
    pub fn resume(&mut self, rules: &R, text: &[u8], is_last: bool) -> Option<Item> {
        let item = self.step(rules, (text, is_last), None)?;
        item.or_else(|| self.next(rules, text, is_last))
    }

    /// Takes `len` bytes, and any pending text, by hand.
    pub fn bump(&mut self, len: usize) {
        self.at += len;
        self.start = self.at;
    }

    /// Adjusts to a text whose first `len` bytes, all before `start`, are about to go.
    pub fn shift(&mut self, rules: &R, text: &[u8], len: usize) {
        if let Some(held) = &mut self.held {
            held.scan.end -= len;
            held.scan.stop -= len;
            held.probe.iter_mut().for_each(|probe| probe.at -= len);
        } else {
            let automaton = (rules.table(), rules.classes());
            self.doomed.advance(automaton, text, self.at);
        }
        self.doomed.shift(len);
        self.start -= len;
        self.at -= len;
    }

    #[inline(always)]
    fn state(&self, rules: &R, text: &[u8], at: usize) -> usize {
        let table = rules.table();
        let mode = if rules.modes() > 1 { self.mode } else { 0 };
        table.start(mode.into(), rules.classes(), text, at)
    }

    /// Takes one match of any rule, by way of the `plain` scan if that settles it.
    /// Returns `None` where [`Self::next`] does, and `Some(None)` if there is no item yet.
    #[inline(never)]
    fn step(
        &mut self,
        rules: &R,
        input: Input,
        plain: Option<Scan>,
    ) -> Option<Option<Item>> {
        let (text, is_last) = input;
        if self.at >= text.len() {
            let is_pending = is_last && self.start < self.at;
            return is_pending.then(|| Some(self.fail(Cause::Unfinished)));
        }
        let settled = plain.and_then(|scan| {
            let verdict = settle(rules, input, scan.verdict, scan.end, &mut None)?;
            (verdict != 0 || scan.verdict == 0).then_some(Scan { verdict, ..scan })
        });
        let scan = settled.or_else(|| self.careful(rules, input))?;
        if scan.stop - scan.end > rules.table().patience {
            let from = (self.at, self.state(rules, text, self.at));
            let automaton = (rules.table(), rules.classes());
            self.doomed.remember(automaton, text, from, scan);
        }

        let Some(outcome) = scan.verdict.checked_sub(1) else {
            self.at += rules.classes().rarely_at(text, self.at).1;
            return Some(Some(self.fail(Cause::NoRule)));
        };
        self.at = scan.end;
        let Rule(effect, change, _) = rules.rule(outcome);
        if let Err(cause) = self.change_mode(change) {
            return Some(Some(self.fail(cause)));
        } else if effect == Effect::More {
            return Some(None);
        }
        let start = core::mem::replace(&mut self.start, self.at);
        Some(match effect {
            Effect::Token(kind) => Some(Ok((kind as usize, start, self.at))),
            _ => None,
        })
    }

    fn change_mode(&mut self, change: Change) -> Result<(), Cause> {
        match change {
            Change::Stay => {}
            Change::Switch(mode) => self.mode = mode,
            Change::Push(mode) => {
                let slot = self.stack.as_mut().get_mut(self.depth);
                *slot.ok_or(Cause::StackFull)? = core::mem::replace(&mut self.mode, mode);
                self.depth += 1;
            }
            Change::Pop => {
                self.depth = self.depth.checked_sub(1).ok_or(Cause::StackEmpty)?;
                self.mode = self.stack.as_mut()[self.depth];
            }
        }
        Ok(())
    }

    fn fail(&mut self, cause: Cause) -> Item {
        let (start, end) = (core::mem::replace(&mut self.start, self.at), self.at);
        Err(Error { start, end, cause })
    }

    /// Starts or resumes a scan that settles every verdict as it comes.
    fn careful(&mut self, rules: &R, input: Input) -> Option<Scan> {
        let ((text, is_last), table, classes) = (input, rules.table(), rules.classes());
        let mut run = self.held.take().unwrap_or_else(|| {
            self.doomed.advance((table, classes), text, self.at);
            let (end, verdict, stop) = (self.at, 0, self.at);
            Careful {
                scan: Scan { end, verdict, stop },
                state: self.state(rules, text, self.at),
                probe: None,
            }
        });
        while run.state != DEAD {
            let at = run.scan.stop;
            let is_end = at >= text.len();
            let mut verdict = Some(0);
            if is_end && !is_last && !table.is_final(run.state) {
                verdict = None;
            } else if run.state <= table.last_accepting {
                let first = table.verdict(run.state, || classes.ahead(text, at));
                verdict = settle(rules, input, first, at, &mut run.probe);
            }
            match verdict {
                Some(0) => {}
                Some(verdict) => (run.scan.end, run.scan.verdict) = (at, verdict),
                None => {
                    self.held = Some(run);
                    return None;
                }
            }
            if is_end {
                break;
            }
            let (class, width) = classes.rarely_at(text, at);
            run.state = self.doomed.next(table, run.state, class);
            run.scan.stop += width;
        }
        Some(run.scan)
    }
}

/// The outcome of a scan that found just a token or a skip.
#[inline(always)]
fn usual<R: Rules>(rules: &R, scan: Scan) -> Option<usize> {
    let outcome = scan.verdict.wrapping_sub(1);
    let is_overrun = R::CAN_OVERRUN && scan.stop - scan.end > rules.table().patience;
    (outcome <= rules.kinds() && !is_overrun).then_some(outcome)
}

/// The first rule in the line from `verdict` whose condition holds at `end`, or zero.
/// If more text must decide, returns `None` and leaves a `probe` to resume from.
fn settle(
    rules: &impl Rules,
    (text, is_last): Input,
    mut verdict: usize,
    end: usize,
    probe: &mut Option<Probe>,
) -> Option<usize> {
    let (table, classes) = (rules.table(), rules.classes());
    verdict = probe.map_or(verdict, |probe| probe.verdict);
    while let Some(condition) = verdict.checked_sub(1).and_then(|at| rules.rule(at).2) {
        let (mut state, mut at) = match probe.take() {
            Some(probe) => (probe.state, probe.at),
            None => (
                table.start(condition.entry as usize, classes, text, end),
                end,
            ),
        };
        let matches = loop {
            let is_accepting = state <= table.last_accepting;
            if state == DEAD || is_accepting && state > table.last_guarded {
                break state != DEAD;
            } else if at >= text.len() && !is_last {
                *probe = Some(Probe { verdict, state, at });
                return None;
            } else if is_accepting && table.accepts(state, || classes.ahead(text, at)) {
                break true;
            } else if at >= text.len() {
                break false;
            }
            let (class, width) = classes.at(text, at);
            state = table.next(state, class);
            at += width;
        };
        if matches == condition.wanted {
            break;
        }
        verdict = condition.otherwise as usize;
    }
    Some(verdict)
}
