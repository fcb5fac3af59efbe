//! Saved automata load as they were, and damaged ones are refused.

use nerode::{Compiler, Dfa, Error, Format, Matcher, Patterns};

use crate::support::invariants::crc32;
use crate::support::oracle::answers;
use crate::support::random::{BytePattern, Pattern, Text, below, check, generator};

fn assert_round_trips(compiler: Compiler, patterns: Patterns, texts: &[Text]) {
    let dfa = compiler.dfa(&patterns).unwrap();
    for format in [Format::Binary, Format::Json] {
        assert_eq!(Dfa::from_bytes(&dfa.emit(format).unwrap()).unwrap(), dfa);
    }
    assert_matcher_round_trips(&compiler.matcher(patterns).unwrap(), texts);
}

fn assert_matcher_round_trips(matcher: &Matcher, texts: &[Text]) {
    for saved in [matcher.to_bytes(), matcher.to_json().into_bytes()] {
        let loaded = Matcher::from_bytes(&saved).unwrap();
        assert_eq!(loaded.to_bytes(), matcher.to_bytes());
        for Text(text) in texts {
            assert_eq!(answers(&loaded, text), answers(matcher, text));
            assert!(loaded.find_patterns(text).eq(matcher.find_patterns(text)));
        }
    }
}

#[test]
fn saving_round_trips() {
    fn property(a: Pattern, b: Pattern, bytes: BytePattern, texts: Vec<Text>) {
        assert_round_trips(Compiler::new(), Patterns::set([&a.0, &b.0]), &texts);
        assert_round_trips(Compiler::new(), a.0.into(), &texts);
        assert_round_trips(Compiler::new().bytes(true), bytes.0.into(), &texts);
    }
    check(100, property as fn(_, _, _, _));
}

#[test]
fn a_matcher_with_no_whole_dfa_round_trips() {
    let matcher = Compiler::new().max_states(1000).matcher(".|.*a.{30}").unwrap();
    assert!(matcher.to_json().contains(r#""patterns":[".|.*a.{30}"]"#));
    assert_matcher_round_trips(
        &matcher,
        &[Text("ba".repeat(20).into()), Text("ab".repeat(20).into())],
    );
}

#[test]
fn any_alignment_loads() {
    let dfa = Dfa::new(r"\w+@").unwrap();
    for padding in 0..8 {
        let buffer = [vec![0; padding], dfa.to_bytes()].concat();
        assert_eq!(Dfa::from_bytes(&buffer[padding..]).unwrap(), dfa);
    }
}

#[test]
fn every_cut_and_every_changed_byte_is_refused() {
    let saved = Matcher::new("^a+b?|c$").unwrap().to_bytes();
    for at in 0..saved.len() {
        let mut changed = saved.clone();
        changed[at] ^= 0x10;
        for damaged in [&saved[..at], &changed] {
            assert!(matches!(Matcher::from_bytes(damaged), Err(Error::Format(_))), "at {at}");
        }
    }
}

#[test]
fn a_forged_file_with_a_valid_checksum_is_refused_or_safe_to_run() {
    let saved = Matcher::new(Patterns::set(["(?m)^a+b?|é$", "([a-c]*?)z"])).unwrap().to_bytes();
    let (g, mut loaded) = (&mut generator(), 0);
    for _ in 0..4000 {
        let mut forged = saved[..saved.len() - 4].to_vec();
        for _ in 0..=below(g, 2) {
            let word = [below(g, 12) as u32, below(g, 200) as u32, u32::MAX, 1 << 30][below(g, 4)];
            let at = 12 + 4 * below(g, forged.len() / 4 - 3);
            forged[at..at + 4].copy_from_slice(&word.to_le_bytes());
        }
        forged.extend(crc32(&forged).to_le_bytes());
        if let Ok(matcher) = Matcher::from_bytes(&forged) {
            let text = "aab\néz abcz".repeat(9) + "é";
            assert!(matcher.find_iter(&text).all(|span| text.get(span).is_some()));
            assert!(matcher.replace_all(&text, "$1").len() <= 2 * text.len());
            assert_matcher_round_trips(&matcher, &[Text(text.into())]);
            loaded += 1;
        }
    }
    assert!(loaded > 50, "only {loaded} forgeries got past the checks, so little was run");
}

#[test]
fn the_wrong_kind_and_a_newer_version_are_named() {
    let (dfa, matcher) = (Dfa::new("a").unwrap(), Matcher::new("a").unwrap());
    let message = |error: Error| error.to_string();
    assert!(
        message(Dfa::from_bytes(&matcher.to_bytes()).unwrap_err()).contains("a matcher, not a DFA")
    );
    assert!(
        message(Matcher::from_bytes(&dfa.to_bytes()).unwrap_err()).contains("a DFA, not a matcher")
    );

    let mut binary = dfa.to_bytes();
    binary[8] = 3;
    let json = String::from_utf8(dfa.emit(Format::Json).unwrap()).unwrap();
    for newer in [binary, json.replace(r#""version":1"#, r#""version":3"#).into_bytes()] {
        assert!(
            message(Dfa::from_bytes(&newer).unwrap_err()).contains("version 3, which is newer")
        );
    }
}
