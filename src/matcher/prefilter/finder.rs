//! The finders of the table matcher: `memchr` and `aho-corasick` for literals, and ours for sets.

use memchr::memmem;

use super::Technique;
use super::choice::{MOST_PROBES, MOST_RANGES};
use crate::alphabet::{ByteSet, RangeList};
use crate::runtime::cpu;
use crate::runtime::nibbles::Nibbles;
use crate::runtime::prefilter::Finder;
use crate::runtime::probes::Probes;
use crate::runtime::ranges::Ranges;
use crate::runtime::runs::Run;

/// A `usize` is the offset in the window of what is searched for.
pub(crate) enum TableFinder {
    Byte(usize, u8),
    Literal(usize, Box<memmem::Finder<'static>>),
    #[cfg(feature = "multi-literal")]
    Literals(Box<aho_corasick::packed::Searcher>),
    NarrowProbes(Probes<MOST_PROBES, 1>),
    WideProbes(Probes<MOST_PROBES, MOST_RANGES>),
    TwoNibbles(Box<Nibbles<2>>),
    ThreeNibbles(Box<Nibbles<3>>),
    Run(Run<MOST_RANGES>),
}

impl From<Technique> for TableFinder {
    fn from(technique: Technique) -> Self {
        #[cfg(feature = "multi-literal")]
        if let Technique::Nibbles { variants, .. } = &technique
            && let Some(searcher) = literals(variants)
        {
            return Self::Literals(Box::new(searcher));
        }
        match technique {
            Technique::Probes { probes, columns } => {
                literal(&probes, &columns).unwrap_or_else(|| {
                    if probes.iter().all(|probe| probe.1.ranges.len() <= 1) {
                        Self::NarrowProbes(fixed_probes(&probes))
                    } else {
                        Self::WideProbes(fixed_probes(&probes))
                    }
                })
            }
            Technique::Nibbles { halves, .. } => match halves[..] {
                [a, b, c, ..] => Self::ThreeNibbles(Box::new(Nibbles::new([a, b, c]))),
                _ => Self::TwoNibbles(Box::new(Nibbles::new([halves[0], halves[1]]))),
            },
            Technique::Run { bytes, len } => Self::Run(Run { bytes: fixed_ranges(&bytes), len }),
        }
    }
}

/// The literal that holds all the probes, if there is one.
fn literal(probes: &[(usize, RangeList)], columns: &[ByteSet]) -> Option<TableFinder> {
    let (first, last) = (probes.first()?.0, probes.last()?.0);
    let only = |column: &ByteSet| column.bytes().next().filter(|_| column.len() == 1);
    let needle: Vec<u8> = columns[first..=last].iter().map(only).collect::<Option<_>>()?;
    Some(match needle[..] {
        [byte] => TableFinder::Byte(first, byte),
        _ => TableFinder::Literal(first, Box::new(memmem::Finder::new(&needle).into_owned())),
    })
}

/// A searcher for the strings of all variants, if they are few and the processor suits it.
#[cfg(feature = "multi-literal")]
fn literals(variants: &[Vec<ByteSet>]) -> Option<aho_corasick::packed::Searcher> {
    const MOST: usize = 64;
    let count = |variant: &Vec<ByteSet>| variant.iter().map(|set| set.len()).product::<usize>();
    if variants.iter().map(count).sum::<usize>() > MOST {
        return None;
    }
    let strings = variants.iter().flat_map(|variant| {
        variant.iter().fold(vec![Vec::new()], |fronts: Vec<Vec<u8>>, set| {
            let longer =
                |front: Vec<u8>| set.bytes().map(move |byte| [&front[..], &[byte]].concat());
            fronts.into_iter().flat_map(longer).collect()
        })
    });
    aho_corasick::packed::Searcher::new(strings)
}

/// The last probe is repeated to fill the array.
fn fixed_probes<const N: usize>(probes: &[(usize, RangeList)]) -> Probes<MOST_PROBES, N> {
    Probes(std::array::from_fn(|index| {
        let (offset, list) = &probes[index.min(probes.len() - 1)];
        (*offset, fixed_ranges(list))
    }))
}

fn fixed_ranges<const N: usize>(list: &RangeList) -> Ranges<N> {
    Ranges { ranges: std::array::from_fn(|index| list.range(index)), high: list.high }
}

impl Finder for TableFinder {
    #[inline]
    fn find(&self, text: &[u8], at: usize) -> Option<usize> {
        match self {
            Self::Byte(offset, byte) => Some(at + memchr::memchr(*byte, text.get(at + offset..)?)?),
            Self::Literal(offset, finder) => Some(at + finder.find(text.get(at + offset..)?)?),
            #[cfg(feature = "multi-literal")]
            Self::Literals(searcher) => Some(at + searcher.find(&text[at..])?.start()),
            Self::NarrowProbes(kernel) => cpu::run(kernel, text, at),
            Self::WideProbes(kernel) => cpu::run(kernel, text, at),
            Self::TwoNibbles(kernel) => cpu::run(&**kernel, text, at),
            Self::ThreeNibbles(kernel) => cpu::run(&**kernel, text, at),
            Self::Run(kernel) => cpu::run(kernel, text, at),
        }
    }
}
