//! Picking a window, and the technique to find it with, by their expected cycles for each byte.

use nerode_runtime::search::prefilter::{Key, LONGEST_WINDOW, Prefilter};
use nerode_runtime::vector::probes::Outline;
use nerode_runtime::vector::teddy::Halves;

use super::byte_graph::ByteGraph;
use super::frequency::{frequency, in_stretches, takes_any_script, together};
use super::outline::outline;
use super::teddy;
use super::windows::{Window, windows};
use crate::dfa::Scanner;
use crate::program::{ByteSet, RangeList, Target};

/// A way to find a window. Each is a kernel of `nerode_runtime::vector`.
#[derive(Clone, Debug)]
pub(crate) enum Technique {
    Probes { probes: Vec<ProbeList>, outline: Outline },
    Teddy { offsets: Vec<usize>, halves: Vec<Halves> },
    Run { bytes: RangeList, len: usize },
}

/// A run-time [`Probe`](nerode_runtime::vector::probes::Probe), with any number of ranges.
#[derive(Clone, Debug)]
pub(crate) struct ProbeList {
    pub(crate) offset: usize,
    pub(crate) bytes: RangeList,
}

impl ProbeList {
    /// Whether each of `probes` tests for one byte, as the library's fastest loops do.
    pub(crate) fn are_single_bytes(probes: &[Self]) -> bool {
        probes.iter().all(|probe| probe.bytes.is_one_byte())
    }
}

pub(crate) const MOST_PROBES: usize = 3;
pub(crate) const MOST_RANGES: usize = 4;

/// A prefilter that costs more than this hardly ever beats the DFA alone. One that costs half as much
/// may not either, but it turns itself off, and in a text of another script it skips nearly all.
const WORTHWHILE: f64 = 6.0;
/// The lines of a text tend to end alike, so a window with a line end must promise this much more.
const LINE_END_DOUBT: f64 = 4.0;
const PER_COMPARE: f64 = 0.015;
const PER_STOP: f64 = 60.0;
/// For a window that passes the probes, and is held against the outline.
const PER_HIT: f64 = 30.0;
/// A short window lets more near misses through. This only decides between those that cost alike.
const PER_BYTE_UNTESTED: f64 = 0.001;
/// For each byte that is stepped back over and then read again.
const PER_BYTE_BEFORE: f64 = 8.0;
/// Whatever the pattern allows, a sentence or a line soon ends the stepping back.
const MOST_STEPS_BACK: usize = 16;
/// Unless it allows every byte. Then a window skips only the text after the last one.
const STEPS_BACK_OVER_ALL: usize = 1000;
/// If it allows whole lines of words, one window late in a text can have all of that read twice.
const STEP_BACK_RISK: f64 = 0.15;

/// A technique for one window, before the cost of stepping back is counted.
struct Proposal {
    technique: Technique,
    /// The offset in the window that the technique reports.
    start: usize,
    scan_cost: f64,
    stops_per_byte: f64,
}

/// A prefilter with its expected cycles for each byte of text.
struct Rated {
    cost: f64,
    prefilter: Prefilter<Technique>,
}

/// The best prefilter, if any is worth having. Each of `scanners` finds a match wherever one starts.
pub(crate) fn choose<'s>(
    scanners: impl IntoIterator<Item = &'s Scanner>,
    target: Target,
) -> Option<Prefilter<Technique>> {
    let rated = scanners.into_iter().flat_map(|scanner| {
        let within = ByteGraph::of_matches(scanner).and_then(|graph| best(&graph, target));
        let beyond = ByteGraph::with_line_ends(scanner).and_then(|graph| best(&graph, target));
        let beyond = beyond.map(|rated| Rated { cost: rated.cost * LINE_END_DOUBT, ..rated });
        within.into_iter().chain(beyond)
    });
    Some(cheapest(rated)?.prefilter)
}

fn cheapest(all: impl Iterator<Item = Rated>) -> Option<Rated> {
    all.min_by(|a, b| a.cost.total_cmp(&b.cost))
}

fn best(graph: &ByteGraph, target: Target) -> Option<Rated> {
    let windows = windows(graph);
    let rated = windows.iter().flat_map(|window| {
        let proposals = probes(window, target).into_iter().chain(teddy(window)).chain(run(window));
        proposals.map(|proposal| rate(window, proposal))
    });
    let mut best = cheapest(rated.filter(|rated| rated.cost < WORTHWHILE))?;
    let Prefilter { finder, reach, .. } = &best.prefilter;
    let is_as_fast = matches!(finder, Technique::Probes { probes, .. } if probes.len() == 1 && ProbeList::are_single_bytes(probes));
    best.prefilter.key = key(&windows).filter(|key| !is_as_fast || key.reach != *reach);
    Some(best)
}

/// The rarest byte that every match has, if it is rare. One whose place in a match is not bounded
/// counts as more common, since only its absence skips anything.
fn key(windows: &[Window]) -> Option<Key> {
    const RARE: f64 = 0.007;
    let inside = windows.iter().filter(|window| !window.overhangs);
    let keys = inside.flat_map(|window| {
        let singles = window.columns.iter().enumerate().filter(|(_, column)| column.len() == 1);
        singles.filter_map(|(at, &column)| {
            let key = Key {
                byte: column.first()?,
                reach: window.reach.map_or(usize::MAX, |reach| reach + at),
            };
            Some((frequency(column) * if key.reach == usize::MAX { 4.0 } else { 1.0 }, key))
        })
    });
    Some(keys.filter(|it| it.0 < RARE).min_by(|a, b| a.0.total_cmp(&b.0))?.1)
}

fn rate(window: &Window, proposal: Proposal) -> Rated {
    let skipped = window.columns[..proposal.start].iter();
    let before = skipped.fold(window.before.unwrap_or_default(), |all, &column| all | column);
    let reach = window.reach.map_or(usize::MAX, |reach| reach + proposal.start);
    let stepped_back = match (!before).without(ByteSet::HIGH).is_empty() {
        true => reach.min(STEPS_BACK_OVER_ALL) as f64,
        false => (1.0 / (1.01 - frequency(before))).min(reach.min(MOST_STEPS_BACK) as f64),
    };
    let per_stop = PER_STOP * if reach == 0 { 1.0 } else { 1.5 } + PER_BYTE_BEFORE * stepped_back;
    let tested = match &proposal.technique {
        Technique::Probes { .. } => window.columns.len(),
        Technique::Teddy { offsets, .. } => offsets.len(),
        Technique::Run { len, .. } => *len,
    };
    let near_misses = PER_BYTE_UNTESTED * (LONGEST_WINDOW - tested) as f64;
    let is_risky = reach == usize::MAX && ByteSet::from_iter(*b"\n e").without(before).is_empty();
    let risk = if is_risky { STEP_BACK_RISK } else { 0.0 };
    let cost = proposal.scan_cost + proposal.stops_per_byte * per_stop + near_misses + risk;
    let (finder, overhangs) = (proposal.technique, window.overhangs);
    Rated {
        cost,
        prefilter: Prefilter {
            finder,
            reach,
            before: before.to_flags(),
            overhangs,
            match_len: None,
            key: None,
        },
    }
}

/// Probes at the rarest column, at the two rarest, and so on; and the same among the columns of one
/// byte, which take the fewest compares.
fn probes(window: &Window, target: Target) -> Vec<Proposal> {
    let columns: Vec<ByteSet> = window.columns.iter().map(|&column| widen(column)).collect();
    let mut rarest: Vec<(f64, usize)> = columns.iter().copied().map(frequency).zip(0..).collect();
    rarest.sort_by(|a, b| a.0.total_cmp(&b.0));
    let all: Vec<usize> = rarest.iter().map(|it| it.1).collect();
    let singles: Vec<usize> = all.iter().copied().filter(|&at| columns[at].len() == 1).collect();
    let proposal = |chosen: &[usize]| {
        let mut offsets = chosen.to_vec();
        offsets.sort_unstable();
        let start = if window.before.is_some() { offsets[0] } else { 0 };
        let probe = |&at: &usize| ProbeList { offset: at - start, bytes: columns[at].to_ranges() };
        let probes: Vec<ProbeList> = offsets.iter().map(probe).collect();
        let hits = together(offsets.iter().map(|&at| columns[at]));
        // The outline holds all of a column of one byte, and each such is taken to halve the hits.
        let others = singles.iter().filter(|at| !chosen.contains(at)).count();
        Proposal {
            scan_cost: PER_COMPARE * compares(&probes, target) as f64 + PER_HIT * hits,
            technique: Technique::Probes { probes, outline: outline(window, start) },
            start,
            stops_per_byte: hits * 0.5f64.powi(others as i32 + 1),
        }
    };
    let fronts = |list: &[usize]| {
        (1..=MOST_PROBES.min(list.len())).map(|len| list[..len].to_vec()).collect::<Vec<_>>()
    };
    let mut choices = [fronts(&all), fronts(&singles)].concat();
    choices.sort_unstable();
    choices.dedup();
    choices.iter().map(|chosen| proposal(chosen)).collect()
}

/// Generated code makes only the compares that it needs. The library has loops of a few sizes, which
/// make the same compares for each probe.
fn compares(probes: &[ProbeList], target: Target) -> usize {
    let ranges = probes.iter().map(|probe| probe.bytes.ranges.len().max(1));
    if target.is_generated || ProbeList::are_single_bytes(probes) {
        return ranges.sum();
    }
    probes.len() * (1 + 2 * ranges.max().unwrap_or(1).next_power_of_two())
}

fn teddy(window: &Window) -> Option<Proposal> {
    let variants = Some(&window.variants).filter(|it| it.len() > 1 && it[0].len() > 1)?;
    let offsets = teddy::offsets(variants);
    let (halves, stops_per_byte) = teddy::tables(variants, &offsets);
    let skipped = if window.before.is_some() { offsets[0] } else { 0 };
    Some(Proposal {
        stops_per_byte,
        start: window.variants_at + skipped,
        scan_cost: PER_COMPARE * 4.0 * offsets.len() as f64,
        technique: Technique::Teddy {
            offsets: offsets.iter().map(|at| at - skipped).collect(),
            halves,
        },
    })
}

/// The stretch of columns that is the rarest as a run of their union.
fn run(window: &Window) -> Option<Proposal> {
    const SHORTEST: usize = 4;
    #[derive(Clone, Copy)]
    struct Stretch {
        rate: f64,
        start: usize,
        len: usize,
        union: ByteSet,
    }
    let mut best: Option<Stretch> = None;
    for start in 0..window.columns.len() {
        let (mut union, mut share, mut rate) = (ByteSet::default(), 0.0, 0.0);
        for (len, &column) in (1..).zip(&window.columns[start..]) {
            if union | column == union {
                rate *= share;
            } else {
                union |= column;
                // Long words are rarer than independent letters would make them.
                let alone = frequency(union);
                share = alone * alone.sqrt();
                rate = (0..len).fold((1.0 - share).max(0.25), |rate, _| rate * share);
            }
            if len >= SHORTEST && best.is_none_or(|best| rate < best.rate) {
                best = Some(Stretch { rate, start, len, union });
            }
        }
    }
    let Stretch { rate, start, len, union } = best?;
    let stops_per_byte = rate.max(in_stretches(std::iter::repeat_n(union, len)));
    let bytes = widen(union).to_ranges();
    let scan_cost = PER_COMPARE * (8 + 2 * bytes.ranges.len()) as f64;
    Some(Proposal { technique: Technique::Run { bytes, len }, start, scan_cost, stops_per_byte })
}

/// A superset that takes few compares, made by filling the rarest gaps.
fn widen(mut set: ByteSet) -> ByteSet {
    if takes_any_script(set) {
        set |= ByteSet::HIGH;
    }
    while set.to_ranges().ranges.len() > MOST_RANGES {
        let inner = (!set).spans().filter(|gap| *gap.start() > 0 && *gap.end() < u8::MAX);
        let gaps = inner.map(|gap| ByteSet::span(*gap.start(), *gap.end()));
        set |= gaps.min_by(|&a, &b| frequency(a).total_cmp(&frequency(b))).unwrap_or(!set);
    }
    set
}
