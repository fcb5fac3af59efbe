//! The outline of a window, and whether it says all that there is to a match.

use nerode_runtime::search::prefilter::{LONGEST_WINDOW, Prefilter};
use nerode_runtime::vector::probes::Outline;

use super::Technique;
use super::windows::Window;
use crate::dfa::Scanner;
use crate::nfa::Tag;
use crate::syntax::{Context, SymbolSet};

/// The outline of `window`, for a kernel that reports its offset `start`.
pub(super) fn outline(window: &Window, start: usize) -> Outline {
    let mut outline = Outline { before: start, ..Outline::default() };
    for (at, column) in window.columns.iter().enumerate() {
        let first = column.first().unwrap_or(0);
        // Within a span, every bit varies up to the highest in which its ends differ.
        let varying = column.spans().fold(0, |bits, span| {
            bits | span.start() ^ first
                | u8::MAX.unbounded_shr((span.start() ^ span.end()).leading_zeros())
        });
        outline.masks[at / 8] |= u64::from(!varying) << (at % 8 * 8);
        outline.values[at / 8] |= u64::from(first & !varying) << (at % 8 * 8);
    }
    outline
}

/// The length of every match, if the matches of `scanner` are just the windows that `prefilter` finds,
/// as for a word in any case of ASCII.
pub(crate) fn match_len(prefilter: &Prefilter<Technique>, scanner: &Scanner) -> Option<usize> {
    let (Technique::Probes { outline, .. }, 0) = (&prefilter.finder, prefilter.reach) else {
        return None;
    };
    let (graph, sets) = (&scanner.graph, scanner.alphabet.sets());
    let mut state =
        graph.starts[0].filter(|_| graph.starts.iter().all(|it| *it == graph.starts[0]))?;
    // The matches fit the outline, so they are all that does if they are as many.
    let (mut len, mut free_bits) = (0, 0);
    while let [first, ..] = graph.edges_of(state) {
        let symbols = graph.edges_of(state).iter().map(|edge| &sets[edge.class.index()]);
        let symbols = symbols.fold(SymbolSet::default(), |all, set| all.union(set));
        let (low, high) = (symbols.ranges().first()?.0, symbols.ranges().last()?.1);
        let width = Some(scanner.alphabet.unit().width(low))
            .filter(|&it| it == scanner.alphabet.unit().width(high))?;
        let is_chain = graph.edges_of(state).iter().all(|edge| edge.target == first.target);
        if !is_chain
            || !graph.tags_of(state).is_empty()
            || !symbols.len().is_power_of_two()
            || len + width > LONGEST_WINDOW
        {
            return None;
        }
        (state, len, free_bits) = (first.target, len + width, free_bits + symbols.len().ilog2());
    }
    let fixed_bits: u32 = outline.masks.iter().map(|mask| mask.count_ones()).sum();
    let is_first_pattern =
        Context::ALL.into_iter().all(|ahead| graph.outcome(state, ahead) == Some(Tag::new(0)));
    (is_first_pattern && outline.before == 0 && (fixed_bits + free_bits) as usize == 8 * len)
        .then_some(len)
}
