//! Scans that read far in vain, again and again, are cut short without changing any result.

use nerode::{Compiler, Grammar};
use quickcheck::Gen;

use crate::support::lexers::{assert_generated_agrees, item, items};
use crate::support::machines::{SEARCHERS, forced};
use crate::support::oracle::Oracle;
use crate::support::random::{below, generator, pick};

/// Each fails on most long runs, from some of their positions or from all.
const FAR: [&str; 5] =
    ["[abé]*z", "(?:[abé]{3})+z", "a[abé]*bz", "(?:[abé]{2})*y|b[abé]*az", "é(?:[abé]{5})*[yz]"];

fn long_runs(g: &mut Gen) -> String {
    let mut text = String::new();
    for _ in 0..6 {
        (0..below(g, 300)).for_each(|_| text += pick(g, &["a", "b", "é"]));
        text += pick(g, &["y", "z", "z", " "]);
    }
    text
}

#[test]
fn searches_agree_with_the_regex_crate() {
    let g = &mut generator();
    let patterns = FAR.map(|far| format!("{far}|a"));
    for (pattern, machine) in patterns.iter().flat_map(|it| SEARCHERS.map(|machine| (it, machine)))
    {
        let matcher = forced(Compiler::new(), machine).matcher(pattern).unwrap();
        let oracle = Oracle::new(pattern, false);
        for text in (0..40).map(|_| long_runs(g)) {
            assert!(
                matcher.find_iter(&text).eq(oracle.find_all(text.as_bytes())),
                "{machine:?}: {pattern} {text}"
            );
        }
    }
}

#[test]
fn each_item_is_what_a_fresh_lexer_finds_there() {
    let g = &mut generator();
    let mut jobs = Vec::new();
    for source in FAR.map(|far| format!("token Far = /{far}/  token Near = /[aé ]/")) {
        let grammar = Grammar::new(&source).unwrap();
        let texts: Vec<Vec<u8>> = (0..20).map(|_| long_runs(g).into()).collect();
        for text in &texts {
            let (mut expected, mut at) = (Vec::new(), 0);
            while let Some((kind, _, len)) = grammar.lex_bytes(&text[at..]).next().map(item) {
                expected.push((kind, at, at + len));
                at += len;
            }
            assert_eq!(items(&grammar, text), expected, "{source}");

            let (mut stream, mut streamed) = (grammar.stream(), Vec::new());
            for piece in text.chunks(1 + below(g, 200)) {
                stream.push(piece);
                streamed.extend(stream.by_ref().map(item));
            }
            stream.finish();
            streamed.extend(stream.map(item));
            assert_eq!(streamed, expected, "in pieces: {source}");
        }
        jobs.push((source, texts));
    }
    assert_generated_agrees(&jobs, false);
}
