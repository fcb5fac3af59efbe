//! Picking a window, and the technique to find it with, by their expected cycles for each byte.

use super::frequency::{frequency, in_stretches, together};
use super::outline::Outline;
use super::windows::{Window, windows};
use crate::alphabet::{ByteSet, RangeList};
use crate::dfa::Scanner;
use crate::runtime::prefilter::Prefilter;

/// A way to find a window. Each has a file of its own in [`crate::runtime`].
#[derive(Clone, Debug)]
pub(crate) enum Technique {
    Probes {
        probes: Vec<(usize, RangeList)>,
        /// The window's columns, from offset 0.
        columns: Vec<ByteSet>,
    },
    Nibbles {
        halves: Vec<[[u8; 16]; 2]>,
        #[cfg_attr(not(feature = "multi-literal"), allow(dead_code))]
        variants: Vec<Vec<ByteSet>>,
    },
    Run {
        bytes: RangeList,
        len: usize,
    },
}

/// What will run the prefilter.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Backend {
    /// Generated code, which makes only the compares that it needs.
    Code,
    /// The table matcher, whose loops make the same compares for each probe.
    Table,
}

pub(super) const MOST_PROBES: usize = 3;
pub(super) const MOST_RANGES: usize = 4;

/// A prefilter that costs more than this does not beat the DFA alone.
const WORTHWHILE: f64 = 3.5;
/// The lines of a text tend to end alike, so a window with a line end must promise this much more.
const LINE_END_DOUBT: f64 = 4.0;
const PER_COMPARE: f64 = 0.015;
const PER_STOP: f64 = 60.0;
/// For each byte that is stepped back over and then read again.
const PER_BYTE_BEFORE: f64 = 8.0;
/// Whatever the pattern allows, a sentence or a line soon ends the stepping back.
const MOST_STEPS_BACK: usize = 16;

struct Candidate {
    technique: Technique,
    /// The offset in the window that the technique reports.
    start: usize,
    scan_cost: f64,
    stops_per_byte: f64,
}

/// The best prefilter, if any is worth having.
pub(crate) fn choose(scanner: &Scanner, backend: Backend) -> Option<Prefilter<Technique>> {
    let within = Outline::of_matches(scanner).and_then(|outline| best(&outline, backend));
    let beyond = Outline::with_line_ends(scanner).and_then(|outline| best(&outline, backend));
    let beyond = beyond.map(|(cost, prefilter)| (cost * LINE_END_DOUBT, prefilter));
    Some(within.into_iter().chain(beyond).min_by(|a, b| a.0.total_cmp(&b.0))?.1)
}

fn best(outline: &Outline, backend: Backend) -> Option<(f64, Prefilter<Technique>)> {
    let windows = windows(outline);
    let rated = windows.iter().flat_map(|window| {
        let probes = (1..=MOST_PROBES).map(|count| probes(window, count, backend));
        let candidates = probes.chain([nibbles(window), run(window)]).flatten();
        candidates.map(|candidate| rate(window, candidate))
    });
    rated.filter(|rating| rating.0 < WORTHWHILE).min_by(|a, b| a.0.total_cmp(&b.0))
}

fn rate(window: &Window, candidate: Candidate) -> (f64, Prefilter<Technique>) {
    let skipped = window.columns[..candidate.start].iter();
    let before = skipped.fold(window.before.unwrap_or_default(), |all, &column| all | column);
    let reach = window.reach.map_or(usize::MAX, |reach| reach + candidate.start);
    let stepped_back = (1.0 / (1.01 - frequency(before))).min(reach.min(MOST_STEPS_BACK) as f64);
    let per_stop = PER_STOP * if reach == 0 { 1.0 } else { 1.5 } + PER_BYTE_BEFORE * stepped_back;
    let cost = candidate.scan_cost + candidate.stops_per_byte * per_stop;
    let overhangs = window.overhangs;
    (cost, Prefilter { finder: candidate.technique, reach, before: before.0, overhangs })
}

/// Probes at the `count` rarest columns.
fn probes(window: &Window, count: usize, backend: Backend) -> Option<Candidate> {
    let columns: Vec<ByteSet> = window.columns.iter().map(|&column| widen(column)).collect();
    let mut offsets: Vec<usize> = (0..columns.len()).collect();
    offsets.sort_by(|&a, &b| frequency(columns[a]).total_cmp(&frequency(columns[b])));
    let mut offsets = offsets.get(..count)?.to_vec();
    offsets.sort_unstable();
    let start = if window.before.is_some() { offsets[0] } else { 0 };
    let probes: Vec<_> = offsets.iter().map(|&at| (at - start, columns[at].to_ranges())).collect();
    let ranges = probes.iter().map(|probe| probe.1.ranges.len().max(1));
    let compares = match backend {
        Backend::Table if ranges.clone().any(|ranges| ranges > 1) => {
            2 * count * ranges.max()?.next_power_of_two()
        }
        _ => ranges.sum(),
    };
    Some(Candidate {
        technique: Technique::Probes { probes, columns: window.columns[start..].to_vec() },
        start,
        scan_cost: PER_COMPARE * compares as f64,
        stops_per_byte: together(offsets.iter().map(|&at| columns[at])),
    })
}

fn nibbles(window: &Window) -> Option<Candidate> {
    const BUCKETS: usize = 8;
    let variants = &window.variants;
    let len = variants.first().map(Vec::len).filter(|&len| len > 1 && variants.len() > 1)?;
    let mut halves = vec![[[0u8; 16]; 2]; len];
    // The variants are sorted, so those that share a bucket are the most alike.
    for (index, variant) in variants.iter().enumerate() {
        for ([lows, highs], bytes) in halves.iter_mut().zip(variant) {
            for byte in bytes.bytes().map(usize::from) {
                let bucket = 1 << (index * BUCKETS / variants.len());
                lows[byte % 16] |= bucket;
                highs[byte / 16] |= bucket;
            }
        }
    }
    let allowed = |bucket: usize, [lows, highs]: &[[u8; 16]; 2]| -> ByteSet {
        let buckets = |byte: u8| lows[usize::from(byte % 16)] & highs[usize::from(byte / 16)];
        (0..=u8::MAX).filter(|&byte| buckets(byte) >> bucket & 1 == 1).collect()
    };
    let rates = (0..BUCKETS).map(|bucket| together(halves.iter().map(|h| allowed(bucket, h))));
    Some(Candidate {
        stops_per_byte: rates.sum(),
        technique: Technique::Nibbles { halves, variants: variants.clone() },
        start: window.variants_at,
        scan_cost: PER_COMPARE * 4.0 * len as f64,
    })
}

/// The stretch of columns that is the rarest as a run of their union.
fn run(window: &Window) -> Option<Candidate> {
    const SHORTEST: usize = 4;
    let mut best: Option<(f64, usize, usize, ByteSet)> = None;
    for start in 0..window.columns.len() {
        let (mut union, mut share, mut rate) = (ByteSet::default(), 0.0, 0.0);
        for (len, &column) in (1..).zip(&window.columns[start..]) {
            if union | column == union {
                rate *= share;
            } else {
                union |= column;
                // Long words are rarer than independent letters would make them.
                share = frequency(union) * frequency(union).sqrt();
                rate = (0..len).fold((1.0 - share).max(0.25), |rate, _| rate * share);
            }
            if len >= SHORTEST && best.is_none_or(|best| rate < best.0) {
                best = Some((rate, start, len, union));
            }
        }
    }
    let (stops_per_byte, start, len, union) = best?;
    let stops_per_byte = stops_per_byte.max(in_stretches(std::iter::repeat_n(union, len)));
    let bytes = widen(union).to_ranges();
    let scan_cost = PER_COMPARE * (8 + 2 * bytes.ranges.len()) as f64;
    Some(Candidate { technique: Technique::Run { bytes, len }, start, scan_cost, stops_per_byte })
}

/// A superset that takes few compares, made by filling the rarest gaps.
fn widen(mut set: ByteSet) -> ByteSet {
    if set.without(!ByteSet::HIGH).len() > 32 {
        set |= ByteSet::HIGH;
    }
    while set.to_ranges().ranges.len() > MOST_RANGES {
        let gaps = (!set).spans().into_iter().map(|(first, last)| (first..=last).collect());
        set |= gaps.min_by(|&a, &b| frequency(a).total_cmp(&frequency(b))).unwrap_or(!set);
    }
    set
}
