//! The finders of a [`Matcher`](super::Matcher): each kernel in a few sizes, with its bytes as data.

use std::array::from_fn;
use std::panic::{RefUnwindSafe, UnwindSafe};

use nerode_runtime::program::Program;
use nerode_runtime::search::matches::next_in_any;
use nerode_runtime::search::plan::{Search, Searcher};
use nerode_runtime::search::prefilter::{Finder, Prefilter};
use nerode_runtime::vector::cpu;
use nerode_runtime::vector::kernel::Kernel;
use nerode_runtime::vector::probes::{Outline, Probe, Probes};
use nerode_runtime::vector::ranges::Ranges;
use nerode_runtime::vector::run::Run;
use nerode_runtime::vector::teddy::{self, Halves, Teddy};

use crate::program::{
    MOST_PROBES, MOST_RANGES, Owned, ProbeList, RangeList, SearchPlan, Technique,
};

/// The program of a matcher, ready to run.
pub(super) type Linked = Searcher<Owned, LibraryFinder>;

/// `program` with a finder that runs, in place of the description of one.
pub(super) fn link(program: Program<Owned, SearchPlan>) -> Linked {
    let Program {
        classes,
        table,
        code,
        plan: SearchPlan { anchor, lengths, unanchored, prefilter },
    } = program;
    let prefilter =
        prefilter.map(|Prefilter { finder, reach, before, overhangs, match_len, key }| Prefilter {
            finder: finder.into(),
            reach,
            before,
            overhangs,
            match_len,
            key,
        });
    let plan = Search { anchor, lengths, unanchored, prefilter, next: next_in_any };
    Program { classes, table, code, plan }
}

pub(super) struct LibraryFinder(Box<dyn Finder + Send + Sync + UnwindSafe + RefUnwindSafe>);

/// A kernel on the widest vectors there are.
struct Widest<K>(K);

impl<K: Kernel> Finder for Widest<K> {
    fn find(&self, text: &[u8], at: usize) -> Option<usize> {
        cpu::run(&self.0, text, at)
    }
}

fn kernel(
    kernel: impl Kernel + Send + Sync + UnwindSafe + RefUnwindSafe + 'static,
) -> LibraryFinder {
    LibraryFinder(Box::new(Widest(kernel)))
}

impl From<Technique> for LibraryFinder {
    fn from(technique: Technique) -> Self {
        match technique {
            Technique::Probes { probes, outline } => match probes.len() {
                1 => fitted_probes::<1>(&probes, outline),
                2 => fitted_probes::<2>(&probes, outline),
                _ => fitted_probes::<MOST_PROBES>(&probes, outline),
            },
            Technique::Teddy { offsets, halves } => match halves.len() {
                2 => fitted_teddy::<2>(&offsets, &halves),
                3 => fitted_teddy::<3>(&offsets, &halves),
                _ => fitted_teddy::<4>(&offsets, &halves),
            },
            Technique::Run { bytes, len } => match bytes.ranges.len() {
                ..=1 => kernel(Run::<1> { bytes: fixed_ranges(&bytes), len }),
                2 => kernel(Run::<2> { bytes: fixed_ranges(&bytes), len }),
                _ => kernel(Run::<MOST_RANGES> { bytes: fixed_ranges(&bytes), len }),
            },
        }
    }
}

/// The smallest loop that fits `P` probes.
fn fitted_probes<const P: usize>(list: &[ProbeList], outline: Outline) -> LibraryFinder {
    fn probes<const P: usize, T>(
        list: &[ProbeList],
        outline: Outline,
        test: fn(&RangeList) -> T,
    ) -> Probes<P, T> {
        let probes =
            from_fn(|index| Probe { offset: list[index].offset, bytes: test(&list[index].bytes) });
        Probes { probes, outline }
    }
    match list.iter().map(|probe| probe.bytes.ranges.len()).max() {
        _ if ProbeList::are_single_bytes(list) => {
            kernel(probes::<P, _>(list, outline, |it| it.range(0).low))
        }
        None | Some(..=1) => kernel(probes::<P, _>(list, outline, fixed_ranges::<1>)),
        Some(2) => kernel(probes::<P, _>(list, outline, fixed_ranges::<2>)),
        Some(_) => kernel(probes::<P, _>(list, outline, fixed_ranges::<MOST_RANGES>)),
    }
}

fn fitted_teddy<const P: usize>(offsets: &[usize], halves: &[Halves]) -> LibraryFinder {
    let (offsets, halves) = (from_fn(|index| offsets[index]), from_fn(|index| halves[index]));
    kernel(Teddy::<P> { offsets, wholes: halves.each_ref().map(teddy::wholes), halves })
}

fn fixed_ranges<const N: usize>(list: &RangeList) -> Ranges<N> {
    Ranges { ranges: from_fn(|index| list.range(index)), high: list.high }
}

impl Finder for LibraryFinder {
    #[inline]
    fn find(&self, text: &[u8], at: usize) -> Option<usize> {
        self.0.find(text, at)
    }
}
