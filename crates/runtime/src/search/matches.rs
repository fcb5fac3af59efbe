//! The search loop: choose, stretch by stretch, the cheapest way to the next match.
//!
//! The prefilter names the candidates for a start. One candidate gets an *attempt*: a scan of the
//! anchored DFA, which finds the whole match at once. Several get the forward search and then the
//! reverse one, if the program has those, and else an attempt each.
//!
//! Invariant: no match that is still to be reported starts before `at`.
//! Cost: linear in the text. Attempts may read the same bytes again, but past the table's overrun
//! limit the [`Memo`] stops that. The forward search has no memo, so where it overran, the next
//! matches are found by attempts. Source: the rule for empty matches is that of the `regex` crate.

use crate::dfa::Dfa;
use crate::memo::Memo;
use crate::program::Program;
use crate::scan::Match;
use crate::search::forward;
use crate::search::plan::{Anchor, Search, Unanchored};
use crate::search::prefilter::{Candidates, Effectiveness, Finder};
use crate::search::reverse;
use crate::storage::Storage;

/// The matches in a text that do not overlap an earlier one.
pub struct Matches<'p, 't, S: Storage, F> {
    program: &'p Program<S, Search<S, F>>,
    text: &'t [u8],
    at: usize,
    /// Whether a match ended at `at`, so that an empty one there does not count.
    follows_match: bool,
    /// Where the last long overrun of the forward search stopped.
    overrun_until: usize,
    memo: Memo<S>,
    prefilter_usage: Effectiveness,
}

impl<'p, 't, S: Storage, F: Finder> Matches<'p, 't, S, F> {
    /// The matches from `at` on.
    #[inline]
    pub fn new(program: &'p Program<S, Search<S, F>>, text: &'t [u8], at: usize) -> Self {
        Self {
            program,
            text,
            at: if program.plan.anchor == Anchor::End {
                Self::start_from_end(program, text, at)
            } else {
                at
            },
            follows_match: false,
            overrun_until: 0,
            memo: Memo::default(),
            prefilter_usage: Effectiveness::default(),
        }
    }

    /// Whether there are any, without finding their bounds.
    #[inline(always)]
    pub fn any_left(mut self) -> bool {
        self.find_next::<true>().is_some()
    }

    /// No match that ends with the text starts from `at` on and before the offset returned.
    #[inline(never)]
    fn start_from_end(program: &Program<S, Search<S, F>>, text: &[u8], at: usize) -> usize {
        let Some(Unanchored { reverse: table, .. }) = &program.plan.unanchored else { return at };
        let dfa = Dfa { classes: &program.classes, table };
        at.max(reverse::find_start(dfa, text, dfa.classes.boundary(text, at), text.len()))
    }

    /// The leftmost match from `self.at` on. If `EARLIEST`, its span means nothing.
    #[inline(always)]
    fn find_next<const EARLIEST: bool>(&mut self) -> Option<Match> {
        let (Program { classes, plan, .. }, text) = (self.program, self.text);
        let mut at = self.at;
        while at <= text.len() {
            let Candidates { first, last } = match &plan.prefilter {
                Some(prefilter) => prefilter.candidates(text, at, &mut self.prefilter_usage)?,
                None if plan.anchor != Anchor::Start => Candidates { first: at, last: text.len() },
                None if at == 0 => Candidates { first: 0, last: 0 },
                None => return None,
            };
            let first = classes.boundary(text, first);
            // One attempt costs less than two passes, unless the last one read far in vain.
            let is_worth_it = first < last.max(self.memo.frontier()) && first >= self.overrun_until;
            let candidates = Candidates { first, last };
            let found = match &plan.unanchored {
                Some(tables) if is_worth_it => self.two_passes::<EARLIEST>(tables, candidates),
                _ => self.attempts::<EARLIEST>(candidates),
            };
            match found {
                Ok(found) => return Some(found),
                Err(Resume(next)) => {
                    debug_assert!(next > at);
                    at = next;
                }
            }
        }
        None
    }

    #[inline(always)]
    fn two_passes<const EARLIEST: bool>(
        &mut self,
        tables: &Unanchored<S>,
        Candidates { first, last }: Candidates,
    ) -> Result<Match, Resume> {
        let (Program { classes, table, .. }, text) = (self.program, self.text);
        let dfa = Dfa { classes, table: &tables.forward };
        let scan = forward::find_end::<EARLIEST, S>(dfa, text, first, last);
        let mut found = scan.to_match(first).ok_or(Resume(scan.stop))?;
        if scan.overrun() > table.overrun_limit {
            self.overrun_until = scan.stop;
        }
        if !EARLIEST {
            let dfa = Dfa { classes, table: &tables.reverse };
            found.start = reverse::find_start(dfa, text, first, scan.end);
        }
        Ok(found)
    }

    #[inline(always)]
    fn attempts<const EARLIEST: bool>(
        &mut self,
        Candidates { first, last }: Candidates,
    ) -> Result<Match, Resume> {
        let (program, text) = (self.program, self.text);
        let (dfa, mut at) = (program.dfa(), first);
        while at <= last {
            let from = program.start(text, at);
            if at < text.len() {
                let second = dfa.step(text, from);
                count_steps!(Table, 1);
                at = second.at;
                if second.state.is_dead() && !dfa.table.is_special(from.state) {
                    continue;
                }
            } else {
                at += 1;
            }
            let scan = match program.code {
                _ if !self.memo.is_empty() => self.memo.scan(dfa, text, from),
                // Code would leave a wide character to the table at once.
                Some(code) if !EARLIEST && at - from.at == 1 => code(text, from.at, from.state),
                _ => dfa.scan::<EARLIEST>(text, from),
            };
            if scan.overrun() > dfa.table.overrun_limit {
                self.memo.remember(dfa, text, from, scan);
            }
            if let Some(found) = scan.to_match(from.at) {
                return Ok(found);
            }
        }
        Err(Resume(at))
    }
}

/// No candidate matched. The search goes on from this offset.
struct Resume(usize);

impl<S: Storage, F: Finder> Iterator for Matches<'_, '_, S, F> {
    type Item = Match;

    /// The loop is large, so all programs of one storage share this copy of it.
    #[inline(never)]
    fn next(&mut self) -> Option<Match> {
        loop {
            let Some(found) = self.find_next::<false>() else {
                self.at = usize::MAX;
                return None;
            };
            if found.end > self.at || !self.follows_match {
                // After an empty match, nothing else can start at the same place.
                self.follows_match = found.start < found.end;
                self.at = found.end + usize::from(!self.follows_match);
                return Some(found);
            }
            self.follows_match = false;
            self.at += 1;
        }
    }
}
