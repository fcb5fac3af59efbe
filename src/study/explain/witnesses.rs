//! A shortest string that tells two states apart, for every pair at once.

use crate::alphabet::ClassId;
use crate::dfa::StateId;
use crate::minimize::{Complete, Letter, Pair};
use crate::store::HashMap;

pub(super) struct Witnesses<'d> {
    dfa: &'d Complete,
    /// For each pair that differs, the first letter of its string, unless that is empty.
    firsts: HashMap<Pair, Option<Letter>>,
}

impl<'d> Witnesses<'d> {
    /// Searches breadth-first, backwards from the pairs whose labels differ. `letters` are in order
    /// of preference.
    pub(super) fn new(dfa: &'d Complete, letters: &[Letter]) -> Self {
        let differ = |pair: &Pair| dfa.label(pair.0) != dfa.label(pair.1);
        let mut layer: Vec<Pair> = Pair::all(dfa.state_count()).filter(differ).collect();
        let mut firsts: HashMap<_, _> = layer.iter().map(|&pair| (pair, None)).collect();
        let inverse = dfa.inverse();
        while !layer.is_empty() {
            let last = std::mem::take(&mut layer);
            for (&letter, &pair) in letters.iter().flat_map(|l| last.iter().map(move |p| (l, p))) {
                for earlier in inverse.pairs_before(pair, letter) {
                    firsts.entry(earlier).or_insert_with(|| {
                        layer.push(earlier);
                        Some(letter)
                    });
                }
            }
        }
        Self { dfa, firsts }
    }

    /// A shortest string for `pair` among those that start with `first`, if that is given.
    fn of(&self, pair: Pair, first: Option<Letter>) -> Option<Vec<Letter>> {
        let (mut pair, mut string) = (pair, Vec::new());
        let mut letter = first.map(Some).or_else(|| self.firsts.get(&pair).copied())?;
        while let Some(next) = letter {
            string.push(next);
            pair = pair.next(self.dfa, next)?;
            letter = *self.firsts.get(&pair)?;
        }
        Some(string)
    }

    /// Of the strings for a few pairs across `sides`, the one that tells the most states apart,
    /// with those states.
    pub(super) fn between(
        &self,
        sides: [&[StateId]; 2],
        first: Option<Letter>,
    ) -> Option<(Vec<Letter>, [Vec<StateId>; 2])> {
        const TRIED: usize = 12;
        let across = sides[0]
            .iter()
            .take(TRIED)
            .flat_map(|&p| sides[1].iter().take(TRIED).map(move |&q| [p, q]));
        let choices = across.filter_map(|states| {
            let string = self.of(Pair::new(states[0], states[1])?, first)?;
            let outcome =
                |state| self.dfa.label(string.iter().fold(state, |s, &l| self.dfa.next(s, l)));
            let apart = [0, 1].map(|side| {
                let alike =
                    sides[side].iter().filter(|&&state| outcome(state) == outcome(states[side]));
                alike.copied().collect::<Vec<_>>()
            });
            Some((string, apart))
        });
        choices.min_by_key(|(string, apart)| {
            (std::cmp::Reverse(apart[0].len() + apart[1].len()), string.len())
        })
    }
}

/// The classes of a string of letters.
pub(super) fn classes(string: &[Letter], letters: &[ClassId]) -> Vec<ClassId> {
    string.iter().map(|letter| letters[letter.index()]).collect()
}
