//! Minimal DFAs have the right size, and every algorithm gives the same one.

use nerode::{Algorithm, Compiler, Dfa, Patterns};

use crate::support::random::{BytePattern, Pattern, Text, check};
use crate::support::{cases, naive, oracle};

fn brzozowski() -> Compiler {
    Compiler::new().algorithm(Algorithm::Brzozowski)
}

#[test]
fn listed_patterns_have_their_state_counts() {
    for case in cases("patterns.toml", "states") {
        let pattern = case["pattern"].as_str().unwrap();
        let dfa = Dfa::new(pattern).unwrap();
        assert_eq!(dfa.state_count() as i64, case["states"].as_integer().unwrap(), "{pattern}");
        assert_eq!(brzozowski().dfa(pattern).unwrap(), dfa, "{pattern}");
    }
}

#[test]
fn benchmark_patterns_have_their_state_counts() {
    let patterns = [
        (r"\w{20}", 21),
        (r"\w{100}", 101),
        (r"[\w.+-]+@[\w-]+(\.[\w-]+)+", 6),
        ("(a|b)*a(a|b){13}", 16_384),
        ("(a|b)*a(a|b){16}", 131_072),
        ("a{5000}", 5_001),
    ];
    for (pattern, states) in patterns {
        assert_eq!(Dfa::new(pattern).unwrap().state_count(), states, "{pattern}");
    }
    assert_eq!(Dfa::new(r"\w{100}").unwrap().class_count(), 2);
}

#[test]
fn hopcroft_and_brzozowski_give_identical_files() {
    fn agree(compiler: Compiler, patterns: Patterns) {
        let other = compiler.algorithm(Algorithm::Brzozowski);
        let dfas = [compiler, other].map(|compiler| compiler.dfa(&patterns).unwrap());
        assert_eq!(dfas[0], dfas[1]);
        assert_eq!(dfas[0].to_bytes(), dfas[1].to_bytes());
        let matchers = [compiler, other].map(|compiler| compiler.matcher(&patterns).unwrap());
        assert_eq!(matchers[0].to_bytes(), matchers[1].to_bytes());
    }
    fn property(a: Pattern, b: Pattern, bytes: BytePattern) {
        agree(Compiler::new(), Patterns::set([&a.0, &b.0]));
        agree(Compiler::new(), a.0.into());
        agree(Compiler::new().bytes(true), bytes.0.into());
    }
    check(300, property as fn(_, _, _));
}

#[test]
fn a_naive_minimizer_counts_the_same_states() {
    fn property(Pattern(pattern): Pattern) {
        // The naive minimizer's source of DFAs has no Unicode word boundaries.
        let ascii = |pattern: String, look: &str| pattern.replace(look, &format!("(?-u:{look})"));
        let pattern = pattern.replace(r"\b{start-half}", r"\B").replace(r"\b{end-half}", r"\b");
        let pattern = [r"\b", r"\B", r"\<", r"\>"].into_iter().fold(pattern, ascii);
        let expected = naive::state_count(&pattern, "abczkK\u{212A}éÉж€😀 \t\n\r7٣_!\u{301}");
        assert_eq!(Dfa::new(&pattern).unwrap().state_count(), expected);
    }
    check(200, property as fn(_));
}

#[test]
fn a_set_reports_every_pattern_that_accepts() {
    fn property(patterns: (Pattern, Pattern, Pattern), texts: Vec<Text>) {
        let patterns = [patterns.0.0, patterns.1.0, patterns.2.0];
        let dfa = Dfa::new(Patterns::set(&patterns)).unwrap();
        let oracles = patterns.each_ref().map(|pattern| oracle::whole(pattern));
        for Text(text) in texts {
            let expected: Vec<usize> = (0..3).filter(|&at| oracles[at].is_match(&text)).collect();
            assert_eq!(dfa.accepting_patterns(&text), expected);
        }
    }
    check(200, property as fn(_, _));
}

#[test]
fn spellings_of_one_language_are_one_value() {
    let spellings = [
        ("a|b|c", "[a-c]"),
        ("(?s:.)", r"[\x00-\x{D7FF}]|[\x{E000}-\x{10FFFF}]"),
        (r"\bx\b", "x"),
        ("a$b", "[a&&b]"),
        (r"(\d|\D)*", "(?s).*"),
        ("(x{0,3}y){0,2}", "(|x|xx|xxx)y((|x|xx|xxx)y)?|"),
    ];
    for (a, b) in spellings {
        assert_eq!(Dfa::new(a).unwrap(), Dfa::new(b).unwrap(), "{a} and {b}");
    }
    assert_ne!(Dfa::new("a").unwrap(), Dfa::new("b").unwrap());
}

#[test]
fn a_bounded_gap_does_not_explode() {
    assert_eq!(Dfa::new(".*a.{0,200}").unwrap().state_count(), 202);
}
