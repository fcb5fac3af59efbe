//! From a pattern's text to our minimal DFA, beside the unminimized DFA of `regex-automata`.

use nerode::Dfa;
use nerode_harness::{Ratios, duration, heading, race, row};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};

use crate::inputs::corpus;
use nerode_harness::process::{peak_memory, serve};

/// A pattern or a file of the corpus, and the live states of its minimal DFA.
const WORKLOADS: [(&str, usize); 13] = [
    (r"(?:[0-9]{1,3}\.){3}[0-9]{1,3}", 16),
    (r"(?:(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])", 24),
    ("[0-9]{4}-[0-9]{2}-[0-9]{2}", 11),
    (r"\w{20}", 21),
    (r"\w{100}", 101),
    (r"[\w.+-]+@[\w-]+(\.[\w-]+)+", 6),
    ("(a|b)*a(a|b){13}", 16_384),
    ("(a|b)*a(a|b){16}", 131_072),
    ("a{5000}", 5_001),
    ("grapheme.txt", 11),
    ("url.txt", 2_512),
    ("words-2663.txt", 7_087),
    ("words-123115.txt", 39_470),
];

fn pattern(workload: &str) -> Option<String> {
    if !workload.ends_with(".txt") {
        return Some(workload.to_owned());
    }
    let text = corpus(&format!("patterns/{workload}"))?;
    Some(if workload.starts_with("words") {
        text.trim().replace('\n', "|")
    } else {
        text.trim().into()
    })
}

/// The peer's DFA for whole matches.
pub fn peer(pattern: &str) -> Option<dense::DFA<Vec<u32>>> {
    let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
    dense::Builder::new().configure(config).build(pattern).ok()
}

fn ours(pattern: &str) -> Dfa {
    Dfa::new(pattern).expect("every workload compiles")
}

fn assert_same_language(pattern: &str) {
    let (ours, peer) = (ours(pattern), peer(pattern).expect("every workload compiles"));
    let repeats = [1, 14, 17, 20, 100, 5000].map(|count| "a".repeat(count));
    let words =
        pattern.split('|').step_by(97).flat_map(|word| [word.to_owned(), format!("{word}s")]);
    for text in ["a@b.c", "http://a.COM/b", "\r\n", ""]
        .map(String::from)
        .into_iter()
        .chain(repeats)
        .chain(words)
    {
        let found = peer.try_search_fwd(&Input::new(&text).anchored(Anchored::Yes));
        let accepts = found.ok().flatten().is_some_and(|end| end.offset() == text.len());
        assert_eq!(ours.accepts(&text), accepts, "on {text:?}");
    }
}

pub fn run() {
    serve(|workload| drop(pattern(workload).as_deref().map(ours)));
    let columns =
        ["Pattern", "States", "nerode, minimal", "Peer, not minimized", "Ratio", "Peak memory"];
    heading("Compiling", &columns);
    let (mut all, mut without_word_class) = (Ratios::default(), Ratios::default());
    for (workload, states) in WORKLOADS {
        let Some(pattern) = pattern(workload) else { continue };
        assert_eq!(ours(&pattern).state_count(), states);
        assert_same_language(&pattern);
        let times = race(&[&|| ours(&pattern).state_count(), &|| {
            peer(&pattern).map_or(0, |dfa| dfa.memory_usage())
        }]);
        let (name, ratio) = (format!("`{workload}`"), times[1] / times[0]);
        all.push(&name, ratio);
        // The peer spells out Unicode's `\w` in bytes, and those rows alone would carry the mean.
        if !workload.contains(r"\w") {
            without_word_class.push(&name, ratio);
        }
        row(&[
            name,
            states.to_string(),
            duration(times[0]),
            duration(times[1]),
            format!("{ratio:.1}×"),
            peak_memory("compiling", workload),
        ]);
    }
    println!("\n- To regex-automata: {all}.");
    println!(r"- Without the rows with `\w`: {without_word_class}.");
}
