//! The search loop: choose, stretch by stretch, the cheapest way to the next match.
//!
//! The prefilter names the candidates for a start, and those that die on their first symbol are
//! passed over. The next can get an *attempt*: a scan of the anchored DFA, which finds the whole
//! match at once, but is wasted if it fails. Or it can get two passes: the forward search and then
//! the reverse one, which are slower but never wasted. It gets an attempt while most matches have
//! started at the first such candidate.
//!
//! Where matches are short and dense, the time goes on these choices and not on the scans. So
//! generated code compiles this one loop for each program, whose constants then settle most of
//! them. It stays small by calling all the other loops, which are shared.
//!
//! Invariant: no match that is still to be reported starts before `at`.
//! Cost: linear in the text. Attempts may read the same bytes again, but past the table's overrun
//! limit the [`Memo`] stops that. The forward search has no memo, so where it overran, the next
//! matches are found by attempts. Source: the rule for empty matches is that of the `regex` crate.

use crate::dfa::{Dfa, Head};
use crate::ids::State;
use crate::memo::Memo;
use crate::scan::{Match, Scan};
use crate::search::forward;
use crate::search::plan::{Anchor, Searcher, Unanchored};
use crate::search::prefilter::{Candidates, Effectiveness, Finder};
use crate::search::reverse;
use crate::storage::{Storage, Words};

/// The matches in a text that do not overlap an earlier one.
pub struct Matches<'p, 't, S: Storage, F> {
    program: &'p Searcher<S, F>,
    progress: Progress<'t, S::Words>,
}

/// How far a search has come.
pub struct Progress<'t, W> {
    text: &'t [u8],
    at: usize,
    /// Whether a match ended at `at`, so that an empty one there does not count.
    follows_match: bool,
    attempts_pay: Confidence,
    /// Where the last long overrun of the forward search stopped.
    overrun_until: usize,
    memo: Memo<W>,
    prefilter_usage: Effectiveness,
}

/// [`Progress::next_match`] for one program that the compiler knows, or [`next_in_any`].
///
/// The program is behind two references. With one, the compiler would load all its fields ahead of
/// the loop, which takes longer than a short match does.
pub type Next<S, F> =
    fn(&mut Progress<'_, <S as Storage>::Words>, &&Searcher<S, F>) -> Option<Match>;

/// A saturating counter, as in a branch predictor. It is high while about four guesses in five are
/// right, since a wrong one costs so much more than a right one saves.
#[derive(Clone, Copy)]
struct Confidence(u8);

impl Confidence {
    const FULL: Self = Self(12);

    #[inline(always)]
    fn is_high(self) -> bool {
        self.0 >= 8
    }

    #[inline(always)]
    fn record(&mut self, was_right: bool) {
        self.0 = if was_right { Self::FULL.0.min(self.0 + 1) } else { self.0.saturating_sub(4) };
    }
}

/// The start of the anchored DFA at a candidate, and where one symbol leads from there.
#[derive(Clone, Copy)]
struct FirstStep {
    from: Head,
    /// Dead at the end of the text.
    second: Head,
}

/// No candidate matched. The search goes on from this offset.
struct Resume(usize);

impl<'p, 't, S: Storage, F: Finder> Matches<'p, 't, S, F> {
    /// The matches from `at` on.
    #[inline]
    pub fn new(program: &'p Searcher<S, F>, text: &'t [u8], at: usize) -> Self {
        Self::resume(program, text, at, None)
    }

    /// The same after a match that ended at `last_end`.
    #[inline]
    pub fn resume(
        program: &'p Searcher<S, F>,
        text: &'t [u8],
        at: usize,
        last_end: Option<usize>,
    ) -> Self {
        Self { program, progress: Progress::new(program, text, at, last_end) }
    }

    /// Goes on from `at`, which is past the start of the last match and not inside a symbol.
    #[inline]
    pub fn seek(&mut self, at: usize) {
        (self.progress.at, self.progress.follows_match) = (at, false);
    }

    /// A match, as far as it takes to know that there is one. Its start means nothing.
    #[inline(never)]
    pub fn earliest(&mut self) -> Option<Match> {
        self.progress.find::<true, S>(self.program)
    }
}

/// A [`Next`] for any program.
#[inline(never)]
pub fn next_in_any<S: Storage, F: Finder>(
    progress: &mut Progress<'_, S::Words>,
    program: &&Searcher<S, F>,
) -> Option<Match> {
    progress.next_match(program)
}

impl<S: Storage, F: Finder> Iterator for Matches<'_, '_, S, F> {
    type Item = Match;

    #[inline]
    fn next(&mut self) -> Option<Match> {
        if self.program.has_no_room(self.progress.text, self.progress.at) {
            return None;
        }
        (self.program.plan.next)(&mut self.progress, &self.program)
    }
}

impl<'t, W: Words> Progress<'t, W> {
    /// A search from `at` on. An empty match at `last_end` does not count.
    #[inline]
    pub fn new<S: Storage, F>(
        program: &Searcher<S, F>,
        text: &'t [u8],
        at: usize,
        last_end: Option<usize>,
    ) -> Self {
        let at = program.classes.boundary(text, at);
        let is_from_end = program.plan.anchor == Anchor::End;
        let at = if is_from_end { start_from_end(program, text, at) } else { at };
        Self {
            text,
            at,
            follows_match: last_end == Some(at),
            attempts_pay: Confidence::FULL,
            overrun_until: 0,
            memo: Memo::default(),
            prefilter_usage: Effectiveness::default(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_match<S: Storage>(&mut self, program: &Searcher<S, impl Finder>) -> Option<Match> {
        let Some(found) = self.find::<false, S>(program) else {
            self.at = usize::MAX;
            return None;
        };
        debug_assert!(self.at <= found.start);
        (self.at, self.follows_match) = (found.end, true);
        Some(found)
    }

    /// The leftmost match from `self.at` on. If `EARLIEST`, it may be cut short, and its start means nothing.
    #[inline(always)]
    fn find<const EARLIEST: bool, S: Storage>(
        &mut self,
        program: &Searcher<S, impl Finder>,
    ) -> Option<Match> {
        let (plan, text, mut at) = (&program.plan, self.text, self.at);
        while at <= text.len() {
            debug_assert!(program.classes.boundary(text, at) == at);
            let Candidates { first, last } = match &plan.prefilter {
                Some(prefilter) => {
                    let found = prefilter.candidates(text, at, &mut self.prefilter_usage)?;
                    if let Some(found) = prefilter.as_match(found, text) {
                        debug_assert!(program.confirms(text, found));
                        return Some(found);
                    }
                    Candidates { first: program.classes.boundary(text, found.first), ..found }
                }
                None if plan.anchor != Anchor::Start => Candidates { first: at, last: text.len() },
                None if at == 0 => Candidates { first: 0, last: 0 },
                None => return None,
            };
            at = first;
            while at <= last {
                let step @ FirstStep { from, second } = program.first_step(text, at);
                if second.state.is_dead() && !program.table.can_accept(from.state) {
                    at = second.at;
                    continue;
                }
                let found = match &plan.unanchored {
                    Some(tables) if self.prefers_two_passes(at, last) => self
                        .two_passes::<EARLIEST, S, _>(
                            program,
                            tables,
                            Candidates { first: at, last },
                        ),
                    _ => self.attempt::<EARLIEST, S, _>(program, step),
                };
                match found {
                    Ok(found) if found.end > self.at || !self.follows_match => return Some(found),
                    Ok(empty) => at = program.classes.boundary(text, empty.end + 1),
                    Err(Resume(next)) => at = next,
                }
            }
        }
        None
    }

    #[inline(always)]
    fn prefers_two_passes(&self, at: usize, last: usize) -> bool {
        // Where an attempt has read far in vain, the next one would too.
        let is_unpromising =
            (!self.attempts_pay.is_high() && at < last) || at < self.memo.frontier();
        is_unpromising && at >= self.overrun_until
    }

    #[inline(always)]
    fn two_passes<const EARLIEST: bool, S: Storage, F>(
        &mut self,
        program: &Searcher<S, F>,
        tables: &Unanchored<S>,
        Candidates { first, last }: Candidates,
    ) -> Result<Match, Resume> {
        let (classes, text) = (&program.classes, self.text);
        let dfa = Dfa { classes, table: &tables.forward };
        let scan = forward::find_end::<EARLIEST, S>(dfa, text, first, last);
        let Some(mut found) = scan.to_match(first) else {
            self.attempts_pay.record(false);
            return Err(Resume(scan.stop));
        };
        if scan.overrun() > program.table.overrun_limit {
            self.overrun_until = scan.stop;
        }
        if !EARLIEST {
            let dfa = Dfa { classes, table: &tables.reverse };
            found.start = reverse::find_start(dfa, text, first, scan.end);
            debug_assert!(program.confirms(text, found));
            self.attempts_pay.record(found.start == first);
        }
        Ok(found)
    }

    #[inline(always)]
    fn attempt<const EARLIEST: bool, S: Storage, F>(
        &mut self,
        program: &Searcher<S, F>,
        step @ FirstStep { from, second }: FirstStep,
    ) -> Result<Match, Resume> {
        let (dfa, text) = (program.dfa(), self.text);
        // The loops for single bytes would leave a wide character at once, and never stop early.
        let is_narrow = !EARLIEST && second.at - from.at == 1;
        // Apart from the calls below, so that its scan stays in registers.
        if let (Some(code), true) = (program.code, is_narrow && self.memo.is_empty()) {
            return self.conclude(program, step, code(text, from.at, from.state));
        }
        let head = if dfa.table.can_accept(from.state) { from } else { second };
        let scan = if !self.memo.is_empty() {
            self.memo.scan(dfa, text, from)
        } else if is_narrow {
            dfa.scan_narrow(text, head)
        } else if program.plan.prefilter.is_some() {
            dfa.scan_by_call::<EARLIEST>(text, head)
        } else {
            // Only where there is nothing to skip are matches dense enough to be worth a copy.
            dfa.scan::<EARLIEST>(text, head)
        };
        self.conclude(program, step, scan)
    }

    /// Learns from the `scan` of an attempt, and returns its match.
    #[inline(always)]
    fn conclude<S: Storage, F>(
        &mut self,
        program: &Searcher<S, F>,
        step: FirstStep,
        scan: Scan,
    ) -> Result<Match, Resume> {
        if scan.overrun() > program.table.overrun_limit {
            self.memo.remember(program.dfa(), self.text, step.from, scan);
        }
        if program.plan.unanchored.is_some() {
            self.attempts_pay.record(scan.outcome.is_some());
        }
        scan.to_match(step.from.at).ok_or(Resume(step.second.at))
    }
}

impl<S: Storage, F> Searcher<S, F> {
    #[inline(always)]
    fn first_step(&self, text: &[u8], at: usize) -> FirstStep {
        count_steps!(Table, 1);
        let from = self.start(text, at);
        let past_end = Head { at: at + 1, state: State::DEAD };
        FirstStep {
            from,
            second: if at < text.len() { self.dfa().step(text, from) } else { past_end },
        }
    }

    /// Whether the anchored DFA agrees with `found`. It reads no more than the two passes did.
    fn confirms(&self, text: &[u8], found: Match) -> bool {
        let (dfa, mut head) = (self.dfa(), self.start(text, found.start));
        while head.at < found.end {
            head = dfa.step(text, head);
        }
        head.at == found.end
            && !head.state.is_dead()
            && dfa.outcome(text, head) == Some(found.outcome)
    }
}

/// No match that ends with the text starts from `at` on and before the offset returned.
#[inline]
fn start_from_end<S: Storage, F>(program: &Searcher<S, F>, text: &[u8], at: usize) -> usize {
    let Some(Unanchored { reverse: table, .. }) = &program.plan.unanchored else { return at };
    let dfa = Dfa { classes: &program.classes, table };
    at.max(reverse::find_start(dfa, text, at, text.len()))
}
