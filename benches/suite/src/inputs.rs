//! The texts to measure on: the public corpus, or else other files under their own names.

use std::collections::BTreeSet;
use std::sync::Mutex;

use nerode_harness::sources::{files, joined, manifests, metadata, package, root};

/// A text, and what a row must call it.
pub struct Input {
    pub name: String,
    pub text: String,
}

impl Input {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into() }
    }
}

/// A file of the corpus in `NERODE_CORPUS`. If that is not set, it says what is missing.
pub fn corpus(path: &str) -> Option<String> {
    let Some(directory) = std::env::var_os("NERODE_CORPUS") else {
        static REPORTED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
        if REPORTED.lock().expect("no thread panicked").insert(path.to_owned()) {
            eprintln!("NERODE_CORPUS is not set, so there is no `{path}`, from {}", origin(path));
        }
        return None;
    };
    let path = root().join(directory).join(path);
    Some(std::fs::read_to_string(&path).unwrap_or_else(|e| panic!("{}: {e}", path.display())))
}

/// The public repository that a file of the corpus is taken or derived from.
fn origin(path: &str) -> &'static str {
    match path.rsplit_once('.') {
        Some((_, "json")) => "miloyip/nativejson-benchmark",
        Some((_, "jsonl")) => "lorisdanto/automatark",
        _ => "BurntSushi/rebar",
    }
}

/// The text of the corpus called `name`, if there is a corpus.
pub fn corpus_text(name: &str) -> Option<Input> {
    Some(Input::new(name, corpus(&format!("text/{name}"))?))
}

/// The same, or else the text that stands in for it.
pub fn text(name: &str) -> Input {
    corpus_text(name).unwrap_or_else(stand_in)
}

/// A text with many different words.
pub fn vocabulary() -> Input {
    let list = corpus("patterns/words-123115.txt");
    list.map_or_else(stand_in, |list| Input::new("a dictionary", list))
}

pub fn stand_in() -> Input {
    Input::new("nerode's source", joined(files(&root().join("src"), "rs")))
}

/// The texts for each language of the lexers.
pub struct Sources {
    pub json: Vec<Input>,
    pub rust: Vec<Input>,
    pub c: Vec<Input>,
    pub words: Vec<Input>,
    pub toml: Vec<Input>,
}

impl Sources {
    pub fn read() -> Self {
        let corpus = |names: &[&str]| Vec::from_iter(names.iter().copied().filter_map(corpus_text));
        let mut json = corpus(&["canada.json", "citm_catalog.json"]);
        json.push(Input::new("Cargo's metadata", metadata()));
        let rust = ["syn", "regex-automata"].map(|name| Input::new(name, package(name, "rs")));
        let c = [("Lua", "c"), ("Lua's headers", "h")]
            .map(|(name, extension)| Input::new(name, package("lua-src", extension)));
        let mut words = corpus(&["subtitles-en.txt", "subtitles-ru.txt", "subtitles-zh.txt"]);
        // One row stands in for all three, so that no text counts twice in the mean.
        if words.is_empty() {
            words.push(stand_in());
        }
        let toml = vec![Input::new("manifests", manifests())];
        Self { json, rust: rust.into(), c: c.into(), words, toml }
    }
}
