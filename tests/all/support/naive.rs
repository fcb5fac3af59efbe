//! A minimizer that shares nothing with nerode: Moore's rounds over a DFA from `regex-automata`,
//! stepped by one character of each of a given list.

use std::collections::HashMap;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};

/// The live states of the minimal DFA for `pattern`, if `alphabet` holds a character of each class.
pub fn state_count(pattern: &str, alphabet: &str) -> usize {
    let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
    let dfa = dense::Builder::new().configure(config).build(pattern).unwrap();
    let start = dfa.start_state_forward(&Input::new("").anchored(Anchored::Yes)).unwrap();

    let mut states = vec![start];
    let mut numbers = HashMap::from([(start, 0)]);
    let mut rows: Vec<Vec<usize>> = Vec::new();
    while let Some(&state) = states.get(rows.len()) {
        let row = alphabet.chars().map(|c| {
            let next = c.to_string().bytes().fold(state, |state, byte| dfa.next_state(state, byte));
            *numbers.entry(next).or_insert_with(|| {
                states.push(next);
                states.len() - 1
            })
        });
        rows.push(row.collect());
    }
    let accepts = |&state: &_| usize::from(dfa.is_match_state(dfa.next_eoi_state(state)));
    let mut blocks: Vec<usize> = states.iter().map(accepts).collect();
    // A dead state of our own, so that exactly one block is dead.
    rows.push(vec![rows.len(); alphabet.chars().count()]);
    blocks.push(0);

    let mut count = 0;
    loop {
        let mut signatures = HashMap::new();
        let refined = rows.iter().zip(&blocks).map(|(row, &block)| {
            let signature = (block, row.iter().map(|&next| blocks[next]).collect::<Vec<_>>());
            let new = signatures.len();
            *signatures.entry(signature).or_insert(new)
        });
        blocks = refined.collect();
        if std::mem::replace(&mut count, signatures.len()) == signatures.len() {
            return count - 1;
        }
    }
}
