//! Walking a DFA state by state.

use std::collections::HashSet;
use std::fmt::Debug;
use std::ops::RangeInclusive;

use nerode::{Compiler, Dfa, Patterns, State};

use crate::support::oracle;
use crate::support::random::{BytePattern, Pattern, Text, check, short_strings};

fn dfa(pattern: &str) -> Dfa {
    Dfa::new(pattern).unwrap()
}

fn byte_dfa(pattern: &str) -> Dfa {
    Compiler::new().bytes(true).dfa(pattern).unwrap()
}

fn after(dfa: &Dfa, text: &str) -> Option<State> {
    text.chars().try_fold(dfa.start()?, |state, c| dfa.step(state, c))
}

fn after_bytes(dfa: &Dfa, text: &[u8]) -> Option<State> {
    text.iter().try_fold(dfa.start()?, |state, &byte| dfa.step_byte(state, byte))
}

/// The states that `next` leads to from the start.
fn reachable<R, I>(dfa: &Dfa, next: impl Fn(State) -> I) -> HashSet<State>
where
    I: Iterator<Item = (R, State)>,
{
    let mut stack = Vec::from_iter(dfa.start());
    let mut seen = HashSet::from_iter(dfa.start());
    while let Some(state) = stack.pop() {
        stack.extend(next(state).map(|(_, target)| target).filter(|&target| seen.insert(target)));
    }
    seen
}

/// What `transitions` should give, found by trying each of `symbols`.
fn by_brute_force<T: Copy + Debug>(
    symbols: impl Iterator<Item = T>,
    step: impl Fn(T) -> Option<State>,
) -> Vec<(RangeInclusive<T>, State)> {
    let steps: Vec<_> = symbols.map(|symbol| (symbol, step(symbol))).collect();
    let runs = steps.chunk_by(|a, b| a.1 == b.1);
    runs.filter_map(|run| Some((run[0].0..=run[run.len() - 1].0, run[0].1?))).collect()
}

fn assert_walks_as_the_regex_crate_matches(dfa: &Dfa, pattern: &str, text: &[u8]) {
    let whole = oracle::whole(pattern);
    let short = short_strings("abé \n", 3);
    let prefixes = (0..=text.len().min(16)).map(|end| &text[..end]);
    for text in short.iter().map(String::as_bytes).chain(prefixes) {
        let end = after_bytes(dfa, text);
        let is_accepted = end.is_some_and(|state| dfa.is_accepting(state));
        assert_eq!(is_accepted, whole.is_match(text), "{}", text.escape_ascii());
        assert_eq!(dfa.can_start_with(text), end.is_some());
        if let Ok(text) = str::from_utf8(text) {
            assert_eq!(after(dfa, text), end, "{text:?}");
        }
    }
}

#[test]
fn a_walk_accepts_what_the_regex_crate_matches() {
    fn characters(Pattern(pattern): Pattern, Text(text): Text) {
        assert_walks_as_the_regex_crate_matches(&dfa(&pattern), &pattern, &text);
    }
    fn bytes(BytePattern(pattern): BytePattern, Text(text): Text) {
        assert_walks_as_the_regex_crate_matches(&byte_dfa(&pattern), &pattern, &text);
    }
    check(200, characters as fn(_, _));
    check(200, bytes as fn(_, _));
}

#[test]
fn a_walk_dies_exactly_when_no_accepted_string_begins_so() {
    fn property(Pattern(pattern): Pattern) {
        let language = dfa(&pattern);
        for text in short_strings("ab€ ", 2) {
            let beginning_so = dfa(&format!("(?s){}.*", regex::escape(&text)));
            let is_hopeless = language.intersection(&beginning_so).unwrap().is_empty();
            assert_eq!(language.can_start_with(&text), !is_hopeless, "{text:?}");
        }
    }
    check(100, property as fn(_));
}

#[test]
fn the_two_modes_walk_a_pattern_alike_even_inside_characters() {
    fn property(Pattern(pattern): Pattern, Text(text): Text) {
        let characters = dfa(&pattern);
        // The regex of a DFA has no Unicode `\b`, which byte mode refuses.
        let bytes = byte_dfa(&characters.to_regex().unwrap());
        for text in (0..text.len().min(8)).map(|start| &text[start..]) {
            for text in (0..=text.len().min(6)).map(|end| &text[..end]) {
                let [a, b] = [&characters, &bytes].map(|dfa| {
                    let state = after_bytes(dfa, text)?;
                    let next: Vec<u8> = dfa.byte_transitions(state).flat_map(|it| it.0).collect();
                    Some((dfa.is_accepting(state), next))
                });
                assert_eq!(a, b, "{}", text.escape_ascii());
            }
        }
    }
    check(60, property as fn(_, _));
}

#[test]
fn transitions_reach_every_state_and_agree_with_steps() {
    fn characters(Pattern(pattern): Pattern) {
        let dfa = dfa(&pattern);
        let states = reachable(&dfa, |state| dfa.transitions(state));
        assert_eq!(states.len(), dfa.state_count());
        for state in states {
            let all: Vec<_> = dfa.transitions(state).collect();
            assert!(all.is_sorted_by(|a, b| a.0.end() < b.0.start()));
            for (range, target) in all {
                assert_eq!(dfa.step(state, *range.start()), Some(target));
                assert_eq!(dfa.step(state, *range.end()), Some(target));
                let outside =
                    [('\0'..*range.start()).next_back(), (*range.end()..=char::MAX).nth(1)];
                assert!(outside.into_iter().flatten().all(|c| dfa.step(state, c) != Some(target)));
            }
        }
    }
    fn bytes(BytePattern(pattern): BytePattern) {
        let dfa = byte_dfa(&pattern);
        let states = reachable(&dfa, |state| dfa.byte_transitions(state));
        assert_eq!(states.len(), dfa.state_count());
        for state in states {
            let expected = by_brute_force(0..=u8::MAX, |byte| dfa.step_byte(state, byte));
            assert_eq!(Vec::from_iter(dfa.byte_transitions(state)), expected);
        }
    }
    check(150, characters as fn(_));
    check(150, bytes as fn(_));
}

#[test]
fn transitions_cover_all_characters_in_both_modes() {
    let edges = r"[\x7F-\x80\u{7FF}-\u{800}\u{D7FF}\u{FFFF}-\u{10000}\u{10FFFF}]|\u{E000}a";
    let mut all = vec![byte_dfa(r"(?s-u).{2}"), byte_dfa(r"(?-u)[\x70-\xC3][\x00-\x90]?")];
    all.extend([r"\wa|\W", edges].into_iter().flat_map(|it| [dfa(it), byte_dfa(it)]));
    for dfa in all {
        let start = dfa.start().unwrap();
        let expected = by_brute_force('\0'..=char::MAX, |c| dfa.step(start, c));
        assert_eq!(Vec::from_iter(dfa.transitions(start)), expected);
    }
    for dfa in [dfa("(?s)."), byte_dfa("(?s).")] {
        let all = Vec::from_iter(dfa.transitions(dfa.start().unwrap()));
        assert_eq!(all, [('\0'..=char::MAX, after(&dfa, "a").unwrap())]);
    }
}

#[test]
fn bytes_walk_a_dfa_over_characters_only_as_valid_utf8() {
    let any = dfa("(?s).*");
    let start = any.start().unwrap();
    for c in '\0'..=char::MAX {
        assert_eq!(after_bytes(&any, c.encode_utf8(&mut [0; 4]).as_bytes()), Some(start));
    }
    // Two bytes settle whether a sequence is overlong, a surrogate or too high.
    for text in (0..=u16::MAX).map(u16::to_be_bytes) {
        let can_go_on = str::from_utf8(&text).map_or_else(|e| e.error_len().is_none(), |_| true);
        assert_eq!(any.can_start_with(&text), can_go_on, "{text:X?}");
    }
    let inside = any.step_byte(start, 0xE2).unwrap();
    assert!(!any.is_accepting(inside));
    assert_eq!((any.step(inside, 'a'), any.transitions(inside).count()), (None, 0));
}

#[test]
fn assertions_see_the_ends_of_the_text() {
    assert_eq!(dfa(r"a\bb").start(), None);
    assert!(!dfa(r"a\bb").can_start_with(""));
    let word = dfa(r"(?s)a\b.?");
    assert!(word.is_accepting(after(&word, "a").unwrap()));
    assert!(word.can_start_with("a-") && !word.can_start_with("aé"));
    let line = dfa(r"(?ms)a$.");
    let next = Vec::from_iter(line.transitions(after(&line, "a").unwrap()).map(|it| it.0));
    assert_eq!(next, ['\n'..='\n']);
}

#[test]
fn a_set_is_walked_as_the_union_of_its_patterns() {
    let set = Dfa::new(Patterns::set(["a", "bc"])).unwrap();
    let accepted = ["a", "b", "bc"].map(|text| set.is_accepting(after(&set, text).unwrap()));
    assert_eq!(accepted, [true, false, true]);
}

#[test]
fn the_state_of_another_dfa_leads_only_to_states_of_this_one() {
    let all = [dfa("a^b"), dfa(""), dfa("[é€😀]{9}"), byte_dfa(r"(?-u)\xFF*"), byte_dfa("€{20}")];
    let states = all.each_ref().map(|dfa| reachable(dfa, |state| dfa.byte_transitions(state)));
    for (dfa, own) in all.iter().zip(&states) {
        for &state in states.iter().flatten() {
            let mut targets = Vec::from_iter(dfa.step(state, '€'));
            targets.extend(dfa.transitions(state).map(|it| it.1));
            targets.extend(dfa.byte_transitions(state).map(|it| it.1));
            assert!(targets.iter().all(|target| own.contains(target)));
            assert!(!dfa.is_accepting(state) || own.contains(&state));
        }
    }
}
