//! The alphabet: the fewest classes of symbols that the patterns can tell apart.
//!
//! Every later stage sees only class numbers. Classes are numbered in the order of their first
//! symbols, so a partition of the symbols has one form.

mod contexts;
mod spelling;

pub(crate) use contexts::Contexts;
pub(crate) use spelling::spell_set;

use crate::store::{Marks, id_type};
use crate::syntax::{Symbol, SymbolSet, Unit};

id_type! {
    /// A class of symbols.
    ClassId
}

/// A partition of all symbols into classes.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Alphabet {
    unit: Unit,
    /// The first symbol and the class of each run. Neighbouring runs differ in class.
    runs: Vec<(Symbol, ClassId)>,
    class_count: usize,
}

impl Alphabet {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub(crate) fn separating(unit: Unit, sets: &[&SymbolSet]) -> Self {
        let ranges = sets.iter().flat_map(|set| set.ranges());
        let mut firsts: Vec<Symbol> = ranges.flat_map(|&(first, last)| [first, last + 1]).collect();
        firsts.push(0);
        firsts.sort();
        firsts.dedup();
        firsts.retain(|&first| first <= unit.last_symbol());

        // Each set moves the runs that it covers from their part to a new one. So does its
        // complement, which is used when it covers fewer.
        let mut parts = vec![0; firsts.len()];
        let mut moved = vec![(usize::MAX, 0)];
        for (round, &set) in sets.iter().enumerate() {
            let mut covered = covered_runs(&firsts, |&first| first, set);
            if covered.iter().map(ExactSizeIterator::len).sum::<usize>() * 2 > firsts.len() {
                covered = covered_runs(&firsts, |&first| first, &set.complement(unit));
            }
            for run in covered.into_iter().flatten() {
                let part = parts[run];
                if moved[part].0 != round {
                    moved[part] = (round, moved.len());
                    moved.push((usize::MAX, 0));
                }
                parts[run] = moved[part].1;
            }
        }
        Self::from_runs(unit, firsts.into_iter().zip(parts), moved.len())
    }

    /// Builds an alphabet from runs in order, starting at symbol 0, each with a part below `parts`.
    pub(crate) fn from_runs(
        unit: Unit,
        runs: impl Iterator<Item = (Symbol, usize)>,
        parts: usize,
    ) -> Self {
        let mut classes = vec![None; parts];
        let mut class_count = 0;
        let mut number = |part: usize| {
            *classes[part].get_or_insert_with(|| {
                class_count += 1;
                ClassId::new(class_count - 1)
            })
        };
        let mut runs: Vec<_> = runs.map(|(first, part)| (first, number(part))).collect();
        runs.dedup_by_key(|run| run.1);
        Self { unit, runs, class_count }
    }

    /// Joins the classes to which `merged` gives one number. Numbers must first appear in order.
    pub(crate) fn merge(&self, merged: &[ClassId]) -> Self {
        let runs = self.runs.iter().map(|&(first, class)| (first, merged[class.index()].index()));
        Self::from_runs(self.unit, runs, self.class_count)
    }

    pub(crate) fn unit(&self) -> Unit {
        self.unit
    }

    pub(crate) fn class_count(&self) -> usize {
        self.class_count
    }

    pub(crate) fn runs(&self) -> &[(Symbol, ClassId)] {
        &self.runs
    }

    pub(crate) fn class_of(&self, symbol: Symbol) -> ClassId {
        self.runs[self.runs.partition_point(|run| run.0 <= symbol) - 1].1
    }

    /// The class of each symbol below `N`.
    pub(crate) fn first_classes<const N: usize>(&self) -> [ClassId; N] {
        let (mut classes, mut end) = ([ClassId::default(); N], N);
        let runs = &self.runs[..self.runs.partition_point(|run| (run.0 as usize) < N)];
        for &(first, class) in runs.iter().rev() {
            classes[first as usize..end].fill(class);
            end = first as usize;
        }
        classes
    }

    /// Whether all symbols from `first` to `last` have one class.
    pub(crate) fn is_uniform(&self, first: Symbol, last: Symbol) -> bool {
        let next = self.runs.get(self.runs.partition_point(|run| run.0 <= first));
        next.is_none_or(|run| run.0 > last)
    }

    /// The class of each symbol of `text`, with `None` for a byte that is not valid UTF-8.
    pub(crate) fn classify<'a>(
        &'a self,
        mut text: &'a [u8],
    ) -> impl Iterator<Item = Option<ClassId>> + 'a {
        std::iter::from_fn(move || {
            let (symbol, width) = match *text.first()? {
                byte if byte < 0x80 || self.unit == Unit::Byte => (Some(byte.into()), 1),
                _ => nerode_runtime::utf8::decode(text, 0)
                    .map_or((None, 1), |c| (Some(c.code), c.width)),
            };
            text = &text[width..];
            Some(symbol.map(|symbol| self.class_of(symbol)))
        })
    }

    /// The classes that make up `set`, in order. `seen` is scratch space.
    pub(crate) fn classes_in(&self, set: &SymbolSet, seen: &mut Marks) -> Vec<ClassId> {
        seen.clear();
        let runs = covered_runs(&self.runs, |run| run.0, set).into_iter().flatten();
        runs.map(|run| self.runs[run].1).filter(|class| seen.insert(class.index())).collect()
    }

    /// The symbols of each class.
    pub(crate) fn sets(&self) -> Vec<SymbolSet> {
        let mut ranges = vec![Vec::new(); self.class_count];
        let ends = self.runs[1..].iter().map(|run| run.0).chain([self.unit.last_symbol() + 1]);
        for (&(first, class), end) in self.runs.iter().zip(ends) {
            ranges[class.index()].push((first, end - 1));
        }
        ranges.into_iter().map(SymbolSet::new).collect()
    }
}

/// The positions of the runs that start within each range of `set`.
fn covered_runs<T>(
    runs: &[T],
    first_of: impl Fn(&T) -> Symbol,
    set: &SymbolSet,
) -> Vec<std::ops::Range<usize>> {
    let mut at = 0;
    let mut seek = |symbol: Symbol| {
        // The next boundary is usually near, so gallop before the binary search.
        let mut reach = 2;
        while runs.get(at + reach).is_some_and(|run| first_of(run) < symbol) {
            reach *= 4;
        }
        at += runs[at..runs.len().min(at + reach)].partition_point(|run| first_of(run) < symbol);
        at
    };
    set.ranges().iter().map(|&(first, last)| seek(first)..seek(last + 1)).collect()
}
