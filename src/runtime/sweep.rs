//! Finding a match in one pass forward, for its end, and one back, for its start.

use super::cells::Cells;
use super::classes::Classify;
use super::table::{Scan, Table};

use super::table::DEAD;

/// How many bytes after a character of two are read with no branch on the width.
const MIXED: usize = 128;

pub struct Sweep<F, B> {
    /// Starts a match at every position, and last accepts where the leftmost one ends.
    pub forward: Table<F>,
    /// Reads backward from the end of a match, and accepts where one could start.
    pub backward: Table<B>,
}

impl<F: Cells, B: Cells> Sweep<F, B> {
    /// Looks for the end of a match. Gives up at an invalid byte, or once past `last`
    /// with no match begun. If it reads the whole text, the scan stops beyond the end.
    #[inline(always)]
    pub fn end<const EARLIEST: bool>(
        &self,
        classes: &impl Classify,
        text: &[u8],
        mut at: usize,
        last: usize,
    ) -> Scan {
        let table = &self.forward;
        let mut state = table.start(0, classes, text, at);
        let mut special = table.last_accepting;
        let mut limit = text.len().min(last.saturating_add(1));
        let stop = loop {
            while state > special && at < limit {
                if classes.of_single(text[at]).is_some() {
                    (at, state) =
                        self.singles(classes, &text[..limit], (at, state), special);
                    continue;
                }
                let (class, width) = classes.at(text, at);
                state = table.next(state, class);
                at += width;
                if width != 2 {
                    continue;
                }
                // Where one character has two bytes, more will, with single ones between.
                let mixed = limit.min(at + MIXED);
                while state > special && at < mixed {
                    let Some((class, width)) = classes.short_at(text, at) else {
                        break;
                    };
                    state = table.next(state, class);
                    at += width;
                }
            }
            if state == DEAD {
                break at;
            } else if state <= table.last_accepting {
                if state <= table.last_quiet {
                    at += table.linger(classes, text[at..].iter(), state);
                }
                if table.accepts(state, || classes.ahead(text, at)) {
                    return table.scan::<EARLIEST>(classes, text, at, state);
                } else if at < text.len() {
                    let (class, width) = classes.at(text, at);
                    state = table.next(state, class);
                    at += width;
                    continue;
                }
            }
            if at >= text.len() {
                break at + 1;
            } else if state <= table.last_idle {
                break at;
            }
            (special, limit) = (table.last_idle, text.len());
        };
        let (end, verdict) = (stop, 0);
        Scan { end, verdict, stop }
    }

    /// Reads on while each byte is a symbol and the state is above `special`. A function
    /// of its own keeps the tables in registers.
    #[inline(never)]
    fn singles(
        &self,
        classes: &impl Classify,
        text: &[u8],
        (mut at, mut state): (usize, usize),
        special: usize,
    ) -> (usize, usize) {
        while let Some(class) = text.get(at).and_then(|&byte| classes.of_single(byte)) {
            (at, state) = (at + 1, self.forward.next(state, class));
            if state <= special {
                break;
            }
        }
        (at, state)
    }

    /// The first place from `from` on where a match that ends at `at` starts.
    #[inline(always)]
    pub fn start(
        &self,
        classes: &impl Classify,
        text: &[u8],
        from: usize,
        mut at: usize,
    ) -> usize {
        let table = &self.backward;
        let mut state = table.starts.at(0);
        if table.looks_behind > 0 {
            state = table.starts.at(classes.ahead(text, at) as usize);
        }
        let mut start = at;
        loop {
            if state <= table.last_accepting {
                if state == DEAD {
                    return start;
                } else if state <= table.last_quiet {
                    let passed = text[from.min(at)..at].iter().rev();
                    at -= table.linger(classes, passed, state);
                }
                if table.accepts(state, || classes.behind(text, at)) {
                    start = at;
                }
            }
            if at <= from {
                return start;
            }
            let (class, width) = classes.before(text, at);
            state = table.next(state, class);
            at -= width;
        }
    }
}
