//! Families of automata, as AT&T text.

use std::collections::HashMap;
use std::fmt::Write;

use crate::inputs;

/// State 0 is the start, and the letters are `a`, `b` and so on.
fn complete(
    (states, letters): (usize, usize),
    mut accepts: impl FnMut(usize) -> bool,
    mut next: impl FnMut(usize, usize) -> usize,
) -> String {
    let mut text = String::new();
    for (state, letter) in (0..states).flat_map(|s| (0..letters).map(move |letter| (s, letter))) {
        let _ = writeln!(text, "{state}\t{}\t{}", next(state, letter), 97 + letter);
    }
    text.extend((0..states).filter(|&state| accepts(state)).map(|state| format!("{state}\n")));
    text
}

/// A number that looks random, and depends only on `seed`.
fn scramble(seed: usize) -> usize {
    let round = |x: u64, _| (x ^ (x >> 31)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((0..3).fold(seed as u64 + 1, round) >> 33) as usize
}

pub fn random(states: usize) -> String {
    let next = |state, letter| scramble(3 * state + letter) % states;
    complete((states, 2), |state| scramble(3 * state + 2).is_multiple_of(2), next)
}

pub fn chain(states: usize) -> String {
    complete((states, 1), |state| state == states - 1, |state, _| (state + 1).min(states - 1))
}

/// A cycle whose states accept as a de Bruijn word says. `states` is a power of two.
pub fn de_bruijn(states: usize) -> String {
    let (mut window, mut seen) = (0, vec![false; states]);
    let accepts = |_| {
        let shifted = window * 2 % states;
        window = shifted + usize::from(!std::mem::replace(&mut seen[shifted + 1], true));
        window % 2 == 1
    };
    complete((states, 1), accepts, |state, _| (state + 1) % states)
}

/// The trie of as many words, spread over the vocabulary, as give about so many states.
pub fn words(states: usize) -> String {
    let list = inputs::vocabulary().text;
    let mut words: Vec<&str> = list.split(|c: char| !c.is_ascii_lowercase()).collect();
    words.sort_unstable();
    words.dedup();
    let mut order: Vec<usize> = (1..words.len()).collect();
    order.sort_by_key(|&place| scramble(place));
    let (mut text, mut children) = (String::new(), HashMap::new());
    for place in order {
        let end = words[place].bytes().fold(0, |state, byte| {
            let new = children.len() + 1;
            *children.entry((state, byte)).or_insert_with(|| {
                let _ = writeln!(text, "{state}\t{new}\t{byte}");
                new
            })
        });
        let _ = writeln!(text, "{end}");
        if children.len() >= states {
            break;
        }
    }
    text
}

/// "The letter at one given place is `a`", whose reverse needs exponentially many states.
pub fn reversal_hostile(states: usize) -> String {
    let (place, yes, no) = (states - 3, states - 2, states - 1);
    let next = |state, letter| match state {
        _ if state < place => state + 1,
        _ if state == place => [yes, no][letter],
        _ => state,
    };
    complete((states, 2), |state| state == yes, next)
}
