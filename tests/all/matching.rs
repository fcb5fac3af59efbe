//! The table matcher gives the spans of the `regex` crate.

use nerode::{Compiler, Dfa, Matcher, Patterns};
use quickcheck::TestResult;

use crate::support::cases;
use crate::support::machines::{SEARCHERS, forced};
use crate::support::oracle::{self, Oracle, answers};
use crate::support::random::{BytePattern, Pattern, RarePattern, Text, check};

fn assert_agrees(compiler: Compiler, pattern: &str, bytes: bool, texts: &[Text]) {
    let oracle = Oracle::new(pattern, bytes);
    let expected: Vec<String> = texts.iter().map(|text| oracle.answers(&text.0)).collect();
    for machine in SEARCHERS {
        let matcher = forced(compiler.bytes(bytes), machine).matcher(pattern).unwrap();
        for (text, expected) in texts.iter().zip(&expected) {
            assert_eq!(&answers(&matcher, &text.0), expected, "{machine:?}: {pattern} on {text:?}");
        }
    }
}

#[test]
fn listed_patterns_find_their_spans() {
    for case in cases("patterns.toml", "find") {
        let matcher = Matcher::new(case["pattern"].as_str().unwrap()).unwrap();
        let spans = matcher.find_iter(case["text"].as_str().unwrap());
        let expected: Vec<[usize; 2]> = case["spans"].clone().try_into().unwrap();
        assert_eq!(
            spans.map(|span| [span.start, span.end]).collect::<Vec<_>>(),
            expected,
            "{case}"
        );
    }
}

#[test]
fn random_patterns_agree_with_the_regex_crate() {
    fn property(pattern: Pattern, texts: Vec<Text>) {
        assert_agrees(Compiler::new(), &pattern.0, false, &texts);
    }
    check(1000, property as fn(_, _));
}

#[test]
fn random_byte_patterns_agree_with_the_regex_crate() {
    fn property(pattern: BytePattern, texts: Vec<Text>) {
        assert_agrees(Compiler::new(), &pattern.0, true, &texts);
    }
    check(500, property as fn(_, _));
}

#[test]
fn prefilters_lose_no_match() {
    fn property(pattern: RarePattern, texts: Vec<Text>) -> TestResult {
        // Long runs inside loops can truly explode.
        if Compiler::new().max_states(5000).matcher(&pattern.0).is_err() {
            return TestResult::discard();
        }
        let joined = Text(texts.iter().flat_map(|text| text.0.clone()).collect());
        assert_agrees(Compiler::new(), &pattern.0, false, &[texts, vec![joined]].concat());
        TestResult::passed()
    }
    check(400, property as fn(_, _) -> _);
}

#[test]
fn a_search_back_from_the_end_finds_the_leftmost_match() {
    fn property(pattern: Pattern, texts: Vec<Text>) {
        assert_agrees(Compiler::new(), &format!(r"(?:{})\z", pattern.0), false, &texts);
    }
    check(400, property as fn(_, _));
}

#[test]
fn a_set_reports_the_pattern_that_won() {
    fn property(a: Pattern, b: Pattern, texts: Vec<Text>, machine: usize) {
        let compiler = forced(Compiler::new(), SEARCHERS[machine % SEARCHERS.len()]);
        let matcher = compiler.matcher(Patterns::set([&a.0, &b.0])).unwrap();
        let oracle = regex_automata::meta::Regex::new_many(&[a.0, b.0]).unwrap();
        for text in texts.iter().filter_map(|text| str::from_utf8(&text.0).ok()) {
            let expected = oracle.find_iter(text).map(|m| (m.pattern().as_usize(), m.range()));
            assert_eq!(
                matcher.find_patterns(text).collect::<Vec<_>>(),
                expected.collect::<Vec<_>>()
            );
        }
    }
    check(900, property as fn(_, _, _, _));
}

#[test]
fn a_search_whose_dfa_would_explode_still_works() {
    let text = Text(format!("{} k{} kk", "kak".repeat(9), "wk".repeat(40)).into());
    for pattern in [r"(?-u)k\w{30}", r"\w{30}k", ".|.*k.{30}"] {
        let texts = [text.clone(), Text(text.0[..60].to_vec())];
        assert_agrees(Compiler::new().max_states(20_000), pattern, false, &texts);
    }
}

#[test]
fn unicode_classes_work_over_bytes() {
    let text: String = ('\0'..=char::MAX).step_by(7).collect();
    for pattern in [r"\w+", r"\P{Lu}\d?", "(?i)[k-ω]"] {
        let expected: Vec<_> =
            oracle::regex(pattern).find_iter(text.as_bytes()).map(|m| m.range()).collect();
        for bytes in [false, true] {
            let matcher = Compiler::new().bytes(bytes).matcher(pattern).unwrap();
            assert!(matcher.find_iter(&text).eq(expected.iter().cloned()), "{pattern}");
        }
    }
}

#[test]
fn a_dfa_matches_leftmost_longest() {
    let matcher = Matcher::new(Dfa::new("p|pq").unwrap()).unwrap();
    assert_eq!(matcher.find_iter("pq p").collect::<Vec<_>>(), [0..2, 3..4]);
}

#[test]
fn a_matcher_can_be_shared_between_threads() {
    let matcher = Matcher::new(r"\d+").unwrap();
    let find = || matcher.find("a 42");
    std::thread::scope(|scope| {
        for thread in [scope.spawn(find), scope.spawn(find)] {
            assert_eq!(thread.join().unwrap(), Some(2..4));
        }
    });
}

#[test]
fn thousands_of_classes_fit_in_a_packed_table() {
    let letter = |n: u32| char::from_u32(0x4E00 + n * 7919 % 3000).unwrap();
    let words: Vec<String> =
        (0..4000).map(|n| [n, n / 3, n / 7].map(letter).iter().collect()).collect();
    let text = Text(
        words.iter().step_by(9).flat_map(|word| [&word[..6], word]).collect::<String>().into(),
    );
    assert_agrees(Compiler::new(), &format!("(?:{})+", words.join("|")), false, &[text]);
}

#[test]
fn copies_of_a_loop_do_not_multiply_the_states_of_a_search() {
    let fields: Vec<String> = ('a'..='l').map(|key| format!("{key}=[^;]+;??")).collect();
    let pattern = format!("(?:{})+$", fields.join("|"));
    let matcher = Compiler::new().max_states(20_000).matcher(&pattern).unwrap();
    for text in ["a=b=c=1;d=;", "x a=1;b=l=k=2;c=3", "a=;b=;"].map(str::as_bytes) {
        assert_eq!(
            oracle::answers(&matcher, text),
            oracle::Oracle::new(&pattern, false).answers(text)
        );
    }
}
