//! Choosing the symbol that stands for each class in a witness.

use super::Text;
use crate::alphabet::{Alphabet, ClassId};
use crate::error::is_invisible;
use crate::syntax::{Symbol, Unit};

/// How easy a symbol is to read, the easiest first.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) enum Legibility {
    Lowercase,
    Digit,
    Uppercase,
    Punctuation,
    Space,
    /// Beyond ASCII, with a glyph.
    Visible,
    /// `\t`, `\n` or `\r`.
    Familiar,
    Obscure,
}

impl Legibility {
    /// The worst that is still printable ASCII.
    pub(crate) const PLAIN: Self = Self::Space;

    fn of(symbol: Symbol, unit: Unit) -> Self {
        match char::from_u32(symbol).filter(|c| c.is_ascii() || unit == Unit::Char) {
            Some('a'..='z') => Self::Lowercase,
            Some('0'..='9') => Self::Digit,
            Some('A'..='Z') => Self::Uppercase,
            Some('!'..='~') => Self::Punctuation,
            Some(' ') => Self::Space,
            Some('\t' | '\n' | '\r') => Self::Familiar,
            Some(c) if !is_invisible(c) => Self::Visible,
            _ => Self::Obscure,
        }
    }
}

/// The most legible symbol of each class.
pub(crate) struct Readable {
    unit: Unit,
    symbols: Vec<(Legibility, Symbol)>,
}

impl Readable {
    pub(crate) fn new(alphabet: &Alphabet) -> Self {
        const ASCII: Symbol = 0x80;
        /// Past the controls of Latin-1. Beyond ASCII, only the start of each run is tried.
        const TRIED: usize = 40;
        let (unit, runs) = (alphabet.unit(), alphabet.runs());
        let mut symbols = vec![(Legibility::Obscure, Symbol::MAX); alphabet.class_count()];
        let ends = runs[1..].iter().map(|run| run.0).chain([unit.last_symbol() + 1]);
        for (&(first, class), end) in runs.iter().zip(ends) {
            let best = &mut symbols[class.index()];
            for symbol in (first..end.min(ASCII)).chain((first.max(ASCII)..end).take(TRIED)) {
                if symbol >= ASCII && best.0 <= Legibility::Visible {
                    break;
                }
                *best = (Legibility::of(symbol, unit), symbol).min(*best);
            }
        }
        Self { unit, symbols }
    }

    /// A key by which the most legible class sorts first.
    pub(crate) fn rank(&self, class: ClassId) -> (Legibility, Symbol) {
        self.symbols[class.index()]
    }

    pub(crate) fn spell(&self, classes: &[ClassId]) -> Text {
        Text::new(self.unit, classes.iter().map(|&class| self.rank(class).1))
    }

    /// Makes a shortest path legible. `search` finds one with no class worse than a given one and
    /// no more than a given length. If the first is not plain, a plain one as short is preferred.
    pub(crate) fn best_path<T: AsRef<[ClassId]>, E>(
        &self,
        mut search: impl FnMut(Legibility, usize) -> Result<Option<T>, E>,
    ) -> Result<Option<T>, E> {
        let Some(path) = search(Legibility::Obscure, usize::MAX)? else { return Ok(None) };
        if path.as_ref().iter().all(|&class| self.rank(class).0 <= Legibility::PLAIN) {
            return Ok(Some(path));
        }
        Ok(search(Legibility::PLAIN, path.as_ref().len()).ok().flatten().or(Some(path)))
    }
}

/// The tree of a breadth-first search, from which the path to any node can be read.
pub(crate) struct Trail<T> {
    steps: Vec<(T, Option<(u32, ClassId)>)>,
}

impl<T: Copy> Trail<T> {
    pub(crate) fn new() -> Self {
        Self { steps: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.steps.len()
    }

    /// Adds a node that is reached `from` an earlier one by a class, or is a root.
    pub(crate) fn push(&mut self, node: T, from: Option<(usize, ClassId)>) -> usize {
        self.steps.push((node, from.map(|(parent, class)| (parent as u32, class))));
        self.steps.len() - 1
    }

    pub(crate) fn node(&self, at: usize) -> T {
        self.steps[at].0
    }

    pub(crate) fn is_root(&self, at: usize) -> bool {
        self.steps[at].1.is_none()
    }

    /// The nodes from `at` back to its root, each with the class that led to it.
    pub(crate) fn ancestry(&self, at: usize) -> impl Iterator<Item = (T, Option<ClassId>)> {
        let parent = |&at: &usize| Some(self.steps[at].1?.0 as usize);
        let steps = std::iter::successors(Some(at), parent).map(|at| self.steps[at]);
        steps.map(|(node, from)| (node, from.map(|(_, class)| class)))
    }

    pub(crate) fn path(&self, at: usize) -> Vec<ClassId> {
        let mut path: Vec<ClassId> = self.ancestry(at).filter_map(|step| step.1).collect();
        path.reverse();
        path
    }
}
