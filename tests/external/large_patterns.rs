//! Large patterns that others wrote.

use nerode::{Algorithm, Compiler, Dfa, Error, Patterns};

use crate::corpus::{FEW_WORDS, GRAPHEME, MANY_WORDS, URL, corpus};
use crate::harness::{Need::Data, Test, tests};
use crate::support::announce;

pub const TESTS: &[Test] = tests![
    large_real_patterns_have_their_state_counts: [Data(GRAPHEME), Data(URL), Data(FEW_WORDS), Data(MANY_WORDS)],
];

fn large_real_patterns_have_their_state_counts() {
    let whole = |name| std::fs::read_to_string(corpus(name)).unwrap().trim().into();
    let list = |name| Patterns::read(corpus(name)).unwrap();
    let inputs: [(Patterns, usize); 4] = [
        (whole(GRAPHEME), 11),
        (whole(URL), 2_512),
        (list(FEW_WORDS), 7_087),
        (list(MANY_WORDS), 39_470),
    ];
    for (patterns, states) in inputs {
        let dfa = Dfa::new(&patterns).unwrap();
        assert_eq!(dfa.state_count(), states);
        match Compiler::new().algorithm(Algorithm::Brzozowski).dfa(patterns) {
            Err(Error::Limit(..)) => {
                announce(format!("Brzozowski stops on the DFA of {states} states"))
            }
            other => assert_eq!(other.unwrap(), dfa),
        }
    }
}
