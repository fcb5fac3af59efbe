//! The grammars that come with nerode, on large texts that others wrote.

use crate::corpus::{CANADA, CATALOG, RUSSIAN, corpus};
use crate::harness::{Need::Data, Test, tests};
use crate::support::grammars::{assert_generated_agrees_on, assert_tokens_rebuild};

pub const TESTS: &[Test] = tests![
    generated_code_agrees_on_every_grammar: [Data(CATALOG), Data(RUSSIAN)],
    json_tokens_rebuild_what_serde_reads: [Data(CANADA), Data(CATALOG)],
];

fn generated_code_agrees_on_every_grammar() {
    assert_generated_agrees_on(&[CATALOG, RUSSIAN].map(corpus));
}

fn json_tokens_rebuild_what_serde_reads() {
    for path in [CANADA, CATALOG] {
        assert_tokens_rebuild(&std::fs::read_to_string(corpus(path)).unwrap());
    }
}
