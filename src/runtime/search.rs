//! Finding matches.
//!
//! A prefilter, if there is one, says where a match could start. There the search either
//! sweeps, or attempts the anchored DFA at each position in turn.

use core::ops::Range;

use super::cells::Cells;
use super::classes::Classify;
use super::doomed::{Doomed, Words};
use super::prefilter::{Finder, Gauge, Prefilter};
use super::sweep::Sweep;
use super::table::{Scan, Table};

/// The automata of one pattern.
pub trait Searcher {
    type Words: Words;

    fn classes(&self) -> &impl Classify;

    fn anchored(&self) -> &Table<impl Cells>;

    /// Whether a match can start only at the start of the text.
    fn starts_at_edge(&self) -> bool {
        false
    }

    /// Whether a match can end only at the end of the text.
    fn ends_at_edge(&self) -> bool {
        false
    }

    /// Runs the anchored DFA from `state` at `at`.
    #[inline(always)]
    fn scan(&self, text: &[u8], at: usize, state: usize) -> Scan {
        let table = self.anchored();
        table.scan::<false>(self.classes(), text, at, state)
    }

    fn sweep(&self) -> Option<&Sweep<impl Cells, impl Cells>> {
        None::<&Sweep<&[u8], &[u8]>>
    }

    fn prefilter(&self) -> Option<&Prefilter<impl Finder>> {
        None::<&Prefilter<()>>
    }

    /// The match that starts exactly at `at`.
    #[inline]
    fn match_at(&self, text: &[u8], at: usize) -> Option<Found> {
        if at > text.len() || self.classes().boundary(text, at) != at {
            return None;
        }
        let state = self.anchored().start(0, self.classes(), text, at);
        let scan = self.scan(text, at, state);
        Some((scan.verdict.checked_sub(1)?, at..scan.end))
    }
}

/// The number of the pattern that matched, and where.
pub type Found = (usize, Range<usize>);

/// A search through one text.
pub struct Search<'a, 't, S: Searcher> {
    searcher: &'a S,
    text: &'t [u8],
    at: usize,
    /// Whether a match ended at `at`, so that an empty one there does not count.
    follows_match: bool,
    /// A sweep read up to here in vain. Attempts remember such failures; sweeps do not.
    swept: usize,
    doomed: Doomed<S::Words>,
    gauge: Gauge,
}

impl<'a, 't, S: Searcher> Search<'a, 't, S> {
    #[inline]
    pub fn new(searcher: &'a S, text: &'t [u8], mut at: usize) -> Self {
        if let (true, Some(sweep)) = (searcher.ends_at_edge(), searcher.sweep()) {
            let (classes, end) = (searcher.classes(), text.len());
            at = at.max(sweep.start(classes, text, classes.boundary(text, at), end));
        }
        Self {
            searcher,
            text,
            at,
            follows_match: false,
            swept: 0,
            doomed: Doomed::default(),
            gauge: Gauge::default(),
        }
    }

    /// Whether there is a match, without finding its bounds.
    #[inline]
    pub fn has_match(mut self) -> bool {
        self.find::<true>(self.at).is_some()
    }

    /// The leftmost match from `at` on. If `EARLIEST`, its span means nothing.
    #[inline(always)]
    fn find<const EARLIEST: bool>(&mut self, mut at: usize) -> Option<Found> {
        let (searcher, text) = (self.searcher, self.text);
        let classes = searcher.classes();
        while at <= text.len() {
            // The next match starts at `first` or later; the prefilter knows up to `last`.
            let (first, last) = match searcher.prefilter() {
                _ if searcher.starts_at_edge() => (at == 0).then_some((0, 0))?,
                Some(prefilter) => prefilter.narrow(text, at, &mut self.gauge)?,
                None => (at, text.len()),
            };
            at = classes.boundary(text, first);
            // One attempt costs less than a sweep, unless the last one read far in vain.
            let may_sweep = at < last.max(self.doomed.frontier()) && at >= self.swept;
            match searcher.sweep() {
                Some(sweep) if may_sweep => {
                    let scan = sweep.end::<EARLIEST>(classes, text, at, last);
                    if let Some(pattern) = scan.verdict.checked_sub(1) {
                        if scan.stop - scan.end > searcher.anchored().patience {
                            self.swept = scan.stop;
                        }
                        if !EARLIEST {
                            at = sweep.start(classes, text, at, scan.end);
                        }
                        return Some((pattern, at..scan.end));
                    }
                    at = scan.stop;
                }
                _ => {
                    if let Some(found) = self.attempts::<EARLIEST>(&mut at, last) {
                        return Some(found);
                    }
                }
            }
        }
        None
    }

    /// Tries each start from `at` to `last`. If none matches, leaves `at` past them.
    #[inline(always)]
    fn attempts<const EARLIEST: bool>(
        &mut self,
        at: &mut usize,
        last: usize,
    ) -> Option<Found> {
        let (searcher, text) = (self.searcher, self.text);
        let (table, classes) = (searcher.anchored(), searcher.classes());
        while *at <= last {
            let start = *at;
            let state = table.start(0, classes, text, start);
            if start < text.len() {
                let (class, width) = classes.at(text, start);
                *at += width;
                if state > table.last_accepting && table.next(state, class) == 0 {
                    continue;
                }
            } else {
                *at += 1;
            }
            let scan = if !self.doomed.is_empty() {
                self.doomed.scan((table, classes), text, (start, state))
            } else if EARLIEST {
                table.scan::<true>(classes, text, start, state)
            } else {
                searcher.scan(text, start, state)
            };
            if scan.stop - scan.end > table.patience {
                let doomed = &mut self.doomed;
                doomed.remember((table, classes), text, (start, state), scan);
            }
            if let Some(pattern) = scan.verdict.checked_sub(1) {
                return Some((pattern, start..scan.end));
            }
        }
        None
    }
}

impl<S: Searcher> Iterator for Search<'_, '_, S> {
    type Item = Found;

    #[inline]
    fn next(&mut self) -> Option<Found> {
        loop {
            let Some((pattern, span)) = self.find::<false>(self.at) else {
                self.at = usize::MAX;
                return None;
            };
            if span.end > self.at || !self.follows_match {
                // After an empty match, nothing else can start at the same place.
                self.follows_match = !span.is_empty();
                self.at = span.end + usize::from(span.is_empty());
                return Some((pattern, span));
            }
            self.follows_match = false;
            self.at += 1;
        }
    }
}
