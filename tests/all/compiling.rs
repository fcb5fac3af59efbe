//! Minimal DFAs have the right size, and every algorithm gives the same one.

use nerode::{Algorithm, Compiler, Dfa, Error, Patterns};

use crate::support::random::{BytePattern, Pattern, Text, check};
use crate::support::{announce, cases, corpus, corpus_rows, naive, oracle};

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
fn large_real_patterns_have_their_state_counts() {
    let Some(directory) = corpus("patterns") else { return };
    let whole = |name| std::fs::read_to_string(directory.join(name)).unwrap().trim().into();
    let list = |name| Patterns::read(directory.join(name)).unwrap();
    let inputs: [(Patterns, usize); 4] = [
        (whole("grapheme.txt"), 11),
        (whole("url.txt"), 2_512),
        (list("words-2663.txt"), 7_087),
        (list("words-123115.txt"), 39_470),
    ];
    for (patterns, states) in inputs {
        let dfa = Dfa::new(&patterns).unwrap();
        assert_eq!(dfa.state_count(), states);
        match brzozowski().dfa(patterns) {
            Err(Error::Limit(..)) => {
                announce(format!("Brzozowski stops on the DFA of {states} states"))
            }
            other => assert_eq!(other.unwrap(), dfa),
        }
    }
}

#[test]
fn regexlib_patterns_have_their_state_counts() {
    let Some(rows) = corpus_rows("patterns/regexlib.jsonl") else { return };
    let (mut counted, mut uncounted, mut stopped, mut reversal_stopped) = (0, 0, 0, 0);
    for row in rows {
        let (pattern, states) = (row["pattern"].as_str().unwrap(), row["states"].as_u64());
        let dfa = match Dfa::new(pattern) {
            Err(Error::Limit(..)) if states.is_none() => {
                stopped += 1;
                continue;
            }
            result => result.unwrap(),
        };
        *(if states.is_some() { &mut counted } else { &mut uncounted }) += 1;
        assert!(states.is_none_or(|states| states == dfa.state_count() as u64), "{pattern}");
        match brzozowski().max_states(100_000).dfa(pattern) {
            Err(Error::Limit(..)) => reversal_stopped += 1,
            other => assert_eq!(other.unwrap().to_bytes(), dfa.to_bytes(), "{pattern}"),
        }
    }
    announce(format!(
        "RegexLib: {counted} counts agree; of the rows with none, {uncounted} compile and {stopped} \
         stop at a limit; Brzozowski passes 100,000 states on {reversal_stopped}"
    ));
    assert!(counted > 1000);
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
