//! Skipping the text in which no match can start.
//!
//! Every match holds a *window*: a few bytes that a vector loop finds quickly, at its
//! start, at its end or inside. From the first window, the search steps back over the
//! bytes that a match can have before it.

/// The most bytes of a window.
pub const LONGEST_WINDOW: usize = 32;

/// Finds windows. It may also stop where there is none.
pub trait Finder {
    /// The start of the first window from `at` on.
    fn find(&self, text: &[u8], at: usize) -> Option<usize>;
}

/// Stands for no finder.
impl Finder for () {
    fn find(&self, _: &[u8], at: usize) -> Option<usize> {
        Some(at)
    }
}

pub struct Prefilter<F> {
    pub finder: F,
    /// The most bytes that a match has before its window.
    pub reach: usize,
    /// One bit for each value that those bytes can have.
    pub before: [u64; 4],
    /// Whether a window can end on the line end after a match.
    pub overhangs: bool,
}

/// Turns a prefilter off for a while when it skips too little to pay for itself.
#[derive(Clone, Debug, Default)]
pub struct Gauge {
    debt: usize,
    off_until: usize,
}

/// The DFA reads about this many bytes in the time that one stop takes.
const COST: usize = 10;
const MOST_DEBT: usize = 40 * COST;
const REST: usize = 32 << 10;

impl<F: Finder> Prefilter<F> {
    /// The first place from `at` on where a match can start, and the last place that is
    /// worth trying before asking again.
    #[inline(always)]
    pub fn narrow(
        &self,
        text: &[u8],
        at: usize,
        gauge: &mut Gauge,
    ) -> Option<(usize, usize)> {
        if at < gauge.off_until {
            return Some((at, gauge.off_until.min(text.len())));
        }
        let window = match self.finder.find(text, at) {
            None if self.overhangs => self.find_at_end(text, at)?,
            found => found?,
        };
        let floor = at.max(window.saturating_sub(self.reach));
        let mut first = window;
        while first > floor && self.may_precede(text[first - 1]) {
            first -= 1;
        }
        let cost = COST + (window - first) / 2;
        gauge.debt = (gauge.debt + cost).saturating_sub(first - at);
        if gauge.debt > MOST_DEBT {
            (gauge.debt, gauge.off_until) = (0, window + REST);
        }
        Some((first, window))
    }

    /// The end of the text ends a line too, so look again as if a line feed stood there.
    #[cold]
    fn find_at_end(&self, text: &[u8], at: usize) -> Option<usize> {
        let from = at.max(text.len().saturating_sub(LONGEST_WINDOW));
        let len = text.len() - from;
        let mut line = [b'\n'; LONGEST_WINDOW + 1];
        line[..len].copy_from_slice(&text[from..]);
        Some(from + self.finder.find(&line[..=len], 0)?)
    }

    #[inline(always)]
    fn may_precede(&self, byte: u8) -> bool {
        (self.before[usize::from(byte / 64)] >> (byte % 64)) & 1 == 1
    }
}
